package survey

import (
	"path"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// Group is a script with all the files that it reaches.
type Group struct {
	Entry *Script
	// Scripts has them all, the entry first.
	Scripts []*Script
	// Pasted are those that nothing imports, and that share their names with the others.
	Pasted []string

	has, declared, handlers map[string]bool
}

// Has reports whether a file is in the group.
func (g *Group) Has(name string) bool { return g.has[name] }

// Clashes reports whether a script outside the group exports one of the group's handlers.
func (g *Group) Clashes(script *Script) bool {
	isTaken := func(handler string) bool { return g.handlers[handler] }
	return !g.has[script.Path] && slices.ContainsFunc(script.Handlers, isTaken)
}

// Neighbours are the scripts among which an undeclared name is looked for.
type Neighbours struct {
	survey *Survey
	all    []*Script
	// declaring lists, for a name, the scripts that have it at their top level.
	declaring map[string][]*Script
}

// Neighbours indexes scripts by the names that they declare.
func (s *Survey) Neighbours(names []string) *Neighbours {
	n := &Neighbours{survey: s, all: s.All(names), declaring: map[string][]*Script{}}
	for _, script := range n.all {
		offered := script.Declared
		// A file of nothing but "import * as modlib" heads many a pasted script.
		if len(offered) == 0 && !script.ImportsFiles {
			offered = script.Imported
		}
		for _, name := range offered {
			n.declaring[name] = append(n.declaring[name], script)
		}
	}
	return n
}

// Group returns what an entry reaches by import, by reference, and by global names that files in home declare.
func (n *Neighbours) Group(entry, home string) *Group {
	g := &Group{
		Entry: n.survey.Of(entry),
		has:   map[string]bool{}, declared: map[string]bool{}, handlers: map[string]bool{},
	}
	n.add(g, entry)
	for next := 0; next < len(g.Scripts); next++ {
		n.addProviders(g, g.Scripts[next], home)
		if next == len(g.Scripts)-1 {
			n.addFollowers(g)
		}
	}
	return g
}

func (n *Neighbours) add(g *Group, name string) {
	for _, script := range n.survey.Reach(name) {
		if g.has[script.Path] {
			continue
		}
		g.has[script.Path] = true
		g.Scripts = append(g.Scripts, script)
		for _, declared := range script.Declared {
			g.declared[declared] = true
		}
		for _, handler := range script.Handlers {
			g.handlers[handler] = true
		}
	}
}

func (n *Neighbours) paste(g *Group, script *Script) {
	g.Pasted = append(g.Pasted, script.Path)
	n.add(g, script.Path)
}

// addProviders adds the files that declare what a script lacks, and those that reopen its namespaces.
func (n *Neighbours) addProviders(g *Group, user *Script, home string) {
	for _, name := range user.Wanted {
		if g.declared[name] || name == "mod" || name == "console" || len(n.declaring[name]) == 0 {
			continue
		}
		if provider := n.provider(g, user, name, home); provider != nil && !tsgo.LanguageGlobals()[name] {
			g.declared[name] = true
			n.paste(g, provider)
		}
	}
	for _, name := range user.Namespaces {
		for _, other := range n.declaring[name] {
			reopens := !other.IsModule && slices.Contains(other.Namespaces, name)
			if reopens && !user.ImportsFiles && g.admits(other, home) && !g.repeats(other) {
				n.paste(g, other)
			}
		}
	}
}

// provider returns the nearest file that can give a script a name without an import, or nil.
func (n *Neighbours) provider(g *Group, user *Script, name, home string) *Script {
	var best *Script
	for _, other := range n.declaring[name] {
		// Between files that use imports, a missing one is a mistake.
		forgotImport := other.IsModule && (user.ImportsFiles || other.ImportsFiles)
		// Another whole script may happen to have the name.
		isRival := len(other.Handlers) > 0 && g.repeats(other)
		if forgotImport || isRival || !g.admits(other, home) {
			continue
		}
		if best == nil || isBetterProvider(user, other, best) {
			best = other
		}
	}
	return best
}

func isBetterProvider(user, one, other *Script) bool {
	if (len(one.Handlers) == 0) != (len(other.Handlers) == 0) {
		return len(one.Handlers) == 0
	}
	return Closeness(user.Path, one.Path) > Closeness(user.Path, other.Path)
}

func (g *Group) admits(script *Script, home string) bool {
	return !g.has[script.Path] && source.Within(home, script.Path) && !g.Clashes(script)
}

// repeats reports whether a script declares again so much of what the group has that it must be another version.
// A single name may be an interface that merges, or a mistake that is worth reporting.
func (g *Group) repeats(script *Script) bool {
	repeated := 0
	for _, name := range script.Declared {
		if g.declared[name] && !slices.Contains(script.Namespaces, name) {
			repeated++
		}
	}
	return 4*repeated > len(script.Declared)
}

// addFollowers adds the files beside the entry that no other file mentions, but that build on the group's names
// and act by themselves: through a handler, or through code that runs at load.
func (n *Neighbours) addFollowers(g *Group) {
	if g.Entry.ImportsFiles {
		return
	}
	for _, script := range n.all {
		acts := len(script.Handlers) > 0 || script.RunsCode && !script.IsModule
		if !acts || script.ImportsFiles || !g.admits(script, path.Dir(g.Entry.Path)) || g.repeats(script) {
			continue
		}
		if slices.ContainsFunc(script.Wanted, func(name string) bool { return g.declared[name] }) {
			n.paste(g, script)
		}
	}
}

// IsBundleOf reports whether a script holds the code of a group of several files.
func (s *Script) IsBundleOf(sources *Group) bool {
	if sources.has[s.Path] || len(sources.Scripts) < 2 {
		return false
	}
	own := map[string]bool{}
	for _, name := range s.Declared {
		own[name] = true
	}
	files, shared := 0, 0
	for _, script := range sources.Scripts {
		before := shared
		for _, name := range script.Declared {
			if own[name] {
				shared++
			}
		}
		if shared > before {
			files++
		}
	}
	return files >= 2 && 2*shared >= min(len(own), len(sources.declared)) && shared > len(s.Handlers)
}

package analysis

import (
	"path"
	"slices"
	"sync"

	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

// Strings is a mod's merged strings.
type Strings struct {
	*stringtable.Table
	// Complete is set when every file was read, so that a key which is not here is missing.
	Complete bool
	// Unreached holds the mod's other string files, when a script that might import them could not be read.
	Unreached *stringtable.Table
	// BadAnnotations are the @stringkeys comments that cannot be read.
	BadAnnotations []BadAnnotation
	// Rivals are files of which one may be the mod's strings, when it is unclear which.
	Rivals []string

	upload func() []byte
}

// BadAnnotation is a @stringkeys comment that yields no keys.
type BadAnnotation struct {
	At   source.Span
	Text string
	Err  error
}

func (m *Mod) readStrings(p *project.Project) {
	m.Strings = &Strings{Table: stringtable.New(), Unreached: stringtable.New()}
	m.Strings.upload = sync.OnceValue(m.Strings.JSON)
	own, packaged := m.stringsBesideScripts(p)
	if len(own) == 0 && !m.OnlyNamedStrings && !m.GenerateKeys {
		own = m.spareStrings(p.Tree)
	}
	// What bf6mod generated earlier yields to every written text.
	isWritten := func(name string) bool { return !stringtable.IsGeneratedFile(name) }
	generated := slices.DeleteFunc(slices.Clone(own), isWritten)
	names := slices.Concat(slices.DeleteFunc(own, stringtable.IsGeneratedFile), packaged, generated)

	m.Strings.Complete = m.Strings.Rivals == nil
	for _, name := range names {
		if fault := merge(m.Strings.Table, p.Tree, name); fault != nil {
			m.invalid, m.Strings.Complete = append(m.invalid, *fault), false
		}
	}
	for _, name := range m.SpareStrings {
		if !m.Script.Complete() && !slices.Contains(names, name) {
			_ = merge(m.Strings.Unreached, p.Tree, name) // not known to be the mod's, so not its fault
		}
	}
	if m.GenerateKeys {
		m.generateKeys()
	}
}

func merge(table *stringtable.Table, tree *source.Tree, name string) *source.Fault {
	file, fault := tree.Load(name)
	if fault != nil {
		return fault
	}
	return table.Merge(file)
}

// stringsBesideScripts returns the user's own files, and those of packages.
func (m *Mod) stringsBesideScripts(p *project.Project) (own, packaged []string) {
	own = slices.Clone(m.StringFiles)
	seen := map[string]bool{}
	for _, file := range m.Script.Files {
		dir := path.Dir(file.Path)
		isChosen := m.OnlyNamedStrings || m.SharesDir && dir == path.Dir(m.Entry)
		if seen[dir] || isChosen && !file.InPackage() {
			continue
		}
		seen[dir] = true
		for _, entry := range p.Tree.ReadDir(dir) {
			switch name := path.Join(dir, entry.Name()); {
			case entry.IsDir() || !project.IsStringsName(name) || slices.Contains(own, name):
			case file.InPackage():
				packaged = append(packaged, name)
			case !p.Config.Ignores(name) && !p.IsOthersStrings(m.Mod, name):
				own = append(own, name)
			}
		}
	}
	return own, packaged
}

// spareStrings chooses, for a mod with no strings file beside it, the one elsewhere that has the most of its keys.
func (m *Mod) spareStrings(tree *source.Tree) []string {
	// With other scripts about, a file is this one's only if it fits.
	if len(m.SpareStrings) == 1 && !m.SharesDir {
		return slices.Clone(m.SpareStrings)
	}
	var best []string
	most := 0
	for _, name := range slices.Concat(m.SpareStrings, m.UnnamedStrings) {
		switch fitting := m.keysIn(tree, name); {
		case fitting > most:
			best, most = []string{name}, fitting
		case fitting == most && fitting > 0:
			best = append(best, name)
		}
	}
	if len(best) > 1 && !areEqual(tree, best) {
		m.Strings.Rivals = best
		return nil
	}
	return best[:min(len(best), 1)]
}

// keysIn counts the script's keys and literal texts that a file has.
func (m *Mod) keysIn(tree *source.Tree, name string) int {
	table := stringtable.New()
	if merge(table, tree, name) != nil {
		// A file that is named as strings is taken, so that its fault is reported.
		if project.IsStringsName(name) && len(m.SpareStrings) == 1 {
			return 1
		}
		return 0
	}
	count := 0
	for _, key := range m.Script.Uses.Keys {
		if entry, depth := table.Follow(key.Names()); depth > 0 && depth == len(key.Names()) && !entry.IsGroup() {
			count++
		}
	}
	for _, shown := range m.Script.Uses.Shown {
		isThere := table.Named(shown.Text) != nil || len(table.Saying(shown.Text)) > 0
		if shown.Text != "" && isThere && project.IsStringsName(name) {
			count++
		}
	}
	return count
}

func areEqual(tree *source.Tree, names []string) bool {
	texts := map[string]bool{}
	for _, name := range names {
		if file, err := tree.Read(name); err == nil {
			texts[source.ToLF(file.Text)] = true
		}
	}
	return len(texts) == 1
}

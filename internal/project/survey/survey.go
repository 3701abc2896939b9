// Package survey finds out which scripts belong together, before any of them is known to be a mod.
package survey

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// Script is what one file says.
type Script struct {
	link.Summary
	Path string
	// Handlers are its exports that are named as Portal's events are.
	Handlers []string
	// Pulls are the project's files that it imports or refers to; Packages, the other modules that it imports.
	Pulls, Packages []string
	// ImportsFiles is set when it takes names from another file by an import.
	ImportsFiles bool
	// Obscure is set when it cannot be parsed, or imports a file that is not there.
	Obscure bool
}

// TouchesAPI reports whether the script uses Portal's API, itself or through a library for it.
func (s *Script) TouchesAPI() bool {
	return len(s.Handlers) > 0 || slices.Contains(s.Wanted, "mod") || slices.Contains(s.Imported, "mod") ||
		slices.ContainsFunc(s.Packages, IsPortalLibrary)
}

// IsPortalLibrary reports whether an import names modlib, or a package that is made for Portal.
func IsPortalLibrary(specifier string) bool {
	return strings.Contains(specifier, "modlib") || strings.Contains(packages.NameOf(specifier), "bf6")
}

// handlerShape also fits the events of SDKs that are newer than we know. OnTick or OnClick is a mod's own.
var handlerShape = regexp.MustCompile(`^(Ongoing[A-Z]|On(GameMode|Player|AI|CapturePoint|MCOM|Vehicle|Mandown|` +
	`Revived|RayCast|RingOfFire|Spawner|TimeLimit|PortalGadget|Bomb|Golmud))`)

// IsHandlerName reports whether a name is like those of Portal's events.
func IsHandlerName(name string) bool { return handlerShape.MatchString(name) }

// Survey reads a project's scripts on demand. It is safe for concurrent use.
type Survey struct {
	tree  *source.Tree
	parse func(*source.File) *link.Module
	// byLowerName has every script; byEnding lists them by their names without folder and extension.
	byLowerName map[string]string
	byEnding    map[string][]string
	scripts     memo.Map[string, *Script]
}

// New returns a survey of the named scripts.
func New(tree *source.Tree, names []string, parse func(*source.File) *link.Module) *Survey {
	s := &Survey{tree: tree, parse: parse, byLowerName: map[string]string{}, byEnding: map[string][]string{}}
	for _, name := range names {
		s.byLowerName[strings.ToLower(name)] = name
		ending := path.Base(importPath(name))
		s.byEnding[ending] = append(s.byEnding[ending], name)
	}
	return s
}

// Of returns what a script says.
func (s *Survey) Of(name string) *Script {
	return s.scripts.Get(name, func() *Script { return s.read(name) })
}

// All reads scripts on every core.
func (s *Survey) All(names []string) []*Script { return memo.Parallel(names, s.Of) }

func (s *Survey) read(name string) *Script {
	script := &Script{Path: name}
	file, err := s.tree.Read(name)
	if err != nil {
		script.Obscure = true
		return script
	}
	module := s.parse(file)
	requests := module.Requests
	script.Summary = module.Summary()
	if module.Syntax != nil {
		script.Obscure = true
		script.Summary, requests = salvage(file.Text)
	}
	for _, exported := range script.Exported {
		if IsHandlerName(exported) {
			script.Handlers = append(script.Handlers, exported)
		}
	}
	for _, request := range requests {
		s.follow(script, request)
	}
	return script
}

// Reach returns the scripts that some pull in, directly or not, with those themselves first.
func (s *Survey) Reach(names ...string) []*Script {
	var reached []*Script
	seen := map[string]bool{}
	for len(names) > 0 {
		var fresh []string
		for _, name := range names {
			if !seen[name] {
				seen[name] = true
				fresh = append(fresh, name)
			}
		}
		names = nil
		for _, script := range s.All(fresh) {
			reached = append(reached, script)
			names = append(names, script.Pulls...)
		}
	}
	return reached
}

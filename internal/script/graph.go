package script

import (
	"context"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/script/resolve"
	"github.com/org/bf6-portal-action/internal/source"
)

// graph is a mod's files, found by following its imports.
type graph struct {
	*Builder
	*project.Project
	input      link.Input
	byName     map[string]*link.Module
	list       []*link.Module
	syntax     []source.Fault
	badImports []BadImport
	resolver   *resolve.Resolver
	settings   memo.Map[string, resolve.Settings]
	// importables are listed when an import fails.
	importables memo.Map[importablesKey, importables]
	// additions are the declaration files that add to "mod".
	additions []*link.Module
	// deadReferences are the paths in /// <reference> lines that lead to no file.
	deadReferences []source.Span
}

// pending is a request that needs the resolver.
type pending struct {
	*link.Request
	resolve.Import
	// packageDir holds the package that it may name; unavailable is why that could not be had.
	packageDir  string
	unavailable error
}

func (b *Builder) load(ctx context.Context, p *project.Project, mod *project.Mod) *graph {
	g := &graph{Builder: b, Project: p, byName: map[string]*link.Module{}}
	g.input = link.Input{Destinations: map[*link.Request]link.Destination{}, Verbatim: map[*link.Module]bool{}}
	roots := mod.Sources
	if mod.Entry != "" {
		roots = append(slices.Clip(roots), mod.Entry)
	}
	g.follow(ctx, roots)
	// An empty file is a valid module, but not a whole mod.
	if only := g.list[0]; len(g.list) == 1 && only.Syntax == nil && strings.TrimSpace(only.File.Text) == "" {
		g.syntax = append(g.syntax, *only.File.Damage())
	}
	g.input.Entry = g.byName[mod.Entry]
	for _, name := range mod.Sources {
		g.input.Sources = append(g.input.Sources, g.byName[name])
	}
	g.addDeclarations(ctx, mod)
	return g
}

func (g *graph) parse(name string) *link.Module {
	file, problem := g.Tree.Load(name)
	if problem != nil {
		return &link.Module{File: problem.At.File, Syntax: []source.Fault{*problem}}
	}
	return g.Parse(file)
}

// follow loads files and all that they import, one level of imports at a time.
func (g *graph) follow(ctx context.Context, names []string) {
	found := map[*link.Request]string{}
	for len(names) > 0 {
		requests := g.add(names)
		names = nil
		for i, name := range g.resolveAll(ctx, requests) {
			request := requests[i].Request
			switch isDeclarations := source.HasSuffix(name, ".d.ts"); {
			case name == "":
			case isDeclarations && project.IsTypings(g.Tree, name):
				g.input.Destinations[request] = link.Destination{Typings: true}
			case isDeclarations && namesModlib(name):
				g.input.Destinations[request] = link.Destination{Modlib: true}
			default:
				found[request], names = name, append(names, name)
			}
		}
		if len(names) == 0 {
			names = g.confirmSlips(found)
		}
	}
	for request, name := range found {
		g.input.Destinations[request] = link.Destination{Module: g.byName[name]}
	}
}

// add parses the files that are new, and returns those of their requests that need the resolver.
func (g *graph) add(names []string) []pending {
	var fresh []string
	for _, name := range names {
		if _, loaded := g.byName[name]; !loaded {
			g.byName[name], fresh = nil, append(fresh, name)
		}
	}
	var requests []pending
	for i, m := range memo.Parallel(fresh, g.parse) {
		g.byName[fresh[i]], g.list, g.syntax = m, append(g.list, m), append(g.syntax, m.Syntax...)
		dir := path.Dir(m.File.Path)
		for _, request := range m.Requests {
			if destination, ok := builtIn(request); ok {
				g.input.Destinations[request] = destination
				continue
			}
			g.input.Verbatim[m] = g.settingsOf(m).Verbatim
			requests = append(requests, pending{
				Request: request, Import: resolve.Import{Dir: dir, Specifier: request.Specifier},
			})
		}
	}
	return requests
}

func (g *graph) settingsOf(m *link.Module) resolve.Settings {
	dir := path.Dir(m.File.Path)
	return g.settings.Get(dir, func() resolve.Settings { return resolve.SettingsFor(g.Tree, dir) })
}

// badSettings returns what is wrong with the tsconfig.json files that govern the mod's own files.
func (g *graph) badSettings() []source.Fault {
	var faults []source.Fault
	seen := map[string]bool{}
	for _, m := range g.list {
		for _, fault := range g.settingsOf(m).Faults {
			if file := fault.At.File; !file.InPackage() && !seen[file.Path] {
				seen[file.Path] = true
				faults = append(faults, fault)
			}
		}
	}
	return faults
}

// mayLackDeclarations reports whether a file that could not be read may declare names for the mod.
func (g *graph) mayLackDeclarations(mod *project.Mod) bool {
	isBroken := func(name string) bool { return g.parse(name).Syntax != nil }
	if len(g.deadReferences) > 0 || slices.ContainsFunc(mod.Declarations, isBroken) {
		return true
	}
	hasSubmodules := slices.ContainsFunc(g.Tree.Ancestors(mod.Dir), func(dir string) bool {
		return g.Tree.IsFile(path.Join(dir, ".gitmodules"))
	})
	return hasSubmodules && slices.ContainsFunc(g.Dirs, func(dir string) bool {
		_, isUnfetched := g.Tree.UnfetchedSubmodule(dir)
		return isUnfetched && source.Within(mod.Dir, dir)
	})
}

// builtIn recognises the imports that need no file: modlib, and the typings, which are often not committed.
func builtIn(request *link.Request) (link.Destination, bool) {
	switch specifier := request.Specifier; {
	case packages.NameOf(specifier) == "modlib" && namesModlib(specifier):
		return link.Destination{Modlib: true}, true
	case specifier == "mod" || packages.NameOf(specifier) == packages.Typings,
		strings.HasSuffix(specifier, ".d.ts") && slices.Equal(request.Names, []string{"mod"}):
		return link.Destination{Typings: true}, true
	}
	return link.Destination{}, false
}

// resolveAll returns the file for each request, or "" after dealing with one that has none.
func (g *graph) resolveAll(ctx context.Context, requests []pending) []string {
	if len(requests) == 0 {
		return nil
	}
	var imports []resolve.Import
	var packageDirs []string
	for i, leadsOut := range memo.Parallel(requests, g.leadsOut) {
		r := &requests[i]
		if leadsOut || strings.HasPrefix(r.Request.Specifier, "node:") {
			continue
		}
		imports = append(imports, r.Import)
		if name := packages.NameOf(r.Request.Specifier); name != "" && !r.Optional {
			r.packageDir, r.unavailable = g.Packages.Provide(ctx, g.Tree, r.Dir, name)
		}
		if r.packageDir != "" {
			packageDirs = append(packageDirs, r.packageDir)
		}
	}
	resolved, err := g.sharedResolver().Resolve(g.Tree, g.Files, packageDirs, imports)
	names := make([]string, len(requests))
	for i, r := range requests {
		var bad *BadImport
		names[i], bad = g.verify(r, resolved[r.Import], err)
		switch {
		case bad == nil:
		case bad.Fault == NodeModule && r.IsUnused(): // an editor added it by mistake, and it does no harm
		case bad.isModlib():
			g.input.Destinations[r.Request] = link.Destination{Modlib: true}
		case !r.Optional:
			g.badImports = append(g.badImports, *bad)
		case names[i] == "" && source.HasSuffix(bad.Specifier, ".ts") && !namesTypings(bad.Specifier):
			g.deadReferences = append(g.deadReferences, r.At)
		}
	}
	return names
}

func namesTypings(specifier string) bool {
	return source.HasSuffix("/"+source.Slashes(specifier), "/mod/index.d.ts", "/"+packages.Typings+"/index.d.ts")
}

// sharedResolver returns the resolver of all trees with these files and settings.
func (g *graph) sharedResolver() *resolve.Resolver {
	if g.resolver == nil {
		signature := resolve.Signature(g.Tree, g.Files)
		g.resolver = g.resolvers.Get(signature, func() *resolve.Resolver { return &resolve.Resolver{} })
		g.mu.Lock()
		g.inUse = append(g.inUse, g.resolver)
		g.mu.Unlock()
	}
	return g.resolver
}

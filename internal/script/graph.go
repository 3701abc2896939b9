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
	verbatim   memo.Map[string, bool]
	// additions are the declaration files that add to "mod".
	additions []*link.Module
}

// pending is a request that needs the resolver.
type pending struct {
	*link.Request
	resolve.Import
	// unavailable is why the package that it may name could not be had.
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
	return g.modules.Get(moduleKey{name, file.Text, file.Encoding}, func() *link.Module { return link.Parse(file) })
}

// follow loads files and all that they import, one level of imports at a time.
func (g *graph) follow(ctx context.Context, names []string) {
	found := map[*link.Request]string{}
	for len(names) > 0 {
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
				g.input.Verbatim[m] = g.verbatim.Get(dir, func() bool { return resolve.Verbatim(g.Tree, dir) })
				requests = append(requests, pending{Request: request, Import: resolve.Import{Dir: dir, Specifier: request.Specifier}})
			}
		}
		names = nil
		for i, name := range g.resolveAll(ctx, requests) {
			switch {
			case name == "":
			case source.HasSuffix(name, ".d.ts") && project.IsTypings(g.Tree, name):
				g.input.Destinations[requests[i].Request] = link.Destination{Typings: true}
			default:
				found[requests[i].Request], names = name, append(names, name)
			}
		}
	}
	for request, name := range found {
		g.input.Destinations[request] = link.Destination{Module: g.byName[name]}
	}
}

// builtIn recognises the imports that need no file: modlib, and the typings, which are often not committed.
func builtIn(request *link.Request) (link.Destination, bool) {
	switch specifier := request.Specifier; {
	case slices.Contains([]string{"modlib", "modlib/index", "modlib/index.ts", "modlib/index.js"}, specifier):
		return link.Destination{Modlib: true}, true
	case specifier == "mod" || packages.NameOf(specifier) == packages.Typings,
		strings.HasSuffix(specifier, ".d.ts") && slices.Equal(request.Names, []string{"mod"}):
		return link.Destination{Typings: true}, true
	}
	return link.Destination{}, false
}

// resolveAll returns the file for each request, or "" after reporting why there is none.
func (g *graph) resolveAll(ctx context.Context, requests []pending) []string {
	if len(requests) == 0 {
		return nil
	}
	var imports []resolve.Import
	var packageDirs []string
	for i, r := range requests {
		if g.leadsOut(r) || strings.HasPrefix(r.Request.Specifier, "node:") {
			continue
		}
		imports = append(imports, r.Import)
		if name := packages.NameOf(r.Request.Specifier); name != "" && !r.Optional {
			var dir string
			if dir, requests[i].unavailable = g.Packages.Provide(ctx, g.Tree, r.Dir, name); requests[i].unavailable == nil {
				packageDirs = append(packageDirs, dir)
			}
		}
	}
	if g.resolver == nil {
		g.resolver = g.resolvers.Get(resolve.Signature(g.Tree, g.Files), func() *resolve.Resolver { return &resolve.Resolver{} })
		g.mu.Lock()
		g.inUse = append(g.inUse, g.resolver)
		g.mu.Unlock()
	}
	resolved, err := g.resolver.Resolve(g.Tree, g.Files, packageDirs, imports)
	names := make([]string, len(requests))
	for i, r := range requests {
		var bad *BadImport
		names[i], bad = g.verify(r, resolved[r.Import], err)
		if bad != nil && !r.Optional {
			g.badImports = append(g.badImports, *bad)
		}
	}
	return names
}

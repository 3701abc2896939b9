// Package script makes a mod's Script.ts, and finds out what is wrong with it and what it uses.
package script

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/script/resolve"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
)

// Script is a mod's joined and analysed script.
type Script struct {
	// Files are the ones that went into it.
	Files []*source.File
	// Syntax, BadImports and the linker's problems are the reasons why there is nothing to upload.
	Syntax     []source.Fault
	BadImports []BadImport
	Linked     *link.Output
	// DeadReferences are the paths in /// <reference> lines that lead to no file.
	DeadReferences []source.Span
	// Handlers are the names that Portal calls.
	Handlers []string
	// BadSettings are the faults of the tsconfig.json files that govern Files.
	BadSettings []source.Fault
	Typings     Typings
	Declared    Declared

	// Upload is Script.ts. It is nil when the script is not complete.
	Upload []byte
	// FullSize is the size before comments and indentation were dropped; it is 0 if they were kept.
	FullSize   int
	TypeErrors []TypeError
	JoinErrors []JoinError
	Uses       *uses.Uses
	Comments   []source.Span
	// Inspected is what Options.Inspect returned.
	Inspected []finding.Finding
}

// Complete reports whether every file was read and joined.
func (s *Script) Complete() bool { return len(s.Syntax)+len(s.BadImports)+len(s.Linked.Problems) == 0 }

// Builder builds scripts, sharing work between mods, revisions and rebuilds. It is safe for concurrent use.
type Builder struct {
	Packages *packages.Store
	// Incremental makes each run prepare for the next.
	Incremental bool

	modules      memo.Map[moduleKey, *link.Module]
	declarations memo.Map[[2]string, *tsgo.SourceFile]
	resolvers    memo.Map[uint64, *resolve.Resolver]
	compilations memo.Map[compilationKey, *compiled]

	mu    sync.Mutex
	inUse []*resolve.Resolver
	// clean has the outlines of the last run's scripts without type errors, by frame; nowClean, those of this run.
	clean, nowClean map[uint64]*outline
}

type moduleKey struct {
	path, text string
	encoding   source.Encoding
}

type compilationKey struct {
	text, modules string
	typings       uint64
	complete      bool
	depth         checkDepth
}

// checkDepth is how far a script is checked.
type checkDepth int

const (
	unchecked checkDepth = iota
	namesChecked
	typesChecked
)

// Options vary a build.
type Options struct {
	// SkipTypes turns the type check off.
	SkipTypes bool
	// MaySplit lets the type check of a long script take several cores. It is for a run with only one script.
	MaySplit bool
	// Typings replaces the mod's own, when its Tree is set.
	Typings project.SDK
	// Inspect looks at each script while the compiler holds it. Its result is kept with the script, so it
	// must be the same function for the life of a builder.
	Inspect func(*Code) []finding.Finding
}

// Finish ends a run: it deletes temporary files, and forgets what the run did not need.
func (b *Builder) Finish() {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, resolver := range b.inUse {
		resolver.Release()
	}
	b.inUse, b.clean, b.nowClean = nil, b.nowClean, nil
	b.modules.Sweep()
	b.declarations.Sweep()
	b.resolvers.Sweep()
	b.compilations.Sweep()
}

// Build links and analyses a mod's script. It returns nil for a mod without one.
func (b *Builder) Build(ctx context.Context, p *project.Project, mod *project.Mod, options Options) *Script {
	if mod.Entry == "" && len(mod.Sources) == 0 {
		return nil
	}
	found := make(chan *typings, 1)
	go func() { found <- b.findTypings(ctx, p.Tree, mod, options) }()
	graph := b.load(ctx, p, mod)
	go tsgo.ReadLibrary() // linking leaves a core idle
	typings := <-found

	s := &Script{
		Syntax: graph.syntax, BadImports: graph.badImports, DeadReferences: graph.deadReferences,
		Handlers: typings.handlers,
	}
	graph.input.IsHandler = func(name string) bool { return slices.Contains(s.Handlers, name) }
	s.Linked = linkWithTypes(graph.input, typings)

	var modules strings.Builder
	for _, m := range graph.list {
		s.Files = append(s.Files, m.File)
	}
	for _, m := range slices.Concat(graph.list, graph.additions) {
		fmt.Fprintf(&modules, "%p", m)
	}
	depth := unchecked
	switch {
	case options.SkipTypes || !s.Complete():
	case typings.missing == "":
		depth = typesChecked
	case !graph.mayLackDeclarations(mod):
		depth = namesChecked
	}
	key := compilationKey{s.Linked.Text, modules.String(), typings.hash, s.Complete(), depth}
	c := b.compilations.Get(key, func() *compiled { return b.compile(s, typings, depth, graph, options) })
	b.remember(c.outline)
	s.Upload, s.FullSize, s.TypeErrors, s.JoinErrors = c.upload, c.fullSize, c.typeErrors, c.joinErrors
	s.Uses, s.Comments, s.Inspected = c.uses, c.comments, c.inspected
	s.Syntax = append(s.Syntax, c.unprintable...)
	s.Typings, s.BadSettings = typings.describe(s.Files[0]), graph.badSettings()
	s.Declared = typings.declared()
	return s
}

func (b *Builder) remember(clean *outline) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.nowClean == nil {
		b.nowClean = map[uint64]*outline{}
	}
	if clean != nil {
		b.nowClean[clean.frame] = clean
	}
}

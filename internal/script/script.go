// Package script makes a mod's Script.ts, and finds out what is wrong with it and what it uses.
package script

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	tsgo "github.com/microsoft/typescript-go/shim"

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
	// Syntax and Imports are the reasons why there is nothing to upload.
	Syntax, Imports []source.Problem
	// Handlers are the names that Portal calls.
	Handlers []string
	Skipped  []source.Skipped
	Linked   *link.Output
	*Analysis
}

// Complete reports whether every file was read and joined.
func (s *Script) Complete() bool { return len(s.Syntax)+len(s.Imports) == 0 }

// Analysis is what follows from the joined text.
type Analysis struct {
	// Upload is Script.ts. It is nil when the script is not complete.
	Upload []byte
	// FullSize is the size before comments and indentation were dropped; it is 0 if they were kept.
	FullSize   int
	TypeErrors []TypeError
	Uses       *uses.Uses
	Comments   []source.Span

	unprintable []source.Problem
	// outline is set, for an incremental builder, when there is no type error.
	outline   *outline
	unchecked string // why the type check could not run
}

// Builder builds scripts, sharing work between mods, revisions and rebuilds. It is safe for concurrent use.
type Builder struct {
	Packages *packages.Store
	// Incremental makes each run prepare for the next.
	Incremental bool

	modules      memo.Map[moduleKey, *link.Module]
	declarations memo.Map[[2]string, *tsgo.SourceFile]
	resolvers    memo.Map[uint64, *resolve.Resolver]
	analyses     memo.Map[analysisKey, *Analysis]

	mu    sync.Mutex
	inUse []*resolve.Resolver
	// clean has the outlines of the last run's scripts without type errors, by frame; nowClean, those of this run.
	clean, nowClean map[uint64]*outline
}

type moduleKey struct {
	path, text string
	encoding   source.Encoding
}

type analysisKey struct {
	text, modules     string
	typings           uint64
	complete, checked bool
}

// Options vary a build.
type Options struct {
	// SkipTypes turns the type check off.
	SkipTypes bool
	// Typings replaces the mod's own, when its Tree is set.
	Typings project.SDK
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
	b.analyses.Sweep()
}

// Build links and analyses a mod's script. It returns nil for a mod without one.
func (b *Builder) Build(ctx context.Context, p *project.Project, mod *project.Mod, options Options) *Script {
	if mod.Entry == "" && len(mod.Sources) == 0 {
		return nil
	}
	go tsgo.LanguageGlobals()
	found := make(chan *typings, 1)
	go func() { found <- b.findTypings(ctx, p.Tree, mod, options) }()
	graph := b.load(ctx, p, mod)
	typings := <-found

	s := &Script{Syntax: graph.syntax, Imports: graph.problems, Handlers: typings.handlers}
	graph.input.IsHandler = func(name string) bool { return slices.Contains(s.Handlers, name) }
	s.Linked = link.Link(graph.input)
	s.Imports = append(s.Imports, s.Linked.Problems...)

	var modules strings.Builder
	noCheck := map[*source.File]bool{}
	for _, m := range graph.list {
		s.Files, noCheck[m.File] = append(s.Files, m.File), m.NoCheck
		fmt.Fprintf(&modules, "%p", m)
	}
	check := !options.SkipTypes && s.Complete() && typings.missing == ""
	s.Analysis = b.analyses.Get(analysisKey{s.Linked.Text, modules.String(), typings.hash, s.Complete(), check}, func() *Analysis {
		return b.analyse(s, typings, check, noCheck)
	})
	b.remember(s.outline)
	s.Syntax = append(s.Syntax, s.unprintable...)
	if !options.SkipTypes {
		s.noteSkippedTypes(typings)
	}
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

const scriptName = "/Script.ts"

func (b *Builder) analyse(s *Script, typings *typings, check bool, noCheck map[*source.File]bool) *Analysis {
	file := tsgo.Parse(scriptName, s.Linked.Text)
	a := &Analysis{}
	var rendering sync.WaitGroup
	rendering.Go(func() {
		regions := tsgo.Regions(file)
		for _, region := range regions {
			if region.Literal == nil && mayBeDirective(file.Text()[region.Start:region.End]) {
				a.Comments = append(a.Comments, s.Linked.Origin(region.Start, region.End))
			}
		}
		if s.Complete() {
			a.render(file, regions, s.Linked)
		}
	})
	c := &typeCheck{typings, s.Linked, file, typings.program(file, check), noCheck}
	if check {
		a.unchecked = typings.flaw(c.program)
	}
	if check && a.unchecked == "" {
		var earlier *outline
		if b.Incremental {
			a.outline = outlineOf(file, typings.hash)
			earlier = b.clean[a.outline.frame]
			rendering.Wait() // the short check needs the file to itself
		}
		if earlier == nil || !c.confirmsClean(a.outline.editedSince(earlier, file)) {
			a.TypeErrors = c.all()
		}
		if len(a.TypeErrors) > 0 {
			a.outline = nil
		}
	}
	a.Uses = uses.Find(c.program, file, s.Linked.Origin)
	rendering.Wait()
	return a
}

func mayBeDirective(comment string) bool {
	return strings.Contains(comment, "@stringkeys") || strings.Contains(comment, "bf6portal-ignore")
}

func (s *Script) noteSkippedTypes(typings *typings) {
	reason := typings.missing
	switch {
	case reason != "":
	case !s.Complete():
		reason = "the script could not be joined. Fix the script-syntax and script-import errors first."
	case s.unchecked != "":
		reason = s.unchecked
	case s.Linked.ImportsModlib && typings.Modlib == "":
		reason = "calls into modlib were not checked, because its source was not found. " +
			`Copy the SDK's modlib folder into the repository, or run "bf6portal sdk update --sdk FOLDER".`
	default:
		return
	}
	s.Skipped = append(s.Skipped, source.Skipped{Check: "script-type", Reason: reason})
}

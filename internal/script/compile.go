package script

import (
	"strings"
	"sync"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
)

const scriptName = "/Script.ts"

// compiled is what follows from the joined text alone, and so can be shared. Script describes its fields.
type compiled struct {
	upload     []byte
	fullSize   int
	typeErrors []TypeError
	joinErrors []JoinError
	uses       *uses.Uses
	comments   []source.Span
	inspected  []finding.Finding

	unprintable []source.Fault
	// outline is set, for an incremental builder, when there is no type error.
	outline *outline
}

func (b *Builder) compile(s *Script, typings *typings, depth checkDepth, graph *graph, options Options) *compiled {
	file := tsgo.Parse(scriptName, s.Linked.Text)
	a := &compiled{}
	var rendering sync.WaitGroup
	rendering.Go(func() { a.write(file, s.Linked, s.Complete()) })
	c := newTypeCheck(graph, s.Linked, file, typings, depth == typesChecked)
	var earlier *outline
	if depth == typesChecked && b.Incremental {
		a.outline = outlineOf(file, typings.hash)
		earlier = b.clean[a.outline.frame]
	}

	// A check of some statements needs the file to itself, and can only confirm that they are clean.
	restIsClean := func() bool { return true }
	isClean := false
	switch {
	case depth == namesChecked:
		a.typeErrors = c.undeclaredNames(graph.list)
	case depth != typesChecked:
	case earlier != nil:
		rendering.Wait()
		isClean = c.confirmsClean(a.outline.editedSince(earlier, file))
	case options.MaySplit && c.isWorthSplitting():
		here, aside := c.divide()
		restIsClean = c.startAside(aside)
		rendering.Wait()
		isClean = c.confirmsClean(here)
	}
	if depth == typesChecked && !isClean {
		a.typeErrors, a.joinErrors = c.all()
	}

	tracer := uses.NewTracer(c.program, file, s.Linked.Origin)
	a.uses = tracer.Find()
	a.inspected = options.Inspect(&Code{Program: c.program, File: file, Tracer: tracer, linked: s.Linked})
	if !restIsClean() && isClean {
		c.startAfresh()
		a.typeErrors, a.joinErrors = c.all()
	}
	if len(a.typeErrors)+len(a.joinErrors) > 0 {
		a.outline = nil
	}
	rendering.Wait()
	a.waiveJoinErrors(file)
	return a
}

// write finds the comments that speak to us, and makes the upload of a script that is complete.
func (a *compiled) write(file *tsgo.SourceFile, linked *link.Output, isComplete bool) {
	regions := tsgo.Regions(file)
	for _, region := range regions {
		if region.Literal == nil && mayBeDirective(file.Text()[region.Start:region.End]) {
			a.comments = append(a.comments, linked.Origin(region.Start, region.End))
		}
	}
	if isComplete {
		a.render(file, regions, linked)
	}
}

func mayBeDirective(comment string) bool {
	return strings.Contains(comment, "@stringkeys") || strings.Contains(comment, "bf6portal-ignore")
}

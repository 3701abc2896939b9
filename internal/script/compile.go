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
	var spare *copies
	if options.MaySplit && depth == typesChecked && !s.Linked.MayHideErrors && len(s.Linked.Text) >= splitFrom {
		spare = startCopies(s.Linked.Text)
	}
	file := tsgo.Parse(scriptName, s.Linked.Text)
	a := &compiled{}
	var rendering sync.WaitGroup
	rendering.Go(func() { a.write(file, s.Linked, s.Complete()) })

	c := newTypeCheck(graph, s.Linked, file, typings, depth == typesChecked)
	var started *partialCheck
	switch depth {
	case namesChecked:
		a.typeErrors = c.undeclaredNames(graph.list)
	case typesChecked:
		if b.Incremental {
			a.outline = outlineOf(file, typings.hash)
		}
		started = b.startPartialCheck(c, a.outline, spare)
		if started == nil {
			a.typeErrors, a.joinErrors = c.all()
		} else {
			rendering.Wait() // it needs the file to itself
			started.checkHere()
		}
	}

	tracer := uses.NewTracer(c.program, file, s.Linked.Origin)
	a.uses = tracer.Find()
	a.inspected = options.Inspect(&Code{Program: c.program, File: file, Tracer: tracer, linked: s.Linked})
	if started != nil {
		a.typeErrors, a.joinErrors = started.finish()
	}
	if len(a.typeErrors)+len(a.joinErrors) > 0 {
		a.outline = nil
	}
	rendering.Wait()
	a.waiveJoinErrors(file)
	return a
}

// startPartialCheck returns nil when the script is best checked whole. The outline may be nil.
func (b *Builder) startPartialCheck(c *typeCheck, now *outline, spare *copies) *partialCheck {
	switch {
	case c.linked.MayHideErrors:
		return nil
	case now != nil && b.clean[now.frame] != nil:
		return &partialCheck{whole: c, here: now.editedSince(b.clean[now.frame], c.file)}
	case spare != nil:
		return c.split(spare)
	}
	return nil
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

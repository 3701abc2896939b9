package main

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/org/bf6-portal-action/internal/output"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
)

type buildCommand struct {
	checkFlags
	Out string
}

func (b buildCommand) Run(ctx context.Context) error {
	b.locate()
	b.Out = cmp.Or(b.Out, filepath.Join(b.Dir, project.DefaultOut))
	runner := pipeline.New(packageStore(b.Offline))
	if b.Watch {
		return b.watch(ctx, runner, b.Out, b.build)
	}
	result, err := b.build(ctx, runner, nil)
	if err != nil {
		return err
	}
	return b.verdict(result)
}

func (b buildCommand) build(
	ctx context.Context, runner *pipeline.Runner, said map[string]bool,
) (*report.Report, error) {
	result, err := b.check(ctx, runner, b.Out)
	if err != nil {
		return nil, err
	}
	build := output.Assemble(result)
	if out, err := filepath.Rel(absolute(b.Dir), absolute(b.Out)); err == nil {
		build.KeepOutOfGit(result.Head.Project.Tree, out)
	}
	if err := build.Write(b.Out, nil); err != nil {
		// The findings are worth having, but a verdict would speak of files that are not there.
		b.printFindings(result)
		return nil, err
	}
	b.print(result, report.Style{Out: b.Out, Notes: build.Notes, Said: said})
	if b.Format != "text" {
		for _, note := range build.Notes {
			b.say("%s", note)
		}
		b.say("Wrote %s. %s.", b.Out, result.Verdict())
	}
	return result, nil
}

func (b buildCommand) printFindings(result *report.Report) {
	if b.Format == "text" {
		fmt.Print(result.FindingsText(report.Style{Colour: wantsColour()}))
	} else {
		b.print(result, report.Style{})
	}
}

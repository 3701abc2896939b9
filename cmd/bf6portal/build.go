package main

import (
	"cmp"
	"context"
	"path"
	"path/filepath"
	"strings"

	"github.com/org/bf6-portal-action/internal/output"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spelling"
)

type buildCommand struct {
	checkFlags
	Out   string
	Watch bool
}

func (b buildCommand) Run(ctx context.Context) error {
	b.Out = cmp.Or(b.Out, filepath.Join(b.Dir, project.DefaultOut))
	runner := pipeline.New(packageStore())
	if b.Watch {
		return b.watch(ctx, runner)
	}
	result, err := b.build(ctx, runner)
	if err != nil {
		return err
	}
	return b.verdict(result)
}

func (b buildCommand) build(ctx context.Context, runner *pipeline.Runner) (*report.Report, error) {
	result, err := b.check(ctx, runner, b.Out)
	if err != nil {
		return nil, err
	}
	b.print(result)
	build := output.Assemble(result)
	if err := build.Write(b.Out, nil); err != nil {
		return nil, err
	}
	for _, note := range build.Notes {
		b.say("%s", note)
	}
	b.listFiles(build)
	return result, nil
}

// listFiles prints a line for each mod's folder.
func (b buildCommand) listFiles(build *output.Build) {
	var folders []string
	names, maps := map[string][]string{}, map[string]int{}
	for _, file := range build.Files[:len(build.Files)-1] {
		dir := path.Dir(file.Path)
		folder := path.Clean("./" + strings.TrimSuffix("/"+dir, "/maps"))
		if names[folder] == nil && maps[folder] == 0 {
			folders = append(folders, folder)
		}
		if dir == folder {
			names[folder] = append(names[folder], path.Base(file.Path))
		} else {
			maps[folder]++
		}
	}
	for _, folder := range folders {
		if maps[folder] > 0 {
			names[folder] = append(names[folder], spelling.Count(maps[folder], "map"))
		}
		b.say("Wrote %s: %s.", filepath.Join(b.Out, folder), spelling.List(names[folder], len(names[folder])))
	}
}

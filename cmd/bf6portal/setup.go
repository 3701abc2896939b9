package main

import (
	"context"
	"os"

	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/setup"
	"github.com/org/bf6-portal-action/internal/source"
)

type initCommand struct {
	Dir string
}

func (c initCommand) Run(context.Context) error {
	if dir := projectOf(c.Dir); dir != c.Dir {
		c.Dir = dir
		printLines([]string{"Using the project in " + absolute(dir) + "."})
	}
	if err := os.MkdirAll(c.Dir, 0o755); err != nil {
		return err
	}
	return withProject(c.Dir, func(disk *source.Disk, config *project.Config) ([]string, error) {
		lines, err := setup.Init(disk, config)
		if err == nil {
			lines = append(lines,
				`Next, commit these files, and run "bf6portal build". Upload what it writes into portal-build.`)
		}
		return lines, err
	})
}

type sdkUpdateCommand struct {
	Dir string
	SDK string
}

func (c sdkUpdateCommand) Run(ctx context.Context) error {
	return withProject(projectOf(c.Dir), func(disk *source.Disk, config *project.Config) ([]string, error) {
		var from project.SDK
		var err error
		if c.SDK == "" {
			from, err = setup.PublishedSDK(ctx, packageStore(false), disk.Tree)
		} else {
			var folder *source.Disk
			folder, err = source.OpenFolder(c.SDK, ".")
			if err != nil {
				return nil, err
			}
			defer folder.Close()
			from, err = project.NamedSDK(folder.Tree, ".")
			if err == nil {
				rememberSDK(c.SDK)
			}
		}
		if err != nil {
			return nil, err
		}
		return setup.UpdateSDK(disk, config, from)
	})
}

// withProject runs a command that writes into a project, and prints what it did.
func withProject(dir string, work func(*source.Disk, *project.Config) ([]string, error)) error {
	disk, err := source.OpenProject(dir)
	if err != nil {
		return err
	}
	defer disk.Close()
	config, err := project.LoadConfig(disk.Tree, "", pipeline.RuleIDs())
	if err != nil {
		return err
	}
	lines, err := work(disk, config)
	printLines(lines)
	return err
}

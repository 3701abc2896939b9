// Package setup writes the files that a user asks for: a new mod, a workflow, a copy of the SDK's typings.
package setup

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var (
	//go:embed all:starter
	starter embed.FS
	//go:embed tasks.json
	tasks string
)

// newFile is a file that init offers.
type newFile struct{ name, content string }

// Init adds what a folder lacks, and never replaces a file. It returns a line about each file.
func Init(disk *source.Disk, config *project.Config) (lines []string, err error) {
	found, err := project.Find(disk.Tree, config, project.Options{})
	if err != nil && !errors.Is(err, project.ErrNothingFound) {
		return nil, err
	}
	var files []newFile
	switch {
	case found != nil:
		lines = append(lines, describe(found))
	case slices.ContainsFunc(disk.List(func(string) bool { return false }).Files, isScript):
		lines = append(lines, "No script here exports a handler, such as OnGameModeStarted, so there is no mod yet.")
	default:
		files = starterFiles()
	}
	if existing := existingWorkflow(disk.Tree); existing != "" {
		lines = append(lines, "Kept "+existing+", which already runs the action.")
	} else {
		files = append(files, workflowFor(disk.Tree))
	}
	for _, file := range append(files, newFile{".vscode/tasks.json", tasks}) {
		if _, err := disk.Root.Lstat(disk.FromRoot(file.name)); !errors.Is(err, fs.ErrNotExist) {
			lines = append(lines, "Kept "+file.name+" as it is.")
			continue
		}
		if err := disk.Write(file.name, []byte(source.ToLF(file.content))); err != nil {
			return lines, fmt.Errorf("cannot write %s: %w", file.name, err)
		}
		lines = append(lines, "Created "+file.name+".")
	}
	return lines, nil
}

func isScript(name string) bool {
	return source.HasSuffix(name, ".ts") && !source.HasSuffix(name, ".d.ts", "modlib/index.ts")
}

func describe(found *project.Project) string {
	var names []string
	for _, mod := range found.Mods {
		names = append(names, mod.Name)
	}
	mods := spelling.Count(len(names), "mod")
	if len(names) > 0 {
		mods += " (" + spelling.List(names, 3) + ")"
	}
	return "Found " + mods + " and " + spelling.Count(len(found.MapFiles), "map") + "."
}

func starterFiles() []newFile {
	var files []newFile
	for _, name := range source.NewTree(starter, "starter", "").Walk(".") {
		content, _ := starter.ReadFile(path.Join("starter", name)) // it was just listed
		// Under its own name, the starter's ignore file would apply to this repository.
		files = append(files, newFile{strings.Replace(name, "dot-", ".", 1), string(content)})
	}
	return files
}

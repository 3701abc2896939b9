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

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

var (
	//go:embed all:starter
	starter embed.FS
	//go:embed workflow.yml
	workflow string
)

const actionName = "org/bf6-portal-action"

// Init adds what a folder lacks, and never replaces a file. It returns a line about each file.
func Init(disk *source.Disk, config *project.Config) (lines []string, err error) {
	found, err := project.Find(disk.Tree, config, project.Options{})
	if err != nil && !errors.Is(err, project.ErrNothingFound) {
		return nil, err
	}
	files := map[string]string{}
	var order []string
	add := func(name, content string) { files[name], order = content, append(order, name) }
	if found == nil || len(found.Mods) == 0 {
		if stray := project.StrayScripts(disk.Tree); len(stray) > 0 {
			add(project.ConfigName, configFor(stray))
		} else if found == nil {
			for _, name := range source.NewTree(starter, "starter", "").Walk(".") {
				content, _ := starter.ReadFile(path.Join("starter", name)) // it was just listed
				// Under its own name, the starter's ignore file would apply to this repository.
				add(strings.Replace(name, "dot-", ".", 1), string(content))
			}
		}
	}
	if existing := existingWorkflow(disk.Tree); existing != "" {
		lines = append(lines, "Kept "+existing+", which already runs the action.")
	} else {
		add(workflowFor(disk.Tree))
	}
	for _, name := range order {
		if _, err := disk.Root.Lstat(disk.FromRoot(name)); !errors.Is(err, fs.ErrNotExist) {
			lines = append(lines, "Kept "+name+" as it is.")
			continue
		}
		if err := disk.Write(name, []byte(source.ToLF(files[name]))); err != nil {
			return lines, fmt.Errorf("cannot write %s: %w", name, err)
		}
		lines = append(lines, "Created "+name+".")
	}
	return lines, nil
}

func configFor(scripts []string) string {
	var patterns []string
	for _, name := range scripts {
		if top, _, nested := strings.Cut(name, "/"); nested {
			name = top + "/**/*.ts"
		}
		if quoted := "'" + strings.ReplaceAll(name, "'", "''") + "'"; !slices.Contains(patterns, quoted) {
			patterns = append(patterns, quoted)
		}
	}
	return "# yaml-language-server: $schema=https://raw.githubusercontent.com/" + actionName + "/v1/docs/bf6portal.schema.json\n" +
		"mods:\n  # These files are joined into Script.ts, and share one scope.\n  - sources: [" + strings.Join(patterns, ", ") + "]\n"
}

// existingWorkflow returns the workflow that already checks this folder, or "".
func existingWorkflow(tree *source.Tree) string {
	for _, name := range tree.Walk(tree.FromProject(".github/workflows")) {
		file, err := tree.Read(name)
		if dir := tree.FromRoot("."); err == nil && strings.Contains(file.Text, actionName+"@") && (dir == "." || strings.Contains(file.Text, dir)) {
			return name
		}
	}
	return ""
}

// workflowFor returns a workflow at the repository's root, under a name that is free.
func workflowFor(tree *source.Tree) (name, content string) {
	content = workflow
	if dir := tree.FromRoot("."); dir != "." {
		content += "        with:\n          path: " + jsondoc.Quote(dir) + "\n"
	}
	name = tree.FromProject(".github/workflows/portal.yml")
	for n := 2; tree.IsFile(name); n++ {
		name = tree.FromProject(fmt.Sprintf(".github/workflows/portal-%d.yml", n))
	}
	return name, content
}

package setup

import (
	_ "embed"
	"fmt"
	"path"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

//go:embed workflow.yml
var workflow string

const actionName = "org/bf6-portal-action"

// existingWorkflow returns the workflow that already checks this folder, or "".
func existingWorkflow(tree *source.Tree) string {
	for _, name := range tree.Walk(tree.FromProject(".github/workflows")) {
		file, err := tree.Read(name)
		if err == nil && checksFolder(file.Text, tree.FromRoot(".")) {
			return name
		}
	}
	return ""
}

func checksFolder(text, dir string) bool {
	var parsed struct {
		Jobs map[string]struct {
			Steps []struct {
				Uses string
				With struct{ Path string }
			}
		}
	}
	if yaml.Unmarshal([]byte(text), &parsed) != nil {
		return strings.Contains(text, actionName+"@") // a second one would not mend it
	}
	for _, job := range parsed.Jobs {
		for _, step := range job.Steps {
			isComputed := strings.Contains(step.With.Path, "${{")
			covers := isComputed || source.Within(source.Slashes(step.With.Path), dir)
			if covers && strings.HasPrefix(step.Uses, actionName+"@") {
				return true
			}
		}
	}
	return false
}

// workflowFor returns a workflow at the repository's root, under a name that is free.
func workflowFor(tree *source.Tree) newFile {
	stem := "portal"
	named := func() string { return tree.FromProject(path.Join(".github/workflows", stem+".yml")) }
	for n := 2; tree.IsFile(named()); n++ {
		stem = fmt.Sprint("portal-", n)
	}
	// Workflows of one group would cancel each other.
	content := strings.Replace(workflow, "group: portal-", "group: "+stem+"-", 1)
	if dir := tree.FromRoot("."); dir != "." {
		content += "          path: " + jsondoc.Quote(dir) + "\n"
	}
	return newFile{named(), content}
}

package action_test

import (
	"maps"
	"os"
	"slices"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/org/bf6-portal-action/internal/source"
)

func TestActionYMLAndTheCodeAgree(t *testing.T) {
	var manifest struct {
		Inputs, Outputs map[string]struct{ Default string }
	}
	repository := source.NewTree(os.DirFS(".."), ".", "")
	read := func(name string) string {
		file, problem := repository.Load(name)
		if problem != nil {
			t.Fatal(problem)
		}
		return file.Text
	}
	if err := yaml.Unmarshal([]byte(read("action.yml")), &manifest); err != nil {
		t.Fatal(err)
	}
	var defaults []string
	for name, input := range manifest.Inputs {
		has(t, "the docs", read("docs/action.md"), "| `"+name+"` |")
		if name != "token" {
			defaults = append(defaults, name+"="+input.Default)
		}
	}
	var states []string
	for _, inputs := range [][]string{nil, defaults} {
		server := newRepository(t, clean)
		o := run(t, push(server, misspelt), inputs...)
		states = append(states, state(server, o))
		if !slices.Equal(slices.Sorted(maps.Keys(o.outputs)), slices.Sorted(maps.Keys(manifest.Outputs))) {
			t.Errorf("outputs: %v", o.outputs)
		}
	}
	if states[0] != states[1] {
		t.Error("the defaults of action.yml are not those of the code")
	}
	if _, declared := manifest.Inputs["play"]; !declared {
		t.Error(`action.yml lacks "play"`)
	}
	has(t, "the workflow", read("docs/workflows/pull-request.yml"), "play: true")
	// The workflow to paste stands in three places, of which actionlint checks one.
	for _, name := range []string{"README.md", "internal/setup/workflow.yml"} {
		has(t, name, read(name), read("docs/workflows/pull-request.yml"))
	}
}

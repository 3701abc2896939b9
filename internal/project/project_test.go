package project_test

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

var update = flag.Bool("update", false, "rewrite what each case expects")

// Each file of testdata is a project. Its "want" lists the mods that are found, and what is left out.
func TestDiscovery(t *testing.T) {
	fixture.EachCase(t, func(t *testing.T, name, text string) {
		files := fixture.Parse(text)
		got := describe(t, files)
		if *update {
			archive := txtar.Parse([]byte(text))
			archive.Files[0].Data = []byte(got)
			if err := os.WriteFile(name, txtar.Format(archive), 0o644); err != nil {
				t.Fatal(err)
			}
		} else if got != files["want"] {
			t.Errorf("found:\n%s\nwant:\n%s", got, files["want"])
		}
	})
}

func describe(t *testing.T, files fixture.Files) string {
	result, err := pipeline.New(&packages.Store{}).Run(t.Context(), pipeline.Request{Head: files.Tree()})
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	for _, mod := range result.Head.Mods {
		role := "mod"
		if mod == result.Head.Main() {
			role = "main mod"
		}
		fmt.Fprintf(&out, "%s %s from %s: %v %v %v\n",
			role, mod.Name, mod.Entry, paths(mod.Script.Files), paths(mod.Strings.Files), mod.MapFiles)
	}
	for _, loose := range result.Head.Loose() {
		fmt.Fprintf(&out, "loose %s\n", loose.File.Path)
	}
	for _, skipped := range result.Skipped {
		if skipped.Check == project.Discovery {
			fmt.Fprintf(&out, "left out %s\n", skipped.Reason)
		}
	}
	return out.String()
}

func paths(files []*source.File) []string {
	var all []string
	for _, file := range files {
		all = append(all, file.Path)
	}
	slices.Sort(all)
	return all
}

package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestImportsPointDownTheDrawing(t *testing.T) {
	page, err := os.ReadFile("../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, drawing, _ := strings.Cut(string(page), "```text\n")
	drawing, _, _ = strings.Cut(drawing, "```")
	lineOf := map[string]int{}
	for i, line := range strings.Split(drawing, "\n") {
		for name := range strings.FieldsSeq(line) {
			lineOf[name] = i + 1
		}
	}

	listed, err := exec.Command("go", "list", "-deps", "-f", `{{.ImportPath}} {{join .Imports " "}}`, ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listed)) {
		paths := strings.Fields(line)
		importer, isOurs := shortName(paths[0])
		if !isOurs {
			continue
		}
		if lineOf[importer] == 0 {
			t.Errorf("the drawing lacks %s", importer)
		}
		for _, path := range paths[1:] {
			if imported, isOurs := shortName(path); isOurs && lineOf[imported] <= lineOf[importer] {
				t.Errorf("%s imports %s, which is not drawn below it", importer, imported)
			}
		}
	}
}

func shortName(importPath string) (name string, isOurs bool) {
	name, isOurs = strings.CutPrefix(importPath, "github.com/org/bf6-portal-action/")
	return strings.TrimPrefix(name, "internal/"), isOurs
}

package pipeline_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
)

const fixStrings = `{"welcome": "Hi", "score": "Score: {}", "title": "Harbor"}`

// fixScript fixes a script, and returns its text. tamper may change the first report.
func fixScript(t *testing.T, script string, tamper func(*report.Report)) (string, pipeline.Fixing) {
	t.Helper()
	files := fixture.Files{"src/index.ts": script, "src/strings.json": fixStrings}
	dir := files.Write(t, t.TempDir())
	disk, err := source.OpenProject(dir)
	if err != nil {
		t.Fatal(err)
	}
	defer disk.Close()
	check := func() (*report.Report, error) {
		content, err := os.ReadFile(filepath.Join(dir, "src", "index.ts"))
		script = string(content)
		return files.With("src/index.ts", script).Check(t, nil), err
	}
	first, _ := check()
	tamper(first)
	fixing, err := pipeline.Fix(disk, first, check)
	if _, failure := check(); err != nil || failure != nil {
		t.Fatal(err, failure)
	}
	return script, fixing
}

func TestFixKeepsOnlyTheEditsThatACheckBearsOut(t *testing.T) {
	tests := []struct {
		name, script, want string
		takenBack          int
	}{
		{"a slip", "mod.Message(mod.stringkeys.welcmoe);", "mod.Message(mod.stringkeys.welcome);", 0},
		{
			"twice on a line",
			`mod.Message("titel"); mod.Message("titel");`, `mod.Message("title"); mod.Message("title");`, 0,
		},
		{
			"a new problem on the line",
			"mod.Message(mod.stringkeys.scroe);\nmod.Message(mod.stringkeys.titel);",
			"mod.Message(mod.stringkeys.scroe);\nmod.Message(mod.stringkeys.title);", 1,
		},
		{
			"a new problem elsewhere",
			"const a = mod.stringkeys.scroe;\nconst b = mod.stringkeys.titel;\nmod.Message(a); mod.Message(b);",
			"const a = mod.stringkeys.scroe;\nconst b = mod.stringkeys.title;\nmod.Message(a); mod.Message(b);", 1,
		},
	}
	for _, test := range tests {
		got, fixing := fixScript(t, test.script, func(*report.Report) {})
		if got != test.want || len(fixing.TakenBack) != test.takenBack {
			t.Errorf("%s: %d taken back, leaving:\n%s", test.name, len(fixing.TakenBack), got)
		}
		if slices.ContainsFunc(fixing.Report.Findings, finding.Finding.HasLineFix) {
			t.Errorf("%s: a fix is still offered", test.name)
		}
	}
}

func TestFixTakesBackAnEditThatCuresNothing(t *testing.T) {
	const script = "mod.Message(mod.stringkeys.gone); // note"
	got, fixing := fixScript(t, script, func(first *report.Report) {
		f := &first.Findings[0]
		f.Fix = finding.Replace(f.At.File.Span(strings.Index(script, "note"), len(script)), "other")
	})
	if got != script || len(fixing.Made) > 0 || len(fixing.TakenBack) != 1 {
		t.Errorf("made %d and took back %d, leaving: %s", len(fixing.Made), len(fixing.TakenBack), got)
	}
}

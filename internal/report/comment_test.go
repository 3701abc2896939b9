package report_test

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/report"
)

var update = flag.Bool("update", false, "rewrite the expected comments")

func level(objects ...string) string {
	return `{"Portal_Dynamic": [` + strings.Join(objects, ",\n") + `],` +
		`"Static": [{"name": "MP_Dumbo_Terrain", "type": "MP_Dumbo_Terrain", "id": "Static/MP_Dumbo_Terrain"}]}`
}

func icon(name string, id, x int) string {
	return fmt.Sprintf(
		`{"name": %q, "type": "WorldIcon", "id": %[1]q, "ObjId": %d, "position": {"x": %d, "y": 0, "z": 0}}`,
		name, id, x)
}

func script(lines ...string) string {
	return "export function OnGameModeStarted() {\n  mod.GetWorldIcon(1);\n  " + strings.Join(lines, "\n  ") + "\n}\n"
}

const showsScore = "mod.Message(mod.stringkeys.score, 1);"

var before = fixture.Files{
	"src/index.ts":           script(showsScore),
	"src/strings.json":       `{"score": "Score: {}"}`,
	"maps/Dock.spatial.json": level(icon("Crane", 1, 0), icon("Boat", 2, 10)),
}

// hasComment holds the comment on a change against a file of testdata.
func hasComment(t *testing.T, name string, base, head fixture.Files, options report.MarkdownOptions) {
	t.Helper()
	options.Commit = "0123456789abcdef0123456789abcdef01234567"
	got, golden := head.Check(t, base).Markdown(options), filepath.Join("testdata", name+".md")
	if *update {
		if err := os.WriteFile(golden, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if want, err := os.ReadFile(golden); err != nil || got != string(want) {
		t.Errorf("the comment is not that of %s (%v):\n%s", golden, err, got)
	}
}

func TestTheCommentOnACleanChange(t *testing.T) {
	head := before.
		With("src/index.ts", script(showsScore, "// "+strings.Repeat("x", 5000))).
		With("src/strings.json", `{"score": "Points: {}"}`).
		With("maps/Dock.spatial.json", level(icon("Crane", 1, 5), icon("Boat", 2, 10)))
	hasComment(t, "clean", before.With("src/index.ts", script("mod.stringkeys.gone;")), head, report.MarkdownOptions{})
}

func TestTheCommentOnABrokenChangeOpensAnOldErrorToo(t *testing.T) {
	base := before.With("maps/Dock.spatial.json", level(icon("Crane", 1, 0), icon("Boat", 1, 10)))
	head := base.With("src/index.ts", "import './gone';\n"+script(showsScore, `mod.Message("Good luck");`))
	hasComment(t, "broken", base, head, report.MarkdownOptions{})
}

func TestTheCommentOnAVeryLargeChangeFitsAndCountsTheRest(t *testing.T) {
	base, head := maps.Clone(before), maps.Clone(before)
	for i := range 17 {
		base[fmt.Sprintf("maps/Gone%02d.spatial.json", i)] = level(icon("Crane", 1, i))
		head[fmt.Sprintf("levels/New%02d.spatial.json", i)] = level(icon("Crane", 1, 0), icon("Tower", 3, i))
	}
	var lines []string
	for i := range 600 {
		lines = append(lines, fmt.Sprintf("mod.Message(mod.stringkeys.line%d);", i))
	}
	head["src/index.ts"] = script(append(lines, showsScore)...)
	hasComment(t, "large", base, head, report.MarkdownOptions{Limit: 5000})
}

func TestAWarningThatFailsTheJobIsNeverFolded(t *testing.T) {
	files := before.With("src/index.ts", script(showsScore, `mod.Message("Good luck");`))
	for failOn, isOpen := range map[string]bool{"error": false, "warning": true} {
		open, _, _ := strings.Cut(files.Check(t, files).Markdown(report.MarkdownOptions{FailOn: failOn}), "<details>")
		if strings.Contains(open, "Good luck") != isOpen {
			t.Errorf("with fail-on %s, this is open:\n%s", failOn, open)
		}
	}
}

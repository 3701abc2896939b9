package report_test

import (
	"encoding/json"
	"maps"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/checks"
	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/report"
)

func TestSARIFFingerprintsSurviveMovedLines(t *testing.T) {
	type result struct {
		RuleID, Level string
		RuleIndex     int
		Locations     []struct {
			PhysicalLocation struct {
				ArtifactLocation struct{ URI string }
				Region           struct{ StartLine int }
			}
		}
		PartialFingerprints map[string]string
	}
	results := func(padding string) []result {
		var log struct {
			Version string
			Runs    []struct{ Results []result }
		}
		files := fixture.Files{
			"my mod [1].ts": padding + "mod.stringkeys.a;\nmod.stringkeys.a;", "my mod [1].strings.json": "{}",
		}
		err := json.Unmarshal(files.Check(t, nil).SARIF(checks.Rules(), "1"), &log)
		if err != nil || log.Version != "2.1.0" || len(log.Runs[0].Results) != 2 {
			t.Fatalf("%v: %+v", err, log)
		}
		return log.Runs[0].Results
	}
	before, after := results(""), results("\n\n")
	place := after[0].Locations[0].PhysicalLocation
	if place.ArtifactLocation.URI != "my%20mod%20%5B1%5D.ts" || place.Region.StartLine != 3 ||
		after[0].Level != "error" || checks.Rules()[after[0].RuleIndex].ID != after[0].RuleID {
		t.Errorf("%+v", after[0])
	}
	if !maps.Equal(before[1].PartialFingerprints, after[1].PartialFingerprints) ||
		maps.Equal(after[0].PartialFingerprints, after[1].PartialFingerprints) {
		t.Errorf("before %v, after %v", before, after)
	}
}

func TestTextShowsTheLineTheCaretAndTheFix(t *testing.T) {
	result := fixture.Files{
		"src/index.ts":     "\t/* é\x1b[2J */ mod.stringkeys.scroe;",
		"src/strings.json": `{"score": ""}`,
		".bf6portal.yml":   "rules: {string-unused: off}",
	}.Check(t, nil)
	result.Skipped = nil
	const want = `src/index.ts:1:29: error: "scroe" is not in Strings.json. [string-missing]
    1 | /* é?[2J */ mod.stringkeys.scroe;
      |                            ^^^^^
      Players will see a placeholder instead of your text.
      Did you mean "score" (src/strings.json:1)?
      If this text is new, add it to src/strings.json.
      Fix: change "scroe" to "score".

demo:
  Script.ts     0.1 KiB  under 1% of 1 MiB
  Strings.json  0.1 KiB
1 error in 1 mod and 0 maps. "bf6portal check --fix" corrects 1.
Do not upload: 1 error.
`
	if got := result.Text(report.Style{}); got != want {
		t.Errorf("%s\nwant:\n%s", got, want)
	}
	if coloured := result.Text(report.Style{Colour: true}); !strings.Contains(coloured, "\x1b[1;31merror:\x1b[0m") {
		t.Errorf("no colour in %q", coloured)
	}
}

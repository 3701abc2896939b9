package report_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/report"
)

func TestTheVerdict(t *testing.T) {
	const shared = "export const show = () => mod.Message(mod.stringkeys.score);"
	const user = `import { show } from "../lib/show"; export function OnGameModeStarted() { show(); }`
	for want, c := range map[string]struct {
		files fixture.Files
		ready []bool
	}{
		"Ready to upload": {before.With("src/index.ts", script(`mod.Message("Good luck");`)), []bool{true}},
		"Do not upload: 1 error": {
			before.With("maps/Dock.spatial.json", level(icon("Crane", 1, 0), icon("Boat", 1, 10))), []bool{false},
		},
		"Do not upload: the build lacks Dock.spatial.json": {
			before.With("maps/Dock.spatial.json", "{").With(".bf6portal.yml", "rules: {file-invalid: off}"),
			[]bool{false},
		},
		"Do not upload: 1 error, and the build lacks Strings.json": {
			before.With("src/strings.json", "{"), []bool{false},
		},
		"Do not upload: 1 error in 1 of 2 mods (B)": {fixture.Files{
			"lib/show.ts": shared, "a/A.ts": user, "a/A.strings.json": `{"score": "1"}`,
			"b/B.ts": user, "b/B.strings.json": "{}",
		}, []bool{true, false}},
		"Do not upload: there is no script and no exported map": {
			fixture.Files{"Yard.tscn": "[gd_scene format=3]\n[node name=\"MP_Dumbo\" type=\"Node3D\"]\n"}, nil,
		},
	} {
		result := c.files.Check(t, nil)
		if text := result.Text(report.Style{}); !strings.HasSuffix(text, "\n"+want+".\n") {
			t.Errorf("this does not end with %q:\n%s", want, text)
		}
		var document struct{ Mods []struct{ Ready bool } }
		if err := json.Unmarshal(result.JSON(), &document); err != nil {
			t.Fatal(err)
		}
		var ready []bool
		for _, mod := range document.Mods {
			ready = append(ready, mod.Ready)
		}
		if !slices.Equal(ready, c.ready) {
			t.Errorf("%s: the mods are ready: %v", want, ready)
		}
	}
}

func TestABuildSaysWhereEachFileGoes(t *testing.T) {
	text := before.Check(t, nil).Text(report.Style{Out: "out"})
	for _, want := range []string{"-> Script, as the script", "-> Script, as the strings", "attached to MP_Dumbo"} {
		if !strings.Contains(text, want) {
			t.Errorf("this lacks %q:\n%s", want, text)
		}
	}
}

package diff_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/report"
)

func changes(t *testing.T, before, after fixture.Files) string {
	t.Helper()
	_, what, _ := strings.Cut(after.Check(t, before).Markdown(report.MarkdownOptions{}), "**What changed**")
	return strings.NewReplacer("<code>", "", "</code>", "").Replace(what)
}

func TestMapsAreComparedByObject(t *testing.T) {
	object := func(path, kind string, x float64, more string) string {
		return fmt.Sprintf(`{"name": %q, "id": %q, "type": %q, "position": {"x": %g, "y": 0, "z": 0}%s}`,
			filepath.Base(path), path, kind, x, more)
	}
	level := func(objects ...string) fixture.Files {
		return fixture.Files{"a.json": `{"Portal_Dynamic": [` + strings.Join(objects, ",\n") + `]}`}
	}
	const north = `, "right": [1, 0, 0], "up": [0, 1, 0], "front": [0, 0, 1]`
	const east = `, "right": [0, 0, -1], "up": [0, 1, 0], "front": [1, 0, 0]`
	before := []string{
		object("HQ", "HQ_PlayerSpawner", 1, `, "InfantrySpawns": ["HQ/Spawn"], "linked": ["InfantrySpawns"]`),
		object("HQ/Spawn", "SpawnPoint", 2, ""),
		object("Car", "VehicleSpawner", 3, north+`, "ObjId": 5, "VehicleType": "Vector"`),
		object("Icon", "WorldIcon", 4, ""),
		object("Gate", "AreaTrigger", 5, `, "Area": "Shape", "linked": ["Area"]`),
		`{"id": "Shape", "type": "PolygonVolume", "points": [[0, 0, 0], [1, 0, 0], [0, 0, 1]]}`,
		object("Crate", "Crate_01", 6, ""),
	}
	got := changes(t, level(before...), level(
		object("Base", "HQ_PlayerSpawner", 1, `, "InfantrySpawns": ["Base/Spawn"], "linked": ["InfantrySpawns"]`),
		object("Base/Spawn", "SpawnPoint", 2, ""),
		object("Car", "VehicleSpawner", 7.9, east+`, "ObjId": 6, "VehicleType": "Abrams"`),
		object("Bomb", "MCOM", 40, `, "ObjId": 9`),
		object("Gate", "AreaTrigger", 5, `, "Area": null, "linked": ["Area"]`),
		`{"id": "Shape", "type": "PolygonVolume", "points": [[0, 0, 0], [2, 0, 0], [0, 0, 1]]}`,
		object("Crate", "Crate_01", 60, ""), object("Crate2", "Crate_01", 61, ""),
	))
	const want = `1 removed; props: 1 moved, 1 added</summary>

- Base HQ_PlayerSpawner: renamed from HQ
- Car VehicleSpawner: moved 4.9 m, turned 90°, ObjId 5 → 6, VehicleType Vector → Abrams
- Bomb MCOM: added (ObjId 9)
- Gate AreaTrigger: relinked Area: no longer Shape
- Shape PolygonVolume: reshaped
- Icon WorldIcon: removed

</details>`
	if !strings.Contains(got, want) {
		t.Errorf("%s\nwant:\n%s", got, want)
	}
	more := slices.Clone(before)
	for i := range 5 {
		more = append(more, object(fmt.Sprint("Flag", i), "CapturePoint", 100+float64(i), ""))
	}
	got = changes(t, level(before...), level(more...))
	if !strings.Contains(got, "- 5 CapturePoint added: Flag0, Flag1, Flag2 and 2 more\n") {
		t.Errorf("like changes are not one line:\n%s", got)
	}
	noisy := slices.Clone(before)
	slices.Reverse(noisy)
	noisy[0] = object("Crate", "Crate_01", 6.00009, `, "ObjId": -1, "metadata/_edit_lock_": true, "unique_id": 4`)
	if got := changes(t, level(before...), level(noisy...)); got != "" {
		t.Errorf("order and noise are no change:\n%s", got)
	}
}

func TestScriptsAndStrings(t *testing.T) {
	got := changes(t, fixture.Files{
		"src/index.ts":     "export function OngoingGlobal() {}",
		"src/strings.json": `{"a": "Hi {}", "b": "Same", "c": "Gone", "d": "Moved"}`,
	}, fixture.Files{
		"src/index.ts":     `export * from "./new";`,
		"src/new.ts":       "export function OnPlayerDied() {}",
		"src/strings.json": `{"b": "Same", "a": "Hi {} and {}", "e": "Moved", "f": "New"}`,
	})
	for _, want := range []string{
		"Script files: 1 changed, 1 added; OngoingGlobal removed and OnPlayerDied added",
		"- a reworded: “Hi {}” → “Hi {} and {}” ⚠️ **placeholders: 1 → 2**\n" +
			"- e renamed: was d\n- c removed: “Gone”\n- f added: “New”",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%s\nwant:\n%s", got, want)
		}
	}
}

package source_test

import (
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
)

func TestAFilePastALimitIsRefusedByName(t *testing.T) {
	const level = "[node name=\"MP_Dumbo\" type=\"Node3D\"]\n"
	for _, c := range []struct{ name, content, limit string }{
		{"src/index.ts", "export function OnGameModeStarted() {}" + strings.Repeat(" ", 8<<20), "8 MiB"},
		{"values.spatial.json", `{"objects": [{"a": [` + strings.Repeat("0,", 3_000_000) + "0]}]}", "3000000 values"},
		{"objects.spatial.json", `{"objects": [` + strings.Repeat("{},", 100_000) + "{}]}", "100000 objects"},
		{"sections.tscn", level + strings.Repeat("[a]", 50_000), "50000 nodes"},
		{"properties.tscn", level + strings.Repeat("a=1\n", 500_000), "500000 properties"},
		{"src/strings.json", `{"a": [` + strings.Repeat(`"",`, 100_000) + `""]}`, "100000 keys"},
		{"src/strings.json", `{"` + strings.Repeat("a", 1<<20) + `": [0,1,2,3,4,5,6,7,8,9]}`, "8 MiB"},
		{"ledger.csv", "Purpose,ObjId\n" + strings.Repeat("a,1\n", 200_000), "200000 lines"},
		{"ledger.csv", "Purpose,ObjId\n" + strings.Repeat("a,", 60), "50 columns"},
	} {
		files := fixture.Files{"src/index.ts": "export function OnGameModeStarted() {}", c.name: c.content}
		found := files.Check(t, nil).Findings
		if len(found) != 1 || found[0].At.File.Path != c.name || !strings.Contains(found[0].Headline, c.limit) {
			t.Errorf("%s has %d findings, and should have one about %s", c.name, len(found), c.limit)
		}
	}
}

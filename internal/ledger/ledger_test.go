package ledger_test

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/ledger"
	"github.com/org/bf6-portal-action/internal/output"
	"github.com/org/bf6-portal-action/internal/source"
)

func TestMain(m *testing.M) { fixture.RunSeeded(m) }

func TestABuildsLedgerKeepsTheUsersWordsAndShowsEachUse(t *testing.T) {
	files := fixture.Parse(`
-- src/index.ts --
mod.GetInteractPoint(500);
export function OnPlayerInteract(_: unknown, point: unknown) { switch (mod.GetObjId(point)) { case 500: } }
mod.GetMCOM(0);
-- Harbor.spatial.json --
{"Portal_Dynamic": [{"name": "=cmd()", "type": "InteractPoint", "ObjId": 500},
{"name": "Icon", "type": "WorldIcon", "ObjId": 9}, {"name": "Bomb", "type": "MCOM"},
{"name": "Crate", "type": "Crate"}]}
-- ledger.csv --
Notes;ObjId;Purpose;Test result;Owner;Note;;Owner;Unused
+1 for this;500;Start;Passed;blue;second;;-3
Keep me;77;Removed;;;;stray;;;past the end
;8-20;Icons;;red
;;;;a heading
` + "```")
	const want = "Purpose,ObjId,Godot object,TypeScript getter,Test result,Notes,Map,Used at," +
		`Owner,Note,Owner (2),Unused,Column 7,Column 10
,0,MCOM Bomb,mod.GetMCOM(0),,,Harbor.spatial.json,src/index.ts:3,,,,,,
Icons,9,WorldIcon Icon,mod.GetWorldIcon(9),,,Harbor.spatial.json,,red,,,,,
Start,500,InteractPoint =cmd(),mod.GetInteractPoint(500),Passed,'+1 for this,Harbor.spatial.json,` +
		`src/index.ts:1 src/index.ts:2,blue,second,-3,,,
Removed,77,,,,Keep me,,,,,,,stray,past the end
Icons,8-20,,,,,,,red,,,,,
,,,,,,,,a heading,,,,,
`
	// The written ledger, taken as the user's own, gives itself again.
	for range 2 {
		built := output.Assemble(files.Check(t, nil)).Files
		index := slices.IndexFunc(built, func(f output.File) bool { return f.Path == "demo/ledger.csv" })
		got := string(built[index].Content)
		if got != source.ToCRLF(want) {
			t.Fatalf("%s\nwant:\n%s", got, want)
		}
		files = files.With("ledger.csv", got)
	}
}

func TestTheUsersNameForAnObjectIsKept(t *testing.T) {
	built := output.Assemble(fixture.Files{
		"src/index.ts":        "mod.GetMCOM(4);",
		"Harbor.spatial.json": `{"Portal_Dynamic": [{"name": "Bomb", "type": "MCOM", "ObjId": 4}]}`,
		"ledger.csv":          "ObjId,Godot object\n4,the one by the crane\n",
	}.Check(t, nil)).Files
	index := slices.IndexFunc(built, func(f output.File) bool { return f.Path == "demo/ledger.csv" })
	if got := string(built[index].Content); !strings.Contains(got, ",4,the one by the crane,mod.GetMCOM(4),") {
		t.Error(got)
	}
}

func TestNoCellRunsAsAFormulaAndNotesReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		note := strings.TrimSpace(rapid.StringOfN(rapid.RuneFrom([]rune("=+-@;,\" \t\naé|")), 1, 8, -1).Draw(t, "note"))
		written := ledger.CSV([][]string{{"Purpose", "ObjId", "Notes"}, {note, "5", note}})
		for _, separator := range ",;" {
			reader := csv.NewReader(bytes.NewReader(written))
			reader.Comma, reader.LazyQuotes, reader.FieldsPerRecord = separator, true, -1
			records, _ := reader.ReadAll()
			for _, cell := range slices.Concat(records...) {
				if strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
					t.Fatalf("%q holds the formula %q", written, cell)
				}
			}
		}
		read, problem := ledger.Read(source.NewFile("ledger.csv", written))
		if problem != nil || len(read.Rows) != 1 || read.Rows[0].Notes != note {
			t.Fatalf("%q reads as %+v, %v", written, read, problem)
		}
	})
}

func FuzzLedger(f *testing.F) {
	f.Add("Title\n\nPurpose;ObjId\n\"a\nb\";1.000\r")
	f.Add("| ObjId | Notes |\n|---|---|\n| `1-5` | a \\| b |\n---\n")
	f.Fuzz(func(t *testing.T, text string) {
		read, problem := ledger.Read(source.NewFile("ledger.csv", []byte(text)))
		if problem != nil {
			_ = problem.Error() // its place must lie in the file
			return
		}
		if table := ledger.Table(nil, nil, read); len(table) != len(read.Rows)+1 {
			t.Errorf("%d rows of %d were kept", len(table), len(read.Rows))
		}
		for _, row := range read.Rows {
			if row.HasID && (row.First > row.Last || row.At.Text() == "") {
				t.Errorf("a bad row: %+v", row)
			}
		}
	})
}

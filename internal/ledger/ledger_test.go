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
	"github.com/org/bf6-portal-action/internal/report"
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

const harbor = `{"Portal_Dynamic": [{"name": "Bomb", "type": "MCOM", "ObjId": 4},
{"name": "North", "type": "AreaTrigger", "ObjId": 600}, {"name": "South", "type": "AreaTrigger", "ObjId": 601}]}`

// build returns the written ledger, and what was found wrong with the given one.
func build(t *testing.T, name, own string) (written string, problems []string) {
	t.Helper()
	result := fixture.Files{"src/index.ts": "mod.GetMCOM(4);", "Harbor.spatial.json": harbor, name: own}.Check(t, nil)
	for _, f := range result.Findings {
		if f.At.File != nil && f.At.File.Path == name {
			problems = append(problems, f.Headline)
		}
	}
	built := output.Assemble(result).Files
	index := slices.IndexFunc(built, func(f output.File) bool { return f.Path == "demo/ledger.csv" })
	return source.ToLF(string(built[index].Content)), problems
}

func TestCopyingTheBuiltLedgerOverYoursLosesNothingAndSettles(t *testing.T) {
	own := `sep=;
ObjIds;Harbor, second draft;;
;;;
=Ask Ada first
ObjId;Purpose;Object;Getter;Map;Used at
4;Bomb site;MCOM A;IDS.BOMB;the docks;round two
600-609;Zones;AreaTrigger;mod.GetAreaTrigger(600 + n);all;the loop
;Spare;WorldIcon "Star";;;later
`
	const want = `ObjIds,"Harbor, second draft"
'=Ask Ada first
Purpose,ObjId,Godot object,TypeScript getter,Test result,Notes,Map,Used at
Bomb site,4,MCOM Bomb,mod.GetMCOM(4),,Godot object: MCOM A; Getter: IDS.BOMB; Map: the docks; Used at: round two,` +
		`Harbor.spatial.json,src/index.ts:1
Zones,600,AreaTrigger North,mod.GetAreaTrigger(600),,,Harbor.spatial.json,
Zones,601,AreaTrigger South,mod.GetAreaTrigger(601),,,Harbor.spatial.json,
Zones,600-609,AreaTrigger,mod.GetAreaTrigger(600 + n),,,all,the loop
Spare,,"WorldIcon ""Star""",,,,,later
`
	for round := range 3 {
		got, problems := build(t, "ledger.csv", own)
		if got != want || len(problems) > 0 {
			t.Fatalf("round %d: %q\n%s\nwant:\n%s", round, problems, got, want)
		}
		own = got
	}
}

func TestWhatABuildWroteIsBroughtUpToDate(t *testing.T) {
	got, _ := build(t, "ledger.csv", "ObjId,Object,Getter,Map,Used at\n4,MCOM Old,mod.GetMCOM(5),Old.json,old.ts:9\n")
	if !strings.Contains(got, "\n,4,MCOM Bomb,mod.GetMCOM(4),,,Harbor.spatial.json,src/index.ts:1\n") {
		t.Error(got)
	}
}

func TestLedgersAsTyped(t *testing.T) {
	for name, own := range map[string]string{
		"one column":           "ObjId\n4\n600-601\n7\n",
		"the header in words":  "Object ID,Purpose\n4,a\n600-601,b\n7,c\n",
		"quotes within a cell": "Purpose,ObjId\n\"Big\" bomb,4\n\"Zones,600-601\n\"a, b\",7\n",
		"a note like a header": "ObjId,Notes\n4,ObjId?\n600-601,\n7,\n",
		"quotes not doubled":   "Purpose,ObjId\n\"The \"big\" bomb, north\",4\n\t\"a, b\",600-601\nc,7\n",
		"a heading like one":   "Purpose,ObjId\na,4\nObjIds,\nb,600-601\nc,7\n",
		"a row without an id":  "Purpose,ObjId,Notes\na,4\nSpare,,ObjId?\nb,600-601\nc,7\n",
		"a second table":       "ObjId,Purpose\n4,a\n\nName,ObjId\n\nb,600-601\nc,7\n",
		"a bar in the title":   "Harbor | ObjIds\nObjId,Notes\n4,\n600-601,\n7,\n",
	} {
		got, problems := build(t, "ids.csv", own)
		if !slices.Equal(problems, []string{"no object in this mod's maps has ObjId 7."}) {
			t.Errorf("%s: %q\n%s", name, problems, got)
		}
	}
}

func TestALedgerWithoutIdsKeepsItsRows(t *testing.T) {
	got, _ := build(t, "ledger.csv", "Purpose,ObjId,Notes\nSpare,,a | ObjId\n")
	if !strings.Contains(got, "\nSpare,") {
		t.Error(got)
	}
}

func TestAFileThatOnlySpeaksOfIdsIsNoError(t *testing.T) {
	for _, c := range []struct{ name, text, note string }{
		{"ObjIds.md", "Each ObjId has a range.\n\n| Range | Use |\n|---|---|\n| 1-9 | HQs |\n", "has no table with"},
		{"ObjIds.md", "", "this file is empty."},
		{"ids.csv", "version https://git-lfs.example/spec/v1\n", "is a Git LFS pointer"},
		{"tasks.csv", "Task,Purpose\nGive the crane an ObjId,Scoring\n", ""},
	} {
		result := fixture.Files{"src/index.ts": "mod.GetMCOM(4);", "Harbor.json": harbor, c.name: c.text}.Check(t, nil)
		text := result.Text(report.Style{})
		if strings.Contains(text, "file-invalid") || !strings.Contains(text, c.note) ||
			strings.Contains(text, c.name) != (c.note != "") {
			t.Errorf("%s: want %q in:\n%s", c.name, c.note, text)
		}
	}
}

func TestNoCellRunsAsAFormulaAndNotesReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		note := strings.TrimSpace(rapid.StringOfN(rapid.RuneFrom([]rune("=+-@;,\" \t\naé|")), 1, 8, -1).Draw(t, "note"))
		written := ledger.CSV([][]string{{"Purpose", "ObjId", "Notes"}, {note, "5", note}}, nil)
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

func TestALedgerInACodePageIsNotToBeReplaced(t *testing.T) {
	result := fixture.Files{
		"src/index.ts": "", "Harbor.spatial.json": harbor, "ledger.csv": "Purpose,ObjId\nHlubok\xe1 Oto\xe8te,4\n",
	}.Check(t, nil)
	var said string
	for _, f := range result.Findings {
		said += f.Message()
	}
	if !strings.Contains(said, `"Otoète"`) || !strings.Contains(said, "lacks") || strings.Contains(said, "over this") {
		t.Error(said)
	}
}

func TestRangesMayOverlapInAnyOrder(t *testing.T) {
	_, problems := build(t, "ledger.csv", "Purpose,ObjId\nflags,600-601\nall,1-9\nbomb,3-4\n")
	if len(problems) > 0 {
		t.Error(problems)
	}
}

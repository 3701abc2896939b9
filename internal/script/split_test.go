package script_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
)

func TestALongScriptHasTheErrorsOfAShortOne(t *testing.T) {
	padding := "\n/* " + strings.Repeat("long ", 50_000) + "*/ const padding = 1;\n"
	const narrowed = "let name: string | undefined = 'a';\nconst size = () => name.length;"
	for _, c := range []struct{ first, last, want string }{
		{"const a: number = 1;", "const b: string = '';", ""},
		{"const a: number = '';", "const b: string = '';", "TS2322"},
		{"const a: number = 1;", "const b: string = 1;", "TS2322"},
		{"const a = 1;", "// @ts-expect-error\nconst b = 1;", "TS2578"},
		{"const a = 1;", "const b = 1;\n// @ts-expect-error\n", "TS2578"},
		{"// @ts-expect-error\nconst a: string = 1;", "const b = 1;", ""},
		{narrowed, "const b = 1;", ""},
		{narrowed, "function forget() { name = undefined; }", "TS18048"},
	} {
		script := "export function OnGameModeStarted() {}\n" + c.first + padding + c.last
		result := fixture.Files{fixture.TypingsPath: fixture.Typings, "src/index.ts": script}.Check(t, nil)
		got := ""
		for _, f := range result.Findings {
			got += f.Headline
		}
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%q, then %q: %q, want %q", c.first, c.last, got, c.want)
		}
	}
}

func TestALongScriptHasTheErrorsOfItsPackages(t *testing.T) {
	comment := "\n/* " + strings.Repeat("long ", 50_000) + "*/\n"
	// A large package is checked in another part than a small one.
	for value, want := range map[string]int{"1": 0, "''": 1, "1" + comment: 0, "''" + comment: 1} {
		result := fixture.Files{
			fixture.TypingsPath:             fixture.Typings,
			"node_modules/kit/package.json": `{"name": "kit", "version": "1.0.0"}`,
			"node_modules/kit/index.ts":     "export const size: number = " + value + ";",
			"src/index.ts": `import { size } from "kit";` + comment +
				"export function OnGameModeStarted() { console.log(size); }",
		}.Check(t, nil)
		if got := result.Head.Mods[0].Script.TypeErrors; len(got) != want {
			t.Errorf("with %.20q: %v, want %d", value, got, want)
		}
	}
}

func TestAVeryLongScriptHasTheErrorsOfEachPiece(t *testing.T) {
	const pieces = 4
	comment := "/* " + strings.Repeat("long ", 160_000) + "*/\n"
	for faulty := range pieces + 1 {
		script, want := "export function OnGameModeStarted() {}\n", 0
		for piece := range pieces {
			value := "1"
			if piece == faulty {
				value, want = "''", 1
			}
			script += fmt.Sprintf("const size%d: number = %s%s;\n", piece, comment, value)
		}
		result := fixture.Files{fixture.TypingsPath: fixture.Typings, "src/index.ts": script}.Check(t, nil)
		if got := result.Head.Mods[0].Script.TypeErrors; len(got) != want {
			t.Errorf("piece %d: %d errors, want %d", faulty, len(got), want)
		}
	}
}

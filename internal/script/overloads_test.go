package script_test

import (
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
)

// Each function spells the same union, but only the overloads of Place mean the same by it.
const repeatedUnions = `
declare namespace mod {
    enum Rock { Flat }
    enum Tree { Oak }
    function Place(thing: Rock | Tree): void;
    function Place(thing: Rock | Tree, height: number): void;
    function Skip(thing?: Rock | Tree): void;
    function Wrap<Rock extends string>(thing: Rock | Tree): void;
    namespace indoors {
        type Rock = boolean;
        function Place(thing: Rock | Tree): void;
    }
}
`

func TestAUnionThatTheTypingsRepeatKeepsItsMeaning(t *testing.T) {
	for call, want := range map[string]string{
		"mod.Place(mod.Rock.Flat, 1)":      "",
		"mod.Place('oak', 1)":              "parameter of type 'Rock | Tree'",
		"mod.Place(undefined)":             "TS2345",
		"mod.Skip(undefined)":              "",
		"mod.Wrap('oak')":                  "",
		"mod.indoors.Place(true)":          "",
		"mod.indoors.Place(mod.Rock.Flat)": "TS2345",
	} {
		result := fixture.Files{
			fixture.TypingsPath: fixture.Typings + repeatedUnions,
			"src/index.ts":      "export function OnGameModeStarted() { " + call + "; }",
		}.Check(t, nil)
		got := ""
		for _, f := range result.Findings {
			got += f.Headline
		}
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: %q, want %q", call, got, want)
		}
	}
}

package stringtable_test

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

func TestMain(m *testing.M) { fixture.RunSeeded(m) }

func TestGeneratedStrings(t *testing.T) {
	files := fixture.Parse(`
-- package.json --
{"devDependencies": {"bf6-portal-mod-framework": "1"}}
-- src/main.ts --
mod.Message("hud.score", 1, 2);
mod.Message(mod.stringkeys.hud.time, 1);
mod.Message("hud.written");
mod.Message("hud.edited");
const menu = mod.stringkeys.menu;
menu.Start;
-- src/not-imported.ts --
// @stringkeys bot.state: Idle, A..B, 9..10
export const state = (s: string) => mod.Message(` + "`bot.state.${s}`" + `, 1);
-- src/strings.json --
{"hud": {"written": "By hand"}}
-- __STRINGS.json --
{"hud": {"score": "hud.score {}", "written": "hud.written", "edited": "Edited"}, "old": "old"}
`)
	const want = `{"hud":{"written":"By hand","score":"hud.score {} {}","edited":"Edited","time":"hud.time {}"},` +
		`"old":"old",` +
		`"bot":{"state":{"Idle":"bot.state.Idle {}","A":"bot.state.A {}","B":"bot.state.B {}",` +
		`"9":"bot.state.9 {}","10":"bot.state.10 {}"}},"menu":{"Start":"menu.Start"}}`
	result := files.Check(t, nil)
	var got bytes.Buffer
	err := json.Compact(&got, result.Head.Mods[0].Strings.JSON())
	if err != nil || got.String() != want || len(result.Findings) != 1 {
		t.Errorf("%s\nwant:\n%s\n%v", &got, want, result.Findings)
	}
}

func TestAnnotationsYieldWhatTheyList(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var items, want []string
		for range rapid.IntRange(1, 5).Draw(t, "items") {
			first, count := rapid.IntRange(0, 20).Draw(t, "first"), rapid.IntRange(1, 5).Draw(t, "count")
			name := rapid.SampledFrom([]func(int) string{strconv.Itoa, letter}).Draw(t, "kind")
			item := name(first)
			if count > 1 {
				item += rapid.SampledFrom([]string{"..", " .. "}).Draw(t, "dots") + name(first+count-1)
			}
			items = append(items, item)
			for n := range count {
				want = append(want, name(first+n))
			}
		}
		got, err := stringtable.ParseAnnotation(" a.b : " + strings.Join(items, " ,"))
		if err != nil || !slices.Equal(got.Names, want) || got.Group.String() != "a.b" {
			t.Fatalf("%v gave %v, %v", items, got, err)
		}
	})
}

func FuzzAnnotation(f *testing.F) {
	for _, seed := range []string{"a.b: x, 1..3, A..C", "a: 1..99999999999", "a: A..z", ": ..", "a: -3..3, x.y"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		annotation, err := stringtable.ParseAnnotation(text)
		if keys := annotation.Keys(); (err == nil) != (len(keys) > 0) || len(keys) > stringtable.MaxAnnotationKeys ||
			slices.ContainsFunc(keys, func(key stringtable.Key) bool { return slices.Contains(key, "") }) {
			t.Errorf("%v, %v", keys, err)
		}
	})
}

func FuzzStrings(f *testing.F) {
	f.Add(`{"a": {"b": "x {0}", "b": "y"}, "a.b": 1, "list": ["x", {"y": null}]}`, `{"a": "text", "list": {"5": "z"}}`)
	f.Fuzz(func(t *testing.T, first, second string) {
		table := stringtable.New()
		for _, text := range []string{first, second} {
			if problem := table.Merge(source.NewFile("strings.json", []byte(text))); problem != nil {
				_ = problem.Error() // its place must lie in the file
			}
		}
		again := stringtable.New()
		problem := again.Merge(source.NewFile("Strings.json", table.JSON()))
		if problem != nil || len(again.Conflicts) > 0 || len(again.Root.Texts()) != len(table.Root.Texts()) {
			t.Errorf("%s reads back with %v, %v", table.JSON(), problem, again.Conflicts)
		}
	})
}

func letter(n int) string { return string(rune('a' + n)) }

package play_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/play"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
)

func script(text string) fixture.Files {
	const prelude = "const v = (x: number, y: number, z = 0) => mod.CreateVector(x, y, z);\n"
	return fixture.Files{"src/index.ts": prelude + text}
}

func played(t *testing.T, files fixture.Files) *play.Result {
	t.Helper()
	return files.Play(t, nil).Head.Mods[0].Play
}

func has(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

func TestTheSameInputGivesTheSamePictures(t *testing.T) {
	files := script(`export function OnPlayerDeployed() {
		mod.AddUIText("t", v(Math.random() * 900, 0), v(90, 30), mod.UIAnchor.TopLeft, mod.Message(Date.now()));
		console.log(new Date().toString(), new Date().getHours());
	}`)
	first, second := played(t, files), played(t, files)
	isSame := func(a, b play.Moment) bool { return bytes.Equal(a.SVG(), b.SVG()) }
	if len(first.Moments) < 2 || !slices.EqualFunc(first.Moments, second.Moments, isSame) {
		t.Errorf("got:\n%s\nand then:\n%s", describe(first), describe(second))
	}
	has(t, first.Log[0], "Thu, 01 Jan 2026 12:00:0", " GMT 12")
}

func TestAPictureIsWellFormedWhateverTheScriptSets(t *testing.T) {
	result := played(t, script(`export function OnGameModeStarted() {
		const { TopLeft } = mod.UIAnchor;
		const hostile = "</title><script>&\u0000\ud800";
		mod.AddUIText(hostile, v(NaN, Infinity), v(-5, 1e300), TopLeft, mod.Message(hostile));
		mod.AddUIText("wrapped", v(0, 0), v(100, 200), TopLeft, mod.Message("several words that need some lines"));
		mod.AddUIImage("crown", v(0, 0), v(90, 90), TopLeft, mod.UIImageType.CrownSolid);
		for (const fill of [mod.UIBgFill.GradientLeft, mod.UIBgFill.OutlineThin, mod.UIBgFill.Solid]) {
			mod.AddUIContainer("", v(0, 0), v(9, 9), TopLeft, mod.GetUIRoot(), true, 0, v(255, 0.5, -1), 7, fill);
		}
	}`))
	picture := result.Moments[0].SVG()
	decoder := xml.NewDecoder(bytes.NewReader(picture))
	for {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatalf("%v in:\n%s", err, picture)
		}
	}
	has(t, string(picture), "&lt;/title&gt;&lt;script&gt;", ">several<", ">CrownSolid<", "crown (src/index.ts:7)",
		`fill="#ff8000" fill-opacity="1"`, `stroke="#ff8000"`, `stop-color="#ff8000"`, play.Caveat)
}

func TestChangesAreThoseThatPlayersWouldSee(t *testing.T) {
	base := script(`export function OnGameModeStarted() {
		mod.AddUIContainer("always", v(0, 0), v(50, 50), mod.UIAnchor.TopLeft);
	}
	export function OnGameModeEnding() {
		mod.AddUIContainer("result", v(0, 0), v(400, 90), mod.UIAnchor.Center);
	}`)
	edited := func(old, replacement string) *report.Report {
		return base.With("src/index.ts", strings.Replace(base["src/index.ts"], old, replacement, 1)).Play(t, base)
	}
	if changes := edited("export function", "\n\nexport function").Head.Mods[0].Play.Changes; len(changes) > 0 {
		t.Errorf("moving lines changed %v", changes)
	}
	result := edited("400", "500")
	changes := result.Head.Mods[0].Play.Changes
	if len(changes) != 1 || changes[0].Before.Widgets[1].Width != 400 || changes[0].After.Widgets[1].Width != 500 {
		t.Errorf("got %v", changes)
	}
	has(t, result.Markdown(report.MarkdownOptions{}), "The HUD changed at <code>end</code>.")
}

func TestPeakCallsAreThoseOfTheBusiestTick(t *testing.T) {
	result := played(t, script(`export function OngoingGlobal() { v(0, 0); }
		export async function OnGameModeStarted() { await mod.Wait(3); for (let i = 0; i < 40; i++) v(i, i); }`))
	if result.PeakCallsPerTick != 41 {
		t.Errorf("got %d", result.PeakCallsPerTick)
	}
}

func TestAScriptThatMisbehavesCostsOnlyTheDryRun(t *testing.T) {
	for body, want := range map[string]string{
		`const all = []; for (;;) all.push(new ArrayBuffer(1 << 24));`:     "more than 256 MB of memory",
		`const again = (): any => Promise.resolve().then(again); again();`: "a loop went on without waiting",
		`(Object.prototype as any).toJSON = () => 1;`:                      "that the model relies on",
	} {
		result := script("export function OnGameModeStarted() { "+body+" }").Play(t, nil)
		has(t, string(result.JSON()), want)
		if len(result.Findings) > 0 || result.Head.Mods[0].Script.Upload == nil {
			t.Errorf("%s: want a build and no finding, got %v", body, result.Findings)
		}
	}
}

func TestWithoutTypingsNothingIsPlayed(t *testing.T) {
	request := pipeline.Request{Head: script("export function OnGameModeStarted() {}").Tree(), Play: true}
	result, err := pipeline.New(&packages.Store{}).Run(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	has(t, string(result.JSON()), "\"play\",\n      \"reason\": \"Portal's typings were not found")
}

func TestTheReadmeShowsTheExamplesHUD(t *testing.T) {
	const picture = "../../docs/hud.svg"
	request := pipeline.Request{Head: source.NewTree(os.DirFS("../../examples/harbor"), ".", "harbor"), Play: true}
	result, err := pipeline.New(&packages.Store{}).Run(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	example := result.Head.Mods[0].Play
	late := slices.IndexFunc(example.Moments, func(moment play.Moment) bool { return moment.Name == "late" })
	if late < 0 || len(example.Gaps)+len(example.Alarms) > 0 {
		t.Fatalf("got %v and:\n%s", example.Alarms, describe(example))
	}
	if *update {
		write(t, picture, example.Moments[late].SVG())
	}
	if saved, _ := os.ReadFile(picture); !bytes.Equal(saved, example.Moments[late].SVG()) {
		t.Errorf("%s is out of date; run: go test ./internal/play -update", picture)
	}
}

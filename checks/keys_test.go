package checks_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/dop251/goja"
	"github.com/evanw/esbuild/pkg/api"
	"pgregory.net/rapid"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/fixture"
)

// In these ways to reach keys, <g>.<k> and <h>.<j> are two keys, and # makes a name unique.
var (
	// speltWays write <g>.<k> out in full, without a fallback.
	speltWays = []string{
		`show(K.<g>.<k>);`,
		`show(K?.<g>?.["<k>"]);`,
		`let v# = K.<g>.<k>; if (coin()) v# = K.<h>.<j>; show(v#);`,
		`const v# = K.<g>.<k>; if (v#) show(v#);`,
		`for (const b of [{ hint: K.<g>.<k> }, { hint: undefined }]) if (b.hint) show(b.hint);`,
		`const t#: any = { 1: { name: K.<g>.<k> } }; show(t#[1]?.name);`,
		`const { <k>: v# } = K.<g>; show(v#);`,
		`function f#(key: any) { show(key ?? K.<h>.<j>); } f#(K.<g>.<k>);`,
		`class C# { key = K.<g>.<k>; f() { show(this.key); } } new C#().f();`,
		`show(coin() ? K.<g>.<k> : K.<h>.<j>);`,
		`function f#(group: any) { show(group.<k>); } f#(K.<g>);`,
	}
	otherWays = []string{
		`show(K.<g>.<k> ?? "");`,
		`function f#(a: string, b: string) { show(K[a][b]); } f#("<g>", "<k>"); f#("<h>", "<j>");`,
		`function f#(first: boolean, s: string) { show(first ? K.<g>[s] : K.<h>[s]); }
			f#(true, "<k>"); f#(false, "<j>");`,
		`function f#(kind: number, s: string) {
			switch (kind) { case 1: return show(K.<g>[s]); default: show(K.<h>[s]); }
		} f#(1, "<k>"); f#(2, "<j>");`,
		`function f#(s: string) { if (s === "<k>") return; show(K.<g>[s]); } f#("<k>"); f#("<j>");`,
		`function f#(s: string, on?: boolean) { if (!on) return; show(K.<g>[s]); } f#("<k>"); f#("<j>", true);`,
		`function f#(s = "") { if (s) show(K.<g>[s]); } f#(); f#("<k>");`,
		`class C# { constructor(private s: string) {} f() { show(K.<g>[this.s]); } } new C#("<k>").f(); new C#("<j>");`,
		`class B# { s = "<k>"; f() { show(K.<g>[this.s]); } } class C# extends B# { s = "<j>"; } new C#().f();`,
		`class B# { s() { return "<k>"; } f() { show(K.<g>[this.s()]); } }
			class C# extends B# { s() { return "<j>"; } } new C#().f();`,
		`enum E# { A = "<k>", B = "<j>" } function f#(e: E#) { show(K.<g>[e]); } [E#.A].forEach(e => f#(e));`,
		`let s# = "<k>"; if (coin()) s# = "<j>"; show(K.<g>[s#]);`,
		`show(K.<g>[coin() ? "<k>" : "<j>"]);`,
		`const c# = coin(); show(K[c# ? "<g>" : "<h>"][c# ? "<k>" : "<j>"]);`,
		"for (let i = 0; i < 4; i++) if (coin()) show(K.<g>[`k${i}`]);",
		`for (const s of ["<k>", "<j>"]) { show(K.<g>[s]); if (coin()) break; }`,
		`["<k>", "<j>"].forEach((s, i) => { if (i > 0) show(K.<g>[s]); });`,
		`for (const r of [{ s: "<k>", on: true }, { s: "<j>", on: false }]) if (r.on) show(K.<g>[r.s]);`,
		`for (const [a, b] of [["<g>", "<k>"], ["<h>", "<j>"]]) show(K[a][b]);`,
		`show(K.<g>[[{ id: 0, s: "<k>" }, { id: 1, s: "<j>" }].find(r => r.id === 1)!.s]);`,
		`const o# = { s: "<k>", ...{ s: "<j>" } }; show(K.<g>[o#.s]);`,
		`const o# = { s: "<k>" }; o#.s = "<j>"; show(K.<g>[o#.s]);`,
		`function f#(a: string, b: string) { show(K[a][b]); } f#(...(["<g>", "<k>"] as const));`,
		`function f#(n: number) { if (n) return "<k>"; return "<j>"; } show(K.<g>[f#(0)]);`,
		`function f#(e: any) { show(typeof e === "string" ? e : e.<k>); } f#(K.<g>); f#(K.<h>.<j> ?? "");`,
	}
)

var (
	groupNames = []string{"red", "blue", "green"}
	keyNames   = []string{"k0", "k1", "k2", "k3"}
)

// keysLacked runs a script, and returns the keys that it read and did not find.
func keysLacked(t *rapid.T, script, table string, coins []bool) []string {
	stripped := api.Transform(script, api.TransformOptions{Loader: api.LoaderTS, Format: api.FormatCommonJS})
	if len(stripped.Errors) > 0 {
		t.Fatalf("the generator is wrong: %s", stripped.Errors[0].Text)
	}
	tosses, _ := json.Marshal(coins)
	vm := goja.New()
	result, err := vm.RunString(fmt.Sprintf(`var lacked = [], tosses = %s, groups = %s, module = {exports: {}};
		var mod = {stringkeys: {}, Message() {}, IsPlayerValid: () => tosses.pop()};
		for (const name in groups) mod.stringkeys[name] = new Proxy(groups[name], {
			get(group, key) { if (!(key in group)) lacked.push(name + "." + key); return group[key]; },
		});
		%s; module.exports.OnGameModeStarted(); lacked.join(" ")`, tosses, table, stripped.Code))
	if err != nil {
		t.Fatal(err)
	}
	return strings.Fields(result.String())
}

// drawScript returns a script, the keys that it must be told about, and all that it writes out in full.
func drawScript(t *rapid.T) (script string, spelt, written map[string]bool) {
	var body strings.Builder
	spelt, written = map[string]bool{}, map[string]bool{}
	for i := range rapid.IntRange(1, 4).Draw(t, "lines") {
		way := rapid.SampledFrom(slices.Concat(speltWays, otherWays)).Draw(t, "way")
		g, h := rapid.SampledFrom(groupNames).Draw(t, "g"), rapid.SampledFrom(groupNames).Draw(t, "h")
		k, j := rapid.SampledFrom(keyNames).Draw(t, "k"), rapid.SampledFrom(keyNames).Draw(t, "j")
		line := strings.NewReplacer("<g>", g, "<h>", h, "<k>", k, "<j>", j, "#", fmt.Sprint(i)).Replace(way)
		if slices.Contains(speltWays, way) {
			spelt[g+"."+k], written[g+"."+k] = true, true
			written[h+"."+j] = written[h+"."+j] || strings.Contains(way, "<h>.<j>")
		}
		fmt.Fprintf(&body, "(() => { %s })();\n", line)
	}
	const start = "const K = mod.stringkeys, coin = () => mod.IsPlayerValid();\n" +
		"function show(key: any) { mod.Message(key); }\n"
	return start + "export function OnGameModeStarted() {\n" + body.String() + "}\n", spelt, written
}

func drawStrings(t *rapid.T) (table string, defined map[string]bool) {
	groups, defined := map[string]map[string]string{}, map[string]bool{}
	for _, group := range groupNames {
		groups[group] = map[string]string{}
		for _, key := range keyNames {
			if rapid.Bool().Draw(t, "defined") {
				groups[group][key], defined[group+"."+key] = "Text", true
			}
		}
	}
	encoded, _ := json.Marshal(groups)
	return string(encoded), defined
}

func TestAnErrorIsAKeyThatTheScriptLacksAndEverySpeltKeyIsChecked(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		script, spelt, written := drawScript(t)
		table, defined := drawStrings(t)
		t.Log(script, table)
		lacked := keysLacked(t, script, table, rapid.SliceOfN(rapid.Bool(), 16, 16).Draw(t, "coins"))
		reported := map[string]bool{}
		for _, f := range (fixture.Files{"src/index.ts": script, "src/strings.json": table}).Check(t, nil).Findings {
			if f.Rule != "string-missing" {
				continue
			}
			for _, key := range f.Items {
				reported[key] = true
				if defined[key] {
					t.Errorf("%s exists: %s", key, f.Message())
				}
			}
			isReal := slices.ContainsFunc(f.Items, func(key string) bool {
				return written[key] || slices.Contains(lacked, key)
			})
			if f.Severity == finding.Error && !isReal {
				t.Errorf("the script works: %s", f.Message())
			}
		}
		for _, key := range slices.Sorted(maps.Keys(spelt)) {
			if !defined[key] && !reported[key] {
				t.Errorf("%s is spelt out and missing, but not reported", key)
			}
		}
	})
}

func TestWhatIsNotCheckedIsListedAsSkipped(t *testing.T) {
	var chain strings.Builder
	for i := range 500 {
		fmt.Fprintf(&chain, "const c%d = c%d;\n", i+1, i)
	}
	tests := map[string]string{
		"src/index.ts:502 has too many values": "const c0 = \"a.b\";\n" + chain.String() + "mod.Message(c500);",
		"a package is not there":               `import "kit"; mod.stringkeys.kit.text;`,
	}
	for reason, script := range tests {
		result := fixture.Files{"src/index.ts": script, "src/strings.json": "{}"}.Check(t, nil)
		if !slices.ContainsFunc(result.Skipped, func(s finding.Skipped) bool {
			return s.Check == "string-missing" && strings.Contains(s.Reason, reason)
		}) {
			t.Errorf("%q is not among %v", reason, result.Skipped)
		}
	}
}

package uses_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// trace searches a script, in which K is mod.stringkeys, show is mod.Message, and n is a number that is not known.
func trace(script string) *uses.Uses {
	const name = "/script.ts"
	text := "export {}; const K = mod.stringkeys, show = mod.Message; declare const n: number;\n" + script
	file := tsgo.Parse(name, text)
	program := tsgo.NewProgram([]string{name}, func(wanted string) *tsgo.SourceFile {
		if wanted == name {
			return file
		}
		return nil
	})
	return uses.NewTracer(program, file, source.NewFile(name, []byte(text)).Span).Find()
}

// mark is "" for what is certain, "?" for what is possible, and "-" for the rest.
func mark(certainty uses.Certainty) string {
	switch {
	case certainty == uses.Certain:
		return ""
	case certainty.IsPossible():
		return "?"
	}
	return "-"
}

// listed sorts the names that are at least possible, each with its mark.
func listed(certainties map[string]uses.Certainty) string {
	var names []string
	for _, name := range slices.Sorted(maps.Keys(certainties)) {
		if certainties[name].IsPossible() {
			names = append(names, name+mark(certainties[name]))
		}
	}
	return strings.Join(names, " ")
}

func note(certainties map[string]uses.Certainty, name string, certainty uses.Certainty) {
	if before, seen := certainties[name]; !seen || certainty < before {
		certainties[name] = certainty
	}
}

// keysOf lists the keys of two segments.
func keysOf(found *uses.Uses) string {
	certainties := map[string]uses.Certainty{}
	for _, key := range found.Keys {
		if len(key.Path) == 2 {
			note(certainties, strings.Join(key.Names(), "."), key.Path[1].Certainty)
		}
	}
	return listed(certainties)
}

func TestKeys(t *testing.T) {
	tests := []struct{ name, script, want string }{
		{"reassigned", `let k = K.a.x; if (n) k = K.a.y; show(k);`, "a.x a.y"},
		{"an optional chain", `show(K?.a?.x);`, "a.x"},
		{"tested in a table", `for (const b of [{ hint: K.a.x }]) if (b.hint) show(b.hint);`, "a.x"},
		{"tested in a variable", `const k = K.a.x; if (k) show(k);`, "a.x?"},
		{"a fallback", `show(K.a.x ?? K.a.y);`, "a.y"},
		{"asked for first", `function f() { if (K.a.x) show(K.a.x); if ("y" in K.a) show(K.a.y); }`, ""},
		{"computed, then tested", `function f(s: string) { const k = K.a[s]; return k ?? 0; } f("x");`, ""},
		{"a wrapper", `function f(s: string) { show(K.a[s]); } f("x"); f("y");`, "a.x a.y"},
		{"two parameters", `function f(g: string, s: string) { K[g][s]; } f("a", "x"); f("b", "y");`, "a.x b.y"},
		{"two wrappers", `function f(g: string, s: string) { K[g][s]; }
			function h(g: string, s: string) { f(g, s); } h("a", "x"); h("b", "y");`, "a.x b.y"},
		{"an unrelated early return", `function f(p: number, s: string) { if (!p) return; K.a[s]; } f(n, "x");`, "a.x"},
		{"a branch for each call", `function f(red: boolean, s: string) { if (red) K.a[s]; else K.b[s]; }
			f(true, "x"); f(false, "y");`, "a.x b.y"},
		{"a value that is kept away", `function f(s: string) { if (s === "no") return; K.a[s]; }
			f("no"); f("x");`, "a.x"},
		{"zero", "function f(i: number) { if (!i) return; K.a[`n${i}`]; } f(0); f(1);", "a.n1"},
		{"a test of the script's own", `function f(s: string) { if (ok(s)) K.a[s]; } f("x");`, "a.x?"},
		{"an empty segment", `function f(s = "") { K.a[s]; } f(); f("x");`, "a.x"},
		{"a group as an argument", `function f(g: any) { g.x; } f(K.a);`, "a.x"},
		{"several groups", `function f({ x }: any) { show(x); } f(K.a); f(K.b);`, "a.x? b.x?"},
		{"a group or a text", `function f(g: any) { show(typeof g === "string" ? g : g.x); } f(K.a);`, ""},
		{"a group in a field", `class C { constructor(private g: any) {} f() { this.g.x; } } new C(K.a);`, "a.x?"},
		{"a field", `class C { s: string; constructor(s: string) { this.s = s; } f() { K.a[this.s]; } }
			class D extends C {} new C("x"); new D("y");`, "a.x? a.y?"},
		{"an overridden field", `class C { s = "no"; f() { K.a[this.s]; } } class D extends C { s = "x"; }`, "a.x?"},
		{"super", `class C { constructor(s: string) { K.a[s]; } }
			class D extends C { constructor() { super("x"); } }`, "a.x"},
		{"branches", `function f() { let s = "x"; if (n) s = "y"; K.a[s]; }`, "a.x? a.y?"},
		{"a start that is always replaced", `function f() { let s = "no"; if (n) s = "x"; else s = "y"; K.a[s]; }`,
			"a.x? a.y?"},
		{"a counted loop", "for (let i = 1; i <= 5; i += 2) K.a[`n${i}`];", "a.n1? a.n3? a.n5?"},
		{"a loop over a list", `for (const s of ["x", ...["y"]]) K.a[s];`, "a.x a.y"},
		{"a flag in a table", `for (const w of [{ s: "x", on: true }, { s: "y", on: false }])
			if (w.on) K.a[w.s];`, "a.x"},
		{"rows of a table", `[["a", "x"], ["b", "y"]].forEach(([g, s]) => K[g][s]);`, "a.x b.y"},
		{"unrelated lists", `for (const g of ["a", "b"]) for (const s of ["x", "y"]) K[g][s];`, ""},
		{"spread arguments", `function f(g: string, s: string) { K[g][s]; } f(...(["a", "x"] as const));`, "a.x"},
		{"a spread object", `const o = { s: "no", ...{ s: "x" } }; K.a[o.s];`, "a.x"},
		{"a search", `K.a[[{ s: "x" }, { s: "y" }].find(() => n)!.s];`, "a.x? a.y?"},
		{"a Map", `K.a[new Map([[1, "x"]]).get(n)!];`, "a.x?"},
		{"a type", `export function f(s: "x" | "y") { K.a[s]; }`, "a.x? a.y?"},
		{"a type, with known calls", `enum E { No = "no", X = "x" } function f(e: E) { K.a[e]; } f(E.X);`, "a.x"},
		{"an object that is spread into itself", `function f(o: any) { K.a[o.s]; f({ ...o, b: 1 }); } f({ s: "x" });`,
			"a.x"},
		{"a list that is spread into itself", `function f(...all: any[]) { K.a[all[0]]; K.a[all[n]]; f(...all); }
			f("x");`, "a.x"},
		{"a variable that is made from itself", `function f(s: string) { let r = s; r = r + r; return r; }
			K.a[f("x")];`, ""},
		{"recursion", `function f(s: string): string { K.a[s]; return f(s); } f("x");`, "a.x"},
	}
	for _, test := range tests {
		if got := keysOf(trace(test.script)); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestTexts(t *testing.T) {
	tests := []struct{ name, script, want string }{
		{"either of two", `show(n ? "x" : "y");`, "x y"},
		{"out of a list", `show(["x", "y"][n]);`, "x? y?"},
		{"spread", `const all = ["x", "y"] as const; show(...all);`, "x y"},
		{"passed on", `function f(...all: string[]) { show(0, ...all); } f("x");`, "x"},
		{"added to", `let s = "x"; s += n; show(s);`, ""},
		{"a known number", `show(String(3));`, "3"},
		{"toString", `show(n.toString());`, "#"},
		{"a template", "show(`${n}%`);", "#"},
		{"a number", `show(n + 1);`, ""},
	}
	for _, test := range tests {
		certainties := map[string]uses.Certainty{}
		for _, shown := range trace(test.script).Shown {
			if shown.IsNumeral {
				shown.Text = "#"
			}
			note(certainties, shown.Text, shown.Certainty)
		}
		if got := listed(certainties); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestCanAskFor(t *testing.T) {
	tests := map[string]bool{
		`mod.GetWorldIcon(7);`:                                 true,
		`mod.GetWorldIcon(8);`:                                 false,
		`mod.GetSector(7);`:                                    false,
		`mod.GetWorldIcon(n);`:                                 true,
		`mod.GetObjId(n) === 7;`:                               false,
		`[1].map(mod.GetWorldIcon);`:                           true,
		`const { GetWorldIcon: icon } = mod; icon(8);`:         false,
		`for (let i = 0; i < 9; i++) mod.GetWorldIcon(i);`:     true,
		`for (let i = 0; i < 7; i++) mod.GetWorldIcon(i);`:     false,
		`const a = [1]; a.push(n); mod.GetWorldIcon(a[n]);`:    true,
		`let i = 1; i++; mod.GetWorldIcon(i);`:                 true,
		`const f = (i) => mod.GetWorldIcon(i); f(1); run(f);`:  true,
		`const f = (i) => i > 9 && mod.GetWorldIcon(i); f(7);`: true,
	}
	for script, want := range tests {
		if got := trace(script).CanAskFor(spatial.Slot{Family: "GetWorldIcon", ID: 7}); got != want {
			t.Errorf("%s: got %v", script, got)
		}
	}
}

func wrapperWithCalls(count int) string {
	var script strings.Builder
	script.WriteString("function f(g: string, s: string) { show(K[g][s]); }\n")
	for i := range count {
		fmt.Fprintf(&script, "f(\"g%d\", \"k%[1]d\");\n", i)
	}
	return script.String()
}

func TestAWrapperWithThousandsOfCallsIsTraced(t *testing.T) {
	found := trace(wrapperWithCalls(5000))
	if count := len(strings.Fields(keysOf(found))); count != 5000 || len(found.UntracedTexts) > 0 {
		t.Errorf("%d keys, and gave up at %v", count, found.UntracedTexts)
	}
}

func TestGivingUpIsSaid(t *testing.T) {
	var chain strings.Builder
	chain.WriteString("const c0 = 1;\n")
	for i := range 500 {
		fmt.Fprintf(&chain, "const c%d = c%d;\n", i+1, i)
	}
	found := trace(chain.String() + "mod.GetHQ(c500);")
	if len(found.UntracedIDs) != 1 || len(found.UntracedTexts) > 0 {
		t.Errorf("a long chain: gave up at %v and %v", found.UntracedIDs, found.UntracedTexts)
	}
	if found := trace(wrapperWithCalls(20_001)); len(found.UntracedTexts) == 0 {
		t.Error("too many calls: gave up in silence")
	}
}

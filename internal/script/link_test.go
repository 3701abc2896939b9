package script_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/dop251/goja"
	"github.com/evanw/esbuild/pkg/api"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/source"
)

type failer interface {
	Fatal(...any)
	Fatalf(string, ...any)
}

// link builds a mod, and fails unless the result is fit to upload.
func link(t failer, files fixture.Files) string {
	result := files.With(fixture.TypingsPath, fixture.Typings).Check(t, nil)
	built := result.Head.Mods[0].Script
	if finding.Count(result.Findings, finding.Error) > 0 || built.Upload == nil {
		t.Fatalf("%s\n%s", result.Text(report.Style{}), built.Linked.Text)
	}
	upload := string(built.Upload)
	isASCII := !strings.ContainsFunc(upload, func(r rune) bool { return r > 0x7f })
	if source.ToCRLF(upload) != upload || !isASCII || strings.Contains(upload, "@ts-nocheck") {
		t.Fatalf("not ASCII with CRLF, or has @ts-nocheck:\n%q", upload)
	}
	if errors := compilerErrors([]*source.File{source.NewFile("Script.ts", built.Upload)}); len(errors) > 0 {
		t.Fatalf("Portal would refuse it: %q\n%s", errors, upload)
	}
	if waives := len(built.JoinErrors) > 0; waives != (files["waives"] != "") {
		t.Fatalf("%s\n%s", result.Text(report.Style{}), upload)
	}
	return upload
}

// start loads a CommonJS bundle, calls OnGameModeStarted, and returns what was logged.
func start(t failer, code string) string {
	vm := goja.New()
	logged, err := vm.RunString(`var lines = [], module = {exports: {}};
		var console = {log: (...values) => lines.push(values.map(String).join(" ") + "\n")};
		var mod = {Undocumented: () => 7, Wait: async () => {}}, host = () => 8;
		function require(name) {
			if (name !== "modlib") throw new Error("imports " + name);
			return {Concat: (a, b) => a + b};
		}
		(function () { "use strict";` + code + `})();
		module.exports.OnGameModeStarted();
		lines.join("")`)
	if err != nil {
		t.Fatalf("%v\n%s", err, code)
	}
	return logged.String()
}

func run(t failer, upload string) string {
	options := api.TransformOptions{Loader: api.LoaderTS, Format: api.FormatCommonJS, Target: api.ES2020}
	stripped := api.Transform(upload, options)
	if len(stripped.Errors) > 0 {
		t.Fatalf("%s\n%s", stripped.Errors[0].Text, upload)
	}
	return start(t, string(stripped.Code))
}

// Each case is a mod, with what it must log in "want", and lines that the upload must hold in "keeps".
// Only a case that gives a reason in "waives" may need @ts-ignore.
func TestCases(t *testing.T) {
	fixture.EachCase(t, func(t *testing.T, _, text string) {
		files := fixture.Parse(text)
		upload := link(t, files)
		if got := run(t, upload); got != files["want"] {
			t.Errorf("logged:\n%swant:\n%s\n%s", got, files["want"], upload)
		}
		for line := range strings.Lines(files["keeps"]) {
			if strings.Count(upload, strings.TrimSpace(line)) != 1 {
				t.Errorf("want once: %s\n%s", line, upload)
			}
		}
	})
}

func TestALargeScriptLosesOnlyCommentsAndIndentation(t *testing.T) {
	padding := strings.Repeat("        // "+strings.Repeat("padding ", 12)+"\n", 11_000)
	files := fixture.Files{"src/index.ts": "export function OnGameModeStarted(): void {\n" + padding +
		"    // @ts-ignore\n    const n: number = `a\n    // b`;\n" +
		"    let x = 1 /*\n*/ let y = x /**/ + /**/ +x\n    console.log(n, y);\n}\n"}
	upload := link(t, files)
	got := run(t, upload)
	if len(upload) > 300 || got != "a\n    // b 2\n" || !strings.Contains(upload, "\n// @ts-ignore\r\nconst n") {
		t.Errorf("logged %q from:\n%s", got, upload)
	}
	found := files.Check(t, nil).Findings
	if len(found) != 1 || found[0].Rule != "script-size" || found[0].Severity != finding.Notice {
		t.Errorf("the user is not told: %v", found)
	}
	huge := fixture.Files{"src/index.ts": `export const data = "` + strings.Repeat("x", script.SizeLimit) + `";`}
	found = huge.Check(t, nil).Findings
	if len(found) != 1 || found[0].Rule != "script-size" || found[0].Severity != finding.Warning {
		t.Errorf("want a warning: %v", found)
	}
}

func TestAnUnfinishedFileThatIsImportedForItsTypesIsReported(t *testing.T) {
	for _, text := range []string{"var [a];", "let {a};"} {
		found := fixture.Files{
			"src/index.ts":      `import type { T } from "./types"; export let t: T;`,
			"src/types.ts":      "export type T = 1;\n" + text,
			fixture.TypingsPath: fixture.Typings,
		}.Check(t, nil).Findings
		if finding.Count(found, finding.Error) == 0 {
			t.Errorf("%s: no error", text)
		}
	}
}

func TestDeepNestingIsRefused(t *testing.T) {
	const many = 200_000
	for name, text := range map[string]string{
		"brackets":  "x = " + strings.Repeat("(", 101) + "1" + strings.Repeat(")", 101),
		"async":     strings.Repeat("async(", 11) + strings.Repeat(")", 11),
		"templates": "x = " + strings.Repeat("`${", many),
		"generics":  "let x: " + strings.Repeat("A<b, ", many),
		"not":       "x = " + strings.Repeat("!", many) + "1",
		"sum":       "x = 1" + strings.Repeat("\n+ a", many),
		"arrows":    "x = " + strings.Repeat("a => ", many) + "1",
		"else if":   strings.Repeat("if (a) b; else ", many) + "c",
		"if":        strings.Repeat("if (a)\n", many) + "c",
		"if labels": strings.Repeat("if (a)\nb: ", many) + "c",
		"labels":    strings.Repeat("a:\n", many) + "c",
		"calls":     "a" + strings.Repeat("\n.b()", many),
		"keyof":     "type T = " + strings.Repeat("keyof\nreadonly\n", many) + "a",
		"classes":   "x = " + strings.Repeat("class extends ", many) + "a",
	} {
		found := fixture.Files{"src/index.ts": text}.Check(t, nil).Findings
		if len(found) != 1 || found[0].Rule != "script-syntax" || !strings.Contains(found[0].Message(), "limit") {
			t.Errorf("%s: %.300v", name, found)
		}
	}
	for name, text := range map[string]string{
		"no semicolons": "let a = 0\n" + strings.Repeat("a = a + 1\nconsole.log(a)\n", 20_000),
		"data":          "export const a = [" + strings.Repeat("{x: -1, y: 0 < 1},", 30_000) + "]",
		"comparisons":   "export const a = true" + strings.Repeat(" && 0 < 1", 500),
	} {
		if found := (fixture.Files{"src/index.ts": text}).Check(t, nil).Findings; len(found) > 0 {
			t.Errorf("%s: %.300v", name, found)
		}
	}
}

func TestCodeAtTheLimitsIsChecked(t *testing.T) {
	nested := func(opening, inner, closing string) string {
		return strings.Repeat(opening, 100) + inner + strings.Repeat(closing, 100)
	}
	for name, value := range map[string]string{
		"parentheses": nested("(", "1", ")"),
		"arrays":      nested("[", "1", "]"),
		"objects":     nested("{a: ", "1", "}"),
		"templates":   nested("`${", "1", "}`"),
		"callbacks":   nested("list.map(a => ", "1", ")"),
		"generics":    "[] as " + nested("Array<", "1", ">"),
		"sum":         "1" + strings.Repeat(" + 1", 4990),
		"calls":       `""` + strings.Repeat(".trim()", 2490),
	} {
		text := "const list = [1];\nexport const x = " + value + ";\nexport const wrong: string = 1;"
		found := fixture.Files{"src/index.ts": text, fixture.TypingsPath: fixture.Typings}.Check(t, nil).Findings
		found = slices.DeleteFunc(found, func(f finding.Finding) bool { return f.Severity != finding.Error })
		if len(found) != 1 || found[0].Rule != "script-type" || found[0].At.Line() != 3 {
			t.Errorf("%s: %.300v", name, found)
		}
	}
}

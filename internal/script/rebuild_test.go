package script_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/report"
)

func TestARebuildFindsWhatAColdBuildFinds(t *testing.T) {
	// Each file has versions that are fine alone, and that break or mend others.
	const (
		n    = "export let n: number | undefined; "
		late = "let late: number; "
		sets = late + "export function a(): void { late = 1; } "
	)
	versions := map[string][]string{
		"src/a.ts": {
			n + "export function set(): void { n = 1; } export function get() { return 1; }",
			n + "export function set(): void { n = 2; } export function get() { return 1; }",
			n + "export function set(): void { n = '2'; } export function get() { return 1; }",
			n + "export function set(): void { n = 1; } export function get() { return '1'; }",
			n + "export function set(): void { n = 1; } export function get() { }",
		},
		"src/b.ts": {
			sets + "export function b(): number { return late; }",
			late + "export function a(): void { } export function b(): number { return late; }",
			sets + "export function b(): number {\n// @ts-expect-error\nreturn 'x'; }",
			sets + "export function b(): number {\n// @ts-expect-error\nreturn 1; }",
		},
	}
	rapid.Check(t, func(t *rapid.T) {
		files := fixture.Files{
			fixture.TypingsPath: fixture.Typings,
			"src/a.ts":          versions["src/a.ts"][0],
			"src/b.ts":          versions["src/b.ts"][0],
			"src/index.ts": `import { get } from "./a"; import "./b";
				export function OnGameModeStarted(): void { mod.Wait(get()); }`,
		}
		runner := pipeline.New(&packages.Store{})
		runner.ExpectRebuilds()
		for range 4 {
			warm, err := runner.Run(t.Context(), pipeline.Request{Head: files.Tree()})
			if err != nil {
				t.Fatal(err)
			}
			if got, want := warm.Text(report.Style{}), files.Check(t, nil).Text(report.Style{}); got != want {
				t.Fatalf("%s\nwant:\n%s", got, want)
			}
			name := rapid.SampledFrom([]string{"src/a.ts", "src/b.ts"}).Draw(t, "file")
			files = files.With(name, rapid.SampledFrom(versions[name]).Draw(t, "version"))
		}
	})
}

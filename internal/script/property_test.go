package script_test

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/evanw/esbuild/pkg/api"
	tsgo "github.com/microsoft/typescript-go/shim"
	"pgregory.net/rapid"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
)

func TestMain(m *testing.M) { fixture.RunSeeded(m) }

// fromMemory lets esbuild read a mod's files.
type fromMemory fixture.Files

func (f fromMemory) setUp(build api.PluginBuild) {
	build.OnResolve(api.OnResolveOptions{Filter: "."}, func(args api.OnResolveArgs) (api.OnResolveResult, error) {
		return api.OnResolveResult{Path: path.Join("src", args.Path) + ".ts", Namespace: "memory"}, nil
	})
	build.OnLoad(api.OnLoadOptions{Filter: "."}, func(args api.OnLoadArgs) (api.OnLoadResult, error) {
		return api.OnLoadResult{Contents: new(f[args.Path]), Loader: api.LoaderTS}, nil
	})
}

// bundle returns esbuild's version of a mod: its scripts, and within their scope the bundle of its modules.
func bundle(t failer, mod generated) string {
	var scripts strings.Builder
	for _, name := range mod.scripts {
		scripts.WriteString(mod.files[name] + ";\n")
	}
	stripped := api.Transform(scripts.String(), api.TransformOptions{Loader: api.LoaderTS, Target: api.ES2020})
	result := api.Build(api.BuildOptions{
		EntryPoints: []string{"./index"}, Bundle: true, Format: api.FormatCommonJS, Target: api.ES2020,
		LogLevel: api.LogLevelSilent, Plugins: []api.Plugin{{Name: "memory", Setup: fromMemory(mod.files).setUp}},
	})
	if errors := slices.Concat(stripped.Errors, result.Errors); len(errors) > 0 {
		t.Fatalf("the generator is wrong: %s", errors[0].Text)
	}
	return fmt.Sprintf("%s(function () {\n%s})();", stripped.Code, result.OutputFiles[0].Contents)
}

var portal = sync.OnceValue(func() *tsgo.SourceFile {
	return tsgo.Parse("/portal.d.ts", fixture.Typings+`
		declare const console: Record<"log" | "warn", (...values: unknown[]) => void>;
		declare module "modlib" {
			class ConditionState {}
			function Concat(a: string, b: unknown): string;
			function ConvertArray(array: unknown): unknown[];
		}`)
})

// compilerErrors returns the compiler's own message for each line of the files that has an error.
func compilerErrors(files []*source.File) map[string]string {
	parsed := map[string]*tsgo.SourceFile{portal().FileName(): portal()}
	for _, file := range files {
		parsed["/"+file.Path] = tsgo.Parse("/"+file.Path, file.Text)
	}
	load := func(name string) *tsgo.SourceFile { return parsed[name] }
	program := tsgo.NewProgram(slices.Sorted(maps.Keys(parsed)), load)
	errors := map[string]string{}
	for _, file := range files {
		tree := parsed["/"+file.Path]
		for _, d := range slices.Concat(tsgo.SyntaxErrors(tree), program.TypeErrors(tree)) {
			errors[file.Span(d.Start, d.End).String()] = d.Message
		}
	}
	return errors
}

func TestLinkedScriptsMeanWhatTheirSourcesMean(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mod := generate(t)
		for _, name := range slices.Sorted(maps.Keys(mod.files)) {
			t.Logf("-- %s --\n%s", name, mod.files[name])
		}
		result := mod.files.With(fixture.TypingsPath, fixture.Typings).Check(t, nil)
		built := result.Head.Mods[0].Script
		if built.Upload == nil {
			t.Fatal(result.Text(report.Style{}))
		}
		upload := string(built.Upload)
		t.Logf("-- Script.ts --\n%s", upload)
		if got, want := run(t, upload), start(t, bundle(t, mod)); got != want {
			t.Fatalf("logged:\n%swant:\n%s", got, want)
		}
		reported := map[string]string{}
		for _, f := range result.Findings {
			if f.Severity == finding.Error {
				reported[f.At.String()] = f.Headline
			}
		}
		// All uses of one unknown name share the first one's finding.
		for _, e := range built.TypeErrors {
			if e.IsUndeclaredName() || e.MissingFromAPI != "" {
				reported[e.At.String()] = e.Message
			}
		}
		inSources := compilerErrors(built.Files)
		if !slices.Equal(slices.Sorted(maps.Keys(reported)), slices.Sorted(maps.Keys(inSources))) {
			t.Fatalf("reported:\n%q\nbut the sources have:\n%q", reported, inSources)
		}
		// Nothing that the generator writes should need a waiver.
		if len(inSources) == 0 && len(built.JoinErrors) > 0 {
			t.Fatalf("joining made errors:\n%s", result.Text(report.Style{}))
		}
	})
}

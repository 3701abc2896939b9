package play

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"sync"

	esbuild "github.com/evanw/esbuild/pkg/api"

	"github.com/org/bf6-portal-action/internal/script/link"
)

//go:embed model/*.ts
var modelFiles embed.FS

// Async functions become generators, so that they use the model's Promise. Class fields work as in ES2020.
var lowered = map[string]bool{"async-await": false, "async-generator": false, "for-await": false}

const tsconfig = `{"compilerOptions": {"useDefineForClassFields": false}}`

var bundledModel = sync.OnceValues(func() (string, error) {
	return bundle("model/main.ts", func(name string) (string, bool) {
		content, err := fs.ReadFile(modelFiles, name)
		return string(content), err == nil
	})
})

// bundle joins TypeScript files into one CommonJS module. It reads nothing from the disk.
func bundle(entry string, read func(name string) (string, bool)) (string, error) {
	const namespace = "memory"
	resolve := func(request esbuild.OnResolveArgs) (esbuild.OnResolveResult, error) {
		name := strings.TrimSuffix(path.Join(path.Dir(request.Importer), request.Path), ".js")
		for _, candidate := range []string{name, name + ".ts", path.Join(name, "index.ts")} {
			if _, ok := read(candidate); ok {
				return esbuild.OnResolveResult{Path: candidate, Namespace: namespace}, nil
			}
		}
		return esbuild.OnResolveResult{}, fmt.Errorf("there is no file %q", request.Path)
	}
	load := func(file esbuild.OnLoadArgs) (esbuild.OnLoadResult, error) {
		content, _ := read(file.Path)
		return esbuild.OnLoadResult{Contents: &content, Loader: esbuild.LoaderTS}, nil
	}
	plugin := esbuild.Plugin{Name: namespace, Setup: func(build esbuild.PluginBuild) {
		build.OnResolve(esbuild.OnResolveOptions{Filter: "."}, resolve)
		build.OnLoad(esbuild.OnLoadOptions{Filter: ".", Namespace: namespace}, load)
	}}
	built := esbuild.Build(esbuild.BuildOptions{
		EntryPoints: []string{entry}, Bundle: true, Plugins: []esbuild.Plugin{plugin},
		Format: esbuild.FormatCommonJS, Target: esbuild.ES2022, Supported: lowered, TsconfigRaw: tsconfig,
	})
	if len(built.Errors) > 0 {
		return "", errors.New(built.Errors[0].Text)
	}
	return string(built.OutputFiles[0].Contents), nil
}

// compiled is a script as the engine gets it.
type compiled struct {
	code string
	*instrumented
	positions *positions
	err       error
}

func compile(linked *link.Output) *compiled {
	c := &compiled{instrumented: instrument(linked)}
	stripped := esbuild.Transform(c.text, esbuild.TransformOptions{
		Loader: esbuild.LoaderTS, Sourcefile: "Script.ts",
		Format: esbuild.FormatCommonJS, Target: esbuild.ES2022, Supported: lowered, TsconfigRaw: tsconfig,
		Sourcemap: esbuild.SourceMapExternal, SourcesContent: esbuild.SourcesContentExclude,
	})
	if len(stripped.Errors) > 0 {
		c.err = errors.New(stripped.Errors[0].Text)
		return c
	}
	c.code = string(stripped.Code)
	c.positions, c.err = newPositions(c.text, stripped.Map)
	return c
}

// program is the text that the sandbox evaluates, for any setup.
type program struct {
	body string
	// scriptLine is how many lines stand before the script. The engine's frames have a line, but no file.
	scriptLine int
}

func asFunction(code string) string {
	return "function (module, require, " + hooks + ") { \"use strict\";\n" + code + "\n}"
}

// newProgram takes the code of the user's own modlib, or "".
func newProgram(script, modlib string) (program, error) {
	model, err := bundledModel()
	if err != nil {
		return program{}, err
	}
	ownModlib := "undefined"
	if modlib != "" {
		ownModlib = asFunction(modlib)
	}
	head := "(function (SETUP, module) { \"use strict\";\n" + model + "\nreturn module.exports.play;\n})"
	before := head + "(setupOfMatch(), {})(" + ownModlib + ",\n"
	return program{before + asFunction(script) + ");\n", strings.Count(before, "\n") + 1}, nil
}

// with returns the whole text. The setup comes last, so that it moves no line.
func (p program) with(setup []byte) string {
	return p.body + "function setupOfMatch() { return " + string(setup) + "; }\n"
}

package play

import (
	"embed"
	"errors"
	"strings"
	"sync"

	esbuild "github.com/evanw/esbuild/pkg/api"

	"github.com/org/bf6-portal-action/internal/bundle"
	"github.com/org/bf6-portal-action/internal/script/link"
)

//go:embed model/*.ts
var modelFiles embed.FS

// Async functions become generators, so that they use the model's Promise. Class fields work as in ES2020.
var lowered = map[string]bool{"async-await": false, "async-generator": false, "for-await": false}

const tsconfig = `{"compilerOptions": {"useDefineForClassFields": false}}`

var bundledModel = sync.OnceValues(func() (string, error) {
	return asModule("model/main.ts", bundle.From(modelFiles))
})

// asModule joins TypeScript files into one CommonJS module.
func asModule(entry string, read bundle.Read) (string, error) {
	return bundle.Join(entry, read, esbuild.BuildOptions{
		Format: esbuild.FormatCommonJS, Target: esbuild.ES2022, Supported: lowered, TsconfigRaw: tsconfig,
	})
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

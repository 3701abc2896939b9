package script_test

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/evanw/esbuild/pkg/api"
	"pgregory.net/rapid"

	"github.com/org/bf6-portal-action/internal/fixture"
)

func TestMain(m *testing.M) { fixture.RunSeeded(m) }

// Few names, so that they collide: with each other, with parameters, with globals and with the linker's own.
var namePool = []string{"a", "b", "a_2", "Map", "m1", "_m", "modlib"}

// thing is something that a module declares or imports. read turns its name into a number.
type thing struct {
	name, read string
	isType     bool
	// bumps is set for a function that changes a variable.
	bumps bool
}

func (x thing) as(name string) thing {
	x.name = name
	return x
}

func (x thing) number() string { return fmt.Sprintf(x.read, x.name) }

// generator writes one module, whose sources are well typed by construction.
type generator struct {
	*rapid.T
	index   int
	text    strings.Builder
	locals  []string
	scope   []thing
	exports []thing
}

func (g *generator) pick(n int) int { return rapid.IntRange(0, n-1).Draw(g.T, "choice") }

func (g *generator) line(format string, args ...any) {
	fmt.Fprintf(&g.text, format+[]string{";", ""}[g.pick(2)]+"\n", args...)
}

func (g *generator) fresh(taken []string) string {
	free := slices.DeleteFunc(slices.Clone(namePool), func(name string) bool { return slices.Contains(taken, name) })
	if len(free) == 0 {
		return fmt.Sprint("n", len(taken))
	}
	return free[g.pick(len(free))]
}

func (g *generator) local() string {
	g.locals = append(g.locals, g.fresh(g.locals))
	return g.locals[len(g.locals)-1]
}

func (g *generator) exportName() string {
	var taken []string
	for _, x := range g.exports {
		taken = append(taken, x.name)
	}
	if !slices.Contains(taken, "default") && g.pick(5) == 0 {
		return "default"
	}
	return g.fresh(taken)
}

// value returns an expression over what is in scope, except what a parameter hides.
func (g *generator) value(hidden string) string {
	sum := fmt.Sprint(g.pick(100))
	for _, x := range g.scope {
		if root, _, _ := strings.Cut(x.name, "."); root != hidden && !x.bumps && g.pick(2) == 0 {
			sum += " + 3 * " + x.number()
		}
	}
	return "(" + sum + ") % 1009"
}

func (g *generator) importFrom(from int, exports []thing) {
	x, specifier := exports[g.pick(len(exports))], fmt.Sprintf(`"./m%d"`, from)
	typeOnly := map[bool]string{true: "type "}[x.isType]
	switch form := g.pick(7); {
	case form == 0:
		g.line("import %s", specifier)
	case form == 1:
		whole := g.local()
		g.line("import * as %s from %s", whole, specifier)
		g.scope = append(g.scope, x.as(whole+"."+x.name), thing{name: whole, read: "Object.keys(%s).sort().join().length"})
	case form == 2:
		name := g.exportName()
		g.line("export { %s%s as %s } from %s", typeOnly, x.name, name, specifier)
		g.exports = append(g.exports, x.as(name))
	case form == 3 && !x.isType:
		name := g.exportName()
		g.line("export * as %s from %s", name, specifier)
		g.exports = append(g.exports, thing{name: name, read: strings.Replace(x.read, "%s", "%s."+x.name, 1), bumps: x.bumps})
	case form == 4 && x.isType:
		g.scope = append(g.scope, x.as("import("+specifier+")."+x.name))
	case form == 5 && len(g.exports) == 0:
		g.line("export * from %s", specifier)
		g.exports = slices.DeleteFunc(slices.Clone(exports), func(x thing) bool { return x.name == "default" })
	default:
		name := g.local()
		g.line("import %s{ %s as %s } from %s", typeOnly, x.name, name, specifier)
		g.scope = append(g.scope, x.as(name))
	}
}

func (g *generator) declare(mutators *[]thing) {
	hidden := namePool[g.pick(len(namePool))]
	initial, inner := g.value(""), g.value(hidden)
	x := thing{name: g.local(), read: "%s"}
	switch g.pick(9) {
	case 0:
		g.line("const %s: number = %s", x.name, initial)
	case 1:
		g.line("let %s: number = %s", x.name, initial)
		bump := thing{name: g.local(), read: "%s()", bumps: true}
		g.line("function %s(): number { return ++%s }", bump.name, x.name)
		*mutators = append(*mutators, bump)
	case 2:
		x.read = "%s(2)"
		g.line("function %s(%s: number): number { return %[2]s + %s }", x.name, hidden, inner)
	case 3:
		x.read = "new %s().field"
		g.line("class %s { static made = (console.log(%q), 1); field: number = %s }", x.name, x.name, initial)
	case 4:
		x.read = "(%s.Member as number)"
		g.line("enum %s { Member = %d }", x.name, g.pick(9))
	case 5:
		x.isType, x.read = true, fmt.Sprintf("({ of%d: 7 } satisfies %%s).of%[1]d", g.index)
		g.line("interface %s { of%d: number }", x.name, g.index)
	case 6:
		g.line("const { %s }: { %[1]s: number } = { %[1]s: %s }", x.name, initial)
		g.line("console.log(JSON.stringify({ %s }))", x.name)
	case 7:
		x.read = "%s.inner"
		g.line("namespace %s { const %s = 1; export const inner: number = %[2]s + %s }", x.name, hidden, inner)
	default:
		x.read = "%s[0]"
		g.line("var %s: number[] = [%s]", x.name, initial)
	}
	g.scope = append(g.scope, x)
}

func generate(t *rapid.T) fixture.Files {
	files := fixture.Files{}
	var modules [][]thing
	count := rapid.IntRange(2, 6).Draw(t, "modules")
	for index := range count {
		g := &generator{T: t, index: index}
		for range min(index, 1) * (1 + g.pick(4)) {
			if from := g.pick(index); len(modules[from]) > 0 {
				g.importFrom(from, modules[from])
			}
		}
		var mutators []thing
		for range 1 + g.pick(3) {
			g.declare(&mutators)
		}
		g.scope = append(g.scope, mutators...)
		for _, x := range g.scope {
			if !strings.Contains(x.name, ".") && !strings.HasPrefix(x.read, "Object") && g.pick(3) > 0 {
				name := g.exportName()
				g.line("export { %s%s as %s }", map[bool]string{true: "type "}[x.isType], x.name, name)
				g.exports = append(g.exports, x.as(name))
			}
		}
		var reads []string
		for _, x := range slices.Concat(g.scope, g.scope) {
			reads = append(reads, x.number())
		}
		if !slices.Contains(g.locals, "Map") {
			reads = append(reads, "new Map([[1, 2]]).size")
		}
		g.line("export {}; console.log(%d, %s)", index, strings.Join(reads, ", "))
		name := fmt.Sprintf("src/m%d.ts", index)
		if index == count-1 {
			name = "src/index.ts"
			g.line("export function OnGameModeStarted(): void { console.log(%s) }", strings.Join(reads, ", "))
		}
		files[name], modules = g.text.String(), append(modules, g.exports)
	}
	return files
}

func bundle(t failer, files fixture.Files) string {
	result := api.Build(api.BuildOptions{
		EntryPoints: []string{"./index"}, Bundle: true, Format: api.FormatCommonJS, Target: api.ES2020, LogLevel: api.LogLevelSilent,
		Plugins: []api.Plugin{{Name: "memory", Setup: func(build api.PluginBuild) {
			build.OnResolve(api.OnResolveOptions{Filter: "."}, func(args api.OnResolveArgs) (api.OnResolveResult, error) {
				return api.OnResolveResult{Path: path.Join("src", args.Path) + ".ts", Namespace: "memory"}, nil
			})
			build.OnLoad(api.OnLoadOptions{Filter: "."}, func(args api.OnLoadArgs) (api.OnLoadResult, error) {
				return api.OnLoadResult{Contents: new(files[args.Path]), Loader: api.LoaderTS}, nil
			})
		}}},
	})
	if len(result.Errors) > 0 {
		t.Fatalf("the generator is wrong: %s", result.Errors[0].Text)
	}
	return string(result.OutputFiles[0].Contents)
}

func TestLinkedScriptsBehaveAsEsbuildsBundlesAndHaveNoTypeErrors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		files := generate(t)
		for name, text := range files {
			t.Logf("-- %s --\n%s", name, text)
		}
		upload := link(t, files)
		if got, want := run(t, upload), start(t, bundle(t, files)); got != want {
			t.Fatalf("logged:\n%swant:\n%s\n%s", got, want, upload)
		}
	})
}

package script_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/org/bf6-portal-action/internal/fixture"
)

// Few names, so that they collide: with each other, with parameters, with globals and with the linker's own.
var namePool = []string{"a", "b", "a_2", "Map", "m1", "_m", "modlib"}

// thing is something that a file declares or imports. read turns its name into a number.
type thing struct {
	name, read string
	// readAbroad, if set, takes the place of read in other files. It would be an error after narrowing.
	readAbroad string
	// misuse is a type error that involves the name.
	misuse string
	isType bool
	// isBorrowed is set for a global that a script declares.
	isBorrowed bool
	// bumps is set for a function that changes a variable.
	bumps bool
}

func (x thing) as(name string) thing {
	x.name = name
	return x
}

func (x thing) abroad() thing {
	x.read = cmp.Or(x.readAbroad, x.read)
	return x
}

func (x thing) number() string { return fmt.Sprintf(x.read, x.name) }

func (x thing) typeKeyword() string {
	if x.isType {
		return "type "
	}
	return ""
}

// generator writes one file.
type generator struct {
	// madeUp counts the names that were needed after the pool ran out.
	madeUp int
	t      *rapid.T
	index  int
	// isScript is set for a file without imports and exports, whose names are global.
	isScript bool
	// sharesScope is set when files may use each other's names without imports.
	sharesScope bool
	// errs allows type errors.
	errs    bool
	text    strings.Builder
	locals  []string
	scope   []thing
	exports []thing
}

func (g *generator) pick(n int) int { return rapid.IntRange(0, n-1).Draw(g.t, "choice") }

func (g *generator) oneOf(choices ...string) string { return choices[g.pick(len(choices))] }

func (g *generator) line(format string, args ...any) {
	fmt.Fprintf(&g.text, format+g.oneOf(";", "")+"\n", args...)
}

func (g *generator) fresh(taken []string) string {
	free := slices.DeleteFunc(slices.Clone(namePool), func(name string) bool {
		return slices.Contains(taken, name) || g.isScript && (name == "Map" || name == "modlib")
	})
	if len(free) == 0 {
		g.madeUp++
		return fmt.Sprintf("n%dx%d", g.index, g.madeUp)
	}
	return g.oneOf(free...)
}

func (g *generator) local() string {
	name := g.fresh(g.locals)
	g.locals = append(g.locals, name)
	return name
}

func (g *generator) exportNames() []string {
	var names []string
	for _, x := range g.exports {
		names = append(names, x.name)
	}
	return names
}

func (g *generator) exportName() string {
	taken := g.exportNames()
	if !slices.Contains(taken, "default") && g.pick(5) == 0 {
		return "default"
	}
	return g.fresh(taken)
}

// value returns an expression over what is in scope, except what a parameter hides.
func (g *generator) value(hidden string) string {
	sum := fmt.Sprint(g.pick(100))
	for _, x := range g.scope {
		root, _, _ := strings.Cut(x.name, ".")
		if root != hidden && !x.bumps && g.pick(2) == 0 {
			sum += " + 3 * " + x.number()
		}
	}
	return "(" + sum + ") % 1009"
}

func (g *generator) importFrom(from *generator) {
	if len(from.exports) == 0 {
		return
	}
	x, specifier := from.exports[g.pick(len(from.exports))].abroad(), fmt.Sprintf(`"./m%d"`, from.index)
	switch form := g.pick(9); {
	case form == 0:
		g.line("import %s", specifier)
	case form == 1:
		whole := g.local()
		g.line("import * as %s from %s", whole, specifier)
		g.scope = append(g.scope, x.as(whole+"."+x.name))
		if g.pick(2) == 0 {
			g.scope = append(g.scope, thing{name: whole, read: "Object.keys(%s).sort().join().length"})
		}
	case form == 2:
		name := g.exportName()
		g.line("export { %s%s as %s } from %s", x.typeKeyword(), x.name, name, specifier)
		g.exports = append(g.exports, x.as(name))
	case form == 3 && !x.isType:
		name := g.exportName()
		g.line("export * as %s from %s", name, specifier)
		read := strings.ReplaceAll(x.read, "%s", "%s."+x.name)
		g.exports = append(g.exports, thing{name: name, read: read, bumps: x.bumps})
	case form == 4 && x.isType:
		g.scope = append(g.scope, x.as("import("+specifier+")."+x.name))
	case form == 5 && len(g.exports) == 0:
		g.line("export * from %s", specifier)
		g.exports = slices.DeleteFunc(slices.Clone(from.exports), func(x thing) bool { return x.name == "default" })
	case form == 6 && !x.isType:
		name := g.local()
		g.line("import %s{ %s as %s } from %s", g.oneOf("type ", ""), x.name, name, specifier)
		g.line("type Of%s = typeof %[1]s", name)
	default:
		name := g.local()
		g.line("import %s{ %s as %s } from %s", g.oneOf(x.typeKeyword(), ""), x.name, name, specifier)
		g.scope = append(g.scope, x.as(name))
	}
}

// declare declares one thing. It may also return a function that changes it.
func (g *generator) declare() (mutators []thing) {
	hidden := g.oneOf(namePool...)
	initial, inner := g.value(""), g.value(hidden)
	x := thing{name: g.local(), read: "%s", misuse: "%s.missing"}
	export := ""
	if !g.isScript && !slices.Contains(g.exportNames(), x.name) && g.pick(3) == 0 {
		export = "export "
	}
	g.text.WriteString(export)
	switch g.pick(12) {
	case 0:
		g.line("const %s: number = %s", x.name, initial)
	case 1:
		g.line("let %s: number = %s", x.name, initial)
		bump := thing{name: g.local(), read: "%s()", bumps: true}
		g.line("function %s(): number { return ++%s }", bump.name, x.name)
		mutators = append(mutators, bump)
	case 2:
		x.read, x.misuse = "%s(2)", `%s("2")`
		g.line("function %s(%s: number): number { return %[2]s + %s }", x.name, hidden, inner)
	case 3:
		x.read = "new %s(4).field"
		g.declareClass(x.name, hidden, inner)
	case 4:
		x.read = "(%s.Member as number)"
		g.line("enum %s { Member = %d, Other }", x.name, g.pick(9))
	case 5:
		x.isType, x.read = true, fmt.Sprintf("({ of%d: 7 } satisfies %%s).of%[1]d", g.index)
		x.misuse = "({ of: 7 } satisfies %s)"
		g.line("interface %s { of%d: number }", x.name, g.index)
	case 6:
		g.line("const { %s }: { %[1]s: number } = { %[1]s: %s }", x.name, initial)
		g.log("JSON.stringify({ " + x.name + " })")
	case 7:
		x.read = "%s.inner"
		g.line("namespace %s { const %s = 1; export const inner: number = %[2]s + %s }", x.name, hidden, inner)
	case 8:
		x.read = "%s[0]"
		g.line("var %s: number[] = [%s]", x.name, initial)
	default:
		x = g.declareNarrowed(x)
	}
	g.scope = append(g.scope, x)
	if export != "" {
		g.exports = append(g.exports, x)
	}
	return mutators
}

func (g *generator) declareClass(name, parameter, value string) {
	made := fmt.Sprintf("(console.log(%q), 1)", name)
	if g.isScript {
		made = "1"
	}
	g.line("class %s { static made = %s; field: number = %s; constructor(%s: number) { this.field += %[4]s } }",
		name, made, value, parameter)
}

// declareNarrowed declares a variable of which its own file knows more than the others do.
func (g *generator) declareNarrowed(x thing) thing {
	keyword := g.oneOf("const", "let", "var")
	switch g.pick(5) {
	case 0:
		value := g.oneOf(`"on"`, `Math.PI > 3 ? "on" : "on"`)
		if g.errs && g.pick(4) == 0 {
			value = `"onn"`
		}
		g.line(`%s %s: "on" | "off" = %s`, keyword, x.name, value)
		x.read, x.readAbroad = "%s.length", `(%s === "off" ? 1 : 2)`
	case 1:
		g.line(`%s %s: string | null = "set"`, keyword, x.name)
		x.read, x.readAbroad, x.misuse = "String(%s).length", `(%s === null ? 1 : 2)`, "%s.length"
	case 2:
		g.line("%s %s = false", g.oneOf("let", "var"), x.name)
		x.read, x.readAbroad = "Number(%s)", "(%s === true ? 1 : 2)"
	case 3:
		phase := "Phase" + x.name + fmt.Sprint(g.index)
		g.line("%s %s: %s = 0", keyword, x.name, phase)
		g.line(g.oneOf("type %s = 0 | 1", "enum %s { Lobby, Live }"), phase)
		x.read, x.readAbroad = "Number(%s)", "(%s === 1 ? 1 : 2)"
	default:
		g.line("let %s: number", x.name)
		g.line("%s = %d", x.name, g.pick(9))
	}
	return x
}

// describe adds this file's own description of a global, or relies on the real one.
func (g *generator) describe() {
	switch g.pick(8) {
	case 0:
		g.line("declare const mod: any")
		g.line("mod.Undocumented()")
	case 1:
		g.line("declare const mod: { Undocumented(): number }")
		g.log("mod.Undocumented()")
	case 2:
		// With a method of its own here, the compiler would refuse a static field above that logs.
		g.line(`declare const console: Record<"log", (...values: (string | number)[]) => void>`)
	case 3:
		g.line("declare function host(): %s", g.oneOf("number", "string"))
		g.log("host()")
	case 4:
		g.line("mod.Wait(1).then(() => console.warn)")
	}
}

// log prints at load. Scripts stay silent, since no order is promised for them.
func (g *generator) log(value string) {
	if !g.isScript {
		g.line("console.log(%s)", value)
	}
}

// plantError writes a line that never runs, and that is likely to be a type error.
func (g *generator) plantError() {
	mistakes := []string{"mod.Wiat(1)", "nowhere"}
	if !g.sharesScope {
		mistakes = append(mistakes, "host()")
	}
	for _, x := range g.scope {
		if x.misuse != "" {
			mistakes = append(mistakes, fmt.Sprintf(x.misuse, x.name))
		}
	}
	g.line(g.oneOf("if (Math.PI < 3) console.log(%s)", "void function () { return %s }"), g.oneOf(mistakes...))
}

func (g *generator) reads() string {
	reads := []string{fmt.Sprint(g.index)}
	for _, x := range slices.Concat(g.scope, g.scope) {
		reads = append(reads, x.number())
	}
	if !slices.Contains(g.locals, "Map") {
		reads = append(reads, "new Map([[1, 2]]).size")
	}
	return strings.Join(reads, ",\n")
}

// writeBody declares things, exports some, and logs all that is in scope.
func (g *generator) writeBody() {
	var mutators []thing
	for range 1 + g.pick(3) {
		mutators = append(mutators, g.declare()...)
	}
	if g.errs && g.pick(2) == 0 {
		g.plantError()
	}
	if g.isScript {
		return
	}
	g.scope = append(g.scope, mutators...)
	g.describe()
	for _, x := range g.scope {
		isExportable := !strings.Contains(x.name, ".") && !strings.HasPrefix(x.read, "Object")
		if isExportable && !x.isBorrowed && g.pick(3) > 0 {
			name := g.exportName()
			g.line("export { %s%s as %s }", x.typeKeyword(), x.name, name)
			g.exports = append(g.exports, x.as(name))
		}
	}
	g.log(g.reads())
}

// borrow puts some of the scripts' names in scope.
func (g *generator) borrow(scripts []*generator) {
	for _, script := range scripts {
		for _, x := range script.scope {
			if x.isBorrowed {
				continue
			}
			isUsed := g.pick(2) == 0
			if isUsed || g.isScript {
				g.locals = append(g.locals, x.name)
			}
			if isUsed {
				x.isBorrowed = true
				g.scope = append(g.scope, x.abroad())
			}
		}
		if g.isScript {
			g.locals = append(g.locals, script.locals...)
		}
	}
}

// generated is a mod. Its scripts are in an order in which they can run.
type generated struct {
	files   fixture.Files
	scripts []string
}

func generate(t *rapid.T) generated {
	mod := generated{files: fixture.Files{}}
	errs := rapid.IntRange(0, 2).Draw(t, "errors") == 2
	var scripts []*generator
	for index := range max(rapid.IntRange(-3, 3).Draw(t, "scripts"), 0) {
		g := &generator{t: t, index: 100 + index, isScript: true, sharesScope: true, errs: errs}
		g.borrow(scripts)
		g.writeBody()
		// They sort before and after the modules, and against their own order.
		name := fmt.Sprintf("src/%s%d.ts", g.oneOf("a", "z"), 9-index)
		mod.files[name] = g.text.String()
		mod.scripts = append(mod.scripts, name)
		scripts = append(scripts, g)
	}
	sharesScope := len(scripts) > 0 || rapid.IntRange(0, 3).Draw(t, "bf6mod") == 3
	if sharesScope {
		mod.files["package.json"] = `{"bf6mod": {}}`
	}
	modules := generateModules(t, scripts, sharesScope, errs)
	entry := modules[len(modules)-1]
	for _, g := range modules[:len(modules)-1] {
		mod.files[fmt.Sprintf("src/m%d.ts", g.index)] = g.text.String()
		if sharesScope {
			entry.line(`import "./m%d"`, g.index)
		}
	}
	mod.files["src/index.ts"] = entry.text.String()
	return mod
}

// generateModules writes the modules, the entry last. Where they import each other in
// cycles, what they import is read only after all have loaded.
func generateModules(t *rapid.T, scripts []*generator, sharesScope, errs bool) []*generator {
	count, isCyclic := rapid.IntRange(2, 6).Draw(t, "modules"), rapid.IntRange(0, 3).Draw(t, "cyclic") == 3
	var modules []*generator
	for index := range count {
		g := &generator{t: t, index: index, sharesScope: sharesScope, errs: errs}
		g.borrow(scripts)
		// A later import must not take a name that the body means as the global.
		if isCyclic && !slices.Contains(g.locals, "Map") {
			g.locals = append(g.locals, "Map")
		}
		for range min(index, 1) * (1 + g.pick(4)) {
			if !isCyclic {
				g.importFrom(modules[g.pick(index)])
			}
		}
		g.writeBody()
		modules = append(modules, g)
	}
	entry := modules[count-1]
	var reports []string
	for _, g := range modules {
		if isCyclic {
			for range 1 + g.pick(3) {
				g.importFrom(modules[g.pick(count-1)])
			}
		}
		if g == entry {
			break
		}
		g.line("export function report%d(): void { console.log(%s) }", g.index, g.reads())
		if g.pick(3) == 0 {
			g.line(`import { hoisted } from "./index"; console.log(hoisted())`)
		}
		if isCyclic && entry.pick(2) == 0 {
			entry.line(`import { report%d } from "./m%[1]d"`, g.index)
			reports = append(reports, fmt.Sprintf("report%d();", g.index))
		}
	}
	entry.line("export function hoisted(): number { return 5 }")
	entry.line("export function OnGameModeStarted(): void { %s console.log(%s) }",
		strings.Join(reports, " "), entry.reads())
	return modules
}

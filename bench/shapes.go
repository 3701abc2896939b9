package main

import (
	"fmt"
	"strings"
)

// shape is an input in which one thing can grow. It is measured at its usual size, and at ten times that.
type shape struct {
	name string
	// unit says what is counted.
	unit     string
	usual    int
	generate func(count int) files
}

func (s shape) folder(factor int) string { return fmt.Sprint(s.name, factor) }

var shapes = []shape{
	{"files", "files with a class each", usualFiles, mod},
	{"generic", "files of 30 generic functions with the same parameter names", usualFiles, genericMod},
	{"functions", "such functions in one file", 600, oneLongFile},
	{"names", "files that share a scope and borrow names", 100, sharedScope},
	{"chain", "files in one scope, each with a constant made from the next one's", 200, chainOfConstants},
	{"registry", "files in one scope, each of which adds an object to one list", 200, registry},
	{"hub", "files in one scope, each of which calls its own method of one class", 200, hub},
	{"calls", "files in one scope, each of which calls down a chain through the later ones", 200, chainOfCalls},
	{"tangle", "files in one scope, each of which may need all others", 30, tangle},
	{"namespace", "files that reopen one namespace", 200, reopenedNamespace},
	{"enums", "declared const enums in one file", 500, lateEnums},
	{"keys", "keys, all used", 1000, func(count int) files { return keyed(count, "label") }},
	{"missing", "missing keys", 200, func(count int) files { return keyed(count, "caption") }},
	{"paths", "files whose import has a slip in its path", 100, misspeltPaths},
	{"exports", "imported names with a slip", 300, misspeltExports},
	{"findings", "type errors, and as many warnings", 200, faulty},
	{"objects", "objects in a map", usualObjects, oneMap},
	{"maps", "maps", 20, manyMaps},
	{"mods", "mods", 10, manyMods},
}

const functionsPerFile = 30

// smallFunctions is code in which nearly every line makes the compiler infer a type.
func smallFunctions(unit int) string {
	var out, calls strings.Builder
	for i := range functionsPerFile {
		fmt.Fprintf(&out, `
function step%d_%d(player: mod.Player, key: string, values: number[]): void {
    let total = values.map((value) => value * 2).filter((value) => value > %[2]d).length;
    total += new Set(values).size;
    mod.Show(mod.Message(key, total), player);
}
`, unit, i)
		fmt.Fprintf(&calls, "    step%d_%d(player, mod.stringkeys.unit%[1]d.text%[2]d, [1, 2]);\n", unit, i)
	}
	fmt.Fprintf(&out, "\nexport function start%d(player: mod.Player): void {\n%s}\n", unit, &calls)
	return out.String()
}

func keysOfSmallFunctions(int) string {
	return repeated(`"text%d": "Total: {}"`, functionsPerFile, ", ")
}

// repeated fills a format with each number below count.
func repeated(format string, count int, separator string) string {
	lines := make([]string, count)
	for i := range lines {
		lines[i] = fmt.Sprintf(format, i)
	}
	return strings.Join(lines, separator)
}

func genericMod(count int) files { return modOfUnits(count, smallFunctions, keysOfSmallFunctions) }

func oneLongFile(count int) files {
	project := emptyProject()
	var code strings.Builder
	for unit := range count / functionsPerFile {
		code.WriteString(smallFunctions(unit))
	}
	project["src/index.ts"] = code.String() + onDeployed("")
	project["src/strings.json"] = genericMod(count / functionsPerFile)["src/strings.json"]
	return project
}

// lateEnums has enums that the linker moves to the top of the script.
func lateEnums(count int) files {
	project := emptyProject()
	project["src/kinds.ts"] = repeated("declare const enum Kind%d { Small, Large }", count, "\n")
	const show = "function show%d() { console.log(Kind%[1]d.Large); }\n"
	project["src/index.ts"] = repeated(show, count, "") + onDeployed("")
	return project
}

// keyed shows a key in each line. The strings call them "label", so any other word makes them all missing.
func keyed(count int, word string) files {
	project := emptyProject()
	show := "function show%[1]d() { mod.Show(mod.Message(mod.stringkeys." + word + "%[1]d)); }"
	project["src/index.ts"] = repeated(show, count, "\n") + onDeployed("")
	project["src/strings.json"] = "{" + repeated(`"label%d": "Label %[1]d"`, count, ",\n") + "}"
	return project
}

func misspeltPaths(count int) files {
	project := emptyProject()
	const unit = "import { size%d } from './uint%[1]d';\nexport const size%d: number = size%[1]d + 1;\n"
	for i := range count {
		project[fmt.Sprintf("src/unit%d.ts", i)] = fmt.Sprintf(unit, (i+1)%count, i)
	}
	project["src/index.ts"] = repeated("import './unit%d';\n", count, "") + onDeployed("")
	return project
}

func misspeltExports(count int) files {
	project := emptyProject()
	project["src/ids.ts"] = repeated("export const SPAWNER_%d = %[1]d;\n", count, "")
	project["src/index.ts"] = repeated("import { SPWANER_%d } from './ids';\n", count, "") + onDeployed("")
	return project
}

func faulty(count int) files {
	project := emptyProject()
	const mistakes = "async function wait%d() {\n    mod.Wait(1);\n    const text: string = %[1]d;\n}"
	project["src/index.ts"] = repeated(mistakes, count, "\n") + onDeployed("")
	return project
}

func oneMap(count int) files { return files{"level.spatial.json": level(count)} }

func manyMaps(count int) files {
	project := mod(1)
	for i := range count {
		project[fmt.Sprintf("maps/level%d.spatial.json", i)] = level(200 + i%7)
	}
	return project
}

func manyMods(count int) files {
	project := emptyProject()
	for i := range count {
		stem := fmt.Sprintf("mods/game%d/Game%[1]d", i)
		project[stem+".ts"] = smallFunctions(i) + onDeployed(fmt.Sprintf("    start%d(player);\n", i))
		project[stem+".strings.json"] = fmt.Sprintf(`{"unit%d": {%s}}`, i, keysOfSmallFunctions(i))
		project[stem+".spatial.json"] = level(20)
	}
	return project
}

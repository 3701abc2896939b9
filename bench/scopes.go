package main

import "fmt"

// These mods are written to be pasted together: each file uses the names of another without an import.

func sharedScope(count int) files {
	project := emptyProject()
	for i := range count {
		format := fmt.Sprintf("const limit%d_%%d = 1;\nfunction get%[1]d_%%[1]d() { return limit%d_%%[1]d; }", i, i/2)
		project[fmt.Sprintf("src/unit%d.ts", i)] = repeated(format, 20, "\n")
	}
	project["src/index.ts"] = repeated("function show%d() { console.log(get%[1]d_0()); }\n", count, "") + onDeployed("")
	return project
}

// chainOfConstants must be loaded backwards.
func chainOfConstants(count int) files {
	project := unitsOf(count, "const size%d: number = size%d + 1;\n")
	project["src/last.ts"] = fmt.Sprintf("const size%d = 0;\n", count)
	return project
}

func registry(count int) files {
	project := unitsOf(count, "class Part%d { size() { return %[1]d; } }\nparts.push(new Part%[1]d());\n")
	project["src/parts.ts"] = "const parts: { size(): number }[] = [];\n"
	project["src/index.ts"] = onDeployed("    console.log(parts[0].size());\n")
	return project
}

func hub(count int) files {
	project := unitsOf(count, "const size%d = sizes.get%[1]d(%d);\n")
	methods := repeated("    get%d(extra: number) { return base + extra; }\n", count, "")
	project["src/with.ts"] = "class Sizes {\n" + methods + "}\nconst sizes = new Sizes();\n"
	project["src/zero.ts"] = "const base = 1;\n"
	return project
}

func chainOfCalls(count int) files {
	project := unitsOf(count, "function get%d(): number { return get%d() + 1; }\nconst size%[1]d = get%[1]d();\n")
	project["src/zero.ts"] = fmt.Sprintf("const base = 1;\nfunction get%d() { return base; }\n", count)
	return project
}

// tangle has no order that meets every need.
func tangle(count int) files {
	project := unitsOf(count, "const size%d = %d;\nconst total%[1]d = sum(false);\n")
	sizes := repeated("size%d", count, ", ")
	project["src/sum.ts"] = "function sum(isReady: boolean) { return isReady ? [" + sizes + "].length : 0; }\n"
	return project
}

func reopenedNamespace(count int) files {
	project := unitsOf(count, "namespace Sizes { export const size%d: number = Sizes.size%d + 1; }\n")
	project["src/zero.ts"] = fmt.Sprintf("namespace Sizes { export const size%d = 0; }\n", count)
	project["src/index.ts"] = onDeployed("    console.log(Sizes.size0);\n")
	return project
}

// unitsOf fills the format of each file with its number and the next one. The handler shows size0.
func unitsOf(count int, format string) files {
	project := emptyProject()
	for i := range count {
		project[fmt.Sprintf("src/unit%d.ts", i)] = fmt.Sprintf(format, i, i+1)
	}
	project["src/index.ts"] = onDeployed("    console.log(size0);\n")
	return project
}

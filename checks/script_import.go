package checks

import (
	"github.com/org/bf6-portal-action/internal/report"
)

var scriptImport = rule{
	id: "script-import", severity: report.Error,
	summary: "An import cannot be resolved, or is of a kind that Portal cannot load.",
	doc: "That covers a missing file, package or export, capitals that differ from the file's name, require, import() and Node's modules. " +
		"The mod gets no Script.ts; its other files are still checked.",
	run: func(p *pass) {
		for _, mod := range p.scripted() {
			p.reportAll(mod.Script.Imports)
		}
	},
}

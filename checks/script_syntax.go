package checks

import (
	"github.com/org/bf6-portal-action/internal/report"
)

var scriptSyntax = rule{
	id: "script-syntax", severity: report.Error,
	summary: "A script file cannot be read as TypeScript.",
	doc:     "Only a file's first error is reported, since the rest follow from it. The mod gets no Script.ts; its other files are still checked.",
	run: func(p *pass) {
		for _, mod := range p.scripted() {
			p.reportAll(mod.Script.Syntax)
		}
	},
}

package checks

import (
	"github.com/org/bf6-portal-action/internal/report"
)

var stringConflict = rule{
	id: "string-conflict", severity: report.Error,
	summary: "A key has two values, in one file or in two, or is both a text and a group.",
	doc:     "The same text twice is no conflict. In the build, the first file wins, and within a file the last definition does.",
	run: func(p *pass) {
		for _, mod := range p.scripted() {
			p.reportAll(mod.Strings.Conflicts)
		}
	},
}

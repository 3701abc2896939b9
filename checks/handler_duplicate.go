package checks

import (
	"github.com/org/bf6-portal-action/internal/report"
)

var handlerDuplicate = rule{
	id: "handler-duplicate", severity: report.Error,
	summary: "Two files export the same event handler, and the entry file chooses neither.",
	doc:     "Handlers are exported from whichever file has them. When the entry file exports one, that is the one that Portal calls.",
	run: func(p *pass) {
		for _, mod := range p.scripted() {
			p.reportAll(mod.Script.Linked.Duplicates)
		}
	},
}

package checks

import (
	"github.com/org/bf6-portal-action/internal/report"
)

var uiInOngoing = rule{
	id: "ui-in-ongoing", severity: report.Warning,
	summary: "ParseUI runs on every tick.",
	doc:     "Calls are followed from each Ongoing handler through your own functions. Anything behind a condition or an early return is not reported.",
	run: func(p *pass) {
		for _, mod := range p.scripted() {
			for _, call := range mod.Script.Uses.EveryTick {
				p.reportf(call.At, mod.Name+"\x00"+call.Handler, "%s reaches this ParseUI on every tick, and each call makes new widgets, which may slow the match to a halt. "+
					"Build the UI once, when the player joins, and only update it here.", call.Handler)
			}
		}
	},
}

package checks

import "github.com/org/bf6-portal-action/internal/finding"

var uiInOngoing = rule{
	id: "ui-in-ongoing", severity: finding.Warning,
	summary: "ParseUI runs on every tick.",
	doc: "Calls are followed from each Ongoing handler through your own functions. " +
		"Anything behind a condition or an early return is not reported.",
	run: func(p *pass) {
		for _, call := range p.mod.Script.Uses.EveryTick {
			p.report(finding.Finding{
				At: call.At, Subject: p.subject(call.Handler),
				Headline: call.Handler + " reaches this ParseUI on every tick.",
				Effect:   "Each call makes new widgets, which may slow the match to a halt.",
				Advice:   "Build the UI once, when the player joins, and only update it here.",
			})
		}
	},
}

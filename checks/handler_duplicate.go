package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
)

var handlerDuplicate = rule{
	id: "handler-duplicate", severity: finding.Error,
	summary: "Two files export the same event handler, and the entry file chooses neither.",
	doc: "Handlers are exported from whichever file has them. " +
		"When the entry file exports one, that is the one that Portal calls. " +
		"A function that the other one's file calls or passes on is its helper, and no duplicate.",
	run: func(p *pass) {
		for _, duplicate := range p.mod.Script.Linked.Duplicates {
			p.report(finding.Finding{
				At: duplicate.At, Subject: duplicate.Name,
				Headline: fmt.Sprintf("%s is exported here and at %s.", duplicate.Name, duplicate.FirstAt),
				Effect:   "Portal calls only one function of that name, so the other never runs.",
				Advice:   "Export one " + duplicate.Name + " from the entry file and call both from it, or rename one.",
			})
		}
	},
}

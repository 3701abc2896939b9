package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
)

var scriptRedeclared = rule{
	id: "script-redeclared", severity: finding.Warning,
	summary: "Two files that share one scope declare the same name.",
	doc: "Files without an import or an export share their names, and TypeScript refuses a second declaration. " +
		"Script.ts keeps the two apart, so each file uses its own.",
	run: func(p *pass) {
		for _, again := range p.mod.Script.Linked.Redeclared {
			p.report(finding.Finding{
				At: again.At, Subject: p.subject(again.Name, again.At.File.Path),
				Headline: fmt.Sprintf("%q is also declared in %s.", again.Name, again.FirstAt.File.Path),
				Effect:   "In Script.ts they are two separate things: neither file sees what the other does to it.",
				Advice:   "If they are meant to be one, delete one declaration. Otherwise rename one.",
				Related:  []finding.Place{{Lead: "The first is at", At: again.FirstAt}},
			})
		}
	},
}

package checks

import (
	"slices"

	"github.com/org/bf6-portal-action/internal/finding"
)

var handlerUnexported = rule{
	id: "handler-unexported", severity: finding.Warning,
	summary: "A function has a handler's name but is not exported.",
	doc:     "Portal calls only exported functions. One that your own code calls or passes on is not reported.",
	run: func(p *pass) {
		script := p.mod.Script
		// A file that cannot be read may be the one that mentions the function.
		if len(script.Syntax) > 0 {
			return
		}
		events := eventNames(script)
		for _, function := range script.Linked.Functions {
			if function.Exported || function.Used || !slices.Contains(events, function.Name) {
				continue
			}
			advice := `Write "export" before it, without "default".`
			if script.Linked.Exports(function.Name) {
				advice = "Another file exports a handler of that name; call this one from there."
			}
			p.report(finding.Finding{
				At: function.At, Subject: p.subject(function.Name),
				Headline: function.Name + " is not exported.",
				Effect:   "Portal never calls it.",
				Advice:   advice,
			})
		}
	},
}

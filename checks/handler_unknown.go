package checks

import (
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var handlerUnknown = rule{
	id: "handler-unknown", severity: finding.Warning,
	summary: "An exported function's name is close to a handler's, but is not one.",
	doc: "The names come from your typings, or else from a built-in list. " +
		"A function that your own code calls is not reported.",
	needs: []need{wholeScript},
	run: func(p *pass) {
		script := p.mod.Script
		for _, function := range script.Linked.Functions {
			if !function.Exported || function.Used || slices.Contains(script.Handlers, function.Name) {
				continue
			}
			nearest, _ := spelling.Nearest(function.Name, script.Handlers)
			if nearest != "" && strings.HasPrefix(strings.ToLower(function.Name), "on") {
				p.report(finding.Finding{
					At: function.At, Subject: p.subject(function.Name),
					Headline: "Portal has no event called " + function.Name + ".",
					Effect:   "It never calls this function.",
					Hint:     "Did you mean " + nearest + "?",
				})
			}
		}
	},
}

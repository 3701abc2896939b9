package checks

import (
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var handlerUnknown = rule{
	id: "handler-unknown", severity: report.Warning,
	summary: "An exported function's name is close to a handler's, but is not one.",
	doc:     "The names come from your typings, or else from a built-in list. A function that your own code calls is not reported.",
	run: func(p *pass) {
		for _, mod := range p.scripted() {
			for _, function := range mod.Script.Linked.Functions {
				if !function.Exported || function.Used || !mod.Script.Complete() || slices.Contains(mod.Script.Handlers, function.Name) {
					continue
				}
				if nearest, _ := spelling.Nearest(function.Name, mod.Script.Handlers); nearest != "" && strings.HasPrefix(strings.ToLower(function.Name), "on") {
					p.reportf(function.At, mod.Name+"\x00"+function.Name, "Portal has no event called %s, so it never calls this function. Did you mean %s?", function.Name, nearest)
				}
			}
		}
	},
}

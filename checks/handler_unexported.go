package checks

import (
	"slices"

	"github.com/org/bf6-portal-action/internal/report"
)

var handlerUnexported = rule{
	id: "handler-unexported", severity: report.Warning,
	summary: "A function has a handler's name but is not exported.",
	doc:     "Portal calls only exported functions. One that your own code calls or passes on is not reported.",
	run: func(p *pass) {
		for _, mod := range p.scripted() {
			for _, function := range mod.Script.Linked.Functions {
				if !function.Exported && !function.Used && len(mod.Script.Syntax) == 0 && slices.Contains(mod.Script.Handlers, function.Name) {
					advice := `Write "export" before it, without "default".`
					if mod.Script.Linked.Exports(function.Name) {
						advice = "Another file exports a handler of that name; call this one from there."
					}
					p.reportf(function.At, mod.Name+"\x00"+function.Name, "%s is not exported, so Portal never calls it. %s", function.Name, advice)
				}
			}
		}
	},
}

package checks

import (
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var handlerLifted = rule{
	id: "handler-lifted", severity: finding.Notice,
	summary: "Script.ts exports handlers that the entry file does not.",
	doc: "Portal calls what Script.ts exports, and that is every handler of every file that runs. " +
		"Other bundlers keep only the entry file's exports, so these handlers may never have run before.",
	run: func(p *pass) {
		// Those of a package are what it is imported for.
		lifted := where(p.mod.Script.Linked.Lifted, func(h link.Handler) bool { return !h.At.File.InPackage() })
		if len(lifted) == 0 {
			return
		}
		placed := each(lifted, func(h link.Handler) string { return h.Name + " (" + h.At.File.Path + ")" })
		p.report(finding.Finding{
			At: lifted[0].At, Subject: p.subject(), Items: handlerNames(lifted),
			Headline: "Script.ts exports " + spelling.Count(len(lifted), "handler") +
				" that the entry file does not: " + few(placed) + ".",
			Effect: "Portal calls every handler that Script.ts exports.",
			Advice: `If one should not run, remove its "export" or rename it.`,
		})
	},
}

func handlerNames(handlers []link.Handler) []string {
	return each(handlers, func(h link.Handler) string { return h.Name })
}

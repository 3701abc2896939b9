package checks

import (
	"fmt"
	"path"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

var handlerUnloaded = rule{
	id: "handler-unloaded", severity: finding.Warning,
	summary: "A file has handlers, but is imported only for its types.",
	doc: "As in TypeScript, a file does not run when nothing but its types is used, so Script.ts leaves its " +
		"handlers out. This is a notice when every import of the file says `type`.",
	run: func(p *pass) {
		unloaded := p.mod.Script.Linked.Unloaded
		for _, inFile := range groupBy(unloaded, func(h link.Handler) *source.File { return h.At.File }) {
			names, file := handlerNames(inFile), inFile[0].At.File.Path
			f := finding.Finding{
				At: inFile[0].At, Subject: p.subject(file), Items: names,
				Headline: "this file does not run, because no running code uses a value from it.",
				Effect:   "Portal never calls its " + few(names) + ".",
				Advice: fmt.Sprintf(`To have it run, add an import without names, such as: import "./%s";`,
					strings.TrimSuffix(path.Base(file), path.Ext(file))),
			}
			if inFile[0].TypesOnly {
				f.Severity = finding.Notice
			}
			p.report(f)
		}
	},
}

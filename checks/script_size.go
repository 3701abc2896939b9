package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/script"
)

var scriptSize = rule{
	id: "script-size", severity: report.Warning,
	summary: "Script.ts is over 1 MiB, Portal's reported limit.",
	doc:     "A script over the limit is first written without comments and indentation. If that is enough, the finding is a notice that says so.",
	run: func(p *pass) {
		for _, mod := range p.scripted() {
			at, size := mod.Script.Files[0].Start(), len(mod.Script.Upload)
			switch {
			case size > script.SizeLimit:
				p.reportf(at, mod.Name, "Script.ts is %s even without comments and indentation. Portal is reported to refuse a script over %s. "+
					"Remove code or data that the mod does not need.", kibibytes(size), kibibytes(script.SizeLimit))
			case mod.Script.FullSize > 0:
				p.reportf(at, mod.Name+" shrunk", "Script.ts would be %s, over Portal's reported limit of %s, so its comments and indentation were dropped. It is now %s.",
					kibibytes(mod.Script.FullSize), kibibytes(script.SizeLimit), kibibytes(size)).Severity = report.Notice
			}
		}
	},
}

func kibibytes(size int) string { return fmt.Sprintf("%d KiB", (size+1023)/1024) }

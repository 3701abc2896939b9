package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script"
)

var scriptSize = rule{
	id: "script-size", severity: finding.Warning,
	summary: "Script.ts is over 1 MiB, Portal's reported limit.",
	doc: "A script over the limit is first written without comments and indentation. " +
		"If that is enough, the finding is a notice that says so.",
	needs: []need{wholeScript},
	run: func(p *pass) {
		built := p.mod.Script
		size, limit := kibibytes(len(built.Upload)), kibibytes(script.SizeLimit)
		switch {
		case len(built.Upload) > script.SizeLimit:
			p.report(finding.Finding{
				At: built.Files[0].Start(), Subject: p.mod.Name,
				Headline: "Script.ts is " + size + " even without comments and indentation.",
				Effect:   "Portal is reported to refuse a script over " + limit + ".",
				Advice:   "Remove code or data that the mod does not need.",
			})
		case built.FullSize > 0:
			p.report(finding.Finding{
				At: built.Files[0].Start(), Subject: p.mod.Name + " shrunk", Severity: finding.Notice,
				Headline: "Script.ts would be " + kibibytes(built.FullSize) +
					", over Portal's reported limit of " + limit + ".",
				Effect: "Its comments and indentation were dropped, so it is now " + size + ".",
			})
		}
	},
}

func kibibytes(size int) string { return fmt.Sprintf("%d KiB", (size+1023)/1024) }

package checks

import (
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var lineEndingsMixed = rule{
	id: "line-endings-mixed", severity: report.Warning,
	summary: "A script, strings or map file has both CRLF and LF lines.",
	doc:     "It usually comes from pasting between editors. The rule is silent where crlf-lost or crlf-required already fired.",
	run: func(p *pass) {
		for _, text := range p.Texts {
			e := text.Endings
			if p.endings == project.IgnoreEndings || p.endings == project.RequireCRLF || text.WasCRLF || e.CRLF == 0 || e.LF == 0 {
				continue
			}
			odd := e.FirstLF
			if e.CRLF < e.LF {
				odd = e.FirstCRLF
			}
			line := text.LineSpan(text.Line(odd))
			p.reportf(text.Span(line.Start, line.Start), "", "this file mixes line endings: %s with CRLF and %d with LF. "+
				"An editor may change them all on the next save, which hides your real edit. "+
				`In VS Code, click "LF" or "CRLF" at the bottom right, choose one and save.`, spelling.Count(e.CRLF, "line"), e.LF)
		}
	},
}

package checks

import (
	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var crlfLost = rule{
	id: "crlf-lost", severity: report.Error,
	summary: "A script, strings or map file had CRLF line endings in the base and now has LF lines.",
	doc: "One team reports that LF breaks Portal's parser, and a change of endings makes every line of a file look edited. " +
		"The base is read as git would check it out, following .gitattributes. A file that always had LF is left alone.",
	run: func(p *pass) {
		for _, text := range p.Texts {
			if p.endings != project.IgnoreEndings && text.WasCRLF {
				p.reportLF(text, "this file had Windows line endings (CRLF) and now has %s. Portal may fail to read it, "+
					"and GitHub shows those lines as changed, which hides your real edit.")
			}
		}
	},
}

// reportLF adds a finding at a file's first LF. The format takes a description of the LF lines.
func (p *pass) reportLF(text analysis.Text, format string) {
	what := "Unix ones (LF)"
	if text.Endings.CRLF > 0 {
		what += " on " + spelling.Count(text.Endings.LF, "line")
	}
	line := text.LineSpan(text.Line(text.Endings.FirstLF))
	f := p.reportf(text.Span(line.Start, line.Start), "", format+` In VS Code, click "LF" or "CRLF" at the bottom right, choose "CRLF" and save. `+
		`Or run "bf6portal check --fix".`, what)
	f.Fix = &source.Edit{At: text.Span(0, len(text.Text)), Text: source.ToCRLF(text.Text)}
}

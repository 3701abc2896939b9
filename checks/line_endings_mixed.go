package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var lineEndingsMixed = rule{
	id: "line-endings-mixed", severity: finding.Warning,
	summary: "A script, strings or map file has both CRLF and LF lines.",
	doc: "It usually comes from pasting between editors. " +
		"The rule is silent where crlf-lost or crlf-required already fired.",
	scope: wholeProject,
	run: func(p *pass) {
		if p.config.LineEndings == project.IgnoreEndings || p.config.LineEndings == project.RequireCRLF {
			return
		}
		for _, text := range p.revision.Texts {
			if !text.WasCRLF && text.Endings.CRLF > 0 && text.Endings.LF > 0 {
				p.report(mixedEndings(text))
			}
		}
	},
}

func mixedEndings(text analysis.Text) finding.Finding {
	endings := text.Endings
	odd := endings.FirstLF
	if endings.CRLF < endings.LF {
		odd = endings.FirstCRLF
	}
	line := text.LineSpan(text.Line(odd))
	return finding.Finding{
		At: text.Span(line.Start, line.Start),
		Headline: fmt.Sprintf("this file mixes line endings: %s with CRLF and %d with LF.",
			spelling.Count(endings.CRLF, "line"), endings.LF),
		Effect: "An editor may change them all on the next save, which hides your real edit.",
		Advice: `In VS Code, click "LF" or "CRLF" at the bottom right, choose one and save.`,
	}
}

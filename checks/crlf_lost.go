package checks

import (
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var crlfLost = rule{
	id: "crlf-lost", severity: finding.Error,
	summary: "A script, strings or map file had CRLF line endings in the base and now has LF lines.",
	doc: "One team reports that LF breaks Portal's parser, and a change of endings makes every line of a file " +
		"look edited. The base is read as git would check it out, following .gitattributes. " +
		"A file that always had LF is left alone.",
	scope: wholeProject, needs: []need{earlierEndings},
	run: func(p *pass) {
		for _, text := range p.revision.Texts {
			if text.WasCRLF {
				p.reportLF(text, "this file had Windows line endings (CRLF) and now has",
					"Portal may fail to read it, and GitHub shows those lines as changed, which hides your real edit.")
			}
		}
	},
}

func earlierEndings(p *pass) lack {
	hasLF := slices.ContainsFunc(p.revision.Texts, func(text analysis.Text) bool { return text.Endings.LF > 0 })
	switch {
	case p.config.LineEndings == project.IgnoreEndings:
		return irrelevant
	case p.base != nil:
		return satisfied
	case !hasLF || p.config.LineEndings == project.RequireCRLF:
		return irrelevant
	}
	return unequipped("there is no earlier version to compare with. " +
		"It runs on a pull request, a push, in a git repository, or with --base.")
}

// reportLF reports a file's first LF. A description of the LF lines ends the headline.
func (p *pass) reportLF(text analysis.Text, headline, effect string) {
	headline += " Unix ones (LF)"
	if text.Endings.CRLF > 0 {
		headline += " on " + spelling.Count(text.Endings.LF, "line")
	}
	line := text.LineSpan(text.Line(text.Endings.FirstLF))
	p.report(finding.Finding{
		At:       text.Span(line.Start, line.Start),
		Headline: headline + ".",
		Effect:   effect,
		Advice: `In VS Code, click "LF" or "CRLF" at the bottom right, choose "CRLF" and save. ` +
			`Or run "bf6portal check --fix".`,
		Fix: &finding.Fix{Kind: finding.RestoreCRLF, Edit: source.Edit{At: text.Start()}},
	})
}

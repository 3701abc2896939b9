package checks

import (
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
)

var crlfRequired = rule{
	id: "crlf-required", severity: finding.Error,
	summary: "The config says line-endings: crlf, and a script, strings or map file has LF lines.",
	doc: "For teams that upload their source files as they are. The files that a build writes are always CRLF. " +
		"On GitHub's runners a file is CRLF only if it was committed so, or if .gitattributes says eol=crlf.",
	scope: wholeProject,
	run: func(p *pass) {
		for _, text := range p.revision.Texts {
			if p.config.LineEndings == project.RequireCRLF && text.Endings.LF > 0 && !text.WasCRLF {
				p.reportLF(text, "this project requires Windows line endings (CRLF), and this file has",
					"Portal may fail to read it.")
			}
		}
	},
}

package checks

import (
	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
)

var fileInvalid = rule{
	id: "file-invalid", severity: report.Error,
	summary: "A map, scene, strings, ledger or experience file cannot be read.",
	doc: "The finding names the cause. What depends on the file is listed as skipped, and everything else is still checked. " +
		"A file that seems to be saved in a code page other than Windows-1252 gets a warning.",
	run: func(p *pass) {
		p.reportAll(p.Invalid)
		files := each(p.Texts, func(text analysis.Text) *source.File { return text.File })
		for _, mod := range p.Mods {
			if mod.Ledger != nil {
				files = append(files, mod.Ledger.File)
			}
		}
		for _, file := range files {
			if garbled := file.Garbled(); garbled != nil {
				p.reportf(garbled.At, "", "%s", garbled.Message).Severity = report.Warning
			}
		}
	},
}

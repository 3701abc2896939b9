package checks

import (
	"github.com/org/bf6-portal-action/internal/report"
)

var fileInvalid = rule{
	id: "file-invalid", severity: report.Error,
	summary: "A map, scene, strings, ledger or experience file cannot be read.",
	doc:     "The finding names the cause. What depends on the file is listed as skipped, and everything else is still checked.",
	run:     func(p *pass) { p.reportAll(p.Invalid) },
}

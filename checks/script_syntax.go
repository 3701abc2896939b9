package checks

import "github.com/org/bf6-portal-action/internal/finding"

var scriptSyntax = rule{
	id: "script-syntax", severity: finding.Error,
	summary: "A script file cannot be read as TypeScript.",
	doc: "Only a file's first error is reported, since the rest follow from it. " +
		"The mod gets no Script.ts; its other files are still checked.",
	run: func(p *pass) {
		for _, fault := range p.mod.Script.Syntax {
			f := fromFault(fault, noScriptToUpload)
			f.Subject = fault.At.File.Path + " " + fault.Cause
			p.report(f)
		}
	},
}

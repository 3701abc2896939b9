package checks

import (
	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

var fileInvalid = rule{
	id: "file-invalid", severity: finding.Error,
	summary: "A map, scene, strings, ledger, experience or settings file cannot be read.",
	doc: "The finding names the cause. What depends on the file is listed as skipped, and everything else is still " +
		"checked. A file that seems to be saved in a code page other than Windows-1252 gets a warning.",
	scope: wholeProject,
	run: func(p *pass) {
		for _, fault := range p.revision.Invalid {
			p.report(fromFault(fault, "The file was left out of the check and the build."))
		}
		for _, bad := range p.revision.Project.BadManifests {
			p.report(describeManifest(bad))
		}
		files := each(p.revision.Texts, func(text analysis.Text) *source.File { return text.File })
		for _, mod := range p.revision.Mods {
			if mod.Ledger != nil {
				files = append(files, mod.Ledger.File)
			}
		}
		for _, file := range files {
			if garbled := file.Garbled(); garbled != nil {
				f := fromFault(*garbled, "Players may see garbled letters.")
				f.Severity = finding.Warning
				p.report(f)
			}
		}
	},
}

func describeManifest(bad project.BadManifest) finding.Finding {
	if bad.Steers {
		return fromFault(bad.Fault, "It says how the mod is built, so the wrong script may have been built.")
	}
	f := fromFault(bad.Fault, "The packages that it lists cannot be found, and npm refuses it too.")
	f.Severity = finding.Warning
	return f
}

// fromFault adds to a reader's error what follows from it.
func fromFault(fault source.Fault, effect string) finding.Finding {
	return finding.Finding{At: fault.At, Headline: fault.Cause, Effect: effect, Advice: fault.Remedy}
}

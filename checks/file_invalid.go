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
		"checked. A file that is not Unicode is read as Windows-1252, with a warning if that guess affects a text. " +
		"A map's first coordinate that is no number gets a warning too.",
	scope: wholeProject,
	run: func(p *pass) {
		for _, fault := range p.revision.Invalid {
			p.report(fromFault(fault, "The file was left out of the check and the build."))
		}
		for _, bad := range p.revision.Project.BadManifests {
			p.report(describeManifest(bad))
		}
		for _, text := range p.revision.Texts {
			p.reportGuessedLetters(text.File, "If that is not what you wrote, players see garbled letters too.")
		}
		for _, m := range p.revision.Maps {
			p.reportCoordinate(m)
		}
		for _, mod := range p.revision.Mods {
			p.reportSettings(mod)
			if mod.Ledger != nil {
				p.reportGuessedLetters(mod.Ledger.File,
					"If that is not what you wrote, the build's ledger is garbled too.")
			}
		}
	},
}

func (p *pass) reportCoordinate(m *analysis.Map) {
	if !m.IsExported() {
		return
	}
	if at, found := m.BadCoordinate(); found {
		p.report(finding.Finding{
			At: at, Severity: finding.Warning, Subject: m.File.Path + " coordinate",
			Headline: "this coordinate is not a number.",
			Effect:   "The checks took it for 0, and Portal may refuse the map or misplace the object.",
			Advice:   "Correct the object's transform in Godot, and export the map again.",
		})
	}
}

func (p *pass) reportSettings(mod *analysis.Mod) {
	if mod.Script == nil {
		return
	}
	for _, fault := range mod.Script.BadSettings {
		f := fromFault(fault, `The script was built without it, so imports that need its "paths" are not found.`)
		f.Severity = finding.Warning
		p.report(f)
	}
}

func describeManifest(bad project.BadManifest) finding.Finding {
	if bad.Steers {
		return fromFault(bad.Fault, "It says how the mod is built, so the wrong script may have been built.")
	}
	f := fromFault(bad.Fault, "The packages that it lists cannot be found, and npm refuses it too.")
	if bad.IsLockfile {
		f.Effect = "A package that is not installed may be built in another version than the one that it locks."
	}
	f.Severity = finding.Warning
	return f
}

// fromFault adds to a reader's error what follows from it.
func fromFault(fault source.Fault, effect string) finding.Finding {
	return finding.Finding{At: fault.At, Headline: fault.Cause, Effect: effect, Advice: fault.Remedy}
}

package checks

import (
	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

var fileInvalid = rule{
	id: "file-invalid", severity: finding.Error,
	summary: "A map, scene, strings, ledger, experience or settings file cannot be read.",
	doc: "The finding names the cause. What depends on the file is listed as skipped, and everything else is still " +
		"checked. A file that is not Unicode is read as Windows-1252, with a warning if that guess affects a text. " +
		"A map's first coordinate, ObjId or type that cannot be read gets a warning too.",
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
			p.reportSlips(m)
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

// mapSlips are the values of a map that are valid JSON, and cannot be read as what they stand for.
var mapSlips = []struct {
	what           string
	find           func(*spatial.Object) (source.Span, bool)
	fault, takenAs string
}{
	{"coordinate", (*spatial.Object).BadCoordinate, "is not a number", "it for 0"},
	{"ObjId", (*spatial.Object).BadID, "is not a whole number", "the object to have none"},
	{"type", (*spatial.Object).BadType, "has a stray space, mark or wide letter", "the object for a prop"},
}

// reportSlips reports the first of each kind, since an exporter that makes one makes many.
func (p *pass) reportSlips(m *analysis.Map) {
	if !m.IsExported() {
		return
	}
	for _, slip := range mapSlips {
		for _, object := range m.Objects {
			if at, found := slip.find(object); found {
				p.report(finding.Finding{
					At: at, Severity: finding.Warning, Subject: m.File.Path + " " + slip.what,
					Headline: "this " + slip.what + " " + slip.fault + ".",
					Effect:   "The checks took " + slip.takenAs + ", and Portal may refuse the map.",
					Advice:   "Correct the object in Godot, and export the map again.",
				})
				break
			}
		}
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

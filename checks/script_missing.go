package checks

import (
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/source"
)

var scriptMissing = rule{
	id: "script-missing", severity: finding.Error,
	summary: "The build lacks the project's handlers or a mod's strings, and no other error says why.",
	doc: `It happens when "mods" in the config lists only maps, when the entry imports none of the files with ` +
		"handlers, when several files could be a mod's strings, or when the error that stops the build is silenced " +
		"or lies in an ignored file.",
	scope: wholeProject,
	run: func(p *pass) {
		scripted := where(p.revision.Mods, func(mod *analysis.Mod) bool { return mod.Script != nil })
		if name := p.revision.Project.Handlers; name != "" && len(scripted) == 0 {
			p.report(finding.Finding{
				At:       (&source.File{Path: name}).Start(),
				Headline: "this file has handlers, but no mod includes it.",
				Effect:   noScriptToUpload,
				Advice:   `In ` + project.ConfigName + `, name it as a mod's "entry", or list it under "ignore".`,
			})
		}
		if name := p.revision.Project.Handlers; name != "" && len(scripted) == 1 && isIdle(scripted[0].Script) {
			p.report(finding.Finding{
				At:       (&source.File{Path: name}).Start(),
				Headline: "this file has handlers, but the mod does not import it, and has no other handler.",
				Effect:   "Script.ts would do nothing in a match.",
				Advice: "Import this file in " + scripted[0].Script.Files[0].Path +
					`, or name it as a mod's "entry" in ` + project.ConfigName + ".",
			})
		}
		for _, mod := range scripted {
			if rivals := mod.Strings.Rivals; len(rivals) > 0 {
				p.report(finding.Finding{
					At: mod.Script.Files[0].Start(), Subject: mod.Name + " strings",
					Headline: few(rivals) + " could each be the strings of this script.",
					Effect:   "The build has no Strings.json.",
					Advice:   `Choose one with "strings" in ` + project.ConfigName + ".",
				})
			}
			if mod.Script.Upload == nil && !p.explains(mod) {
				p.report(finding.Finding{
					At: mod.Script.Files[0].Start(), Subject: mod.Name,
					Headline: "the script of " + mod.Name + " could not be joined, and the cause is silenced.",
					Effect:   noScriptToUpload,
					Advice: "To see the cause, turn script-syntax and script-import back into errors, " +
						`and take the mod's files out of "ignore".`,
				})
			}
		}
	},
}

// isIdle reports whether a script that was built whole gives Portal nothing to call.
func isIdle(built *script.Script) bool {
	return built.Upload != nil && !slices.ContainsFunc(built.Handlers, built.Linked.Exports)
}

// explains reports whether an earlier rule's error tells why a mod has no script.
func (p *pass) explains(mod *analysis.Mod) bool {
	return slices.ContainsFunc(p.earlier, func(f finding.Finding) bool {
		isInScript := slices.ContainsFunc(mod.Script.Files, func(file *source.File) bool {
			return file.Path == f.At.File.Path
		})
		return f.Severity == finding.Error && isInScript && (f.Rule == scriptSyntax.id || f.Rule == scriptImport.id)
	})
}

package checks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var scriptType = rule{
	id: typeCheckID, severity: finding.Error,
	summary: "The joined script fails the type check that Portal runs on upload.",
	doc: "The check is strict, with the ES2020 library and your copy of the SDK's typings, whatever your " +
		"tsconfig.json says. Without typings, only names that nothing declares are found. " +
		"Script.ts never carries @ts-nocheck, which Portal is reported not to honour reliably; " +
		"a source file that has it gets one warning for all its errors.",
	needs: []need{typesOrNames},
	run: func(p *pass) {
		all := p.mod.Script.TypeErrors
		reportTypeErrors(p, where(all, isNotSilenced))
		silenced := where(all, func(e script.TypeError) bool { return e.Silenced })
		for _, inFile := range groupBy(silenced, func(e script.TypeError) *source.File { return e.At.File }) {
			p.report(finding.Finding{
				At: inFile[0].At, Severity: finding.Warning,
				Headline: "@ts-nocheck hides " + spelling.Count(len(inFile), "type error") + " in this file.",
				Details:  []string{"The first is here: " + strings.Join(compilerLines(inFile[0].Message), " ")},
				Effect:   "Script.ts does not carry that comment, so Portal may refuse it.",
				Advice:   "Delete the comment to see them all.",
			})
		}
	},
}

const typeCheckID = "script-type"

func isNotSilenced(e script.TypeError) bool { return !e.Silenced }

// typesOrNames is the need for types, but lets the rule look for undeclared names without them.
func typesOrNames(p *pass) lack {
	missing := types(p)
	if WantTypes(p.config) && p.mod.Script.Complete() {
		missing.stopsRule = false
	}
	return missing
}

// typeCause is equal for errors that one change cures. Any other error is its own cause.
type typeCause struct {
	missing string
	alone   script.TypeError
}

func causeOf(e script.TypeError) typeCause {
	switch {
	case e.MissingFromAPI != "":
		return typeCause{missing: e.MissingFromAPI}
	case e.IsUndeclaredName():
		return typeCause{missing: e.At.Text()}
	}
	return typeCause{alone: e}
}

func reportTypeErrors(p *pass, errors []script.TypeError) {
	seen := map[string]int{}
	for _, same := range groupBy(errors, causeOf) {
		e := same[0]
		subject := fmt.Sprint(e.At.File.Path, e.Code, e.At.Text())
		seen[subject]++
		lines := compilerLines(e.Message)
		f := finding.Finding{
			At: e.At, Subject: fmt.Sprint(subject, seen[subject]),
			Headline: fmt.Sprintf("%s (TS%d)", lines[0], e.Code),
			Details:  lines[1:],
			Effect:   "Portal checks types on upload and would refuse the script.",
			Advice:   typeAdvice(e, p.mod.Script.Typings),
		}
		if len(same) > 1 {
			places := each(same[1:], func(e script.TypeError) string { return e.At.String() })
			f.Details = append(f.Details, "It is also used at "+few(slices.Compact(places))+".")
		}
		p.report(f)
	}
}

func typeAdvice(e script.TypeError, typings script.Typings) string {
	switch name := e.At.Text(); {
	case e.MissingFromAPI != "":
		return fmt.Sprintf("Correct the name, unless it is newer than your typings (%s). In that case, %s.",
			typingsLabel(typings), howToUpdateTypings(typings))
	case e.IsUsedTooEarly() && e.DeclaredIn != nil:
		return fmt.Sprintf("This line runs before %s does, which happens when files import each other. "+
			"Move %s into a file of its own, or use it only inside functions.", e.DeclaredIn.Path, name)
	case !e.IsUndeclaredName():
		return "Correct this line."
	case e.DeclaredIn != nil:
		return e.DeclaredIn.Path + " declares it. Import it here, and see that it is exported there."
	case name == "modlib":
		return `Add this line at the top of the file: import * as modlib from "modlib";`
	case slices.Contains([]string{"setTimeout", "setInterval", "clearTimeout", "clearInterval"}, name):
		return `Portal has no timers; use "await mod.Wait(seconds)".`
	}
	return "Declare or import it, or correct its spelling."
}

func typingsLabel(typings script.Typings) string {
	if !typings.Version.IsKnown() {
		return typings.Path + ", of unknown version"
	}
	return fmt.Sprintf("%s, version %s", typings.Path, typings.Version)
}

// howToUpdateTypings returns the end of a sentence.
func howToUpdateTypings(typings script.Typings) string {
	switch typings.Origin {
	case script.FromPackage:
		return `run "npm install --save-dev ` + packages.Typings + `@latest" or "bf6portal sdk update"`
	case script.FromFolder, script.FromFallback:
		return `unpack the newest SDK and name it with --sdk, or run "bf6portal sdk update"`
	default:
		return `run "bf6portal sdk update"`
	}
}

// compilerLines shortens a message that lists every overload of a function,
// and drops advice about tsconfig.json that cannot help.
func compilerLines(message string) []string {
	if before, _, found := strings.Cut(message, " Do you need to "); found {
		message = before + "\nPortal has only ES2020, without the DOM and without Node."
	}
	lines := each(strings.Split(message, "\n"), strings.TrimSpace)
	if len(lines) > 3 {
		return append(lines[:1], lines[len(lines)-2:]...)
	}
	return lines
}

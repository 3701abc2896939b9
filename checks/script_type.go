package checks

import (
	"fmt"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var scriptType = rule{
	id: typeCheckID, severity: finding.Error,
	summary: "The joined script fails the type check that Portal runs on upload.",
	doc: "The check is strict, with the ES2020 library and your copy of the SDK's typings, whatever your tsconfig.json " +
		"says. Script.ts never carries @ts-nocheck, which Portal is reported not to honour reliably; " +
		"a source file that has it gets one warning for all its errors.",
	needs: []need{types, modlibSource},
	run: func(p *pass) {
		var silenced []script.TypeError
		seen := map[string]int{}
		for _, e := range p.mod.Script.TypeErrors {
			if e.Silenced {
				silenced = append(silenced, e)
				continue
			}
			subject := fmt.Sprint(e.At.File.Path, e.Code, e.At.Text())
			seen[subject]++
			lines := compilerLines(e.Message)
			p.report(finding.Finding{
				At: e.At, Subject: fmt.Sprint(subject, seen[subject]),
				Headline: fmt.Sprintf("%s (TS%d)", lines[0], e.Code),
				Details:  lines[1:],
				Effect:   "Portal checks types on upload and would refuse the script.",
				Advice:   "Correct this line.",
			})
		}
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

func modlibSource(p *pass) lack {
	if p.mod.Script.Linked.ImportsModlib && !p.mod.Script.Typings.HasModlib {
		return limited("calls into modlib were not checked, because its source was not found. " +
			`Copy the SDK's modlib folder into the repository, or run "bf6portal sdk update --sdk FOLDER".`)
	}
	return satisfied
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

package checks

import (
	"fmt"
	"strings"

	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var scriptType = rule{
	id: "script-type", severity: report.Error,
	summary: "The joined script fails the type check that Portal runs on upload.",
	doc: "The check is strict, with the ES2020 library and your copy of the SDK's typings, whatever your tsconfig.json says. " +
		"Script.ts never carries @ts-nocheck, which Portal is reported not to honour reliably; a source file that has it gets one warning for all its errors.",
	run: func(p *pass) {
		for _, mod := range p.scripted() {
			seen := map[string]int{}
			for _, e := range where(mod.Script.TypeErrors, func(e script.TypeError) bool { return !e.Silenced }) {
				subject := fmt.Sprint(e.At.File.Path, e.Code, e.At.Text())
				seen[subject]++
				p.reportf(e.At, fmt.Sprint(subject, seen[subject]), "%s (TS%d)\nPortal checks types on upload and would refuse the script. Correct this line.",
					compilerText(e.Message), e.Code)
			}
			silenced := where(mod.Script.TypeErrors, func(e script.TypeError) bool { return e.Silenced })
			for _, inFile := range groupBy(silenced, func(e script.TypeError) *source.File { return e.At.File }) {
				p.reportf(inFile[0].At, "", "@ts-nocheck hides %s in this file. The first is here: %s\nScript.ts does not carry that comment, so Portal may refuse it. "+
					"Delete the comment to see them all.", spelling.Count(len(inFile), "type error"), compilerText(inFile[0].Message)).Severity = report.Warning
			}
		}
	},
}

// compilerText shortens a message that lists every overload of a function, and drops advice about tsconfig.json that cannot help.
func compilerText(message string) string {
	lines := each(strings.Split(message, "\n"), strings.TrimSpace)
	if len(lines) > 3 {
		lines = append(lines[:1], lines[len(lines)-2:]...)
	}
	message = strings.Join(lines, "\n")
	if before, _, found := strings.Cut(message, " Do you need to "); found {
		return before + " Portal has only ES2020, without the DOM and without Node."
	}
	return message
}

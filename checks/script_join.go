package checks

import (
	"cmp"
	"slices"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var scriptJoin = rule{
	id: "script-join", severity: finding.Warning,
	summary: "Your files pass the type check, and Script.ts cannot pass it on its own.",
	doc: "Portal gets one TypeScript file, without the typings of your JavaScript files and without your additions " +
		"to `mod`. Script.ts has `// @ts-ignore` above each line that fails for such a reason. " +
		"Where the only reason is that the files became one, this is a notice.",
	run: func(p *pass) {
		errors := p.mod.Script.JoinErrors
		if len(errors) == 0 {
			return
		}
		// The errors with a cause that the author can remove explain most others.
		shown := slices.MaxFunc(errors, func(a, b script.JoinError) int { return cmp.Compare(a.Cause, b.Cause) })
		if shown.Cause == script.OneFile && slices.ContainsFunc(p.mod.Script.TypeErrors, isNotSilenced) {
			return // it often follows from one of those
		}
		f := describeJoinCause(shown, errors)
		f.At, f.Subject = shown.At, p.subject()
		f.Details = []string{"In Script.ts the compiler says here: " + compilerLines(shown.Message)[0]}
		f.Effect = "Script.ts has // @ts-ignore for " + spelling.Count(len(errors), "such error") +
			". Portal may refuse it if it does not honour that comment."
		if stuck := slices.IndexFunc(errors, func(e script.JoinError) bool { return !e.Waived }); stuck >= 0 {
			f.Severity = finding.Warning
			f.Effect = "Portal checks types on upload and may refuse the script."
			f.Related = []finding.Place{{Lead: "No comment can switch the check off at", At: errors[stuck].At}}
		}
		p.report(f)
	},
}

func describeJoinCause(shown script.JoinError, errors []script.JoinError) finding.Finding {
	sameCause := where(errors, func(e script.JoinError) bool { return e.Cause == shown.Cause })
	files := each(sameCause, func(e script.JoinError) string { return e.File })
	slices.Sort(files)
	named := few(slices.Compact(files))
	switch shown.Cause {
	case script.JavaScript:
		return finding.Finding{
			Headline: "the JavaScript in " + named + " has no types, and Portal checks it as TypeScript.",
			Advice:   "To be sure, rename the file to .ts and write its types into it.",
		}
	case script.AdditionToMod:
		f := finding.Finding{
			Headline: `this relies on what ` + named + ` adds to "mod", which Portal's own typings lack.`,
			Advice:   `Make sure that the game has it. If so, "(mod as any)" in the place of "mod" always passes.`,
		}
		if shown.IsMissingType() {
			f.Advice = `Declare the type outside "mod", and it always passes.`
		}
		return f
	}
	return finding.Finding{
		Severity: finding.Notice,
		Headline: "this line is right, but fails the type check once all files are joined into one.",
		Advice:   "Nothing needs to change unless Portal refuses it. Then move this code into a function.",
	}
}

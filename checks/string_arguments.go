package checks

import (
	"fmt"
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/spelling"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

var stringArguments = rule{
	id: "string-arguments", severity: finding.Warning,
	summary: "A text's placeholders and its arguments differ in number, or there are more than three.",
	doc: "Each {} takes one argument; with {0}, {1} and {2} the highest number counts. Where one call may show several texts, " +
		"only too few arguments are reported. A textLabel without arguments is left alone when the same text is filled in elsewhere.",
	needs: []need{allStrings},
	run: func(p *pass) {
		mod := p.mod
		for _, at := range mod.Script.Uses.Overlong {
			p.report(finding.Finding{
				At: at, Subject: p.subject(at.Text()),
				Headline: "mod.Message takes at most three arguments after the text, and this is a fourth.",
				Advice:   "Split the text in two.",
			})
		}
		mismatched := where(mod.Script.Uses.Shown, func(shown uses.Shown) bool { return argumentAdvice(mod, shown) != "" })
		for _, same := range groupBy(mismatched, func(shown uses.Shown) string { return fmt.Sprint(entryShown(mod, shown).Key, shown.Arguments) }) {
			shown, entry := same[0], entryShown(mod, same[0])
			needed := stringtable.Placeholders(entry.Text)
			f := finding.Finding{
				At: shown.At, Subject: fmt.Sprint(mod.Name, entry.Key, needed, shown.Arguments),
				Headline: fmt.Sprintf("%s has %s and is given %s.", spelling.Quote(entry.Key.String()),
					spelling.Count(needed, "placeholder"), spelling.Count(shown.Arguments, "argument")),
				Details: []string{fmt.Sprintf("The text is %s (%s).", spelling.Quote(entry.Text), entry.At)},
				Advice:  argumentAdvice(mod, shown),
			}
			if len(same) > 1 {
				f.Details = append(f.Details, "The same happens at "+few(each(same[1:], func(other uses.Shown) string { return other.At.String() }))+".")
			}
			p.report(f)
		}
	},
}

// argumentAdvice returns "" for a text that fits its arguments.
func argumentAdvice(mod *analysis.Mod, shown uses.Shown) string {
	entry := entryShown(mod, shown)
	if entry == nil || entry.IsGroup() || shown.IsArgument || shown.Doubtful || shown.Arguments < 0 {
		return ""
	}
	needed, given := stringtable.Placeholders(entry.Text), shown.Arguments
	isFilled := func(other uses.Shown) bool { return other.Arguments == needed && entryShown(mod, other) == entry }
	switch {
	case given > stringtable.MaxArguments && len(mod.Script.Uses.Overlong) > 0:
		return ""
	case needed > stringtable.MaxArguments:
		return "Portal fills at most three, so split the text in two."
	case given > needed && shown.Alone:
		return "Players do not see the extra values. Add a {} for each, or take them out."
	case given+shown.Spare >= needed, (shown.IsLabel || !shown.Alone && given == 0) && slices.ContainsFunc(mod.Script.Uses.Shown, isFilled):
		return ""
	}
	return "Pass a value for each placeholder, or players may see a gap in the text."
}

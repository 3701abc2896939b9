package checks

import (
	"fmt"
	"slices"

	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

var stringArguments = rule{
	id: "string-arguments", severity: report.Warning,
	summary: "A text's placeholders and its arguments differ in number, or there are more than three.",
	doc: "Each {} takes one argument; with {0}, {1} and {2} the highest number counts. Where one call may show several texts, " +
		"only too few arguments are reported.",
	run: func(p *pass) {
		for _, mod := range p.withStrings() {
			for _, at := range mod.Script.Uses.Overlong {
				p.reportf(at, mod.Name+"\x00"+at.Text(), "mod.Message takes at most three arguments after the text, and this is a fourth. Split the text in two.")
			}
			for _, shown := range mod.Script.Uses.Shown {
				entry := entryShown(mod, shown)
				if entry == nil || entry.IsGroup() || shown.IsArgument || shown.Doubtful || shown.Arguments < 0 {
					continue
				}
				needed, given := stringtable.Placeholders(entry.Text), shown.Arguments
				advice := "Pass a value for each placeholder, or players see a gap in the text."
				switch {
				case given > stringtable.MaxArguments && needed == given && !slices.ContainsFunc(mod.Script.Uses.Overlong, func(at source.Span) bool { return at.File == shown.At.File }),
					needed > stringtable.MaxArguments && given < needed:
					advice = "Portal fills at most three, so split the text in two."
				case given > needed && shown.Alone:
					advice = "Players do not see the extra values. Add a {} for each, or take them out."
				case given >= needed:
					continue
				}
				p.reportf(shown.At, fmt.Sprint(mod.Name, entry.Key, needed, given), "%s has %s and is given %s. The text is %s (%s). %s", spelling.Quote(entry.Key.String()),
					spelling.Count(needed, "placeholder"), spelling.Count(given, "argument"), spelling.Quote(entry.Text), entry.At, advice)
			}
		}
	},
}

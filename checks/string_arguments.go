package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/spelling"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

var stringArguments = rule{
	id: "string-arguments", severity: finding.Warning,
	summary: "A text's placeholders and its arguments differ in number, or there are more than three.",
	doc: "Each {} takes one argument; with {0}, {1} and {2} the highest number counts. Where one call may show " +
		"several texts, only too few arguments are reported. A textLabel without arguments is left alone when the " +
		"same text is filled in elsewhere.",
	needs: []need{allStrings},
	run: func(p *pass) {
		for _, at := range p.mod.Script.Uses.Overlong {
			p.report(finding.Finding{
				At: at, Subject: p.subject(at.Text()),
				Headline: "mod.Message takes at most three arguments after the text, and this is a fourth.",
				Advice:   "Split the text in two.",
			})
		}
		for _, same := range groupBy(p.misfits(), func(use textUse) filling { return use.filling }) {
			p.reportMisfit(same)
		}
	},
}

// filling is a text with a number of arguments.
type filling struct {
	entry         *stringtable.Entry
	needed, given int
}

type textUse struct {
	filling
	shown uses.Shown
}

// misfits returns the uses of texts that do not fit their arguments.
func (p *pass) misfits() []textUse {
	var all []textUse
	isFilled := map[*stringtable.Entry]bool{}
	for _, shown := range p.mod.Script.Uses.Shown {
		entry := entryShown(p.mod, shown)
		if entry == nil || entry.IsGroup() || shown.IsArgument || shown.Arguments < 0 {
			continue
		}
		use := textUse{filling{entry, stringtable.Placeholders(entry.Text), shown.Arguments}, shown}
		isFilled[entry] = isFilled[entry] || use.given == use.needed
		isOverlong := use.given > stringtable.MaxArguments && len(p.mod.Script.Uses.Overlong) > 0
		// Which arguments go with a stored key is decided elsewhere, out of sight.
		if isReported(shown.Certainty) && shown.Certainty != uses.Stored && !isOverlong {
			all = append(all, use)
		}
	}
	return where(all, func(use textUse) bool { return !use.fits(isFilled[use.entry]) })
}

func (use textUse) fits(isFilledElsewhere bool) bool {
	switch {
	case use.needed > stringtable.MaxArguments:
		return false
	case use.given > use.needed:
		return !use.shown.Alone
	case use.given+use.shown.Spare >= use.needed:
		return true
	}
	return isFilledElsewhere && (use.shown.IsLabel || !use.shown.Alone && use.given == 0)
}

func (p *pass) reportMisfit(same []textUse) {
	use := same[0]
	f := finding.Finding{
		At: use.shown.At, Subject: fmt.Sprint(p.mod.Name, use.entry.Key, use.needed, use.given),
		Headline: fmt.Sprintf("%s has %s and is given %s.", spelling.Quote(use.entry.Key.String()),
			spelling.Count(use.needed, "placeholder"), spelling.Count(use.given, "argument")),
		Details: []string{fmt.Sprintf("The text is %s (%s).", spelling.Quote(use.entry.Text), use.entry.At)},
	}
	if len(same) > 1 {
		others := each(same[1:], func(other textUse) string { return other.shown.At.String() })
		f.Details = append(f.Details, "The same happens at "+few(others)+".")
	}
	switch {
	case use.needed > stringtable.MaxArguments:
		f.Effect, f.Advice = "Portal fills at most three.", "Split the text in two."
	case use.given > use.needed:
		f.Effect, f.Advice = "Players do not see the extra values.", "Add a {} for each, or take them out."
	default:
		f.Effect, f.Advice = "Players may see a gap in the text.", "Pass a value for each placeholder."
	}
	p.report(f)
}

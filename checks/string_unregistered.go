package checks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var stringUnregistered = rule{
	id: "string-unregistered", severity: finding.Warning,
	summary: "Literal text is shown that is neither a key nor a value in the strings.",
	doc: "Portal shows only text from Strings.json. The rule covers mod.Message, its arguments and textLabel, also through the mod's own " +
		"wrapper functions. Each text is reported once per file, and a file with many gets one finding.",
	needs: []need{allStrings},
	run: func(p *pass) {
		const many = 5
		mod := p.mod
		unknown := where(mod.Script.Uses.Shown, func(shown uses.Shown) bool {
			isComputedKey := mod.GenerateKeys && shown.Partial && shown.Text == "" && !shown.IsArgument
			return !shown.Doubtful && (isComputedKey || isUnknownLiteral(mod, shown) && !isShapedLikeKey(mod, shown))
		})
		slices.SortStableFunc(unknown, func(a, b uses.Shown) int { return a.At.Start - b.At.Start })
		for _, inFile := range groupBy(unknown, func(shown uses.Shown) *source.File { return shown.At.File }) {
			firsts := each(groupBy(inFile, func(shown uses.Shown) string { return shown.Text }), first)
			// One template can become many texts.
			firsts = each(groupBy(firsts, func(shown uses.Shown) source.Span { return shown.At }), first)
			if len(firsts) > many {
				texts := each(firsts, func(shown uses.Shown) string {
					return fmt.Sprintf("%s (line %d)", spelling.Quote(shown.Text), shown.At.Line())
				})
				p.report(finding.Finding{
					At: firsts[0].At, Items: each(firsts, func(shown uses.Shown) string { return shown.Text }),
					Headline: fmt.Sprintf("this file shows %d texts that are not in Strings.json: %s.", len(texts), few(texts)),
					Effect:   "Players may see a placeholder instead of each.",
					Advice:   "Add them to your strings file, with {} for the parts that vary.",
				})
				continue
			}
			for _, shown := range firsts {
				p.reportUnregistered(shown)
			}
		}
	},
}

func (p *pass) reportUnregistered(shown uses.Shown) {
	f := finding.Finding{At: shown.At, Subject: p.subject(shown.Text), Effect: "Players may see a placeholder instead."}
	if shown.Partial {
		f.Headline = "this text is put together while the game runs, so it is not in Strings.json."
		f.Advice = "Add a text with {} for the parts that vary, and pass those as arguments."
	} else {
		f.Headline = "the text " + spelling.Quote(shown.Text) + " is not in Strings.json."
		f.Hint = strings.TrimSpace(suggest(p.mod, shown.Text))
		f.Advice = "Add it to your strings file, and use its key here."
	}
	p.report(f)
}

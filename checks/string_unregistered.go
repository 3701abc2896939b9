package checks

import (
	"fmt"
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var stringUnregistered = rule{
	id: "string-unregistered", severity: report.Warning,
	summary: "Literal text is shown that is neither a key nor a value in the strings.",
	doc: "Portal shows only text from Strings.json. The rule covers mod.Message, its arguments and textLabel, also through the mod's own " +
		"wrapper functions. Each text is reported once per file, and a file with many gets one finding.",
	run: func(p *pass) {
		const many = 5
		for _, mod := range p.withStrings() {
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
					p.reportf(firsts[0].At, "", "this file shows %d texts that are not in Strings.json: %s. Players may see a placeholder instead of each. "+
						"Add them to your strings file, with {} for the parts that vary.", len(texts), spelling.List(texts, 10),
					).Items = each(firsts, func(shown uses.Shown) string { return shown.Text })
					continue
				}
				for _, shown := range firsts {
					p.reportUnregistered(mod, shown)
				}
			}
		}
	},
}

func (p *pass) reportUnregistered(mod *analysis.Mod, shown uses.Shown) {
	subject := mod.Name + "\x00" + shown.Text
	if shown.Partial {
		p.reportf(shown.At, subject, "this text is put together while the game runs, so it is not in Strings.json. Players may see a placeholder instead. "+
			"Add a text with {} for the parts that vary, and pass those as arguments.")
		return
	}
	p.reportf(shown.At, subject, "the text %s is not in Strings.json. Players may see a placeholder instead.%s Add it to your strings file, and use its key here.",
		spelling.Quote(shown.Text), suggest(mod, shown.Text))
}

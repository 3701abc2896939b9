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
	summary: "A text is shown that is neither a key nor a value in the strings.",
	doc: "Portal shows only text from Strings.json. That goes for an empty text too, and for a number that was " +
		"turned into text. The rule covers mod.Message, its arguments and textLabel, also through the mod's own " +
		"wrappers. Each text is reported once per file. A file with many gets one finding, and so does a mod " +
		"without a strings file.",
	needs: []need{allStrings},
	run: func(p *pass) {
		c := newCatalogue(p.mod)
		unknown := where(p.mod.Script.Uses.Shown, c.isUnregistered)
		slices.SortStableFunc(unknown, byPlaceShown)
		p.reportTagged(where(unknown, func(shown uses.Shown) bool { return shown.Tag != "" }))
		unknown = where(unknown, func(shown uses.Shown) bool { return shown.Tag == "" })
		if len(c.ownFiles) == 0 && !p.mod.GenerateKeys {
			// string-missing may have said it already.
			if len(unknown) > 0 && len(missingKeys(c, nil)) < 2 {
				p.reportTextsWithoutFile(unknown)
			}
			return
		}
		for _, inFile := range groupBy(unknown, func(shown uses.Shown) *source.File { return shown.At.File }) {
			p.reportUnregistered(c, differentTexts(inFile))
		}
	},
}

func byPlaceShown(a, b uses.Shown) int {
	if a.At.File != b.At.File {
		return strings.Compare(a.At.File.Path, b.At.File.Path)
	}
	return a.At.Start - b.At.Start
}

func (c *catalogue) isUnregistered(shown uses.Shown) bool {
	isBlank := shown.Key == nil && !shown.Partial && strings.TrimSpace(shown.Text) == ""
	switch {
	case !isReported(shown.Certainty):
		return false
	case isBlank:
		// Among other values, an empty text mostly stands for "show nothing".
		return shown.Certainty == uses.Certain && len(c.ownFiles) > 0 && c.lacks(shown)
	case c.mod.GenerateKeys && shown.Partial && shown.Text == "" && !shown.IsArgument:
		return true
	}
	return c.lacks(shown) && !c.isShapedLikeKey(shown)
}

// differentTexts keeps the first use of each text, and one of the many texts that a template can become.
func differentTexts(all []uses.Shown) []uses.Shown {
	type template struct {
		at source.Span
		// text is "" for a text that is put together.
		text string
	}
	all = each(groupBy(all, textLabel), first)
	return each(groupBy(all, func(shown uses.Shown) template {
		if shown.Built {
			return template{at: shown.At}
		}
		return template{shown.At, shown.Text}
	}), first)
}

// textLabel names a text in a list.
func textLabel(shown uses.Shown) string {
	if shown.IsNumeral {
		return "a number as text"
	}
	return spelling.Quote(shown.Text)
}

func textShown(shown uses.Shown) string { return shown.Text }

func (p *pass) reportTagged(tagged []uses.Shown) {
	for _, same := range groupBy(tagged, func(shown uses.Shown) string { return shown.Tag }) {
		texts := differentTexts(same)
		p.report(finding.Finding{
			At: same[0].At, Subject: p.subject(same[0].Tag), Items: each(texts, textShown),
			Headline: fmt.Sprintf("this build's Strings.json lacks %s made with %s`...`: %s.",
				spelling.Count(len(texts), "text"), same[0].Tag, few(each(texts, textLabel))),
			Effect: "Players may see a placeholder instead of each.",
			Advice: "If a build step of your own turns them into keys, upload what that step makes. " +
				"Otherwise add them to a strings file.",
		})
	}
}

func (p *pass) reportTextsWithoutFile(unknown []uses.Shown) {
	texts := differentTexts(unknown)
	p.report(finding.Finding{
		At: texts[0].At, Subject: p.subject(),
		Headline: "this mod has no strings file, but shows " + few(each(texts, textLabel)) + ".",
		Effect: "Portal's page appears to make one from the texts that are written out in the script. " +
			"Players may see a placeholder for any other.",
		Advice: "To be sure, put a strings.json with your texts beside the script.",
	})
}

// reportUnregistered reports the texts of one file.
func (p *pass) reportUnregistered(c *catalogue, texts []uses.Shown) {
	const many = 5
	if len(texts) <= many {
		for _, same := range groupBy(texts, func(shown uses.Shown) source.Span { return shown.At }) {
			f := describeUnregistered(c, same)
			f.Subject = p.subject(textLabel(same[0]))
			p.report(f)
		}
		return
	}
	labels := each(texts, func(shown uses.Shown) string {
		return fmt.Sprintf("%s (line %d)", textLabel(shown), shown.At.Line())
	})
	p.report(finding.Finding{
		At: texts[0].At, Items: each(texts, textShown),
		Headline: fmt.Sprintf("this file shows %d texts that are not in Strings.json: %s.", len(texts), few(labels)),
		Effect:   "Players may see a placeholder instead of each.",
		Advice:   "Add them to your strings file, with {} for the parts that vary.",
	})
}

// describeUnregistered words the texts that are shown at one place.
func describeUnregistered(c *catalogue, same []uses.Shown) finding.Finding {
	shown := same[0]
	f := finding.Finding{At: shown.At, Effect: "Players may see a placeholder instead."}
	switch {
	case len(same) > 1:
		f.Items = each(same, textShown)
		f.Headline = "the texts " + few(each(same, textLabel)) + " are not in Strings.json."
		f.Advice = "Add them to your strings file, and use their keys here."
	case shown.IsNumeral:
		f.Headline = "this number is turned into text, and that text is not in Strings.json."
		f.Advice = "Pass the number itself, to a text with {} in it."
	case shown.Partial:
		f.Headline = "this text is put together while the game runs, so it is not in Strings.json."
		f.Advice = "Add a text with {} for the parts that vary, and pass those as arguments."
	case strings.TrimSpace(shown.Text) == "":
		f.Headline = "the empty text " + spelling.Quote(shown.Text) + " is not in Strings.json."
		f.Advice = `Add it to your strings file, as in "empty": ` + spelling.Quote(shown.Text) + "."
	default:
		f.Headline = "the text " + spelling.Quote(shown.Text) + " is not in Strings.json."
		f.Hint = c.hint(shown.Text)
		f.Advice = "Add it to your strings file, and use its key here."
	}
	return f
}

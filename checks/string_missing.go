package checks

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

var stringMissing = rule{
	id: "string-missing", severity: finding.Error,
	summary: "A key is used and not defined, or names a group or null where a text is needed.",
	doc: "mod.stringkeys is untyped, so the compiler never notices. A key that the code may never reach is a " +
		"warning, as is null, and one with a fallback is not reported; docs/keys.md says what is followed. Where " +
		"keys are generated, the rule also reports a malformed @stringkeys comment, and a computed key without one.",
	needs: []need{allStrings, packagesKeys, tracedTexts},
	run: func(p *pass) {
		p.reportBadAnnotations()
		p.reportNulls()
		strings := newCatalogue(p.mod)
		missing := missingKeys(strings, &keyFixer{catalogue: strings, revision: p.revision})
		if len(strings.ownFiles) == 0 && !p.mod.GenerateKeys && len(missing) > 1 {
			p.reportNoStringsFile(missing)
			return
		}
		// One computed key can stand for many.
		for _, same := range groupBy(missing, func(m missingKey) source.Span { return m.at }) {
			p.reportMissing(same)
		}
	},
}

func (p *pass) reportBadAnnotations() {
	for _, bad := range p.mod.Strings.BadAnnotations {
		p.report(finding.Finding{
			At: bad.At, Subject: bad.Text,
			Headline: fmt.Sprintf("this @stringkeys comment yields no keys, because %v.", bad.Err),
			Effect:   "Players would see a placeholder instead of each text.",
			Advice:   "Write it like this: // @stringkeys bot.state: Idle, Roam, A..C, 1..5",
		})
	}
}

// reportNulls is a warning, since it is not known what Portal makes of null.
func (p *pass) reportNulls() {
	nulls := where(p.mod.Strings.Root.Texts(), (*stringtable.Entry).IsNull)
	for _, inFile := range groupBy(nulls, fileOfEntry) {
		keys := each(inFile, keyOfEntry)
		p.report(finding.Finding{
			At: inFile[0].At, Items: keys, Severity: finding.Warning,
			Headline: "null is no text, but it is all that this file has for " + few(quoted(keys)) + ".",
			Effect:   "Players may see a placeholder instead.",
			Advice:   `Write the text in quotes, or "" for an empty one.`,
		})
	}
}

func keyOfEntry(entry *stringtable.Entry) string        { return entry.Key.String() }
func fileOfEntry(entry *stringtable.Entry) *source.File { return entry.At.File }

func (p *pass) reportNoStringsFile(missing []missingKey) {
	keys := slices.Compact(slices.Sorted(slices.Values(each(missing, missingKey.name))))
	p.report(finding.Finding{
		At: missing[0].at, Subject: p.mod.Name, Items: keys,
		Severity: severityFor(surest(missing).certainty, finding.Error),
		Headline: "this mod has no strings file, but uses " + few(quoted(keys)) + ".",
		Effect:   "Players will see a placeholder instead of each text.",
		Advice:   "Put a strings.json that defines them beside the script.",
	})
}

func surest(missing []missingKey) missingKey {
	return slices.MinFunc(missing, func(a, b missingKey) int { return cmp.Compare(a.certainty, b.certainty) })
}

// reportMissing reports the keys that are missing at one place.
func (p *pass) reportMissing(same []missingKey) {
	m := surest(same)
	keys := each(groupBy(each(same, missingKey.name), func(key string) string { return key }), first)
	f := finding.Finding{
		At: m.at, Subject: p.subject(m.key), Items: keys, Severity: severityFor(m.certainty, finding.Error),
		Headline: m.headline,
		Effect:   "Players will see a placeholder instead of your text.",
		Hint:     m.hint,
		Advice:   m.advice,
		Fix:      m.fix,
	}
	if m.certainty != uses.Certain {
		f.Details = []string{doubts[m.certainty]}
		f.Effect = "Players may see a placeholder instead of your text."
		f.Fix = nil
	}
	if len(keys) > 1 {
		f.Headline = fmt.Sprintf("this key can be %s, which are not in Strings.json.", few(quoted(keys)))
		f.Hint, f.Fix = "", nil
		f.Advice = "Add them, or correct the values that the key is made from."
	}
	if change, wasRemoved := history(p.mod, p.base.Mod(p.mod.Name), m.key); change != "" {
		f.Hint = change
		if wasRemoved {
			f.Fix = nil // it was spelt right, so it is no slip
		}
	}
	p.report(f)
}

// history says what became of a key that the base had.
func history(mod, before *analysis.Mod, key string) (change string, wasRemoved bool) {
	if before == nil || before.Strings == nil || mod.Strings.Named(key) != nil {
		return "", false
	}
	old := before.Strings.Named(key)
	if old == nil {
		return "", false
	}
	for _, entry := range mod.Strings.Saying(old.Text) {
		if !old.IsGroup() && before.Strings.Named(entry.Key.String()) == nil {
			return fmt.Sprintf("This change renamed it to %q (%s).", entry.Key, entry.At), false
		}
	}
	return "This change removed it.", true
}

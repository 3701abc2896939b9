package checks

import (
	"fmt"
	"unicode/utf8"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/spelling"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

var stringUnused = rule{
	id: "string-unused", severity: finding.Notice,
	summary: "A key is defined and no use can reach it.",
	doc: "There is one finding per file. A computed key, or a group that is handed on, counts as a use of all below " +
		"it. With warnUnusedStrings in a bf6mod project, the finding for __STRINGS.json is a warning.",
	needs: []need{allStrings, wholeScript},
	run: func(p *pass) {
		used := usedEntries(p.mod)
		// The key that a slip stands for must not be deleted.
		meant := map[string]bool{}
		for _, f := range p.earlier {
			if f.Rule == stringMissing.id && f.Fix != nil {
				meant[f.Fix.Text] = true
			}
		}
		isUnused := func(entry *stringtable.Entry) bool {
			return !used[entry] && !entry.Generated && !meant[entry.Key[len(entry.Key)-1]]
		}
		for _, inFile := range groupBy(where(p.mod.Strings.Root.Texts(), isUnused), fileOfEntry) {
			p.reportUnused(inFile)
		}
	},
}

func (p *pass) reportUnused(entries []*stringtable.Entry) {
	keys := each(entries, keyOfEntry)
	f := finding.Finding{
		At: entries[0].At, Items: keys,
		Headline: fmt.Sprintf("no use was found for %s: %s.", spelling.Count(len(keys), "key"), few(quoted(keys))),
		Effect:   "Spare keys do no harm.",
		Advice:   "You can delete them.",
	}
	if p.mod.WarnUnusedKeys && stringtable.IsGeneratedFile(f.At.File.Path) {
		f.Severity = finding.Warning
	}
	p.report(f)
}

// usedEntries returns the entries that some use may reach, however unlikely.
func usedEntries(mod *analysis.Mod) map[*stringtable.Entry]bool {
	found, used := mod.Script.Uses, map[*stringtable.Entry]bool{}
	for _, key := range found.Keys {
		entry, depth := mod.Strings.Follow(key.Names())
		if used[entry] || entry.IsGroup() && (!key.Whole || depth < len(key.Path)) {
			continue
		}
		used[entry] = true
		for _, text := range entry.Texts() {
			used[text] = true
		}
	}
	for _, entry := range mod.Strings.Root.Texts() {
		if isNamedByLiteral(found, entry) {
			used[entry] = true
		}
	}
	return used
}

// isNamedByLiteral allows for a literal anywhere reaching mod.Message by a road that cannot be followed.
func isNamedByLiteral(found *uses.Uses, entry *stringtable.Entry) bool {
	key := entry.Key.String()
	for length := 1; length <= len(key); length++ {
		if found.Prefixes[key[:length]] {
			return true
		}
	}
	// Keys of one character are for spelling out any text, letter by letter.
	return found.Words[key] || found.Words[entry.Text] || utf8.RuneCountInString(key) == 1
}

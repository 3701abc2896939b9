package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

var stringUnused = rule{
	id: "string-unused", severity: finding.Notice,
	summary: "A key is defined and no use can reach it.",
	doc: "There is one finding per file. A computed key, or a group that is handed on, counts as a use of all below it. " +
		"With warnUnusedStrings in a bf6mod project, the finding for __STRINGS.json is a warning.",
	needs: []need{allStrings, wholeScript},
	run: func(p *pass) {
		used := usedEntries(p.mod)
		unused := where(p.mod.Strings.Root.Texts(), func(entry *stringtable.Entry) bool { return !used[entry] && !entry.Generated })
		for _, inFile := range groupBy(unused, func(entry *stringtable.Entry) *source.File { return entry.At.File }) {
			keys := each(inFile, func(entry *stringtable.Entry) string { return entry.Key.String() })
			f := finding.Finding{
				At: inFile[0].At, Items: keys,
				Headline: fmt.Sprintf("no use was found for %s: %s.", spelling.Count(len(keys), "key"), few(quoted(keys))),
				Effect:   "Spare keys do no harm.",
				Advice:   "You can delete them.",
			}
			if p.mod.WarnUnusedKeys && stringtable.IsGeneratedFile(f.At.File.Path) {
				f.Severity = finding.Warning
			}
			p.report(f)
		}
	},
}

func usedEntries(mod *analysis.Mod) map[*stringtable.Entry]bool {
	found, used := mod.Script.Uses, map[*stringtable.Entry]bool{}
	for _, key := range found.Keys {
		if entry, depth := mod.Strings.Follow(key.Names()); !used[entry] && (!entry.IsGroup() || key.Whole && depth == len(key.Path)) {
			used[entry] = true
			for _, text := range entry.Texts() {
				used[text] = true
			}
		}
	}
	// A literal anywhere may reach mod.Message by a road that cannot be followed.
	prefixes := map[string]bool{}
	for _, prefix := range found.Prefixes {
		prefixes[prefix] = true
	}
	for _, entry := range mod.Strings.Root.Texts() {
		key := entry.Key.String()
		// Keys of one character are for spelling out any text, letter by letter.
		used[entry] = used[entry] || found.Words[key] || found.Words[entry.Text] || len([]rune(key)) == 1
		for length := 1; length <= len(key) && !used[entry]; length++ {
			used[entry] = prefixes[key[:length]]
		}
	}
	return used
}

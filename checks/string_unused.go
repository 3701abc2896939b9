package checks

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

var stringUnused = rule{
	id: "string-unused", severity: finding.Notice,
	summary: "A key is defined and no use can reach it.",
	doc: "There is one finding per file. A computed key, or a group that is handed on, counts as a use of all below " +
		"it. In a file that mods share, a use by any of them counts. " +
		"With warnUnusedStrings in a bf6mod project, the finding for __STRINGS.json is a warning.",
	needs: []need{allStrings, wholeScript},
	run: func(p *pass) {
		// The key that a slip stands for must not be deleted.
		meant := map[string]bool{}
		for _, f := range p.earlier {
			if f.Rule == stringMissing.id && f.Fix != nil {
				meant[f.Fix.Text] = true
			}
		}
		mayGo := func(entry *stringtable.Entry) bool { return !entry.Generated && !meant[entry.Key[len(entry.Key)-1]] }
		var used memo.Map[*analysis.Mod, map[string]bool]
		for _, unused := range groupBy(where(p.mod.Strings.Root.Texts(), mayGo), fileOfEntry) {
			// The first of the mods that share a file speaks for all.
			readers := p.readersOf(unused[0].At.File)
			if readers[0] != p.mod || slices.ContainsFunc(readers, mayUseAnyKey) {
				continue
			}
			for _, mod := range readers {
				keys := used.Get(mod, func() map[string]bool { return usedKeys(mod) })
				unused = where(unused, func(entry *stringtable.Entry) bool { return !keys[keyOfEntry(entry)] })
			}
			if len(unused) > 0 {
				p.reportUnused(unused, readers)
			}
		}
	},
}

// readersOf returns the mods that have one of this mod's strings files, itself included.
func (p *pass) readersOf(file *source.File) []*analysis.Mod {
	return where(p.revision.Mods, func(mod *analysis.Mod) bool {
		return mod == p.mod || mod.Strings != nil && slices.Contains(mod.Strings.Files, file)
	})
}

func mayUseAnyKey(mod *analysis.Mod) bool { return !mod.Script.Complete() }

func (p *pass) reportUnused(entries []*stringtable.Entry, readers []*analysis.Mod) {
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
	f.Mods = each(readers, func(mod *analysis.Mod) string { return mod.Name })
	p.findings = append(p.findings, f)
}

func usedKeys(mod *analysis.Mod) map[string]bool {
	keys := map[string]bool{}
	for entry := range usedEntries(mod) {
		keys[keyOfEntry(entry)] = true
	}
	return keys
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

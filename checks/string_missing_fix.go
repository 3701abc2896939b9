package checks

import (
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

// keyFixer corrects a key only where that cannot change a meaning: it is one slip from exactly one key, which
// nothing else uses, and it is written at the access itself. A nil keyFixer corrects nothing.
type keyFixer struct {
	catalogue *catalogue
	revision  *analysis.Revision
	// used has the texts that any mod uses, since mods can share a strings file.
	// working has the names that reach a key in some use. Both are nil until they are needed.
	used, working map[source.Span]bool
}

// isOn is false while a part of the script is not read, which might use any key.
func (k *keyFixer) isOn() bool { return k != nil && k.catalogue.mod.Script.Complete() }

func (k *keyFixer) forPath(same []brokenPath) *finding.Fix {
	group, segment := same[0].reached, same[0].segment()
	if !k.isOn() || segment.Written.File == nil {
		return nil
	}
	meant := spelling.OnlySlip(segment.Name, k.catalogue.namesAround(group, segment.Name))
	if !plainName.MatchString(meant) {
		return nil
	}
	k.readUses()
	if k.working[segment.Written] {
		return nil
	}
	depth := len(group.Key)
	for _, broken := range same {
		corrected := slices.Replace(broken.key.Names(), depth, depth+1, meant)
		if entry, reached := k.catalogue.mod.Strings.Follow(corrected); reached < len(corrected) || k.isUsed(entry) {
			return nil
		}
	}
	return finding.Replace(segment.Written, meant)
}

func (k *keyFixer) forLiteral(shown uses.Shown) *finding.Fix {
	if !k.isOn() || shown.Written.File == nil {
		return nil
	}
	meant := spelling.OnlySlip(shown.Text, k.catalogue.keysAround(shown.Text))
	if !keyShape.MatchString(meant) || !differsBySlip(shown.Text, meant) {
		return nil
	}
	k.readUses()
	if k.isUsed(k.catalogue.mod.Strings.Named(meant)) {
		return nil
	}
	return finding.Replace(shown.Written, meant)
}

// differsBySlip looks at the names one by one, since a long group does not make "hud.map" a slip for "hud.maps".
func differsBySlip(written, meant string) bool {
	return slices.EqualFunc(strings.Split(written, "."), strings.Split(meant, "."), func(a, b string) bool {
		return a == b || spelling.OnlySlip(a, []string{b}) != ""
	})
}

func (k *keyFixer) isUsed(entry *stringtable.Entry) bool {
	return slices.ContainsFunc(entry.Texts(), func(text *stringtable.Entry) bool { return k.used[text.At] })
}

func (k *keyFixer) readUses() {
	if k.used != nil {
		return
	}
	k.used, k.working = map[source.Span]bool{}, map[source.Span]bool{}
	for _, mod := range k.revision.Mods {
		if mod != k.catalogue.mod && !sharesFile(mod, k.catalogue.mod) {
			continue
		}
		for entry := range usedEntries(mod) {
			k.used[entry.At] = true
		}
		for _, key := range mod.Script.Uses.Keys {
			_, depth := mod.Strings.Follow(key.Names())
			for _, segment := range key.Path[:depth] {
				k.working[segment.Written] = true
			}
		}
	}
}

func sharesFile(a, b *analysis.Mod) bool {
	theirs := map[string]bool{}
	for _, file := range b.Files() {
		theirs[file.Path] = true
	}
	return slices.ContainsFunc(a.Files(), func(file *source.File) bool { return theirs[file.Path] })
}

package checks

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/spelling"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

// What the string rules share: how a shown text is looked up, and what looks like a key.

// entryShown returns the entry that a shown key or literal names, or nil.
func entryShown(mod *analysis.Mod, shown uses.Shown) *stringtable.Entry {
	if shown.Key != nil {
		if entry, depth := mod.Strings.Follow(shown.Key.Names()); depth == len(shown.Key.Path) && !shown.Key.Computed {
			return entry
		}
		return nil
	}
	if shown.Partial {
		return nil
	}
	// A literal may name a key or equal a text.
	entry := mod.Strings.Named(shown.Text)
	if same := mod.Strings.Saying(shown.Text); len(same) > 0 && (entry == nil || entry.IsGroup()) {
		return same[0]
	}
	return entry
}

// isUnknownLiteral reports whether a literal is neither a key nor a text, nor the start of one if it is partial.
func isUnknownLiteral(mod *analysis.Mod, shown uses.Shown) bool {
	if shown.Key != nil || strings.TrimSpace(shown.Text) == "" {
		return false
	}
	if shown.Partial {
		return !slices.ContainsFunc(slices.Concat(mod.Strings.Root.Texts(), mod.Strings.Unreached.Root.Texts()), func(entry *stringtable.Entry) bool {
			return strings.HasPrefix(entry.Key.String(), shown.Text) || !strings.Contains(entry.Text, "{") && strings.HasPrefix(entry.Text, shown.Text)
		})
	}
	return entryShown(mod, shown) == nil && mod.Strings.Unreached.Named(shown.Text) == nil && len(mod.Strings.Unreached.Saying(shown.Text)) == 0
}

var (
	keyShape     = regexp.MustCompile(`^[A-Za-z_][\w-]*(\.[\w-]+)*\.?$`)
	fileOrDomain = regexp.MustCompile(`(?i)^(v\d+\.|www\.)|\.(com|net|org|gg|io|tv|ts|json)$`)
	camelHump    = regexp.MustCompile(`^[a-z]+[A-Z]`)
)

// isShapedLikeKey reports whether a literal is spelt the way this mod spells its keys.
func isShapedLikeKey(mod *analysis.Mod, shown uses.Shown) bool {
	text := shown.Text
	if !keyShape.MatchString(text) || strings.HasSuffix(text, ".") && !shown.Partial {
		return false
	}
	keys := textKeys(mod)
	someKey := func(test func(string) bool) bool { return slices.ContainsFunc(keys, test) }
	first, _, dotted := strings.Cut(text, ".")
	switch nearest, _ := spelling.Nearest(text, keys); {
	case dotted:
		isDotted := func(key string) bool { return strings.Contains(key, ".") && keyShape.MatchString(key) }
		return someKey(func(key string) bool { return strings.HasPrefix(key, first+".") }) ||
			(mod.GenerateKeys || someKey(isDotted)) && !fileOrDomain.MatchString(text) && (text[0] >= 'a' || nearest != "")
	case shown.IsArgument || shown.Partial:
		return false
	case strings.Contains(text, "_"):
		return someKey(func(key string) bool { return strings.Contains(key, "_") && !strings.Contains(key, ".") })
	case camelHump.MatchString(text):
		return someKey(func(key string) bool { return camelHump.MatchString(key) && !strings.Contains(key, ".") })
	default:
		return nearest != "" && nearest[0] == text[0] && text[0] >= 'a'
	}
}

func textKeys(mod *analysis.Mod) []string {
	return each(mod.Strings.Root.Texts(), func(entry *stringtable.Entry) string { return entry.Key.String() })
}

// nearestKey is stricter than spelling.Nearest, since the groups that two keys share make them look alike.
func nearestKey(key string, keys []string) string {
	nearest, _ := spelling.Nearest(key, keys)
	if last := key[strings.LastIndex(key, ".")+1:]; spelling.Distance(key, nearest) > max(len(last)/3, 1) {
		return ""
	}
	return nearest
}

// suggest returns a hint at the key that is nearest to a missing one, or at the only one with its last name.
func suggest(mod *analysis.Mod, key string) string {
	keys := textKeys(mod)
	nearest := nearestKey(key, keys)
	last := key[strings.LastIndex(key, ".")+1:]
	if namesakes := where(keys, func(other string) bool { return strings.HasSuffix("."+other, "."+last) }); nearest == "" && len(namesakes) == 1 {
		nearest = namesakes[0]
	}
	if nearest == "" {
		return ""
	}
	return fmt.Sprintf(" Did you mean %q (%s)?", nearest, mod.Strings.Named(nearest).At)
}

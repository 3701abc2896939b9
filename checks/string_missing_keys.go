package checks

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

// missingKey is a key that the script may need and the strings lack.
type missingKey struct {
	at                     source.Span
	key                    string
	certainty              uses.Certainty
	headline, hint, advice string
	fix                    *finding.Fix
}

func (m missingKey) name() string { return m.key }

func notInStrings(key string) string { return spelling.Quote(key) + " is not in Strings.json." }

func missingKeys(c *catalogue, fixer *keyFixer) []missingKey {
	var missing []missingKey
	// A wrong name in an alias is one mistake, however often the alias is used.
	for _, same := range groupBy(brokenPaths(c), brokenPath.mistake) {
		missing = append(missing, describePath(c, fixer, same))
	}
	for _, shown := range c.mod.Script.Uses.Shown {
		if m, isMissing := describeShown(c, fixer, shown); isMissing {
			missing = append(missing, m)
		}
	}
	// A generated key that met a conflict is reported as that.
	for _, inFile := range groupBy(c.mod.Strings.Conflicts, fileOfConflict) {
		missing = slices.DeleteFunc(missing, func(m missingKey) bool { return isInConflict(m.at, inFile) })
	}
	return missing
}

func fileOfConflict(c stringtable.Conflict) *source.File { return c.At.File }

func isInConflict(at source.Span, inFile []stringtable.Conflict) bool {
	return at.File == inFile[0].At.File && slices.ContainsFunc(inFile, func(c stringtable.Conflict) bool {
		return c.At.Start <= at.Start && at.End <= c.At.End
	})
}

// brokenPath is a use of mod.stringkeys that gets only as far as an entry.
type brokenPath struct {
	key     uses.Key
	reached *stringtable.Entry
}

// segment returns the name that is missing.
func (b brokenPath) segment() uses.Segment { return b.key.Path[len(b.reached.Key)] }

type mistake struct {
	at      source.Span
	reached *stringtable.Entry
	name    string
}

func (b brokenPath) mistake() mistake { return mistake{b.segment().At, b.reached, b.segment().Name} }

// builtInMembers can follow a text or a group without being keys.
var builtInMembers = []string{"length", "constructor", "toString", "valueOf", "hasOwnProperty"}

func brokenPaths(c *catalogue) []brokenPath {
	var broken []brokenPath
	for _, key := range c.mod.Script.Uses.Keys {
		names := key.Names()
		reached, depth := c.mod.Strings.Follow(names)
		_, depthElsewhere := c.mod.Strings.Unreached.Follow(names)
		if max(depth, depthElsewhere) == len(names) || !isReported(key.Path[depth].Certainty) {
			continue
		}
		_, notNumber := strconv.Atoi(names[depth])
		isLetterOfText := !reached.IsGroup() && notNumber == nil
		if isLetterOfText || slices.Contains(builtInMembers, names[depth]) {
			continue
		}
		startsWithGroup := len(names) > 1 || key.Computed || !key.Whole
		if !c.isInAbsentPackage(names[0], startsWithGroup) {
			broken = append(broken, brokenPath{key, reached})
		}
	}
	return broken
}

func describePath(c *catalogue, fixer *keyFixer, same []brokenPath) missingKey {
	surest := slices.MinFunc(same, func(a, b brokenPath) int {
		return cmp.Compare(a.segment().Certainty, b.segment().Certainty)
	})
	reached, segment, key := surest.reached, surest.segment(), keyToName(same)
	names := stringtable.Key(key.Names())
	m := missingKey{at: segment.At, key: names.String(), certainty: segment.Certainty}
	m.headline = notInStrings(m.key)
	switch other := c.mod.Strings.Named(m.key); {
	case !reached.IsGroup():
		m.hint = fmt.Sprintf("%q is a text (%s), so it has nothing below it.", reached.Key, reached.At)
	case key.Computed && c.mod.GenerateKeys:
		m.advice = fmt.Sprintf("List its keys in a comment: // @stringkeys %s: First, Second", names)
	case other != nil:
		m.hint = fmt.Sprintf("The file spells it with other levels (%s).", other.At)
		m.advice = fmt.Sprintf("Write %s.", access(other.Key))
	default:
		m.hint = c.hintInGroup(reached, names)
		m.advice = c.whereToAdd(reached, names)
		m.fix = fixer.forPath(same)
	}
	return m
}

// keyToName returns the longest path, unless the uses of a missing group go different ways below it.
func keyToName(same []brokenPath) uses.Key {
	paths := groupBy(same, func(b brokenPath) string { return strings.Join(b.key.Names(), "\x00") })
	if len(paths) == 2 && len(paths[1][0].key.Path) > len(paths[0][0].key.Path) {
		return paths[1][0].key
	}
	return same[0].key
}

// hintInGroup prefers a name in the group where a key goes wrong to a key elsewhere.
func (c *catalogue) hintInGroup(group *stringtable.Entry, key stringtable.Key) string {
	depth := len(group.Key)
	nearest := spelling.Nearest(key[depth], c.namesAround(group, key[depth]))
	if nearest == "" {
		return c.hint(key.String())
	}
	meant, _ := c.mod.Strings.Follow(slices.Replace(slices.Clone(key), depth, depth+1, nearest))
	return didYouMean(meant)
}

var plainName = regexp.MustCompile(`^[A-Za-z_]\w*$`)

// access returns the code that reaches a key.
func access(key stringtable.Key) string {
	var code strings.Builder
	code.WriteString("mod.stringkeys")
	for _, name := range key {
		if plainName.MatchString(name) {
			code.WriteString("." + name)
		} else {
			fmt.Fprintf(&code, "[%q]", name)
		}
	}
	return code.String()
}

func describeShown(c *catalogue, fixer *keyFixer, shown uses.Shown) (m missingKey, isMissing bool) {
	if !isReported(shown.Certainty) {
		return m, false
	}
	m = missingKey{at: shown.At, key: shown.Text, certainty: shown.Certainty}
	key := stringtable.KeyOf(strings.TrimSuffix(shown.Text, "."))
	switch entry := entryShown(c.mod, shown); {
	case entry != nil && entry.IsGroup():
		// A wrapper may well tell groups from texts before it shows one.
		if len(entry.Key) == 0 || len(entry.Children) == 0 || shown.Certainty >= uses.Conditional {
			return m, false
		}
		m.key = entry.Key.String()
		m.headline = fmt.Sprintf("%q is a group of texts, not a text.", entry.Key)
		m.advice = fmt.Sprintf("Name one of its keys, such as %q (%s).", entry.Children[0].Key, entry.Children[0].At)
	case !c.lacks(shown), !c.isShapedLikeKey(shown), c.isInAbsentPackage(key[0], strings.Contains(shown.Text, ".")):
		return m, false
	case shown.Partial:
		m.headline = fmt.Sprintf("no key starts with %s, as this computed key does.", spelling.Quote(shown.Text))
		m.advice = "Add the keys that it can become."
		if c.mod.GenerateKeys {
			m.advice = "End the template with one ${...} after a dot, and list its values in a comment: " +
				"// @stringkeys " + key.String() + ": First, Second"
		}
	default:
		reached, _ := c.mod.Strings.Follow(key)
		m.headline = notInStrings(shown.Text)
		m.hint = c.hint(shown.Text)
		m.advice = c.whereToAdd(reached, key)
		m.fix = fixer.forLiteral(shown)
	}
	return m, true
}

func (c *catalogue) whereToAdd(reached *stringtable.Entry, key stringtable.Key) string {
	switch {
	case c.mod.GenerateKeys:
		return "Add it to the @stringkeys comment for its group, or to a strings file."
	case !reached.IsGroup():
		return ""
	case len(reached.Key) > 0 && !reached.At.File.InPackage():
		rest := spelling.Quote(key[len(reached.Key):].String())
		return fmt.Sprintf("If this text is new, add %s inside %q in %s.", rest, reached.Key, reached.At.File.Path)
	case len(c.ownFiles) == 1:
		return fmt.Sprintf("If this text is new, add it to %s.", c.ownFiles[0].Path)
	}
	return "If this text is new, add it to a strings.json beside the script."
}

package checks

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

// entryShown returns the entry that a shown key or literal names, or nil.
func entryShown(mod *analysis.Mod, shown uses.Shown) *stringtable.Entry {
	if shown.Key != nil {
		entry, depth := mod.Strings.Follow(shown.Key.Names())
		if depth < len(shown.Key.Path) || shown.Key.Computed {
			return nil
		}
		return entry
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

// catalogue is a mod's strings, indexed for what the string rules ask about each use.
type catalogue struct {
	mod *analysis.Mod
	// keys are the dotted keys of all texts. starts is sorted, and also has the texts without placeholders.
	keys, starts []string
	byLastName   map[string][]string
	// ownFiles are the strings files that are not a package's.
	ownFiles []*source.File
	style    keyStyle
	// absentParts are the folders that the script imports from packages which are not there, in plain letters.
	absentParts map[string]bool
	// dictionaries are made when a key is missing: by group for its names, and under nil for the dotted keys.
	dictionaries map[*stringtable.Entry]*spelling.Dictionary
}

// keyStyle says how a mod spells its keys.
type keyStyle struct {
	hasDots, hasUnderscores, hasHumps bool
	// groups are the names before the first dot.
	groups map[string]bool
}

var (
	keyShape     = regexp.MustCompile(`^[A-Za-z_][\w-]*(\.[\w-]+)*\.?$`)
	fileOrDomain = regexp.MustCompile(`(?i)^(v\d+\.|www\.)|\.(com|net|org|gg|io|tv|ts|json)$`)
	camelHump    = regexp.MustCompile(`^[a-z]+[A-Z]`)
)

func newCatalogue(mod *analysis.Mod) *catalogue {
	c := &catalogue{
		mod: mod, byLastName: map[string][]string{}, style: keyStyle{groups: map[string]bool{}},
		ownFiles:     where(mod.Strings.Files, func(file *source.File) bool { return !file.InPackage() }),
		absentParts:  map[string]bool{},
		dictionaries: map[*stringtable.Entry]*spelling.Dictionary{},
	}
	texts := mod.Strings.Root.Texts()
	for _, entry := range texts {
		key := entry.Key.String()
		c.keys = append(c.keys, key)
		c.byLastName[lastName(key)] = append(c.byLastName[lastName(key)], key)
		c.style.learn(key)
	}
	for _, entry := range slices.Concat(texts, mod.Strings.Unreached.Root.Texts()) {
		c.starts = append(c.starts, entry.Key.String())
		if !strings.Contains(entry.Text, "{") {
			c.starts = append(c.starts, entry.Text)
		}
	}
	slices.Sort(c.starts)
	for _, bad := range absentPackages(mod) {
		for part := range strings.SplitSeq(strings.TrimSuffix(bad.Specifier, ".ts"), "/") {
			c.absentParts[plainLetters(part)] = true
		}
	}
	return c
}

func (s *keyStyle) learn(key string) {
	if group, _, isDotted := strings.Cut(key, "."); isDotted {
		s.groups[group] = true
		s.hasDots = s.hasDots || keyShape.MatchString(key)
		return
	}
	s.hasUnderscores = s.hasUnderscores || strings.Contains(key, "_")
	s.hasHumps = s.hasHumps || camelHump.MatchString(key)
}

func lastName(key string) string { return key[strings.LastIndex(key, ".")+1:] }

// plainLetters makes "ffa-spawn-points" and "ffaSpawnPoints" the same.
func plainLetters(name string) string {
	return strings.ToLower(strings.Join(strings.FieldsFunc(name, unicode.IsPunct), ""))
}

func absentPackages(mod *analysis.Mod) []script.BadImport {
	return where(mod.Script.BadImports, func(bad script.BadImport) bool {
		return bad.Fault == script.AbsentPackage || bad.Fault == script.UnlistedPackage
	})
}

// isInAbsentPackage reports whether an absent package may define the keys that start with a name. Packages keep
// theirs in groups of their own, mostly named after the folder that is imported.
func (c *catalogue) isInAbsentPackage(name string, isGroup bool) bool {
	if len(c.absentParts) == 0 {
		return false
	}
	root := c.mod.Strings.Root
	isNewGroup := isGroup && root.Child(name) == nil && !c.style.groups[name]
	return c.absentParts[plainLetters(name)] || isNewGroup && spelling.OnlySlip(name, c.namesAround(root, name)) == ""
}

// namesAround returns the names in a group that may be close to a name.
func (c *catalogue) namesAround(group *stringtable.Entry, name string) []string {
	if c.dictionaries[group] == nil {
		c.dictionaries[group] = spelling.NewDictionary(each(group.Children, (*stringtable.Entry).Name))
	}
	return c.dictionaries[group].Around(name)
}

// keysAround returns the dotted keys that may be close to a key.
func (c *catalogue) keysAround(key string) []string {
	if c.dictionaries[nil] == nil {
		c.dictionaries[nil] = spelling.NewDictionary(c.keys)
	}
	return c.dictionaries[nil].Around(key)
}

func (c *catalogue) hasStart(text string) bool {
	at, _ := slices.BinarySearch(c.starts, text)
	return at < len(c.starts) && strings.HasPrefix(c.starts[at], text)
}

// lacks reports whether a literal is neither a key nor a text, nor the start of one if it is partial.
func (c *catalogue) lacks(shown uses.Shown) bool {
	elsewhere := c.mod.Strings.Unreached
	switch {
	case shown.Key != nil:
		return false
	case shown.IsNumeral:
		return !slices.ContainsFunc(strings.Split("0123456789", ""), c.hasStart)
	case shown.Partial:
		return strings.TrimSpace(shown.Text) != "" && !c.hasStart(shown.Text)
	}
	isElsewhere := elsewhere.Named(shown.Text) != nil || len(elsewhere.Saying(shown.Text)) > 0
	return entryShown(c.mod, shown) == nil && !isElsewhere
}

// isShapedLikeKey reports whether a literal is spelt the way this mod spells its keys.
func (c *catalogue) isShapedLikeKey(shown uses.Shown) bool {
	text := shown.Text
	if !keyShape.MatchString(text) || strings.HasSuffix(text, ".") && !shown.Partial || shown.Tag != "" {
		return false
	}
	group, _, isDotted := strings.Cut(text, ".")
	startsSmall := text[0] >= 'a'
	switch {
	case isDotted && c.style.groups[group]:
		return true
	case isDotted:
		usesDots := c.mod.GenerateKeys || c.style.hasDots
		return usesDots && !fileOrDomain.MatchString(text) && (startsSmall || c.nearestKey(text) != "")
	case shown.IsArgument || shown.Partial:
		return false
	case strings.Contains(text, "_"):
		return c.style.hasUnderscores
	case camelHump.MatchString(text):
		return c.style.hasHumps
	}
	return startsSmall && strings.HasPrefix(c.nearestKey(text), text[:1])
}

func (c *catalogue) nearestKey(text string) string { return spelling.Nearest(text, c.keysAround(text)) }

// hint points to the key that is nearest to a missing one, or to the only one with its last name. It may be "".
func (c *catalogue) hint(key string) string {
	// The groups that two keys share make them look alike, so only the last name's length counts.
	nearest := c.nearestKey(key)
	if nearest != "" && spelling.Distance(key, nearest) <= max(len(lastName(key))/3, 1) {
		return didYouMean(c.mod.Strings.Named(nearest))
	}
	if namesakes := c.byLastName[lastName(key)]; len(namesakes) == 1 {
		return didYouMean(c.mod.Strings.Named(namesakes[0]))
	}
	return ""
}

func didYouMean(entry *stringtable.Entry) string {
	return "Did you mean " + spelling.Quote(entry.Key.String()) + " (" + entry.At.String() + ")?"
}

// tracedTexts names what was too large to follow.
func tracedTexts(p *pass) lack { return untraced(p.mod.Script.Uses.UntracedTexts, "keys") }

func untraced(places []source.Span, what string) lack {
	if len(places) == 0 {
		return satisfied
	}
	lines := each(groupBy(each(places, source.Span.String), func(line string) string { return line }), first)
	return limited("the code at " + few(lines) + " has too many values, or too long a way, to follow. " +
		"The " + what + " that it works out were not checked.")
}

// packagesKeys says that the keys of an absent package are not known.
func packagesKeys(p *pass) lack {
	if len(absentPackages(p.mod)) == 0 {
		return satisfied
	}
	return limited("a package is not there, so the keys that it could define were not checked. " +
		"Fix the script-import error first.")
}

package checks

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

var stringMissing = rule{
	id: "string-missing", severity: finding.Error,
	summary: "A key is used and not defined, or names a group where a text is needed.",
	doc: "mod.stringkeys is untyped, so the compiler never notices. Keys are followed through aliases, destructuring, casts, imports, " +
		"config objects and wrapper functions. A use behind a fallback is not reported. Where keys are generated, " +
		"the rule also reports a malformed @stringkeys comment, and a computed key without one.",
	needs: []need{allStrings},
	run: func(p *pass) {
		mod := p.mod
		for _, bad := range mod.Strings.BadAnnotations {
			p.report(finding.Finding{
				At: bad.At, Subject: bad.Text,
				Headline: fmt.Sprintf("this @stringkeys comment yields no keys, because %v.", bad.Err),
				Effect:   "Players would see a placeholder instead of each text.",
				Advice:   "Write it like this: // @stringkeys bot.state: Idle, Roam, A..C, 1..5",
			})
		}
		// A generated key that met a conflict is reported as that.
		missing := where(slices.Concat(missingPaths(mod), missingShown(mod)), func(m missingKey) bool {
			return !slices.ContainsFunc(mod.Strings.Conflicts, func(c stringtable.Conflict) bool {
				return c.At.File == m.at.File && c.At.Start <= m.at.Start && m.at.End <= c.At.End
			})
		})
		if len(mod.Strings.Files) == 0 && !mod.GenerateKeys && len(missing) > 1 {
			keys := slices.Compact(slices.Sorted(slices.Values(each(missing, func(m missingKey) string { return m.key }))))
			p.report(finding.Finding{
				At: missing[0].at, Subject: mod.Name, Items: keys,
				Headline: "this mod has no strings file, but uses " + few(quoted(keys)) + ".",
				Effect:   "Players will see a placeholder instead of each text.",
				Advice:   "Put a strings.json that defines them beside the script.",
			})
			return
		}
		// One computed key can stand for many.
		for _, same := range groupBy(missing, func(m missingKey) source.Span { return m.at }) {
			m, keys := same[0], each(same, func(m missingKey) string { return m.key })
			if len(same) > 1 {
				m.what, m.fix = fmt.Sprintf("this key can be %s, which are not in Strings.json.", few(quoted(keys))), nil
				m.hint, m.advice = "", " Add them, or correct the values that the key is made from."
			}
			p.report(finding.Finding{
				At: m.at, Subject: p.subject(m.key), Items: keys, Fix: m.fix,
				Headline: m.what,
				Effect:   "Players will see a placeholder instead of your text.",
				Hint:     strings.TrimSpace(history(mod, p.base.Mod(mod.Name), m.key) + m.hint),
				Advice:   strings.TrimSpace(m.advice),
			})
		}
	},
}

type missingKey struct {
	at                      source.Span
	key, what, hint, advice string
	fix                     *finding.Fix
}

// builtInMembers can follow a text or a group without being keys.
var builtInMembers = []string{"length", "constructor", "toString", "valueOf", "hasOwnProperty"}

func missingPaths(mod *analysis.Mod) []missingKey {
	type place struct {
		at   source.Span
		name string
	}
	var broken []uses.Key
	for _, key := range mod.Script.Uses.Keys {
		_, depth := mod.Strings.Follow(key.Names())
		if _, elsewhere := mod.Strings.Unreached.Follow(key.Names()); depth < len(key.Path) && elsewhere < len(key.Path) &&
			!key.Path[depth].Optional && !slices.Contains(builtInMembers, key.Path[depth].Name) {
			broken = append(broken, key)
		}
	}
	// A wrong name in an alias is one mistake, however often the alias is used.
	groups := groupBy(broken, func(key uses.Key) place {
		_, depth := mod.Strings.Follow(key.Names())
		return place{key.Path[depth].At, strings.Join(key.Names()[:depth+1], "\x00")}
	})
	return each(groups, func(same []uses.Key) missingKey { return describePath(mod, same) })
}

func describePath(mod *analysis.Mod, same []uses.Key) missingKey {
	key := same[0]
	if longest := slices.MaxFunc(same, func(a, b uses.Key) int { return len(a.Path) - len(b.Path) }); len(same) == 2 {
		key = longest
	}
	names := stringtable.Key(key.Names())
	reached, depth := mod.Strings.Follow(names)
	segment := key.Path[depth]
	m := missingKey{at: segment.At, key: names.String(), what: spelling.Quote(names.String()) + " is not in Strings.json.", advice: whereToAdd(mod, reached, names[depth:])}
	if !reached.IsGroup() {
		m.advice = fmt.Sprintf(" %q is a text (%s), so it has nothing below it.", reached.Key, reached.At)
		return m
	}
	if key.Computed && mod.GenerateKeys {
		m.advice = fmt.Sprintf(" List its keys in a comment: // @stringkeys %s: First, Second", names)
		return m
	}
	if other := mod.Strings.Named(names.String()); other != nil {
		m.advice = fmt.Sprintf(" The file spells it with other levels (%s). Write %s.", other.At, access(other.Key))
		return m
	}
	nearest, only := spelling.Nearest(segment.Name, each(reached.Children, (*stringtable.Entry).Name))
	if nearest == "" {
		m.hint = suggest(mod, names.String())
		return m
	}
	corrected := func(key uses.Key) stringtable.Key { return slices.Replace(key.Names(), depth, depth+1, nearest) }
	meant, _ := mod.Strings.Follow(corrected(key))
	m.hint = fmt.Sprintf(" Did you mean %q (%s)?", meant.Key, meant.At)
	allResolve := !slices.ContainsFunc(same, func(key uses.Key) bool {
		_, depth := mod.Strings.Follow(corrected(key))
		return depth < len(key.Path)
	})
	if only && allResolve && segment.Written.File != nil && plainName.MatchString(nearest) {
		m.fix = finding.Replace(segment.Written, nearest)
	}
	return m
}

var plainName = regexp.MustCompile(`^[A-Za-z_]\w*$`)

func access(key stringtable.Key) string {
	return "mod.stringkeys" + strings.Join(each(key, func(name string) string {
		if plainName.MatchString(name) {
			return "." + name
		}
		return fmt.Sprintf("[%q]", name)
	}), "")
}

func missingShown(mod *analysis.Mod) []missingKey {
	var missing []missingKey
	for _, shown := range mod.Script.Uses.Shown {
		m := missingKey{at: shown.At, key: shown.Text, what: spelling.Quote(shown.Text) + " is not in Strings.json."}
		switch entry := entryShown(mod, shown); {
		case shown.Doubtful:
			continue
		case entry != nil && entry.IsGroup():
			// A wrapper may well tell groups from texts before it shows one.
			if len(entry.Key) == 0 || len(entry.Children) == 0 {
				continue
			}
			m.key, m.what = entry.Key.String(), fmt.Sprintf("%q is a group of texts, not a text.", entry.Key)
			m.advice = fmt.Sprintf(" Name one of its keys, such as %q (%s).", entry.Children[0].Key, entry.Children[0].At)
		case !isUnknownLiteral(mod, shown) || !isShapedLikeKey(mod, shown):
			continue
		case shown.Partial:
			m.what = fmt.Sprintf("no key starts with %s, as this computed key does.", spelling.Quote(shown.Text))
			m.advice = " Add the keys that it can become."
			if mod.GenerateKeys {
				m.advice = fmt.Sprintf(" End the template with one ${...} after a dot, and list its values in a comment: // @stringkeys %s: First, Second", strings.TrimSuffix(shown.Text, "."))
			}
		default:
			key := stringtable.KeyOf(shown.Text)
			reached, depth := mod.Strings.Follow(key)
			m.hint, m.advice = suggest(mod, shown.Text), whereToAdd(mod, reached, key[depth:])
			if nearest, only := spelling.Nearest(shown.Text, textKeys(mod)); only && nearestKey(shown.Text, textKeys(mod)) != "" && shown.Written.File != nil && keyShape.MatchString(nearest) {
				m.fix = finding.Replace(shown.Written, nearest)
			}
		}
		missing = append(missing, m)
	}
	return missing
}

func whereToAdd(mod *analysis.Mod, reached *stringtable.Entry, rest stringtable.Key) string {
	switch own := where(mod.Strings.Files, func(file *source.File) bool { return !file.InPackage() }); {
	case mod.GenerateKeys:
		return " Add it to the @stringkeys comment for its group, or to a strings file."
	case !reached.IsGroup():
		return ""
	case len(reached.Key) > 0 && !reached.At.File.InPackage():
		return fmt.Sprintf(" If this text is new, add %s inside %q in %s.", spelling.Quote(rest.String()), reached.Key, reached.At.File.Path)
	case len(own) == 1:
		return fmt.Sprintf(" If this text is new, add it to %s.", own[0].Path)
	}
	return " If this text is new, add it to a strings.json beside the script."
}

// history says what became of a key that the base had.
func history(mod, before *analysis.Mod, key string) string {
	if before == nil || before.Strings == nil || mod.Strings.Named(key) != nil {
		return ""
	}
	old := before.Strings.Named(key)
	if old == nil {
		return ""
	}
	for _, entry := range mod.Strings.Saying(old.Text) {
		if !old.IsGroup() && before.Strings.Named(entry.Key.String()) == nil {
			return fmt.Sprintf(" This change renamed it to %q (%s).", entry.Key, entry.At)
		}
	}
	return " This change removed it."
}

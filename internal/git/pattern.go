package git

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// pattern is the part of a line of .gitignore or .gitattributes that names files.
type pattern struct {
	// dir is the folder of the file that has the line, with a slash at its end, or "".
	dir                   string
	anchored, foldersOnly bool
	// Most names are ruled out by the plain text at either end, so that few expressions are ever compiled.
	prefix, suffix string
	expression     func() *regexp.Regexp
}

func newPattern(dir, text string) pattern {
	var p pattern
	if dir != "." {
		p.dir = dir + "/"
	}
	text, p.foldersOnly = strings.CutSuffix(text, "/")
	p.anchored = strings.Contains(text, "/")
	p.prefix = strings.TrimPrefix(text, "/")
	if first := strings.IndexAny(p.prefix, `*?[\`); first >= 0 {
		glob := p.prefix
		p.prefix = glob[:first]
		p.suffix = glob[strings.LastIndexAny(glob, `*?[]\/`)+1:]
		p.expression = sync.OnceValue(func() *regexp.Regexp { return compile(glob) })
	}
	return p
}

// matches takes a name from the repository's root, which lies below the pattern's folder.
func (p *pattern) matches(name string, isFolder bool) bool {
	if p.foldersOnly && !isFolder {
		return false
	}
	if p.anchored {
		name = strings.TrimPrefix(name, p.dir)
	} else {
		name = path.Base(name)
	}
	if p.expression == nil {
		return name == p.prefix
	}
	return strings.HasPrefix(name, p.prefix) && strings.HasSuffix(name, p.suffix) &&
		p.expression() != nil && p.expression().MatchString(name)
}

// globPart is a run of stars, a class of characters, an escape, or one character.
var globPart = regexp.MustCompile(`(?s)\*+/?|\[[!^]?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]|\\.|.`)

// compile returns nil for a malformed pattern, which in git matches nothing.
func compile(glob string) *regexp.Regexp {
	var expression strings.Builder
	startsName := true
	parts := globPart.FindAllString(glob, -1)
	for i, part := range parts {
		isDeep := startsName && strings.HasPrefix(part, "**")
		switch {
		case isDeep && strings.HasSuffix(part, "/"):
			expression.WriteString("(?:.*/)?")
		case isDeep && i == len(parts)-1:
			expression.WriteString(".*")
		case part[0] == '*':
			expression.WriteString("[^/]*" + strings.TrimLeft(part, "*"))
		case part == "?":
			expression.WriteString("[^/]")
		case part == "[" || part == `\`:
			return nil
		case part[0] == '[':
			expression.WriteString(class(part[1 : len(part)-1]))
		default:
			expression.WriteString(regexp.QuoteMeta(strings.TrimPrefix(part, `\`)))
		}
		startsName = strings.HasSuffix(part, "/")
	}
	compiled, _ := regexp.Compile("(?s)^" + expression.String() + "$")
	return compiled
}

var escapedLetter = regexp.MustCompile(`\\(\pL|\d)`)

func class(members string) string {
	members = escapedLetter.ReplaceAllString(members, "$1")
	if strings.HasPrefix(members, "!") || strings.HasPrefix(members, "^") {
		if strings.HasPrefix(members[1:], "]") || strings.HasPrefix(members[1:], "-") {
			return `[^/\` + members[1:] + "]"
		}
		return "[^/" + members[1:] + "]"
	}
	return "[" + members + "]"
}

// IgnoreRules are the lines of .gitignore files, outermost first.
type IgnoreRules []ignoreRule

type ignoreRule struct {
	pattern
	negated bool
}

// With returns the rules, and after them those of the .gitignore in dir.
func (rules IgnoreRules) With(dir, text string) IgnoreRules {
	rules = slices.Clip(rules)
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, "\r\n")
		trimmed := strings.TrimRight(line, " ")
		if strings.HasSuffix(trimmed, `\`) && trimmed != line {
			trimmed += " "
		}
		if trimmed != "" && trimmed[0] != '#' {
			written, negated := strings.CutPrefix(trimmed, "!")
			rules = append(rules, ignoreRule{newPattern(dir, written), negated})
		}
	}
	return rules
}

// Ignore reports whether the last rule that matches a name ignores it. The folders above it are not looked at.
func (rules IgnoreRules) Ignore(name string, isFolder bool) bool {
	for i := len(rules) - 1; i >= 0; i-- {
		if rules[i].matches(name, isFolder) {
			return !rules[i].negated
		}
	}
	return false
}

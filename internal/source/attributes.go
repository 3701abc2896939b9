package source

import (
	"bytes"
	"path"
	"strconv"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// attributeRule is one line of a .gitattributes file.
type attributeRule struct {
	dir, pattern string
	settings     []string
}

func parseAttributes(dir, text string) []attributeRule {
	var rules []attributeRule
	for line := range strings.Lines(strings.TrimPrefix(text, "\uFEFF")) {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' || line[0] == '!' {
			continue
		}
		written := strings.Fields(line)[0]
		pattern := written
		if quoted, err := strconv.QuotedPrefix(line); err == nil && line[0] == '"' {
			written = quoted
			pattern, _ = strconv.Unquote(quoted)
		}
		// Git has no {a,b} alternatives, and doublestar no character classes by name.
		pattern = strings.NewReplacer("{", `\{`, "}", `\}`, "[[:space:]]", "[ \t]").Replace(pattern)
		rules = append(rules, attributeRule{dir, pattern, strings.Fields(line[len(written):])})
	}
	return rules
}

func (r attributeRule) matches(name string) bool {
	if !strings.Contains(r.pattern, "/") {
		name = path.Base(name)
	} else if r.dir != "." {
		name = strings.TrimPrefix(name, r.dir+"/")
	}
	matched, _ := doublestar.Match(strings.TrimPrefix(r.pattern, "/"), name) // git skips a bad pattern too
	return matched
}

// lineAttributes are the attributes that decide a file's line endings.
type lineAttributes struct {
	binary, auto, crlf bool
}

func attributesOf(rules []attributeRule, name string) lineAttributes {
	var a lineAttributes
	for _, rule := range rules {
		if !rule.matches(name) {
			continue
		}
		for _, setting := range rule.settings {
			switch setting {
			case "binary", "-text", "-crlf":
				a.binary = true
			case "text", "!text", "crlf", "text=auto":
				a.binary, a.auto = false, setting == "text=auto"
			case "eol=crlf", "eol=lf", "-eol", "!eol":
				a.crlf = setting == "eol=crlf"
			}
		}
	}
	return a
}

func (a lineAttributes) checkOut(blob []byte) []byte {
	// With text=auto git leaves alone what looks binary or already has a CR.
	if !a.crlf || a.binary || a.auto && bytes.ContainsAny(blob, "\x00\r") {
		return blob
	}
	return []byte(ToCRLF(string(blob)))
}

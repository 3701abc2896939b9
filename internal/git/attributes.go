package git

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Attributes are the lines of .gitattributes files, outermost first. See gitattributes(5).
type Attributes []attributeLine

type attributeLine struct {
	pattern
	// macro is set instead of the pattern on a line that defines one.
	macro    string
	settings []setting
}

type setting struct{ name, value string }

// The values of "text", "-text" and "!text". No value that is written out can have a space.
const (
	isSet         = " set"
	isUnset       = " unset"
	isUnspecified = " unspecified"
)

// With returns the lines, and after them those of the file in dir. Only the root, ".", may define macros.
func (a Attributes) With(dir, text string) Attributes {
	const longestLine = 2047
	a = slices.Clip(a)
	for written := range strings.Lines(strings.TrimPrefix(text, "\uFEFF")) {
		if line, ok := parseAttributeLine(dir, strings.Trim(written, " \t\r\n")); ok && len(written) <= longestLine {
			a = append(a, line)
		}
	}
	return a
}

var attributeName = regexp.MustCompile(`^[\w.][\w.-]*$`)

func isBlank(r rune) bool { return r == ' ' || r == '\t' || r == '\r' }

// parseAttributeLine refuses what git does: a line with any name that is not valid, such as the # of a comment.
func parseAttributeLine(dir, text string) (line attributeLine, ok bool) {
	if text == "" || text[0] == '#' {
		return line, false
	}
	written := strings.FieldsFunc(text, isBlank)[0]
	files := written
	if quoted, err := strconv.QuotedPrefix(text); err == nil && text[0] == '"' {
		written = quoted
		files, _ = strconv.Unquote(quoted)
	}
	for _, word := range strings.FieldsFunc(text[len(written):], isBlank) {
		parsed := parseSetting(word)
		if !attributeName.MatchString(parsed.name) {
			return line, false
		}
		line.settings = append(line.settings, parsed)
	}
	if macro, ok := strings.CutPrefix(files, "[attr]"); ok && macro != "" {
		line.macro = macro
		return line, dir == "."
	}
	line.pattern = newPattern(dir, files)
	return line, !strings.HasPrefix(files, "!")
}

func parseSetting(word string) setting {
	name, value, hasValue := strings.Cut(word, "=")
	switch {
	case word[0] == '-':
		return setting{name[1:], isUnset}
	case word[0] == '!':
		return setting{name[1:], isUnspecified}
	case hasValue:
		return setting{name, value}
	}
	return setting{name, isSet}
}

// attributeValues collects a file's attributes from the last setting to the first: the first one seen wins.
type attributeValues struct {
	values map[string]string
	macros map[string][]setting
}

func (v attributeValues) fill(settings []setting) {
	for _, s := range slices.Backward(settings) {
		if _, decided := v.values[s.name]; decided {
			continue
		}
		v.values[s.name] = s.value
		if s.value == isSet {
			v.fill(v.macros[s.name])
		}
	}
}

// Conversion is what git does to a file's line endings, whatever the machine's settings.
type Conversion struct {
	// Text files are stored with LF. With Auto, only those that look like text.
	Text, Auto bool
	// CRLF is set when they are checked out with CRLF.
	CRLF bool
}

// Conversion returns how the attributes convert a file, named from the repository's root.
func (a Attributes) Conversion(name string) Conversion {
	found := attributeValues{map[string]string{}, map[string][]setting{"binary": {{"text", isUnset}}}}
	for _, line := range a {
		if line.macro != "" {
			found.macros[line.macro] = line.settings
		}
	}
	for _, line := range slices.Backward(a) {
		if line.macro == "" && line.matches(name, false) {
			found.fill(line.settings)
		}
	}
	known := []string{isSet, isUnset, "auto", "input"}
	text, eol := found.values["text"], found.values["eol"]
	if !slices.Contains(known, text) {
		text = found.values["crlf"] // the older name
	}
	if text == isUnset {
		return Conversion{}
	}
	isText := slices.Contains(known, text) || eol == "crlf" || eol == "lf"
	return Conversion{Text: isText, Auto: text == "auto", CRLF: eol == "crlf"}
}

// CheckOut returns a blob as git writes it to the work tree.
func (c Conversion) CheckOut(blob []byte) []byte {
	// With text=auto git leaves alone what looks binary or already has a CR.
	if !c.CRLF || c.Auto && bytes.ContainsAny(blob, "\x00\r") {
		return blob
	}
	return bytes.ReplaceAll(Normalise(blob), []byte("\n"), []byte("\r\n"))
}

// Normalise returns content with LF for each CRLF, as git stores text.
func Normalise(content []byte) []byte { return bytes.ReplaceAll(content, []byte("\r\n"), []byte("\n")) }

// AsBlob returns the blob with the given id if a checked-out file is that blob, with or without converted line endings.
func AsBlob(checkedOut []byte, id string) ([]byte, bool) {
	if IsBlob(checkedOut, id) {
		return checkedOut, true
	}
	normal := Normalise(checkedOut)
	return normal, len(normal) != len(checkedOut) && IsBlob(normal, id)
}

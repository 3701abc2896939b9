package report

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
)

// Style fits the text to a terminal, and to the command that prints it.
type Style struct {
	Colour bool
	// Out is the folder that a build was written to, or "". Notes tell what the build changed.
	Out   string
	Notes []string
	// Said holds the SkippedLines that need not be said again.
	Said map[string]bool
}

var colours = map[finding.Severity]string{finding.Error: "1;31", finding.Warning: "1;33", finding.Notice: "1;36"}

const (
	bold  = "1"
	faint = "2"
	green = "32"
)

func (s Style) paint(colour, text string) string {
	if !s.Colour || colour == "" {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}

func (s Style) line(colour, text string) string { return s.paint(colour, Printable(text)) + "\n" }

// Printable makes a user's text safe for one line of a terminal or a workflow log:
// it cannot move the cursor, start a line, or be taken for a workflow command.
func Printable(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return '?'
		}
		return r
	}, text)
	if strings.HasPrefix(strings.TrimSpace(text), "::") {
		text = "> " + text
	}
	return strings.ReplaceAll(text, "##[", "## [")
}

// excerpt returns the part of a line around a span, and the marks to put below it. A minified map is one line.
func excerpt(at source.Span) (line, caret string) {
	const context = 60
	text, whole := at.File.Text, at.File.LineSpan(at.Line())
	start, end := min(at.Start, whole.End), min(at.End, whole.End, at.Start+context)
	from, to := max(whole.Start, start-context), min(whole.End, end+context)
	before := strings.TrimLeft(cleanPart(text[from:start]), " ")
	if from > whole.Start {
		before = "..." + before
	}
	line = cleanPart(before + text[start:to])
	if to < whole.End {
		line += "..."
	}
	marks := max(utf8.RuneCountInString(text[start:max(end, start)]), 1)
	return line, strings.Repeat(" ", utf8.RuneCountInString(before)) + strings.Repeat("^", marks)
}

// cleanPart is Printable for text that does not start a line, and so cannot be a workflow command.
func cleanPart(part string) string {
	return strings.TrimPrefix(Printable("."+strings.ToValidUTF8(part, "")), ".")
}

package report

import (
	"strings"
	"unicode"

	"github.com/org/bf6-portal-action/internal/finding"
)

// Style fits the text to a terminal, and to the command that prints it.
type Style struct {
	Colour bool
	// Out is the folder that a build was written to, or "". Notes tell what the build changed.
	Out   string
	Notes []string
	// Said holds the reasons for skipping that need not be said again.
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

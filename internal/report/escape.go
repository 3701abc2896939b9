package report

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// activeText is what GitHub turns into a mention, a reference, a link or an emoji after it has read the Markdown.
var activeText = regexp.MustCompile(`(?i)(@)([\w-])|(#|\bGH-)(\d)|(:)(//|[\w+-]+:)|(\bwww)(\.)`)

// wordJoiner is invisible, and ends what GitHub would otherwise match.
const wordJoiner = "\u2060"

// EscapeMarkdown makes text show as it is, on one line, in Markdown and inside HTML alike.
func EscapeMarkdown(text string) string {
	runes := []rune(activeText.ReplaceAllString(Printable(text), "$1$3$5$7"+wordJoiner+"$2$4$6$8"))
	isWord := func(i int) bool {
		return i >= 0 && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	var out strings.Builder
	for i, r := range runes {
		if strings.ContainsRune("\\`*[]<>&|~$", r) || r == '_' && (!isWord(i-1) || !isWord(i+1)) {
			fmt.Fprintf(&out, "&#%d;", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func code(text string) string { return "<code>" + EscapeMarkdown(text) + "</code>" }

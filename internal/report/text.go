package report

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// Style turns terminal colours on or off.
type Style struct{ Colour bool }

var colours = map[Severity]string{Error: "1;31", Warning: "1;33", Notice: "1;36"}

const (
	bold  = "1"
	faint = "2"
	green = "32"
)

func (s Style) paint(colour, text string) string {
	if !s.Colour {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}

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

// Text returns the report for a terminal, with a closing count.
func (r *Report) Text(style Style) string {
	var out strings.Builder
	for _, f := range r.Findings {
		out.WriteString(style.finding(f, f.New && r.Changes != nil))
	}
	for _, skipped := range r.Skipped {
		fmt.Fprintf(&out, "%s\n", style.paint(faint, Printable("Skipped "+skipped.Check+": "+skipped.Reason)))
	}
	fmt.Fprintf(&out, "%s\n", style.paint(bold, r.closingCount()))
	return out.String()
}

func (r *Report) closingCount() string {
	count := fmt.Sprintf("%s in %s and %s", cmp.Or(Tally(r.Findings, ""), "No problems"),
		spelling.Count(len(r.Head.Mods), "mod"), spelling.Count(len(r.Head.Maps), "map"))
	if fresh, _ := r.Split(); r.Changes != nil && len(r.Findings)+len(r.Fixed) > 0 {
		count += fmt.Sprintf(" (%d new, %d fixed)", len(fresh), len(r.Fixed))
	}
	fixable := 0
	for _, f := range r.Findings {
		if f.Fix != nil {
			fixable++
		}
	}
	if fixable > 0 {
		return fmt.Sprintf(`%s. "bf6portal check --fix" corrects %d.`, count, fixable)
	}
	return count + "."
}

func (s Style) finding(f Finding, isNew bool) string {
	var out strings.Builder
	sentences := Sentences(f.Explanation())
	label := "[" + f.Rule + "]"
	if isNew {
		label += " (new)"
	}
	fmt.Fprintf(&out, "%s %s %s %s\n", s.paint(bold, Printable(fmt.Sprintf("%s:%d:", f.At, f.At.Column()))),
		s.paint(colours[f.Severity], string(f.Severity)+":"), Printable(sentences[0]), s.paint(faint, label))
	if f.At.End > 0 && f.Severity != Notice {
		line, caret := excerpt(f.At)
		gutter := fmt.Sprintf("%5d | ", f.At.Line())
		fmt.Fprintf(&out, "%s%s\n%s%s\n", s.paint(faint, gutter), line, s.paint(faint, fmt.Sprintf("%*s", len(gutter), "| ")), s.paint(colours[f.Severity], caret))
	}
	for _, sentence := range sentences[1:] {
		fmt.Fprintf(&out, "      %s\n", Printable(sentence))
	}
	if f.HasLineFix() {
		fmt.Fprintf(&out, "      %s\n", s.paint(green, Printable(fmt.Sprintf("Fix: change %q to %q.", f.Fix.At.Text(), f.Fix.Text))))
	}
	return out.String() + "\n"
}

// excerpt returns the part of a line around a span, and the marks to put below it. A minified map is one line.
func excerpt(at source.Span) (line, caret string) {
	const context = 60
	text, whole := at.File.Text, at.File.LineSpan(at.Line())
	start, end := min(at.Start, whole.End), min(at.End, whole.End, at.Start+context)
	from, to := max(whole.Start, start-context), min(whole.End, end+context)
	clean := func(part string) string { return strings.TrimPrefix(Printable("."+strings.ToValidUTF8(part, "")), ".") }
	before := strings.TrimLeft(clean(text[from:start]), " ")
	if from > whole.Start {
		before = "..." + before
	}
	line = clean(before + text[start:to])
	if to < whole.End {
		line += "..."
	}
	return line, strings.Repeat(" ", utf8.RuneCountInString(before)) + strings.Repeat("^", max(utf8.RuneCountInString(text[start:max(end, start)]), 1))
}

// Sentences splits a message at its line breaks and full stops, except inside quotes.
func Sentences(message string) []string {
	var sentences []string
	start, quoted := 0, false
	for i := 0; i < len(message); i++ {
		switch c := message[i]; {
		case c == '\\' && quoted:
			i++
		case c == '"':
			quoted = !quoted
		case c == '\n':
			sentences, start, quoted = append(sentences, message[start:i]), i+1, false
		case c == ' ' && !quoted && i > 0 && i+1 < len(message) && strings.IndexByte(".?", message[i-1]) >= 0 && unicode.IsUpper(rune(message[i+1])):
			sentences, start = append(sentences, message[start:i]), i+1
		}
	}
	return append(sentences, message[start:])
}

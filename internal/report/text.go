package report

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// Style turns terminal colours on or off.
type Style struct{ Colour bool }

var colours = map[finding.Severity]string{finding.Error: "1;31", finding.Warning: "1;33", finding.Notice: "1;36"}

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
	count := fmt.Sprintf("%s in %s and %s", cmp.Or(finding.Tally(r.Findings, ""), "No problems"),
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

func (s Style) finding(f finding.Finding, isNew bool) string {
	var out strings.Builder
	sentences := f.Parts()
	label := "[" + f.Rule + "]"
	if isNew {
		label += " (new)"
	}
	fmt.Fprintf(&out, "%s %s %s %s\n", s.paint(bold, Printable(fmt.Sprintf("%s:%d:", f.At, f.At.Column()))),
		s.paint(colours[f.Severity], string(f.Severity)+":"), Printable(sentences[0]), s.paint(faint, label))
	if f.At.End > 0 && f.Severity != finding.Notice {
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

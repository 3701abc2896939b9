package report

import (
	"strings"
	"unicode/utf8"

	"github.com/org/bf6-portal-action/internal/source"
)

// excerpt is the part of a line around a span. A minified map is all one line.
type excerpt struct {
	Line   int    `json:"line"`
	Before string `json:"before"`
	Marked string `json:"marked"`
	After  string `json:"after"`
}

func excerptOf(at source.Span) excerpt {
	const context = 60
	text, whole := at.File.Text, at.File.LineSpan(at.Line())
	start := min(at.Start, whole.End)
	end := max(start, min(at.End, whole.End, at.Start+context))
	from, to := max(whole.Start, start-context), min(whole.End, end+context)
	e := excerpt{
		Line:   at.Line(),
		Before: strings.TrimLeft(cleanPart(text[from:start]), " "),
		Marked: cleanPart(text[start:end]),
		After:  cleanPart(text[end:to]),
	}
	if from > whole.Start {
		e.Before = "..." + e.Before
	}
	if to < whole.End {
		e.After += "..."
	}
	return e
}

// String cleans the text again, since its parts may only together spell a workflow command.
func (e excerpt) String() string { return cleanPart(e.Before + e.Marked + e.After) }

// carets returns the line to put below the text.
func (e excerpt) carets() string {
	marks := max(utf8.RuneCountInString(e.Marked), 1)
	return strings.Repeat(" ", utf8.RuneCountInString(e.Before)) + strings.Repeat("^", marks)
}

// cleanPart is Printable for text that does not start a line, and so cannot be a workflow command.
func cleanPart(part string) string {
	return strings.TrimPrefix(Printable("."+strings.ToValidUTF8(part, "")), ".")
}

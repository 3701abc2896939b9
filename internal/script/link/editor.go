package link

import (
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// editor collects the changes to one file's text.
type editor struct {
	linker *linker
	unit   *unit
	edits  []source.Edit
	// inline collects the bindings that keep their own "export".
	inline map[*binding]bool
}

func (e *editor) replace(start, end int, text string) {
	e.edits = append(e.edits, source.Edit{At: e.unit.File.Span(start, end), Text: text})
}

func (e *editor) insert(at int, text string) { e.replace(at, at, text) }

func (e *editor) start(node *tsgo.Node) int { return tsgo.Start(node, e.unit.File.Text) }

// cut removes a range and the blanks after it; the line break too, if nothing else is on the line.
func (e *editor) cut(start, end int) {
	text := e.unit.File.Text
	end = len(text) - len(strings.TrimLeft(text[end:], " \t"))
	if start == 0 || text[start-1] == '\n' {
		end = len(text) - len(strings.TrimPrefix(strings.TrimPrefix(text[end:], "\r"), "\n"))
	}
	e.replace(start, end, "")
}

// remove drops a statement, with any @ts-ignore that would otherwise fall on the next one.
func (e *editor) remove(statement *tsgo.Node) {
	for start, end := range tsgo.LeadingComments(e.unit.File.Text, statement.Pos()) {
		for _, directive := range e.unit.ast.CommentDirectives {
			if start <= directive.Loc.Pos() && directive.Loc.Pos() < end {
				e.cut(start, end)
			}
		}
	}
	e.cut(e.start(statement), statement.End())
}

// keyword returns the first token of a kind at or after an offset.
func (e *editor) keyword(from int, kind tsgo.Kind) source.Span {
	for token := range tsgo.Tokens(e.unit.File.Text[from:]) {
		if token.Kind == kind {
			return e.unit.File.Span(from+token.Start, from+token.End)
		}
	}
	return e.unit.File.Span(from, from)
}

func (e *editor) cutModifiers(statement *tsgo.Node, kinds ...tsgo.Kind) {
	for _, modifier := range statement.ModifierNodes() {
		if isKind(modifier, kinds...) {
			e.cut(e.start(modifier), modifier.End())
		}
	}
}

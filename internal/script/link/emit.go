package link

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// piece says where a stretch of the output came from.
type piece struct {
	start int
	from  source.Span
	// copied is set when the stretch is the span's own text.
	copied bool
}

// Origin returns the place in the author's files for a range of Text.
func (o *Output) Origin(start, end int) source.Span {
	first, last := o.pieceAt(start), o.pieceAt(max(end-1, start))
	span := first.from
	if first.copied {
		span.Start = min(span.Start+start-first.start, span.End)
	}
	if last.from.File == span.File {
		if span.End = last.from.End; last.copied {
			span.End = min(last.from.Start+end-last.start, last.from.End)
		}
	}
	span.End = max(span.End, span.Start)
	return span
}

// IsMade reports whether the linker added the text at an offset, which so stands for nothing that the author wrote.
func (o *Output) IsMade(offset int) bool {
	p := o.pieceAt(offset)
	return !p.copied && p.from.Start == p.from.End
}

func (o *Output) pieceAt(offset int) piece {
	index, exact := slices.BinarySearchFunc(o.pieces, offset, func(p piece, offset int) int {
		return cmp.Compare(p.start, offset)
	})
	if !exact {
		index--
	}
	return o.pieces[index]
}

type writer struct {
	text   strings.Builder
	pieces []piece
}

func (w *writer) add(text string, from source.Span, copied bool) {
	if text != "" {
		w.pieces = append(w.pieces, piece{w.text.Len(), from, copied})
		w.text.WriteString(text)
	}
}

func (w *writer) copy(from source.Span) { w.add(from.Text(), from, true) }

func (l *linker) emit() {
	var w writer
	size := 0
	for _, u := range l.units {
		size += len(u.File.Text)
	}
	w.text.Grow(size + size/8)
	top := l.unitOf[l.roots()[0]].File.Start()
	w.add("// Built by bf6portal. Edit the source files, not this one.\n", top, false)
	if l.ImportsModlib {
		w.add(fmt.Sprintf("import * as %s from \"modlib\";\n", l.modlib.name), top, false)
	}
	// Getters read the variables when asked, so these objects can stand before everything.
	for _, u := range l.namespaces {
		w.add(l.namespaceObject(u), u.File.Start(), false)
	}
	inline := map[*binding]bool{}
	for _, u := range l.units {
		if u.Syntax == nil {
			l.emitUnit(&w, u, inline)
		}
	}
	var list []string
	for _, e := range l.exported {
		l.exports = append(l.exports, e.name)
		switch {
		case e.binding.name != e.name:
			list = append(list, e.binding.name+" as "+e.name)
		case !inline[e.binding]:
			list = append(list, e.name)
		}
	}
	switch {
	case len(list) > 0:
		w.add("\nexport { "+strings.Join(list, ", ")+" };\n", top, false)
	case len(l.exported) == 0 && !l.ImportsModlib:
		w.add("\nexport {};\n", top, false)
	}
	l.Text, l.pieces = w.text.String(), w.pieces
}

func (l *linker) namespaceObject(u *unit) string {
	var text strings.Builder
	fmt.Fprintf(&text, "\n// The exports of %s\nconst %s = {\n", printable(u.File.Path), u.namespace.name)
	for _, member := range l.valuesOf(u) {
		key, annotation := member.name, ""
		if !tsgo.IsPropertyName(key) {
			key = jsondoc.Quote(key)
		}
		// Without an annotation a getter would widen a constant's type.
		if member.member == "" {
			annotation = ": typeof " + member.text()
		}
		fmt.Fprintf(&text, "    get %s()%s { return %s; },\n", key, annotation, member.text())
	}
	return text.String() + "};\n"
}

func printable(path string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, path)
}

func (l *linker) emitUnit(w *writer, u *unit, inline map[*binding]bool) {
	e := &editor{linker: l, unit: u, inline: inline}
	note := ""
	if u.json != nil {
		e.editJSON()
	} else if e.editScript(); !u.runs {
		note = " (imported for its types only: its code does not run)"
	}
	w.add(fmt.Sprintf("\n// ---- %s%s ----\n", printable(u.File.Path), note), u.File.Start(), false)

	// An insertion goes before a replacement at the same place, and a removal swallows what lies in it.
	slices.SortStableFunc(e.edits, func(a, b source.Edit) int {
		length := func(edit source.Edit) int { return edit.At.End - edit.At.Start }
		return cmp.Or(cmp.Compare(a.At.Start, b.At.Start), cmp.Compare(min(length(a), 1), min(length(b), 1)), cmp.Compare(length(b), length(a)))
	})
	done := 0
	for _, edit := range e.edits {
		if edit.At.Start >= done {
			w.copy(u.File.Span(done, edit.At.Start))
			w.add(edit.Text, edit.At, false)
			done = edit.At.End
		}
	}
	w.copy(u.File.Span(done, len(u.File.Text)))
	if !strings.HasSuffix(w.text.String(), "\n") {
		w.add("\n", u.File.Span(len(u.File.Text), len(u.File.Text)), false)
	}
}

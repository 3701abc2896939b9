package link

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
)

// Listing is a text that the linker wrote, with the way back to the author's files.
type Listing struct {
	Text   string
	pieces []piece
}

// piece says where a stretch of a listing came from.
type piece struct {
	start int
	from  source.Span
	// copied is set when the stretch is the span's own text; switchedOff, when its file does not run.
	copied, switchedOff bool
}

// Origin returns the place in the author's files for a range of Text.
func (l *Listing) Origin(start, end int) source.Span {
	first, last := l.pieceAt(start), l.pieceAt(max(end-1, start))
	span := first.from
	if first.copied {
		span.Start = min(span.Start+start-first.start, span.End)
	}
	if last.from.File == span.File {
		span.End = last.from.End
		if last.copied {
			span.End = min(last.from.Start+end-last.start, last.from.End)
		}
	}
	span.End = max(span.End, span.Start)
	return span
}

// IsMade reports whether the linker added the text at an offset, which so stands for nothing that the author wrote.
func (l *Listing) IsMade(offset int) bool {
	p := l.pieceAt(offset)
	return !p.copied && p.from.Start == p.from.End
}

// IsSwitchedOff reports whether the text at an offset is of a file that is there only for its types.
func (l *Listing) IsSwitchedOff(offset int) bool { return l.pieceAt(offset).switchedOff }

// PlainEnd returns how far the text from an offset on is a copy of a file that runs. That may be not at all.
func (l *Listing) PlainEnd(offset int) int {
	index := l.indexAt(offset)
	if p := l.pieces[index]; p.copied && !p.switchedOff {
		return p.start + p.from.End - p.from.Start
	}
	return offset
}

func (l *Listing) pieceAt(offset int) piece { return l.pieces[l.indexAt(offset)] }

func (l *Listing) indexAt(offset int) int {
	return sort.Search(len(l.pieces), func(i int) bool { return l.pieces[i].start > offset }) - 1
}

// writer writes a listing.
type writer struct {
	text   strings.Builder
	pieces []piece
	// switchedOff is passed on to the pieces.
	switchedOff bool
}

func (w *writer) listing() Listing { return Listing{w.text.String(), w.pieces} }

func (w *writer) write(text string, from source.Span, copied bool) {
	if text != "" {
		w.pieces = append(w.pieces, piece{w.text.Len(), from, copied, w.switchedOff})
		w.text.WriteString(text)
	}
}

// add writes text of the linker's own, in place of a span.
func (w *writer) add(text string, from source.Span) { w.write(text, from, false) }

func (w *writer) copy(from source.Span) { w.write(from.Text(), from, true) }

// copyEdited writes a span with its edits, and ends its last line.
func (w *writer) copyEdited(span source.Span, edits []source.Edit) {
	slices.SortStableFunc(edits, compareEdits)
	file, done := span.File, span.Start
	for _, edit := range edits {
		if edit.At.Start >= done {
			w.copy(file.Span(done, edit.At.Start))
			w.add(edit.Text, edit.At)
			done = edit.At.End
		}
	}
	w.copy(file.Span(done, span.End))
	if !strings.HasSuffix(w.text.String(), "\n") {
		w.add("\n", file.Span(span.End, span.End))
	}
}

// compareEdits puts an insertion before a replacement at the same place, and lets a removal swallow what lies in it.
func compareEdits(a, b source.Edit) int {
	lengthA, lengthB := a.At.End-a.At.Start, b.At.End-b.At.Start
	switch {
	case a.At.Start != b.At.Start:
		return cmp.Compare(a.At.Start, b.At.Start)
	case lengthA == 0 || lengthB == 0:
		return cmp.Compare(lengthA, lengthB)
	}
	return cmp.Compare(lengthB, lengthA)
}

func endOf(file *source.File) source.Span { return file.Span(len(file.Text), len(file.Text)) }

func allOf(file *source.File) source.Span { return file.Span(0, len(file.Text)) }

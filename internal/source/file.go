// Package source reads the user's files: trees on disk or at a git revision,
// decoding, line endings and positions.
package source

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/org/bf6-portal-action/internal/git"
)

// MaxFileSize is the largest file that is read.
const MaxFileSize = git.MaxObjectSize

// MaxNesting is how deep brackets may nest in any file.
const MaxNesting = 1000

// File is a decoded text file.
type File struct {
	// Path is relative to the project folder, with forward slashes.
	Path string
	// Text is UTF-8 without a byte-order mark. Line endings are as saved.
	Text     string
	Encoding Encoding

	// strays are the offsets of what was not UTF-8 in a file that is.
	strays     []int
	once       sync.Once
	lineStarts []int
}

// NewFile decodes raw, whatever encoding it was saved in.
func NewFile(path string, raw []byte) *File {
	file := &File{Path: path}
	file.decode(raw)
	return file
}

func (f *File) lines() []int {
	f.once.Do(func() {
		f.lineStarts = make([]int, 1, strings.Count(f.Text, "\n")+1)
		for i := range len(f.Text) {
			if c := f.Text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(f.Text[i+1:], "\n") {
				f.lineStarts = append(f.lineStarts, i+1)
			}
		}
	})
	return f.lineStarts
}

// Line returns the line, from 1, that holds a byte offset.
func (f *File) Line(offset int) int {
	index, exact := slices.BinarySearch(f.lines(), offset)
	if exact {
		index++
	}
	return index
}

// LineCount returns the number of lines, counting the empty one after a final line break.
func (f *File) LineCount() int { return len(f.lines()) }

// LineSpan returns a line without its line break.
func (f *File) LineSpan(line int) Span {
	starts := f.lines()
	start, end := starts[line-1], len(f.Text)
	if line < len(starts) {
		end = starts[line]
	}
	return f.Span(start, start+len(strings.TrimRight(f.Text[start:end], "\r\n")))
}

// Span returns a range of the file's text.
func (f *File) Span(start, end int) Span { return Span{File: f, Start: start, End: end} }

// Start returns the place for findings about the file as a whole.
func (f *File) Start() Span { return Span{File: f} }

// InPackage reports whether the file belongs to a dependency, which the user cannot edit.
func (f *File) InPackage() bool { return strings.Contains("/"+f.Path, "/node_modules/") }

// InModlib reports whether the file is in a copy of EA's modlib, which a modder replaces rather than edits.
func (f *File) InModlib() bool {
	name := "/" + strings.ToLower(f.Path)
	return strings.Contains(name, "/modlib/") || strings.HasSuffix(name, "/modlib.ts")
}

// Span is a range of bytes in a file's Text.
type Span struct {
	File       *File
	Start, End int
}

// Text returns what the span covers.
func (s Span) Text() string { return s.File.Text[s.Start:s.End] }

// Line returns the span's first line, from 1.
func (s Span) Line() int { return s.File.Line(s.Start) }

// Column returns the span's first column, from 1, in characters.
func (s Span) Column() int {
	return utf8.RuneCountInString(s.File.Text[s.File.lines()[s.Line()-1]:s.Start]) + 1
}

// String returns "path:line".
func (s Span) String() string { return fmt.Sprintf("%s:%d", s.File.Path, s.Line()) }

// Edit replaces a span with new text.
type Edit struct {
	At   Span
	Text string
}

// Fault is the error of a file that cannot be used, at the place that is to blame.
type Fault struct {
	At Span
	// Cause says what is wrong, and Remedy what to do. Both are whole sentences; Remedy may be empty.
	Cause, Remedy string
}

// NewFault returns a fault at a place.
func NewFault(at Span, cause, remedy string) *Fault {
	return &Fault{At: at, Cause: cause, Remedy: remedy}
}

// Error describes the fault with its position.
func (f *Fault) Error() string {
	return strings.TrimSpace(fmt.Sprintf("%s:%d: %s %s", f.At, f.At.Column(), f.Cause, f.Remedy))
}

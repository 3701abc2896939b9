package play

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/go-sourcemap/sourcemap"

	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// positions leads from the code that esbuild wrote back to the text that it read.
type positions struct {
	sourceMap  *sourcemap.Consumer
	text       string
	lineStarts []int
}

func newPositions(text string, encodedMap []byte) (*positions, error) {
	p := &positions{text: text, lineStarts: []int{0}}
	for offset, r := range text {
		if r == '\n' || r == '\u2028' || r == '\u2029' || r == '\r' && !strings.HasPrefix(text[offset:], "\r\n") {
			p.lineStarts = append(p.lineStarts, offset+len(string(r)))
		}
	}
	// A script of nothing but types has no mappings, which the reader takes for a mistake.
	if strings.Contains(string(encodedMap), `"mappings": ""`) {
		return p, nil
	}
	var err error
	p.sourceMap, err = sourcemap.Parse("", encodedMap)
	return p, err
}

// offset takes a line and a column of the code, both from 1.
func (p *positions) offset(line, column int) (int, bool) {
	if p.sourceMap == nil || line < 1 {
		return 0, false
	}
	_, _, line, units, ok := p.sourceMap.Source(line, column-1)
	if !ok || line < 1 || line > len(p.lineStarts) {
		return 0, false
	}
	start := p.lineStarts[line-1]
	for offset, r := range p.text[start:] {
		if units <= 0 {
			return start + offset, true
		}
		units -= utf16.RuneLen(r)
	}
	return 0, false
}

// locator turns the engine's stacks into places in the author's files.
type locator struct {
	linked     *link.Output
	compiled   *compiled
	scriptLine int
	trails     map[string][]source.Span
}

var framePosition = regexp.MustCompile(`(?m)<eval>:(\d+):(\d+)\)?$`)

// trail returns the author's lines in a stack, the innermost first. Libraries are left out: nobody mends those.
func (l *locator) trail(stack string) []source.Span {
	if known, ok := l.trails[stack]; ok {
		return known
	}
	var trail []source.Span
	for _, match := range framePosition.FindAllStringSubmatch(stack, -1) {
		line, _ := strconv.Atoi(match[1])
		column, _ := strconv.Atoi(match[2])
		at, ok := l.place(line-l.scriptLine, column)
		if ok && !isLibrary(at.File) && !slices.Contains(trail, at) {
			trail = append(trail, at)
		}
	}
	l.trails[stack] = trail
	return trail
}

func (l *locator) place(line, column int) (source.Span, bool) {
	offset, ok := l.compiled.positions.offset(line, column)
	if !ok {
		return source.Span{}, false
	}
	offset = l.compiled.linkedOffset(offset)
	return codeOnLine(l.linked.Origin(offset, offset)), !l.linked.IsMade(offset)
}

// loop returns the whole of the loop that starts at an offset of the linked script, if it is the author's.
func (l *locator) loop(offset string) []source.Span {
	start, _ := strconv.Atoi(offset)
	end, ok := l.compiled.loopEnds[start]
	if !ok {
		return nil
	}
	if at := l.linked.Origin(start, end); !isLibrary(at.File) {
		return []source.Span{at}
	}
	return nil
}

func isLibrary(file *source.File) bool { return file.InPackage() || file.InModlib() }

// codeOnLine widens a place to its line, without the blanks at either end.
func codeOnLine(at source.Span) source.Span {
	line := at.File.LineSpan(at.Line())
	start := line.End - len(strings.TrimLeft(line.Text(), " \t"))
	return at.File.Span(start, start+len(strings.TrimSpace(line.Text())))
}

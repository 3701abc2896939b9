package ledger

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/org/bf6-portal-action/internal/source"
)

func columnName(cell string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, cell)
}

func isIDColumn(cell string) bool { return usualNames[columnName(cell)] == "id" }

// tableReader reads the rows under each header of a file.
type tableReader struct {
	*Ledger
	header []string
	// columns are those of the header, and then of any cells past its end.
	columns []column
	// own has the position in OwnColumns for each name.
	own map[string]int
}

// column is one of ours, by its usual name, or else the user's own, by a name that no other has.
type column struct {
	name  string
	isOwn bool
}

// readTables returns nil if no record is a header.
func readTables(file *source.File, records []record) *Ledger {
	t := tableReader{own: map[string]int{}}
	t.Ledger = &Ledger{File: file, IsReplaceable: source.HasSuffix(file.Path, ".csv")}
	firstHeader := -1
	for i, r := range records {
		switch {
		case r.cells == nil:
			t.header = nil
		case t.isHeader(records[i:]):
			if firstHeader < 0 || t.header != nil && !slices.Equal(t.header, r.cells) && !t.hasIDs() {
				// What was read so far stood under a title that only looked like a header.
				firstHeader, t.Rows, t.OwnColumns = i, nil, nil
				clear(t.own)
			}
			t.readHeader(r.cells)
		case t.header != nil && !isFiller(r.cells):
			t.readRow(r)
		}
	}
	if firstHeader < 0 {
		return nil
	}
	t.readTitle(records[:firstHeader])
	t.indexRows()
	return t.Ledger
}

// isFiller reports an empty row, the fence around a table that was pasted from a chat, or Excel's "sep=;".
func isFiller(cells []string) bool { return filler.MatchString(strings.Join(cells, "")) }

var filler = regexp.MustCompile("(?i)^\\s*(```+\\w*|sep=.?)?\\s*$")

// isHeader judges the first of the records.
func (t *tableReader) isHeader(records []record) bool {
	cells := records[0].cells
	at := slices.IndexFunc(cells, isIDColumn)
	if at < 0 {
		return false
	}
	if t.header == nil {
		return len(cells) > 1 || !strings.ContainsAny(cells[0], ",;\t|") // else the separator is another
	}
	// A heading or a note may be the word "ObjId" too. A header has other names beside it, or an id below.
	current := slices.IndexFunc(t.header, isIDColumn)
	hasID := func(r record, at int) bool { return at < len(r.cells) && isID(r.cells[at]) }
	if hasID(records[0], current) {
		return false
	}
	isOtherColumn := func(cell string) bool { return usualNames[columnName(cell)] != "" && !isIDColumn(cell) }
	isAlone := plain(strings.Join(cells, "")) == plain(cells[at])
	if at == current && !isAlone || slices.ContainsFunc(cells, isOtherColumn) {
		return true
	}
	next := slices.IndexFunc(records[1:], func(r record) bool { return !isFiller(r.cells) }) + 1
	return hasID(records[next], at) && !hasID(records[next], current)
}

func isID(cell string) bool {
	_, _, ok := parseIDs(plain(cell))
	return ok
}

func (l *Ledger) hasIDs() bool {
	return slices.ContainsFunc(l.Rows, func(r Row) bool { return r.HasID })
}

func (t *tableReader) readTitle(records []record) {
	for _, r := range records {
		if isFiller(r.cells) {
			continue
		}
		var cells []string
		for _, cell := range r.cells {
			cells = append(cells, unguard(strings.TrimSpace(cell)))
		}
		for len(cells) > 1 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		t.Title = append(t.Title, cells)
	}
}

var usualNames = map[string]string{
	"purpose": "purpose", "objid": "id", "objids": "id", "objectid": "id", "objectids": "id",
	"godotobject": "object", "object": "object", "typescriptgetter": "getter", "getter": "getter",
	"testresult": "test", "notes": "notes", "note": "notes", "map": "map", "usedat": "uses",
}

func (t *tableReader) readHeader(cells []string) {
	t.header, t.columns = cells, nil
	taken, seen := map[string]bool{}, map[string]int{}
	for i, cell := range cells {
		name := unguard(strings.TrimSpace(cell))
		if usual := usualNames[columnName(cell)]; usual != "" && !taken[usual] {
			taken[usual] = true
			t.columns = append(t.columns, column{name: usual})
			continue
		}
		seen[name]++
		switch {
		case name == "":
			t.columns = append(t.columns, unnamedColumn(i))
			continue
		case seen[name] > 1:
			name = fmt.Sprintf("%s (%d)", name, seen[name])
		}
		t.columns = append(t.columns, column{name, true})
		t.positionOf(name)
	}
}

func unnamedColumn(index int) column { return column{fmt.Sprint("Column ", index+1), true} }

func (t *tableReader) positionOf(name string) int {
	if _, known := t.own[name]; !known {
		t.own[name] = len(t.OwnColumns)
		t.OwnColumns = append(t.OwnColumns, name)
	}
	return t.own[name]
}

func (t *tableReader) readRow(r record) {
	row := Row{At: t.File.LineSpan(min(r.line, t.File.LineCount())), Own: map[int]string{}}
	fields := map[string]*string{
		"purpose": &row.Purpose, "id": &row.ID, "object": &row.Object, "getter": &row.Getter,
		"test": &row.TestResult, "notes": &row.Notes, "map": &row.Map, "uses": &row.UsedAt,
	}
	for i, cell := range r.cells {
		if i == len(t.columns) {
			t.columns = append(t.columns, unnamedColumn(i))
		}
		cell = unguard(strings.TrimSpace(cell))
		switch c := t.columns[i]; {
		case cell == "":
		case c.isOwn:
			row.Own[t.positionOf(c.name)] = cell
		case fields[c.name] != nil:
			*fields[c.name] = cell
		}
	}
	row.ID, row.Object, row.Getter = plain(row.ID), unwrapped(row.Object), unwrapped(row.Getter)
	row.First, row.Last, row.HasID = parseIDs(row.ID)
	t.Rows = append(t.Rows, row)
}

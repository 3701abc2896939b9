package ledger

import (
	"fmt"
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

func readTables(file *source.File, records []record) (ledger *Ledger, found bool) {
	t := tableReader{Ledger: &Ledger{File: file, IsTableAlone: true}, own: map[string]int{}}
	for _, r := range records {
		switch {
		case r.cells == nil:
			t.header = nil
		case len(r.cells) > 1 && slices.ContainsFunc(r.cells, isIDColumn):
			found = true
			t.readHeader(r.cells)
		case strings.Trim(strings.Join(r.cells, ""), " \t`") == "":
			// An empty row, or the fence around a table that was pasted from a chat.
		case t.header == nil:
			t.IsTableAlone = false
		default:
			t.readRow(r)
		}
	}
	t.indexRows()
	return t.Ledger, found
}

var usualNames = map[string]string{
	"purpose": "purpose", "objid": "id", "objids": "id", "objectid": "id", "godotobject": "object", "object": "object",
	"typescriptgetter": "getter", "getter": "getter", "testresult": "test", "notes": "notes", "note": "notes",
	"map": "map", "usedat": "uses",
}

func (t *tableReader) readHeader(cells []string) {
	// What was read so far stood under a title that only looked like a header.
	hasID := func(row Row) bool { return row.HasID }
	if t.header != nil && !slices.Equal(t.header, cells) && !slices.ContainsFunc(t.Rows, hasID) {
		t.Rows, t.OwnColumns, t.IsTableAlone = nil, nil, false
		clear(t.own)
	}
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
		"test": &row.TestResult, "notes": &row.Notes, "map": &row.Map,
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
	row.ID, row.Object, row.Getter = plain(row.ID), plain(row.Object), plain(row.Getter)
	row.First, row.Last, row.HasID = parseIDs(row.ID)
	t.Rows = append(t.Rows, row)
}

func (l *Ledger) indexRows() {
	l.single = map[int][]int{}
	for i, row := range l.Rows {
		if row.HasID && row.First == row.Last {
			l.single[row.First] = append(l.single[row.First], i)
		} else if row.HasID {
			l.ranges = append(l.ranges, i)
		}
	}
}

// rowsFor returns the positions of the rows that list an id.
func (l *Ledger) rowsFor(id int) []int {
	positions := slices.Clip(l.single[id])
	for _, i := range l.ranges {
		if l.Rows[i].Covers(id) {
			positions = append(positions, i)
		}
	}
	return positions
}

// Lists reports whether any row lists the id.
func (l *Ledger) Lists(id int) bool { return len(l.rowsFor(id)) > 0 }

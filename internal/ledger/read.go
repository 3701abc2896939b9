// Package ledger reads a team's table of ObjIds, and writes the up-to-date one.
package ledger

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/org/bf6-portal-action/internal/source"
)

// Ledger is the user's table.
type Ledger struct {
	File *source.File
	Rows []Row
}

// Row is one line of the table.
type Row struct {
	At source.Span
	// ID is the cell as written. First and Last are the ids that it means, when HasID is set.
	ID          string
	First, Last int
	HasID       bool

	Purpose, Object, Getter, TestResult, Notes, Map string
}

type record struct {
	line  int
	cells []string
}

// Read parses a ledger saved as CSV or Markdown.
func Read(file *source.File) (*Ledger, *source.Fault) {
	if source.HasSuffix(file.Path, ".xlsx", ".xls", ".xlsm", ".ods", ".numbers") || strings.HasPrefix(file.Text, "PK\x03\x04") {
		return nil, source.NewFault(file.Start(), "this ledger is a workbook, which cannot be read.",
			`In your spreadsheet choose File, Save As, "CSV UTF-8", and commit that file instead.`)
	}
	if damage := file.Damage(); damage != nil {
		return nil, damage
	}
	// Old Macs end lines with CR alone, which encoding/csv does not take.
	text := strings.ReplaceAll(source.ToLF(file.Text), "\r", "\n")
	for _, separator := range "|,;\t" {
		var records []record
		if separator == '|' {
			records = markdownRecords(text)
		} else {
			records = csvRecords(text, separator)
		}
		if rows, found := readRows(file, records); found {
			return &Ledger{File: file, Rows: rows}, nil
		}
	}
	return nil, source.NewFault(file.Start(), `this ledger has no column called "ObjId".`,
		"Give it the header row: Purpose, ObjId, Godot object, TypeScript getter, Test result, Notes.")
}

func csvRecords(text string, separator rune) []record {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = separator, -1, true
	reader.TrimLeadingSpace = separator != '\t'
	var records []record
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return records
		}
		if err == nil {
			line, _ := reader.FieldPos(0)
			records = append(records, record{line, cells})
		}
	}
}

var markdownRule = regexp.MustCompile(`^[-:| \t]+$`)

// markdownRecords returns the rows of every table. A record without cells ends a table.
func markdownRecords(text string) []record {
	var records []record
	for i, line := range strings.Split(text, "\n") {
		line = strings.ReplaceAll(strings.TrimSpace(line), `\|`, "\x00")
		if line == "" || markdownRule.MatchString(line) {
			if strings.Contains(line, "-") && len(records) > 0 {
				records = slices.Insert(records, len(records)-1, record{})
			}
			continue
		}
		var cells []string
		if strings.Contains(line, "|") {
			for cell := range strings.SplitSeq(strings.TrimPrefix(line, "|"), "|") {
				cells = append(cells, strings.ReplaceAll(cell, "\x00", "|"))
			}
		}
		records = append(records, record{i + 1, cells})
	}
	return records
}

func columnName(cell string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, cell)
}

func isIDColumn(cell string) bool {
	return slices.Contains([]string{"objid", "objids", "objectid"}, columnName(cell))
}

func readRows(file *source.File, records []record) (rows []Row, found bool) {
	var header []string
	for _, r := range records {
		switch {
		case r.cells == nil:
			header = nil
		case len(r.cells) > 1 && slices.ContainsFunc(r.cells, isIDColumn):
			header, found, rows = r.cells, true, dropTitle(rows, header, r.cells)
		case header != nil:
			if row := readRow(header, r.cells); row != (Row{}) {
				row.At = file.LineSpan(min(r.line, file.LineCount()))
				rows = append(rows, row)
			}
		}
	}
	return rows, found
}

// dropTitle forgets what was read under a title that only looked like a header.
func dropTitle(rows []Row, previous, next []string) []Row {
	if previous != nil && !slices.Equal(previous, next) && !slices.ContainsFunc(rows, func(row Row) bool { return row.HasID }) {
		return nil
	}
	return rows
}

func readRow(header, cells []string) Row {
	var row Row
	columns := map[string]*string{
		"purpose": &row.Purpose, "godotobject": &row.Object, "object": &row.Object, "typescriptgetter": &row.Getter, "getter": &row.Getter,
		"testresult": &row.TestResult, "notes": &row.Notes, "note": &row.Notes, "map": &row.Map,
	}
	for i, cell := range cells[:min(len(cells), len(header))] {
		if isIDColumn(header[i]) {
			row.ID = plain(cell)
		} else if column := columns[columnName(header[i])]; column != nil {
			*column = unguard(strings.TrimSpace(cell))
		}
	}
	row.Object, row.Getter = plain(row.Object), plain(row.Getter)
	row.First, row.Last, row.HasID = parseIDs(row.ID)
	return row
}

// plain drops Markdown's marks, and those with which a spreadsheet forces text.
func plain(cell string) string { return strings.Trim(cell, " \t\u00a0\u200b`*'=\"") }

var (
	groupedDigits = regexp.MustCompile(`^\d{1,3}([,. '\x{a0}\x{202f}\x{2019}]\d{3})+([.,]0{1,2})?$`)
	zeroFraction  = regexp.MustCompile(`[.,]0+$`)
	idRange       = regexp.MustCompile(`^(\d{1,9})\s*(?:-|–|~|\.\.|to)\s*(\d{1,9})$`)
	notDigit      = regexp.MustCompile(`\D`)
)

// parseIDs reads an id as a spreadsheet may show it ("12,005", "500.00"), or a range ("600-609").
func parseIDs(cell string) (first, last int, ok bool) {
	if match := idRange.FindStringSubmatch(cell); match != nil {
		first, _ = strconv.Atoi(match[1])
		last, _ = strconv.Atoi(match[2])
		return first, last, first <= last
	}
	if match := groupedDigits.FindStringSubmatch(cell); match != nil {
		cell = notDigit.ReplaceAllString(strings.TrimSuffix(cell, match[2]), "")
	}
	id, err := strconv.Atoi(zeroFraction.ReplaceAllString(cell, ""))
	return id, id, err == nil && id >= 0
}

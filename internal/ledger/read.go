// Package ledger reads a team's table of ObjIds, and writes the up-to-date one.
package ledger

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
)

// Ledger is the user's table.
type Ledger struct {
	File *source.File
	Rows []Row
	// OwnColumns names the user's columns that a written ledger would not have by itself.
	OwnColumns []string
	// IsTableAlone is set for a CSV file with no title or other text around its table.
	IsTableAlone bool

	// single has the positions of the rows that list one id, and ranges those of the rest.
	single map[int][]int
	ranges []int
}

// Row is one line of the table.
type Row struct {
	At source.Span
	// ID is the cell as written. First and Last are the ids that it means, when HasID is set.
	ID          string
	First, Last int
	HasID       bool

	Purpose, Object, Getter, TestResult, Notes, Map string
	// Own has the cells of the user's own columns, by their position in OwnColumns.
	Own map[int]string
}

// These bound the written table, in which every row has every column.
const (
	maxSize       = 16 << 20
	maxLines      = 200_000
	maxOwnColumns = 50
)

type record struct {
	line  int
	cells []string
}

// Read parses a ledger saved as CSV or Markdown.
func Read(file *source.File) (*Ledger, *source.Fault) {
	isWorkbook := source.HasSuffix(file.Path, ".xlsx", ".xls", ".xlsm", ".ods", ".numbers")
	if isWorkbook || strings.HasPrefix(file.Text, "PK\x03\x04") {
		return nil, source.NewFault(file.Start(), "this ledger is a workbook, which cannot be read.",
			`In your spreadsheet choose File, Save As, "CSV UTF-8", and commit that file instead.`)
	}
	if len(file.Text) > maxSize || file.LineCount() > maxLines {
		return nil, source.NewFault(file.Start(),
			fmt.Sprintf("this ledger is larger than the limit of %d MiB or %d lines.", maxSize>>20, maxLines),
			"Delete the empty rows and columns that a spreadsheet saved with it.")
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
		if ledger, found := readTables(file, records); found {
			if len(ledger.OwnColumns) > maxOwnColumns {
				return nil, source.NewFault(file.Start(),
					fmt.Sprintf("this ledger has more than the limit of %d columns of its own.", maxOwnColumns),
					"Delete those that you do not need.")
			}
			ledger.IsTableAlone = ledger.IsTableAlone && separator != '|' && source.HasSuffix(file.Path, ".csv")
			return ledger, nil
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

// Package ledger reads a team's table of ObjIds, and writes the up-to-date one.
package ledger

import (
	"fmt"
	"regexp"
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
	// Title has the rows above the header of a CSV file.
	Title [][]string
	// IsReplaceable is set when a written ledger can take the file's place, and holds all of its text.
	IsReplaceable bool

	// single has the positions of the rows that list one id, and ranges those of the rest, by their first id.
	single map[int][]int
	ranges []int
	// reach is, for each of the ranges, the highest id that it or an earlier one lists.
	reach []int
}

// Row is one line of the table.
type Row struct {
	At source.Span
	// ID is the cell as written. First and Last are the ids that it means, when HasID is set.
	ID          string
	First, Last int
	HasID       bool

	Purpose, Object, Getter, TestResult, Notes, Map, UsedAt string
	// Own has the cells of the user's own columns, by their position in OwnColumns.
	Own map[int]string
}

// These bound the written table, in which every row has every column.
const (
	maxSize       = 16 << 20
	maxLines      = 200_000
	maxOwnColumns = 50
)

// Read parses a ledger saved as CSV or Markdown.
func Read(file *source.File) (*Ledger, *source.Fault) {
	isWorkbook := source.HasSuffix(file.Path, ".xlsx", ".xls", ".xlsm", ".ods", ".numbers")
	if isWorkbook || strings.HasPrefix(file.Text, "PK\x03\x04") {
		return nil, source.NewFault(file.Start(), "this ledger is a workbook, which cannot be read.",
			`In your spreadsheet choose File, Save As, "CSV UTF-8", and commit that file instead.`)
	}
	if isTooLarge(file) {
		return nil, source.NewFault(file.Start(),
			fmt.Sprintf("this ledger is larger than the limit of %d MiB or %d lines.", maxSize>>20, maxLines),
			"Delete the empty rows and columns that a spreadsheet saved with it.")
	}
	if damage := file.Damage(); damage != nil {
		return nil, damage
	}
	ledger := bestReading(file)
	if ledger == nil {
		return nil, source.NewFault(file.Start(), `this ledger has no column called "ObjId".`,
			"Give it the header row: Purpose, ObjId, Godot object, TypeScript getter, Test result, Notes.")
	}
	if len(ledger.OwnColumns) > maxOwnColumns {
		return nil, source.NewFault(file.Start(),
			fmt.Sprintf("this ledger has more than the limit of %d columns of its own.", maxOwnColumns),
			"Delete those that you do not need.")
	}
	for range file.Guessed() {
		ledger.IsReplaceable = false // a wrong guess would be saved for good
	}
	return ledger, nil
}

func isTooLarge(file *source.File) bool {
	return len(file.Text) > maxSize || file.LineCount() > maxLines
}

// LacksHeader reports whether a file is known to have no table with a column of ObjIds.
func LacksHeader(file *source.File) bool {
	if isTooLarge(file) {
		return !idHeading.MatchString(file.Text[:min(len(file.Text), 1<<16)])
	}
	return bestReading(file) == nil
}

var idHeading = regexp.MustCompile(`(?i)obj[ _]?id`)

// bestReading takes the first separator that gives ids, since with another a title or a note may pass for a header.
// Failing that it takes the first that gives a header, with Markdown's last in a CSV file, or returns nil.
func bestReading(file *source.File) *Ledger {
	text := source.OnlyLF(file.Text)
	var best *Ledger
	for _, separator := range "|,;\t" {
		var ledger *Ledger
		if separator != '|' {
			ledger = readTables(file, csvRecords(text, separator))
		} else if ledger = readTables(file, markdownRecords(text)); ledger != nil {
			ledger.Title, ledger.IsReplaceable = nil, false
		}
		if ledger != nil && ledger.hasIDs() {
			return ledger
		}
		if best == nil || ledger != nil && ledger.IsReplaceable && !best.IsReplaceable {
			best = ledger
		}
	}
	return best
}

// plain drops Markdown's marks, and those with which a spreadsheet forces text.
func plain(cell string) string { return strings.Trim(cell, " \t\u00a0\u200b`*'=\"") }

// unwrapped is plain for a cell of words, whose last may be in quotes of its own.
func unwrapped(cell string) string {
	if inner := plain(cell); !strings.ContainsAny(inner, "`*'\"") {
		return inner
	}
	return cell
}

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

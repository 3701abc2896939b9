package ledger

import (
	"regexp"
	"slices"
	"strings"
)

type record struct {
	line  int
	cells []string
}

// csvRecords splits a text with LF line endings. A quote that does not enclose its whole cell is a plain character,
// as in a typed `"Big" crane`, where encoding/csv would take the rows below for the rest of that cell.
func csvRecords(text string, separator rune) []record {
	enders := string(separator) + "\n"
	// Whoever types a quoted word inside a quoted cell seldom doubles its quotes.
	word := `[ (]"[^"` + enders + `]+"`
	blanks := "[" + strings.Trim(" \t", string(separator)) + "]*"
	quoted := regexp.MustCompile(`^` + blanks + `"((?:[^"]|""|` + word + `)*)"` + blanks + `[` + enders + `]`)
	var records []record
	current, line := record{line: 1}, 1
	for text = strings.TrimSuffix(text, "\n") + "\n"; text != ""; {
		length := strings.IndexAny(text, enders) + 1
		cell := text[:length-1]
		if strings.Contains(cell, `"`) {
			if match := quoted.FindStringSubmatch(text); match != nil {
				length, cell = len(match[0]), strings.ReplaceAll(match[1], `""`, `"`)
			}
		}
		current.cells = append(current.cells, cell)
		line += strings.Count(text[:length], "\n")
		if text[length-1] == '\n' {
			records, current = append(records, current), record{line: line}
		}
		text = text[length:]
	}
	return records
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

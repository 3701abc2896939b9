package jsondoc

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/org/bf6-portal-action/internal/source"
)

func explain(file *source.File, err error) *source.Fault {
	if problem, ok := errors.AsType[*source.Fault](err); ok {
		return problem
	}
	if damage := cmp.Or(file.Damage(), file.Fenced(), file.Garbled()); damage != nil {
		return damage
	}
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	if !ok || errors.Is(err, io.ErrUnexpectedEOF) {
		end := len(strings.TrimRight(file.Text, " \t\r\n"))
		return source.NewFault(file.Span(end, end),
			"this JSON ends too early: a closing bracket or quote is missing, or the file was cut off while saving.",
			"Add what is missing, or get the whole file again.")
	}
	offset := min(int(syntax.ByteOffset), len(file.Text))
	at := file.Span(offset, offset)
	before := strings.TrimRight(file.Text[:offset], " \t\r\n")
	rest := file.Text[offset:]
	next := strings.TrimLeft(strings.TrimPrefix(rest, ","), " \t\r\n")
	// The decoder may have taken a word's first letters for those of true, false or null.
	word := len(strings.TrimRightFunc(file.Text[:offset], unicode.IsLetter))
	closes := strings.HasPrefix(next, "}") || strings.HasPrefix(next, "]")
	switch {
	case strings.HasPrefix(next, "//") || strings.HasPrefix(next, "/*"):
		offset = len(file.Text) - len(next)
		return source.NewFault(file.Span(offset, offset+2), "JSON does not allow comments.", "Delete this comment.")
	case closes && (strings.HasPrefix(rest, ",") || strings.HasSuffix(before, ",")):
		if !strings.HasPrefix(rest, ",") {
			offset = len(before) - 1
		}
		return source.NewFault(file.Span(offset, offset+1),
			"JSON does not allow a trailing comma before a closing bracket.", "Delete this comma.")
	case strings.HasPrefix(rest, `"`) && strings.Contains(syntax.Err.Error(), "expecting ','"):
		return source.NewFault(at, "a comma is missing before this.", "Add one after the previous value.")
	case isBareKey(file.Text, word):
		return source.NewFault(file.Span(word, word), "JSON does not allow a key without quotes.",
			"Put this key in double quotes.")
	case strings.IndexAny(rest, "\r\n") == 0:
		return source.NewFault(at, "the closing quote of this text is missing.",
			`Add it; for a line break inside a text, write \n.`)
	case strings.IndexAny(rest, "'“”‘’") == 0:
		return source.NewFault(at, `JSON needs plain double quotes (").`, "Replace these quotes.")
	}
	return source.NewFault(at, fmt.Sprintf("this is not valid JSON: %v.", syntax.Err),
		"Correct it here, or export the file again.")
}

var bareKey = regexp.MustCompile(`^[{,]\s*[\pL\d_$.-]+\s*:`)

func isBareKey(text string, offset int) bool {
	before := strings.TrimRightFunc(text[:offset], unicode.IsSpace)
	return before != "" && bareKey.MatchString(text[len(before)-1:])
}

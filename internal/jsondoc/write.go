package jsondoc

import (
	"fmt"
	"unicode/utf16"
)

// Indented returns the value as ASCII with CRLF, indented by four spaces as the SDK's exporter does.
func (v *Value) Indented() []byte { return append(v.write(v.room(), 0, true), "\r\n"...) }

// Compact returns the value as ASCII without white space.
func (v *Value) Compact() []byte { return v.write(v.room(), 0, false) }

// room is a little more than the value took in its file, since growing to a map's size copies it five times over.
func (v *Value) room() []byte {
	size := max(int(v.End-v.Start), 0)
	return make([]byte, 0, size+size/8)
}

func (v *Value) write(out []byte, depth int, indent bool) []byte {
	switch v.Kind {
	case Null:
		return append(out, "null"...)
	case Bool, Number:
		return append(out, v.Text...)
	case String:
		return appendQuoted(out, v.Text)
	}
	brackets := "[]"
	if v.Kind == Object {
		brackets = "{}"
	}
	out = append(out, brackets[0])
	for i, item := range v.Items {
		if i > 0 {
			out = append(out, ',')
		}
		if indent {
			out = newLine(out, depth+1)
		}
		if v.Kind == Object {
			out = appendKey(out, item.Key, indent)
		}
		out = item.write(out, depth+1, indent)
	}
	if indent && len(v.Items) > 0 {
		out = newLine(out, depth)
	}
	return append(out, brackets[1])
}

// Size returns the length of Indented or Compact, without the members whose keys are left out.
func (v *Value) Size(indent bool, leaveOut func(key string) bool) int {
	var scratch []byte
	var size func(v *Value, depth int) int
	size = func(v *Value, depth int) int {
		if v.Kind != Array && v.Kind != Object {
			scratch = v.write(scratch[:0], 0, false)
			return len(scratch)
		}
		total, items, perItem := len("[]"), 0, len(",")
		if indent {
			perItem += len(newLine(scratch[:0], depth+1))
		}
		for _, item := range v.Items {
			if leaveOut(item.Key) {
				continue
			}
			if v.Kind == Object {
				scratch = appendKey(scratch[:0], item.Key, indent)
				total += len(scratch)
			}
			total, items = total+perItem+size(item, depth+1), items+1
		}
		if items > 0 {
			if total -= len(","); indent {
				total += len(newLine(scratch[:0], depth))
			}
		}
		return total
	}
	if indent {
		return size(v, 0) + len("\r\n")
	}
	return size(v, 0)
}

func appendKey(out []byte, key string, indent bool) []byte {
	out = append(appendQuoted(out, key), ':')
	if indent {
		out = append(out, ' ')
	}
	return out
}

// maxIndent keeps the output of a deeply nested file in proportion to its input.
const maxIndent = 16

func newLine(out []byte, depth int) []byte {
	out = append(out, "\r\n"...)
	for range min(depth, maxIndent) {
		out = append(out, "    "...)
	}
	return out
}

// Quote returns text as an ASCII string literal, valid in JSON and in TypeScript.
func Quote(text string) string { return string(appendQuoted(nil, text)) }

func appendQuoted(out []byte, text string) []byte {
	out = append(out, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case r == '\n':
			out = append(out, `\n`...)
		case r >= ' ' && r < 0x7f:
			out = append(out, byte(r))
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				out = fmt.Appendf(out, `\u%04x`, unit)
			}
		}
	}
	return append(out, '"')
}

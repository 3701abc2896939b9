package scene

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// value reads one of Godot's values as the JSON that the exporter makes of it.
func (p *parser) value(depth int) *jsondoc.Value {
	p.values++
	if p.values > jsondoc.MaxValues {
		p.fail(fmt.Sprintf("it holds more than the limit of %d values", jsondoc.MaxValues))
	}
	if depth > source.MaxNesting {
		p.fail(fmt.Sprintf("brackets nest deeper than the limit of %d", source.MaxNesting))
	}
	if !p.more() {
		p.fail("it ends in the middle of a value")
		return &jsondoc.Value{}
	}
	start := p.at
	value := p.bareValue(depth)
	value.Start, value.End = int32(start), int32(p.at)
	return value
}

func (p *parser) bareValue(depth int) *jsondoc.Value {
	switch {
	case p.text[p.at] == '"':
		return jsondoc.NewString(p.quoted())
	case p.take(`&"`) || p.take(`^"`):
		p.at--
		p.mangled = "a StringName"
		return jsondoc.NewString(p.quoted())
	case p.take("["):
		return jsondoc.NewArray(p.list("]", depth)...)
	case p.take("{"):
		return p.dictionary(depth)
	}
	word := p.until("()[]{},:= \t\r\n\"")
	if (word == "Array" || word == "Dictionary") && p.take("[") {
		p.until("]")
		p.expect("]")
		p.expect("(")
		typed := p.value(depth + 1)
		p.expect(")")
		if len(typed.Items) > 0 {
			p.mangled = "a typed array"
		}
		return typed
	}
	if strings.HasPrefix(p.text[p.at:], "(") {
		p.at++
		start, arguments := p.at, p.list(")", depth)
		if word == "Transform3D" && len(arguments) != 12 && p.problem == nil {
			p.at = start
			p.fail("a Transform3D needs 12 numbers")
		}
		return p.constructor(word, arguments)
	}
	return p.word(word, depth)
}

func (p *parser) word(word string, depth int) *jsondoc.Value {
	switch word {
	case "true", "false":
		return jsondoc.NewBool(word == "true")
	case "null", "nil":
		p.mangled = "null"
		return &jsondoc.Value{}
	}
	number, err := strconv.ParseFloat(strings.TrimSuffix(word, "_neg"), 64)
	switch {
	case err != nil && depth > 1 && word != "" && p.take(","):
		p.at-- // the class name in Object(Class, ...)
		return jsondoc.NewString(word)
	case err != nil:
		p.fail("expected a value here")
		return &jsondoc.Value{}
	case math.IsInf(number, 0) || math.IsNaN(number):
		p.mangled = "an infinite number"
		return &jsondoc.Value{}
	case depth == 1 && strings.ContainsAny(word, "eE"):
		p.mangled = "a number with an exponent"
	}
	value := jsondoc.NewNumber(number)
	if depth == 1 && strings.HasSuffix(word, ".0") {
		value.Text += ".0"
	}
	return value
}

func (p *parser) constructor(name string, arguments []*jsondoc.Value) *jsondoc.Value {
	if len(arguments) == 1 {
		switch name {
		case "NodePath", "SubResource":
			return jsondoc.NewString(arguments[0].Text)
		case "ExtResource":
			return jsondoc.NewString(p.resources[arguments[0].Text])
		}
	}
	return jsondoc.NewArray(arguments...)
}

func (p *parser) list(closer string, depth int) []*jsondoc.Value {
	var items []*jsondoc.Value
	for p.problem == nil && !p.take(closer) {
		before := p.mangled
		items = append(items, p.value(depth+1))
		// The exporter stops at a null in a list, which loses something only if more follows.
		if last := len(items) - 1; items[last].Is(jsondoc.Null) {
			p.mangled = before
		} else if last > 0 && items[last-1].Is(jsondoc.Null) {
			p.mangled = "a list with an empty slot"
		}
		if !p.take(",") && !p.take(":") {
			p.expect(closer)
			break
		}
	}
	return items
}

func (p *parser) dictionary(depth int) *jsondoc.Value {
	dictionary := jsondoc.NewObject()
	items := p.list("}", depth)
	for i := 0; i+1 < len(items); i += 2 {
		dictionary.Items = append(dictionary.Items, items[i+1].As(items[i].Text))
	}
	p.mangled = "a dictionary"
	return dictionary
}

var escapes = map[byte]byte{'n': '\n', 't': '\t', 'r': '\r', 'b': '\b', 'f': '\f'}

func (p *parser) quoted() string {
	start := p.at
	var text strings.Builder
	for p.at++; p.at < len(p.text); p.at++ {
		c := p.text[p.at]
		switch {
		case c == '"':
			p.at++
			return source.ToLF(text.String())
		case c == '\n':
			p.mangled = "text of several lines"
		case c == '\\' && p.at+1 < len(p.text):
			p.at++
			c = p.text[p.at]
			code, err := strconv.ParseUint(p.text[p.at+1:min(p.at+5, len(p.text))], 16, 16)
			if c == 'u' && err == nil {
				text.WriteRune(rune(code))
				p.at += 4
				continue
			}
			if c == '"' {
				p.mangled = "text with a quote in it"
			} else if meant, ok := escapes[c]; ok {
				c = meant
			}
		}
		text.WriteByte(c)
	}
	p.at = start
	p.fail("this quote is never closed")
	return ""
}

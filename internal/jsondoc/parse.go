package jsondoc

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/org/bf6-portal-action/internal/source"
)

// MaxValues bounds memory: a file within the size limit can still hold 30 million tiny values.
// A map as Godot exports it reaches the size limit first.
const MaxValues = 3_000_000

// Parse reads a file that holds one JSON value. The problem names the cause in a modder's words.
func Parse(file *source.File) (*Value, *source.Fault) {
	p := parser{file: file, decoder: NewDecoder(file.Text)}
	value, err := p.value(1)
	if err == nil {
		if rest := strings.TrimLeft(file.Text[value.End:], " \t\r\n"); rest != "" {
			offset := int64(len(file.Text) - len(rest))
			err = &jsontext.SyntacticError{ByteOffset: offset, Err: errors.New("more text follows the last bracket")}
		}
	}
	if err != nil {
		return nil, explain(file, err)
	}
	return value, nil
}

// Read returns the JSON in a file of a tree, or nil when it is absent or invalid.
func Read(tree *source.Tree, name string) *Value {
	file, err := tree.Read(name)
	if err != nil {
		return nil
	}
	value, _ := Parse(file)
	return value
}

// NewDecoder returns a token reader that accepts what JavaScript accepts.
func NewDecoder(text string) *jsontext.Decoder {
	return jsontext.NewDecoder(strings.NewReader(text),
		jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
}

// Span returns where a value stands in the file that it was read from.
func (v *Value) Span(file *source.File) source.Span { return file.Span(int(v.Start), int(v.End)) }

type parser struct {
	file    *source.File
	decoder *jsontext.Decoder
	slab    []Value  // values are allocated in batches
	pending []*Value // items of the containers that are open
	count   int
}

func (p *parser) offset() int { return int(p.decoder.InputOffset()) }

func (p *parser) value(depth int) (*Value, error) {
	p.count++
	if p.count > MaxValues {
		return nil, source.NewFault(p.file.Start(),
			fmt.Sprintf("this file holds more than the limit of %d values.", MaxValues), "Split it.")
	}
	if len(p.slab) == 0 {
		p.slab = make([]Value, min(p.count, 1024))
	}
	value := &p.slab[0]
	p.slab = p.slab[1:]
	switch p.decoder.PeekKind() {
	case '{':
		value.Kind = Object
		return value, p.container(value, depth, '}')
	case '[':
		value.Kind = Array
		return value, p.container(value, depth, ']')
	case '"':
		value.Kind = String
	case '0':
		value.Kind = Number
	case 't', 'f':
		value.Kind = Bool
	}
	text, start, err := p.scalar()
	value.Text, value.Start, value.End = text, int32(start), int32(p.offset())
	return value, err
}

func (p *parser) scalar() (text string, start int, err error) {
	raw, err := p.decoder.ReadValue()
	if err != nil {
		return "", 0, err
	}
	start = p.offset() - len(raw)
	text = p.file.Text[start:p.offset()]
	switch {
	case text[0] != '"':
		return text, start, nil
	case !strings.Contains(text, `\`):
		return text[1 : len(text)-1], start, nil
	}
	unquoted, _ := jsontext.AppendUnquote(nil, raw) // half a surrogate pair becomes U+FFFD
	return string(unquoted), start, nil
}

func (p *parser) container(value *Value, depth int, closer jsontext.Kind) error {
	if _, err := p.decoder.ReadToken(); err != nil {
		return err
	}
	value.Start = int32(p.offset() - 1)
	if depth > source.MaxNesting {
		return source.NewFault(p.file.Span(p.offset()-1, p.offset()),
			fmt.Sprintf("brackets nest deeper than the limit of %d here.", source.MaxNesting),
			"Export or write the file again.")
	}
	first := len(p.pending)
	for p.decoder.PeekKind() != closer {
		key, keyStart := "", 0
		if value.Kind == Object {
			var err error
			key, keyStart, err = p.scalar()
			if err != nil {
				return err
			}
		}
		item, err := p.value(depth + 1)
		if err != nil {
			return err
		}
		if value.Kind == Object {
			item.Key, item.Start = key, int32(keyStart)
		}
		p.pending = append(p.pending, item)
	}
	value.Items, p.pending = slices.Clone(p.pending[first:]), p.pending[:first]
	_, err := p.decoder.ReadToken()
	value.End = int32(p.offset())
	return err
}

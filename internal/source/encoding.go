package source

import (
	"bytes"
	"errors"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Encoding is how a file was saved.
type Encoding struct {
	bom   string
	codec encoding.Encoding // nil for UTF-8
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

func detect(raw []byte) Encoding {
	for _, marked := range []Encoding{{"\xef\xbb\xbf", nil}, {"\xff\xfe", utf16LE}, {"\xfe\xff", utf16BE}} {
		if bytes.HasPrefix(raw, []byte(marked.bom)) {
			return marked
		}
	}
	// Our files start with ASCII, so in UTF-16 without a mark every other byte is zero.
	if len(raw) >= 4 {
		switch {
		case raw[0] != 0 && raw[1] == 0 && raw[3] == 0:
			return Encoding{codec: utf16LE}
		case raw[0] == 0 && raw[1] != 0 && raw[2] == 0:
			return Encoding{codec: utf16BE}
		}
	}
	if !utf8.Valid(raw) && !isMostlyUTF8(raw) {
		return Encoding{codec: charmap.Windows1252}
	}
	return Encoding{}
}

// isMostlyUTF8 tells a UTF-8 file with a stray byte pasted in from one in a code page.
func isMostlyUTF8(raw []byte) bool {
	balance := 0
	for _, r := range string(raw) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0
}

// repair reads the bytes that are not UTF-8 as Windows-1252, and says where they went.
func repair(raw []byte) (repaired string, guessed []int) {
	var text strings.Builder
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(raw[0])
			guessed = append(guessed, text.Len())
		}
		text.WriteRune(r)
		raw = raw[size:]
	}
	return text.String(), guessed
}

var foreignRun = regexp.MustCompile(`[^\x00-\x7f]{4}`)

// Garbled reports a file that was taken for Windows-1252 and does not look it: Western text has no long runs
// of accented letters. Which code page it is cannot be known. It returns nil for any other file.
func (f *File) Garbled() *Fault {
	if f.Encoding.codec != charmap.Windows1252 {
		return nil
	}
	at := foreignRun.FindStringIndex(f.Text)
	if at == nil {
		return nil
	}
	const cause = "this file is not saved as UTF-8, and its text here is probably read wrongly."
	return NewFault(f.Span(at[0], at[1]), cause, SaveAsUTF8)
}

// SaveAsUTF8 is the remedy for a file in a code page.
const SaveAsUTF8 = `In VS Code, click the encoding at the bottom right, choose "Reopen with Encoding" until the ` +
	`text looks right, then "Save with Encoding" and UTF-8.`

// Guessed yields the offsets of the characters that were not UTF-8, and were taken to be Windows-1252.
func (f *File) Guessed() iter.Seq[int] {
	if f.Encoding.codec != charmap.Windows1252 {
		return slices.Values(f.strays)
	}
	return func(yield func(int) bool) {
		for offset, r := range f.Text {
			if r >= utf8.RuneSelf && !yield(offset) {
				return
			}
		}
	}
}

func (f *File) decode(raw []byte) {
	f.Encoding = detect(raw)
	raw = raw[len(f.Encoding.bom):]
	switch {
	case f.Encoding.codec != nil:
		// These decoders put U+FFFD for what they cannot read, and never fail.
		text, _ := f.Encoding.codec.NewDecoder().Bytes(raw)
		f.Text = string(text)
	case utf8.Valid(raw):
		f.Text = string(raw)
	default:
		f.Text, f.strays = repair(raw)
	}
}

// Encode returns text as this encoding saves it.
func (e Encoding) Encode(text string) ([]byte, error) {
	if e.codec != nil {
		var err error
		text, err = e.codec.NewEncoder().String(text)
		if err != nil {
			return nil, errors.New("the new text has a character that the file's encoding lacks; save it as UTF-8")
		}
	}
	return []byte(e.bom + text), nil
}

package source

import (
	"bytes"
	"errors"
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
	if !utf8.Valid(raw) {
		return Encoding{codec: charmap.Windows1252}
	}
	return Encoding{}
}

func decode(raw []byte) (string, Encoding) {
	found := detect(raw)
	raw = raw[len(found.bom):]
	if found.codec == nil {
		if found.bom != "" {
			raw = bytes.ToValidUTF8(raw, []byte("\uFFFD"))
		}
		return string(raw), found
	}
	// These decoders put U+FFFD for what they cannot read, and never fail.
	text, _ := found.codec.NewDecoder().Bytes(raw)
	return string(text), found
}

// Encode returns text as this encoding saves it.
func (e Encoding) Encode(text string) ([]byte, error) {
	if e.codec != nil {
		var err error
		if text, err = e.codec.NewEncoder().String(text); err != nil {
			return nil, errors.New("the new text has a character that the file's encoding lacks; save the file as UTF-8")
		}
	}
	return []byte(e.bom + text), nil
}

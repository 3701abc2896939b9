package source

import "strings"

// Endings counts a file's line breaks by kind.
type Endings struct {
	CRLF, LF int
	// FirstLF and FirstCRLF are byte offsets, meaningful when the count is not zero.
	FirstLF, FirstCRLF int
}

// Endings counts the file's line breaks.
func (f *File) Endings() Endings {
	var e Endings
	for offset := 0; ; offset++ {
		next := strings.IndexByte(f.Text[offset:], '\n')
		if next < 0 {
			return e
		}
		offset += next
		if offset > 0 && f.Text[offset-1] == '\r' {
			if e.CRLF == 0 {
				e.FirstCRLF = offset - 1
			}
			e.CRLF++
		} else {
			if e.LF == 0 {
				e.FirstLF = offset
			}
			e.LF++
		}
	}
}

// ToLF replaces each CRLF with LF.
func ToLF(text string) string { return strings.ReplaceAll(text, "\r\n", "\n") }

// ToCRLF replaces each LF that stands alone with CRLF.
func ToCRLF(text string) string { return strings.ReplaceAll(ToLF(text), "\n", "\r\n") }

// OnlyLF is ToLF for a format in which CR alone ends a line too, as old Macs wrote it.
func OnlyLF(text string) string { return strings.ReplaceAll(ToLF(text), "\r", "\n") }

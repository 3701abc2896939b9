package play

import (
	"fmt"
	"strings"
	"unicode"
)

// These are guesses at the game's font.
const (
	defaultTextSize = 24
	lineHeight      = 1.15
	// baseline is how far below the top of its line a text stands, as a share of its size.
	baseline = 0.92
)

func (p *picture) text(l Look) {
	size := l.TextSize
	if size <= 0 {
		size = defaultTextSize
	}
	area := box{l.X, l.Y, l.Width, l.Height}.inset(l.Padding)
	lines := breakLines(l.Text, size, area)

	x, alignment := area.x+area.width/2, "middle"
	if strings.HasSuffix(l.TextAnchor, "Left") {
		x, alignment = area.x, "start"
	} else if strings.HasSuffix(l.TextAnchor, "Right") {
		x, alignment = area.x+area.width, "end"
	}
	spare := area.height - float64(len(lines))*size*lineHeight
	top := area.y + spare/2
	if strings.HasPrefix(l.TextAnchor, "Top") {
		top = area.y
	} else if strings.HasPrefix(l.TextAnchor, "Bottom") {
		top = area.y + spare
	}

	for i, line := range lines {
		y := top + size*(float64(i)*lineHeight+baseline)
		fmt.Fprintf(p, `<text x="%s" y="%s" font-size="%s" text-anchor="%s" %s xml:space="preserve">%s</text>`,
			number(x), number(y), number(size), alignment, l.Ink.as("fill"), escape(line))
	}
}

// breakLines wraps a text between words, unless its box has room for only one line.
func breakLines(text string, size float64, area box) []string {
	paragraphs := strings.Split(strings.ReplaceAll(text, "\r", ""), "\n")
	if area.height < 2*size {
		return paragraphs
	}
	var lines []string
	for _, paragraph := range paragraphs {
		words := strings.Split(paragraph, " ")
		line, width := words[0], widthOf(words[0], size)
		for _, word := range words[1:] {
			width += widthOf(" "+word, size)
			if width <= area.width {
				line += " " + word
				continue
			}
			lines = append(lines, line)
			line, width = word, widthOf(word, size)
		}
		lines = append(lines, line)
	}
	return lines
}

// widthOf estimates a text's width in a narrow font.
func widthOf(text string, size float64) float64 {
	width := 0.0
	for _, r := range text {
		switch {
		case strings.ContainsRune(" .,:;!|'iljtfrI()[]", r):
			width += 0.26
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
			width++
		case unicode.IsUpper(r) || r == 'm' || r == 'w':
			width += 0.6
		default:
			width += 0.48
		}
	}
	return width * size
}

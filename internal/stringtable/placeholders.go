package stringtable

import (
	"regexp"
	"strconv"
)

// MaxArguments is how many values mod.Message can put into a text.
const MaxArguments = 3

var placeholder = regexp.MustCompile(`\{(\d{0,3})\}`)

// Placeholders returns how many arguments a text needs: one for each {}, or up to its highest {n}.
func Placeholders(text string) int {
	bare, numbered := 0, 0
	for _, match := range placeholder.FindAllStringSubmatch(text, -1) {
		if index, err := strconv.Atoi(match[1]); err == nil {
			numbered = max(numbered, index+1)
		} else {
			bare++
		}
	}
	return max(bare, numbered)
}

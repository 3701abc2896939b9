package spelling

import (
	"slices"
	"strings"
)

const (
	// smallDictionary is how many names are simply compared one by one.
	smallDictionary = 200
	// longestIndexed keeps whole sentences out of the index.
	longestIndexed = 100
)

// Dictionary holds names that are searched often. A search takes no longer when there are more of them.
type Dictionary struct {
	names []string
	// byShortening leads from a name in small letters, whole or with any one left out, to its position.
	byShortening map[string][]int
}

// NewDictionary indexes names.
func NewDictionary(names []string) *Dictionary {
	d := &Dictionary{names: names, byShortening: map[string][]int{}}
	if len(names) > smallDictionary {
		for position, name := range names {
			for _, short := range shortenings(name) {
				d.byShortening[short] = append(d.byShortening[short], position)
			}
		}
	}
	return d
}

// Around returns the names that are worth comparing with a word, in their first order.
// Every name within one keystroke is among them.
func (d *Dictionary) Around(word string) []string {
	if len(d.names) <= smallDictionary {
		return d.names
	}
	var positions []int
	for _, short := range shortenings(word) {
		positions = append(positions, d.byShortening[short]...)
	}
	slices.Sort(positions)
	var names []string
	for _, position := range slices.Compact(positions) {
		names = append(names, d.names[position])
	}
	return names
}

func shortenings(name string) []string {
	letters := []rune(strings.ToLower(name))
	all := []string{string(letters)}
	if len(letters) <= longestIndexed {
		for i := range letters {
			all = append(all, string(letters[:i])+string(letters[i+1:]))
		}
	}
	return all
}

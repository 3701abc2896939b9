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
	// thoroughSearches is for how many words Nearest compares every name of a large dictionary.
	thoroughSearches = 50
)

// Dictionary holds names that are searched often. A search takes no longer when there are more of them.
type Dictionary struct {
	names []string
	// byShortening leads from a name in small letters, whole or with any one left out, to its position.
	byShortening map[string][]int
	// nearest has the answers so far.
	nearest map[string]string
}

// NewDictionary indexes names.
func NewDictionary(names []string) *Dictionary {
	d := &Dictionary{names: names, byShortening: map[string][]int{}, nearest: map[string]string{}}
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

// Nearest is the function of that name, but after many words it looks only Around each new one.
// It is not safe for concurrent use.
func (d *Dictionary) Nearest(word string) string {
	if _, known := d.nearest[word]; !known {
		candidates := d.names
		if len(d.nearest) >= thoroughSearches {
			candidates = d.Around(word)
		}
		d.nearest[word] = Nearest(word, candidates)
	}
	return d.nearest[word]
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

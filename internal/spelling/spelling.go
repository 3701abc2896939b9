// Package spelling finds the name that a user probably meant, and words lists for messages.
package spelling

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate closest to word, or "" when none is close.
// only is true when word is a slip away from that candidate and from no other.
func Nearest(word string, candidates []string) (nearest string, only bool) {
	limit := min(len(word)/3, 3)
	slip := 1 + min(len(word)/10, 1)
	best, slips := limit+1, 0
	for _, candidate := range candidates {
		if candidate == word || candidate == nearest || len(candidate) > len(word)+limit || len(word) > len(candidate)+limit {
			continue
		}
		distance := Distance(word, candidate)
		if distance <= slip {
			slips++
		}
		if distance < best {
			nearest, best = candidate, distance
		}
	}
	// "slot3" for "slot2", or "teamB" for "teamA", is more likely a new name than a slip.
	return nearest, nearest != "" && slips == 1 && labels(word) == labels(nearest)
}

// Distance counts the keystrokes between two words. Letter case is free, and swapped neighbours are one.
func Distance(a, b string) int {
	a, b = strings.ToLower(a), strings.ToLower(b)
	if len(a) == len(b) {
		for i := 0; i+1 < len(a); i++ {
			if a[i] != b[i] {
				if a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:] {
					return 1
				}
				break
			}
		}
	}
	return levenshtein.ComputeDistance(a, b)
}

var label = regexp.MustCompile(`\d+|[a-z][A-Z]$|[_.-][A-Za-z]$`)

// labels returns the parts of a name that tell siblings apart: numbers, and a last letter that stands alone.
func labels(word string) string {
	return strings.ToLower(strings.Join(label.FindAllString(word, -1), " "))
}

// Hint returns ` Did you mean "x"?`, or "" when no candidate is close.
func Hint(word string, candidates []string) string {
	if nearest, _ := Nearest(word, candidates); nearest != "" {
		return fmt.Sprintf(" Did you mean %q?", nearest)
	}
	return ""
}

// List joins items as in a sentence, naming at most limit of them: "a, b and 3 more".
func List(items []string, limit int) string {
	switch {
	case len(items) > limit:
		return fmt.Sprintf("%s and %d more", strings.Join(items[:limit], ", "), len(items)-limit)
	case len(items) > 1:
		return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
	}
	return strings.Join(items, "")
}

// Count returns "1 error" or "2 errors".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Quote puts text in quotes for a message, shortened if it is long.
func Quote(text string) string { return fmt.Sprintf("%q", Shorten(text, 120)) }

// Shorten cuts text to at most limit characters.
func Shorten(text string, limit int) string {
	count := 0
	for offset := range text {
		if count++; count > limit {
			return text[:offset] + "..."
		}
	}
	return text
}

// Package spelling finds the name that a user probably meant, and words lists for messages.
package spelling

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate closest to word, or "" when none is close. It is a guess, fit for a hint.
func Nearest(word string, candidates []string) (nearest string) {
	limit := min(len(word)/3, 3)
	for _, candidate := range candidates {
		if limit >= 0 && candidate != word && isWithin(limit, word, candidate) {
			nearest, limit = candidate, Distance(word, candidate)-1
		}
	}
	return nearest
}

func isWithin(keystrokes int, a, b string) bool {
	gap := utf8.RuneCountInString(a) - utf8.RuneCountInString(b)
	return max(gap, -gap) <= keystrokes && Distance(a, b) <= keystrokes
}

// Distance counts the keystrokes between two words. Letter case is free, and swapped neighbours are one.
func Distance(a, b string) int { return exactDistance(strings.ToLower(a), strings.ToLower(b)) }

func exactDistance(a, b string) int {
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

// Hint returns ` Did you mean "x"?`, or "" when no candidate is close.
func Hint(word string, candidates []string) string {
	if question := Suggest(Nearest(word, candidates)); question != "" {
		return " " + question
	}
	return ""
}

// Suggest returns `Did you mean "x"?`, or "" for no name.
func Suggest(name string) string {
	if name == "" {
		return ""
	}
	return fmt.Sprintf("Did you mean %q?", name)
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
		if count == limit {
			return text[:offset] + "..."
		}
		count++
	}
	return text
}

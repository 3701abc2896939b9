package spelling

import (
	"regexp"
	"slices"
	"strings"
)

// shortestSafe is the length from which a word is seldom one letter away from another word.
const shortestSafe = 5

// OnlySlip returns the candidate that word is certainly a slip for, or "". It is the only candidate within one
// keystroke, it has five letters or more, and the difference does not look meant, as in "slot2" and "slot3".
func OnlySlip(word string, candidates []string) string {
	meant := ""
	for _, candidate := range candidates {
		if candidate == word || candidate == meant || !isWithin(1, word, candidate) {
			continue
		}
		if meant != "" {
			return ""
		}
		meant = candidate
	}
	// Capitals count here: "ENEMY_SCORE" and "Enemy_Score" can be two keys.
	if len(meant) < shortestSafe || exactDistance(word, meant) > 1 || looksMeant(word, meant) {
		return ""
	}
	return meant
}

var (
	// wordInName finds the words of "redTeam_HQ2".
	wordInName = regexp.MustCompile(`\d+|\p{Lu}?\p{Ll}+|\p{Lu}+`)
	// label is a word that tells siblings apart.
	label = regexp.MustCompile(`^(\d+|\pL|[IVX]+)$`)
)

// looksMeant reports whether two names that are one keystroke apart may well mean different things.
func looksMeant(written, other string) bool {
	a, b := strings.ToLower(written), strings.ToLower(other)
	if a == b {
		return false
	}
	if !slices.Equal(labels(written), labels(other)) || len(a) != len(written) || len(b) != len(other) {
		return true
	}
	at := 0
	for at < min(len(a), len(b)) && a[at] == b[at] {
		at++
	}
	switch {
	case len(a) != len(b) && at == 0:
		return true // "reload", "preload"
	case len(a) > len(b):
		return isEnding(written, at)
	case len(a) < len(b):
		return isEnding(other, at)
	case a[at+1:] != b[at+1:]:
		return false // swapped neighbours
	}
	// Another letter makes another word of a short one ("hudMax", "hudMap"), at the start ("mount", "count"),
	// or at the end ("captured", "captures"). Elsewhere it is a slip if the finger or the ear explains it.
	start, end := wordAround(other, at)
	return end-start < shortestSafe || at == start || at == end-1 || !isEasilyConfused(a[at], b[at])
}

var keyboardRows = []string{"qwertyuiop", "asdfghjkl", "zxcvbnm"}

// isEasilyConfused reports whether two letters are both vowels, or lie side by side on a keyboard.
func isEasilyConfused(a, b byte) bool {
	const vowels = "aeiou"
	if strings.IndexByte(vowels, a) >= 0 && strings.IndexByte(vowels, b) >= 0 {
		return true
	}
	return slices.ContainsFunc(keyboardRows, func(row string) bool {
		return strings.Contains(row, string([]byte{a, b})) || strings.Contains(row, string([]byte{b, a}))
	})
}

// isEnding reports whether the letter at an offset ends a word as in "kills", "captured" or "timer".
func isEnding(name string, at int) bool {
	_, end := wordAround(name, at)
	return at == end-1 && strings.ContainsRune("sdrnSDRN", rune(name[at]))
}

func wordAround(name string, at int) (start, end int) {
	for _, word := range wordInName.FindAllStringIndex(name, -1) {
		if word[0] <= at && at < word[1] {
			return word[0], word[1]
		}
	}
	return at, at
}

func labels(name string) []string {
	var found []string
	for _, word := range wordInName.FindAllString(name, -1) {
		if label.MatchString(word) {
			found = append(found, strings.ToLower(word))
		}
	}
	return found
}

package spelling_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/spelling"
)

func TestOnlySlip(t *testing.T) {
	tests := []struct{ why, word, candidates, want string }{
		{"swapped neighbours", "scroe", "title score", "score"},
		{"a letter left out", "welcom", "welcome", "welcome"},
		{"a letter too many", "welccome", "welcome", "welcome"},
		{"a wrong letter", "welcone", "welcome", "welcome"},
		{"one capital", "gameover", "gameOver", "gameOver"},
		{"many capitals", "GAME_OVER", "Game_Over", ""},
		{"a capital and a slip", "gmaeover", "gameOver", ""},
		{"a candidate that is listed twice", "scroe", "score score", "score"},
		{"two candidates", "scare", "score share", ""},
		{"two keystrokes", "deactivated", "activated", ""},
		{"opposites", "minPlayers", "maxPlayers", ""},
		{"a short name", "tiem", "time", ""},
		{"a short word in a long name", "hudMap", "hudMax", ""},
		{"two letters at the end", "playerUi", "playerAi", ""},
		{"a number", "slot3", "slot2", ""},
		{"one more digit", "round10", "round1", ""},
		{"a letter that stands alone", "teamC", "teamA", ""},
		{"a Roman number", "tierIII", "tierII", ""},
		{"a plural", "players", "player", ""},
		{"a singular", "playerLeft", "playersLeft", ""},
		{"a tense", "captured", "capture", ""},
		{"another ending", "captures", "captured", ""},
		{"another first letter", "mount", "count", ""},
		{"the word itself", "score", "score", ""},
		{"no candidates", "score", "", ""},
		{"no word", "", "a", ""},
	}
	for _, test := range tests {
		if got := spelling.OnlySlip(test.word, strings.Fields(test.candidates)); got != test.want {
			t.Errorf("%s: %q among %q is %q, want %q", test.why, test.word, test.candidates, got, test.want)
		}
	}
}

func TestNearest(t *testing.T) {
	tests := []struct {
		word, candidates, want string
		certain                bool
	}{
		{"scroe", "title score", "score", true},
		{"deactivated", "activated", "activated", false},
		{"slot3", "slot2 slot1", "slot2", false},
		{"countdwn", "countdowns countdown", "countdown", true},
		{"reload", "preload", "preload", false},
		{"winner", "winter", "winter", false},
		{"flaga", "flagb", "flagb", false},
		{"victpry", "victory", "victory", true},
		{"title", "score", "", false},
		{"ab", "ac", "", false},
	}
	for _, test := range tests {
		candidates := strings.Fields(test.candidates)
		got := spelling.Nearest(test.word, candidates)
		certain := got != "" && got == spelling.OnlySlip(test.word, candidates)
		if got != test.want || certain != test.certain {
			t.Errorf("%q among %q is %q, %v", test.word, test.candidates, got, certain)
		}
	}
}

func TestALargeDictionaryOffersEveryNameWithinOneKeystrokeAndFewOthers(t *testing.T) {
	var names []string
	for i := range 1000 {
		names = append(names, fmt.Sprintf("Text%d", i*7))
	}
	dictionary := spelling.NewDictionary(names)
	for _, word := range []string{"text70", "Txet700", "Text7000", "Tex14", "Text6x93", "Text2099"} {
		around := dictionary.Around(word)
		if len(around) > len(names)/10 {
			t.Errorf("%q has %d names around it", word, len(around))
		}
		for _, name := range names {
			if spelling.Distance(word, name) <= 1 && !slices.Contains(around, name) {
				t.Errorf("%q is not around %q", name, word)
			}
		}
	}
}

func TestALargeDictionaryStillFindsSlipsAfterManySearches(t *testing.T) {
	names := []string{"capturePoints"}
	for i := range 1000 {
		names = append(names, fmt.Sprintf("text%dLabel", i))
	}
	dictionary := spelling.NewDictionary(names)
	const farOff = "captrPoint"
	first := dictionary.Nearest(farOff)
	for i := range 1000 {
		if got := dictionary.Nearest(fmt.Sprintf("text%dLable", i)); got != names[i+1] {
			t.Fatalf("%q was taken for %q", names[i+1], got)
		}
	}
	if again := dictionary.Nearest(farOff); first != names[0] || again != first {
		t.Errorf("%q was taken for %q, and then for %q", farOff, first, again)
	}
}

package checks

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/spelling"
)

// eventMeant returns the event that a name most likely stands for, or "". Unless the name is one keystroke off,
// this goes by words: by its letters, OnPlayerJoined is nearer to OnPlayerDied than to OnPlayerJoinGame.
func eventMeant(name string, events []string) string {
	if nearest := spelling.Nearest(name, events); nearest != "" && spelling.Distance(name, nearest) <= 1 {
		return nearest
	}
	meant, best := "", 0
	for _, wording := range []string{name, twinVerbs.Replace(name)} {
		for _, event := range events {
			if score := likeness(meanings(wording), meanings(event)); score > best {
				meant, best = event, score
			}
		}
	}
	return meant
}

// twinVerbs swaps the verbs that Portal keeps apart: players join and leave a game, but enter and exit all else.
var twinVerbs = strings.NewReplacer("Enter", "Join", "Exit", "Leave", "Leave", "Exit", "Left", "Exit")

// fillers are the words that a name may have although the event lacks them.
var fillers = []string{"player", "gam", "mod", "event", "the", "has", "is", "was", "tak", "took", "get", "got"}

// likeness is 0 unless an event has every telling word of a name, and few others. It grows with the words that
// they share, and shrinks with those that only the event has.
func likeness(asked, event []string) int {
	shared, telling := 0, 0
	for _, word := range asked {
		isShared := slices.ContainsFunc(event, func(other string) bool { return isSameWord(word, other) })
		isFiller := slices.Contains(fillers, word)
		switch {
		case isShared && isFiller:
			shared++
		case isShared:
			shared++
			telling++
		case !isFiller:
			return 0
		}
	}
	extra := len(event) - shared
	if telling == 0 || extra > shared+1 {
		return 0
	}
	const sharedWeight = 10
	return shared*sharedWeight - extra
}

// isSameWord forgives one slip in a word that is long enough to stay recognisable.
func isSameWord(a, b string) bool {
	return a == b || max(len(a), len(b)) >= 5 && spelling.Distance(a, b) <= 1
}

// synonyms has, for a word that modders use, the one in Portal's events.
var synonyms = map[string]string{
	"left": "leave", "quit": "leave", "disconnect": "leave", "disconnected": "leave",
	"connect": "join", "connected": "join",
	"die": "died", "dies": "died", "dead": "died", "death": "died", "killed": "died",
	"spawn": "deploy", "spawned": "deploy", "respawn": "deploy", "respawned": "deploy",
	"begin": "start", "over": "end", "match": "game",
	"change": "switch", "changed": "switch",
	"tick": "ongoing", "update": "ongoing",
}

// meanings returns the words of a handler's name after "On", in a form that is the same for "Joined" and "Join".
func meanings(name string) []string {
	name = strings.Replace(name, "OnGoing", "Ongoing", 1)
	name = strings.Replace(name, "ManDown", "Mandown", 1)
	var all []string
	for _, word := range words(name) {
		if word != "on" {
			all = append(all, stem(cmp.Or(synonyms[word], word)))
		}
	}
	return all
}

func stem(word string) string {
	for _, ending := range []string{"ing", "ed", "es", "e", "s"} {
		if rest, found := strings.CutSuffix(word, ending); found && len(rest) >= 3 {
			return rest
		}
	}
	return word
}

var (
	smallThenCapital = regexp.MustCompile(`([a-z\d])([A-Z])`)
	capitalsThenWord = regexp.MustCompile(`([A-Z])([A-Z][a-z])`)
)

// words splits a name such as OnMCOMArmed or debug_log, and returns its words in small letters.
func words(name string) []string {
	name = smallThenCapital.ReplaceAllString(name, "$1 $2")
	name = capitalsThenWord.ReplaceAllString(name, "$1 $2")
	return strings.Fields(strings.ToLower(strings.ReplaceAll(name, "_", " ")))
}

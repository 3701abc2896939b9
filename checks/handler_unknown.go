package checks

import (
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var handlerUnknown = rule{
	id: "handler-unknown", severity: finding.Warning,
	summary: "An exported function is named like a handler, but Portal has no such event.",
	doc: "That is any name of On or Ongoing and a capital, and any other that is a slip away from a handler's. " +
		"The events are those of your typings and of the newest SDK that this program knows. " +
		"A function that your own code mentions is not reported.",
	needs: []need{wholeScript},
	run: func(p *pass) {
		events := eventNames(p.mod.Script)
		for _, function := range p.mod.Script.Linked.Functions {
			name := function.Name
			if !function.Exported || function.Used || slices.Contains(events, name) || !looksLikeHandler(name, events) {
				continue
			}
			f := finding.Finding{
				At: function.At, Subject: p.subject(name),
				Headline: "Portal has no event called " + name + ".",
				Effect:   "It never calls this function.",
				Advice:   "Call it from a handler that Portal has, or delete it.",
			}
			if meant := eventMeant(name, events); meant != "" {
				f.Hint, f.Advice = "Did you mean "+meant+"?", ""
				if p.mod.Script.Linked.Exports(meant) {
					f.Advice = "Your script has that handler already, so call this function from there."
				}
			}
			p.report(f)
		}
	},
}

// eventNames returns the handlers of a script's typings, and the newer ones that the game has besides.
func eventNames(s *script.Script) []string {
	newer := where(script.KnownHandlers, func(name string) bool { return !slices.Contains(s.Handlers, name) })
	return slices.Concat(s.Handlers, newer)
}

var handlerShape = regexp.MustCompile(`^On(going)?[A-Z]`)

func looksLikeHandler(name string, events []string) bool {
	if handlerShape.MatchString(name) {
		return true
	}
	if !strings.HasPrefix(strings.ToLower(name), "on") {
		return false
	}
	nearest := spelling.Nearest(name, events)
	return nearest != ""
}

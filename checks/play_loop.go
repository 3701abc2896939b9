package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/play"
)

var playLoop = rule{
	id: "play-loop", severity: finding.Warning,
	summary: "In the dry run, a loop goes on and on without waiting.",
	doc: fmt.Sprintf("It needs --play. The match is stopped after %d turns of loops and calls of the API, "+
		"during which no time has passed.", play.StepLimit),
	needs: []need{played},
	run: func(p *pass) {
		for _, alarm := range p.mod.Play.AlarmsOf(play.Loop) {
			if isOnTrail(alarm, p.staticFindings(waitUnawaited)) {
				continue
			}
			p.reportAlarm(alarm, finding.Finding{
				Headline: "in the dry run, this loop went on without waiting until it was stopped.",
				Effect:   "Nothing else can run meanwhile, so the match may freeze.",
				Advice:   `Make sure that the loop ends, or put "await mod.Wait(0.1);" inside it.`,
			})
		}
	},
}

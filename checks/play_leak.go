package checks

import (
	"fmt"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/play"
)

var playLeak = rule{
	id: "play-leak", severity: finding.Warning,
	summary: "In the dry run, the widgets from one line keep growing in number.",
	doc: "It needs --play. The match has identical rounds of kills, a join and a leave, and the count must rise in " +
		"every one. Widgets of a player who has left are not counted.",
	needs: []need{played},
	run: func(p *pass) {
		for _, alarm := range p.mod.Play.AlarmsOf(play.Leak) {
			if isOnTrail(alarm, p.staticFindings(uiInOngoing)) {
				continue
			}
			counts := each(alarm.Counts, func(count int) string { return fmt.Sprint(count) })
			p.reportAlarm(alarm, finding.Finding{
				Headline: "in the dry run, the widgets that this line makes piled up.",
				Details:  []string{"Their number grew with each round of kills: " + strings.Join(counts, ", ") + "."},
				Effect:   "They are drawn over each other, and may slow a long match down.",
				Advice:   "Make the widget once and update it, or call mod.DeleteUIWidget on the old one first.",
			})
		}
	},
}

package checks

import (
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/play"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var playCrash = rule{
	id: "play-crash", severity: finding.Warning,
	summary: "In the dry run, the script throws an error or makes a call that the game refuses.",
	doc: "It needs --play. An error that a catch only logs counts too; one that a catch ignores does not. " +
		"Nothing is reported from a handler that has read a value which the model made up.",
	needs: []need{played},
	run: func(p *pass) {
		alarms := p.mod.Play.AlarmsOf(play.Crash)
		if len(alarms) == 0 {
			return
		}
		known := p.staticFindings(stringMissing)
		alarms = where(alarms, func(alarm play.Alarm) bool { return !isOnTrail(alarm, known) })
		for _, atLine := range groupBy(alarms, play.Alarm.At) {
			p.reportAlarm(atLine[0], crashFinding(atLine[0]))
		}
	},
}

func crashFinding(alarm play.Alarm) finding.Finding {
	message := strings.TrimSuffix(spelling.Shorten(strings.Join(strings.Fields(alarm.Detail), " "), 200), ".")
	f := finding.Finding{
		Headline: "in the dry run, this line threw " + message + ".",
		Effect:   "In the game, the rest of that handler would not run, and players would see no error.",
		Advice:   "Check the values that this line uses: one may not be set yet when that event comes.",
	}
	if !strings.Contains(message, "undefined") && !strings.Contains(message, "null") {
		f.Advice = "Check this line, and the values that it gets when that event comes."
	}
	switch {
	case alarm.Form == play.Caught:
		f.Effect = "The error is caught, but in the game the rest of the code that it interrupts would not run."
	case alarm.Cause.Event == "":
		f.Effect = "In the game, the whole mod may fail to start."
		f.Advice = "Check the values that this line uses: one may be set only further down, or by a later event."
	}
	return f
}

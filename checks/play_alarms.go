package checks

import (
	"fmt"
	"slices"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/play"
	"github.com/org/bf6-portal-action/internal/source"
)

// played needs a dry run that could have seen something. The run itself says why it fell short, once for all rules.
func played(p *pass) lack {
	result := p.mod.Play
	if result == nil || !result.IsWhole && len(result.Alarms) == 0 {
		return irrelevant
	}
	return lack{mayHide: !result.IsWhole}
}

// staticFindings returns what some other rules say of the pass's mod, whether or not they are on or silenced.
func (p *pass) staticFindings(others ...rule) []finding.Finding {
	other := &pass{revision: p.revision, base: p.base, config: p.config, mod: p.mod}
	for _, r := range others {
		if r.lacks(other).stopsRule {
			continue
		}
		other.reportInspected(r.id)
		if r.run != nil {
			r.run(other)
		}
	}
	return other.findings
}

// isOnTrail reports whether one of the findings is on a line that led to an alarm.
func isOnTrail(alarm play.Alarm, findings []finding.Finding) bool {
	return slices.ContainsFunc(findings, func(f finding.Finding) bool {
		return slices.ContainsFunc(alarm.Trail, func(line source.Span) bool {
			return line.File.Path == f.At.File.Path && line.Start <= f.At.End && f.At.Start <= line.End
		})
	})
}

// reportAlarm reports a finding at an alarm's line, with the event that led there and the lines that called it.
func (p *pass) reportAlarm(alarm play.Alarm, f finding.Finding) {
	const maxCallers = 2
	f.At = alarm.At()
	f.At.End = min(f.At.End, f.At.File.LineSpan(f.At.Line()).End)
	f.Subject = p.subject(f.At.File.Path, oneLine(f.At))
	f.Details = append(f.Details, describeCause(alarm.Cause))
	for _, caller := range alarm.Trail[1:min(len(alarm.Trail), 1+maxCallers)] {
		f.Related = append(f.Related, finding.Place{Lead: "Called from", At: caller})
	}
	p.report(f)
}

func describeCause(cause play.Cause) string {
	if cause.Event == "" {
		return "It happened while the script was loading, before any event."
	}
	event := cause.Event
	if cause.About != "" {
		event += " for " + cause.About
	}
	seconds := int(cause.Seconds)
	return fmt.Sprintf("%s led here, %d:%02d into the match.", event, seconds/60, seconds%60)
}

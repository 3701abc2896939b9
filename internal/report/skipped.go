package report

import (
	"slices"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// skippedTogether is the checks that were skipped for one reason.
type skippedTogether struct {
	checks  []string
	reason  string
	routine bool
}

// leftOut returns a line for each reason why files were left out.
func leftOut(skipped []finding.Skipped) []string {
	var lines []string
	for _, s := range skipped {
		if s.Check == project.Discovery {
			lines = append(lines, "Left out "+s.Reason)
		}
	}
	return lines
}

func skippedByReason(skipped []finding.Skipped) []skippedTogether {
	var groups []skippedTogether
	for _, s := range skipped {
		index := slices.IndexFunc(groups, func(g skippedTogether) bool { return g.reason == s.Reason })
		switch {
		case s.Check == project.Discovery:
		case index < 0:
			groups = append(groups, skippedTogether{[]string{s.Check}, s.Reason, s.Routine})
		default:
			groups[index].checks = append(groups[index].checks, s.Check)
		}
	}
	return groups
}

func (g skippedTogether) String() string {
	return "Skipped " + spelling.List(g.checks, 3) + ": " + g.reason
}

// allSkippedLines returns a line for each reason why files were left out, or checks skipped.
func (r *Report) allSkippedLines() []string {
	lines := leftOut(r.Skipped)
	for _, group := range skippedByReason(r.Skipped) {
		lines = append(lines, group.String())
	}
	return lines
}

// skippedLines returns what a terminal says of the files that were left out and the checks that were skipped.
// Those that any first run skips share one line, with the step that enables the most of them.
func skippedLines(skipped []finding.Skipped) []string {
	lines := leftOut(skipped)
	var routine skippedTogether
	most := 0
	for _, group := range skippedByReason(skipped) {
		switch {
		case !group.routine:
			lines = append(lines, group.String())
		case len(group.checks) >= most:
			routine.checks = slices.Concat(group.checks, routine.checks)
			routine.reason, most = group.reason, len(group.checks)
		default:
			routine.checks = append(routine.checks, group.checks...)
		}
	}
	if most == 0 {
		return lines
	}
	var checks []string
	for _, check := range routine.checks {
		if !slices.Contains(checks, check) {
			checks = append(checks, check)
		}
	}
	named := min(most, 2)
	if len(checks) <= named+1 && len(checks) == most {
		named = most
	}
	return append(lines, "Skipped "+spelling.List(checks, named)+": "+routine.reason)
}

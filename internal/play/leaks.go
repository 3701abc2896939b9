package play

import (
	"cmp"
	"slices"

	"github.com/org/bf6-portal-action/internal/source"
)

// tally counts the widgets made at one stack, under parents made at another.
type tally struct {
	origin
	ParentStack, Count int
}

// leaks returns an alarm for each line whose widgets grow in number with every round.
func (m match) leaks() []Alarm {
	if len(m.Censuses) <= leakRounds {
		return nil
	}
	growing := m.growth(func(tally) bool { return true })
	// What is inside a leaked panel goes when the panel does, so it is no leak of its own.
	outermost := m.growth(func(t tally) bool {
		parent := m.line(t.ParentStack)
		return parent == m.line(t.Stack) || growing[parent] == nil
	})
	newestFirst := slices.Clone(m.Censuses[len(m.Censuses)-1])
	slices.SortStableFunc(newestFirst, func(a, b tally) int { return cmp.Compare(b.Seconds, a.Seconds) })
	var alarms []Alarm
	for _, t := range newestFirst {
		line := m.line(t.Stack)
		if counts := outermost[line]; counts != nil && line.File != nil {
			alarms = append(alarms, Alarm{Kind: Leak, Trail: m.trail(t.Stack), Cause: t.Cause, Counts: counts})
			delete(outermost, line)
		}
	}
	return alarms
}

// growth returns the counts of the lines that have more widgets in each census than in the one before.
func (m match) growth(isCounted func(tally) bool) map[source.Span][]int {
	byLine := map[source.Span][]int{}
	for round, census := range m.Censuses {
		for _, t := range census {
			line := m.line(t.Stack)
			if byLine[line] == nil {
				byLine[line] = make([]int, len(m.Censuses))
			}
			if isCounted(t) {
				byLine[line][round] += t.Count
			}
		}
	}
	for line, counts := range byLine {
		if !keepsGrowing(counts) {
			delete(byLine, line)
		}
	}
	return byLine
}

func keepsGrowing(counts []int) bool {
	for round := 1; round < len(counts); round++ {
		if counts[round] <= counts[round-1] {
			return false
		}
	}
	return true
}

package play

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// outcome is what the model says of one match. The script shares the model's engine, so nothing in it is trusted.
type outcome struct {
	Moments []struct {
		Name    string
		Seconds float64
		Widgets []struct {
			Look
			Stack int
		}
	}
	Alarms []struct {
		origin
		Kind   AlarmKind
		Form   Form
		Detail string
	}
	// Censuses count the widgets before the rounds, and after each.
	Censuses [][]tally
	// Stacks are the engine's stack traces, to which the other fields refer by index.
	Stacks []string

	FailedSteps []failedStep
	StepsBegun  int

	Log              []string
	DroppedLines     int
	PeakCallsPerTick int
	LoadError        string
	// Stopped is "loop", "memory" or "busy" for a match that was cut short, after so many Seconds.
	Stopped string
	Seconds float64
}

type origin struct {
	Cause
	Stack int
}

type failedStep struct {
	Step    int
	Reason  string
	Buttons []string
}

// match is an outcome, with the means to find its places in one revision's files.
type match struct {
	*outcome
	locator *locator
}

func (m match) trail(stack int) []source.Span {
	if stack < 0 || stack >= len(m.Stacks) {
		return nil
	}
	return m.locator.trail(m.Stacks[stack])
}

// line returns the author's line in a stack, or the zero span.
func (m match) line(stack int) source.Span {
	if trail := m.trail(stack); len(trail) > 0 {
		return trail[0]
	}
	return source.Span{}
}

func (m match) moments() []Moment {
	var moments []Moment
	for _, taken := range m.Moments {
		if !project.IsPictureName(taken.Name) {
			continue
		}
		moment := Moment{Name: taken.Name, Seconds: taken.Seconds}
		for _, widget := range taken.Widgets {
			moment.Widgets = append(moment.Widgets, Widget{widget.Look, m.trail(widget.Stack)})
		}
		moments = append(moments, moment)
	}
	return moments
}

func (m match) log() []string {
	if m.DroppedLines == 0 {
		return m.Log
	}
	return append(slices.Clip(m.Log), fmt.Sprintf("... and %s.", spelling.Count(m.DroppedLines, "more line")))
}

// alarms returns those that lead to a line of the author's, the earliest first.
func (m match) alarms() []Alarm {
	var alarms []Alarm
	for _, raised := range m.Alarms {
		alarm := Alarm{Kind: raised.Kind, Form: raised.Form, Detail: raised.Detail, Cause: raised.Cause}
		alarm.Trail = m.trail(raised.Stack)
		if alarm.Kind == Loop {
			alarm.Trail = m.locator.loop(raised.Detail)
		}
		if len(alarm.Trail) > 0 {
			alarms = append(alarms, alarm)
		}
	}
	slices.SortStableFunc(alarms, func(a, b Alarm) int { return cmp.Compare(a.Cause.Seconds, b.Cause.Seconds) })
	return append(alarms, m.leaks()...)
}

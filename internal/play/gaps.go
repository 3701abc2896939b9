package play

import (
	"errors"
	"fmt"

	"github.com/org/bf6-portal-action/internal/play/sandbox"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var usedAllMemory = fmt.Sprintf("the script used more than %d MB of memory", sandbox.MemoryLimit>>20)

// explain says why a match has no outcome.
func explain(err error) string {
	var cause string
	switch {
	case errors.Is(err, sandbox.ErrMemory):
		cause = usedAllMemory
	case errors.Is(err, sandbox.ErrStalled):
		cause = fmt.Sprintf("the script ran for %.0f seconds without waiting", limits.Stall.Seconds())
	case errors.Is(err, sandbox.ErrTooSlow):
		cause = fmt.Sprintf("the match was not over after %.0f seconds", limits.Total.Seconds())
	case errors.Is(err, sandbox.ErrDied):
		cause = "the script made the JavaScript engine crash"
	default:
		cause = spelling.Shorten(err.Error(), 300)
	}
	return "the dry run was given up: " + cause + "."
}

// whyCutShort returns why a match did not reach its end, or "".
func (o *outcome) whyCutShort() string {
	var cause string
	switch {
	case o.Stopped == "loop":
		cause = "a loop went on without waiting"
	case o.Stopped == "memory":
		cause = usedAllMemory
	case o.Stopped != "":
		cause = "the script does more work than a dry run has time for"
	case o.LoadError != "":
		cause = "the script threw " + spelling.Quote(o.LoadError) + " as it loaded"
	default:
		return ""
	}
	return fmt.Sprintf("the dry run stopped %s into the match: %s.", spelling.Count(int(o.Seconds), "second"), cause)
}

// stepGaps tells of the config's steps that could not be done.
func (o *outcome) stepGaps(steps []project.Step) []string {
	var gaps []string
	for _, failed := range o.FailedSteps {
		if failed.Step >= 0 && failed.Step < len(steps) {
			step := steps[failed.Step]
			gaps = append(gaps, fmt.Sprintf("the step %q at %s was left out: %s", step.Action, step.At, failed.why()))
		}
	}
	if o.StepsBegun >= 0 && o.StepsBegun < len(steps) && o.whyCutShort() == "" {
		gaps = append(gaps, fmt.Sprintf("the script ended the match before the step at %s.", steps[o.StepsBegun].At))
	}
	return gaps
}

func (f failedStep) why() string {
	switch f.Reason {
	case "player":
		return `that player is not in the match. Put a "join" step before it.`
	case "undeployed":
		return `the player is not deployed. Put a "deploy" step before it.`
	case "forbidden":
		return "the script does not let the player deploy at that time."
	case "object":
		return "the script has turned that object off."
	}
	if len(f.Buttons) == 0 {
		return `the player sees no button. If the menu opens later, put a "wait" step before it.`
	}
	var names []string
	for _, name := range f.Buttons {
		names = append(names, spelling.Quote(name))
	}
	return "the player sees no button of that name, only " + spelling.List(names, 3) + "."
}

package pipeline

import (
	"context"

	"github.com/org/bf6-portal-action/checks"
	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
)

// play does a revision's dry runs, if they were asked for.
func (r *Runner) play(ctx context.Context, request Request, revision *analysis.Revision, config *project.Config) {
	if request.Play {
		options := analysis.PlayOptions{TypesUnchecked: !checks.WantTypes(config), OnProgress: request.OnPlayProgress}
		r.analyser.Play(ctx, revision, config, options)
	}
}

// compareHUDs notes, for each mod that was played, which of its moments differ from the base's.
func compareHUDs(base, head *analysis.Revision) {
	for _, mod := range head.Mods {
		if earlier := base.Mod(mod.Name); earlier != nil && mod.Play != nil {
			mod.Play.CompareWith(earlier.Play)
		}
	}
}

// playGaps lists what the dry runs left out.
func playGaps(head *analysis.Revision) []finding.Skipped {
	var gaps []finding.Skipped
	for _, mod := range head.Mods {
		if mod.Play == nil {
			continue
		}
		for _, reason := range mod.Play.Gaps {
			// Other checks are skipped for want of typings too, and share their line.
			isRoutine := reason == mod.Script.Typings.Unusable
			if len(head.Mods) > 1 && !isRoutine {
				reason = "in " + mod.Name + ", " + reason
			}
			gaps = append(gaps, finding.Skipped{Check: "play", Reason: reason, Routine: isRoutine})
		}
	}
	return gaps
}

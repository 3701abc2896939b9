package analysis

import (
	"context"

	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/play"
	"github.com/org/bf6-portal-action/internal/project"
)

// PlayOptions vary the dry runs of a revision.
type PlayOptions struct {
	// TypesUnchecked is set when the type check is off.
	TypesUnchecked bool
	// OnProgress, if set, is called now and then, from any goroutine.
	OnProgress func(mod string, progress play.Progress)
}

// Play does a dry run of each mod that has a script. The config may be another revision's.
func (a *Analyser) Play(ctx context.Context, r *Revision, config *project.Config, options PlayOptions) {
	results := memo.Parallel(r.Mods, func(mod *Mod) *play.Result {
		if mod.Script == nil {
			return nil
		}
		return a.matches.Play(ctx, mod.playInput(config, options))
	})
	for i, mod := range r.Mods {
		mod.Play = results[i]
	}
}

func (m *Mod) playInput(config *project.Config, options PlayOptions) play.Input {
	input := play.Input{Script: m.Script, Strings: m.Strings.Table, Steps: config.StepsFor(m.Mod)}
	if len(m.Maps) > 0 {
		input.Map = m.Maps[0].Uploaded(m.Maps[0].Steps)
	}
	if options.OnProgress != nil {
		input.OnProgress = func(progress play.Progress) { options.OnProgress(m.Name, progress) }
	}
	const onlyPictures = "the dry run took pictures but reports no problems, because "
	switch {
	case options.TypesUnchecked:
		input.PicturesOnly = onlyPictures + "script-type is off in " + project.ConfigName + "."
	case len(m.Script.TypeErrors) > 0:
		input.PicturesOnly = onlyPictures + "the script has type errors. Fix those first."
	case !m.Strings.Complete:
		input.PicturesOnly = onlyPictures + "not all of the mod's strings are known."
	}
	return input
}

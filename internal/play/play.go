// Package play runs a mod's script through a short match, against a model of the game, and draws its HUD.
//
// The model is the TypeScript in model/. It runs with the script in a sandbox, and reports what happened; this package
// prepares its input, and leads what it reports back to the author's lines.
package play

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/play/sandbox"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

// The model counts steps, which stops nearly every script that would not end. These limits are for the rest.
var limits = sandbox.Limits{Stall: 10 * time.Second, Total: 2 * time.Minute}

// Input is what a match is played with.
type Input struct {
	Script  *script.Script
	Strings *stringtable.Table
	// Map may be nil. Without Steps, the standard match is played.
	Map   *spatial.Map
	Steps []project.Step
	// PicturesOnly says why no alarm may be raised, or is "".
	PicturesOnly string
	// OnProgress, if set, is called now and then, from any goroutine.
	OnProgress func(Progress)
}

// Progress tells how far a dry run has come.
type Progress struct {
	// Match counts from 1. Those after the first are played to confirm an alarm.
	Match int
	// Seconds is the time within the match.
	Seconds int
}

// Runner plays matches, each once: revisions and rebuilds share them. It is safe for concurrent use.
type Runner struct {
	apis     memo.Map[string, api]
	scripts  memo.Map[string, *compiled]
	outcomes memo.Map[[sha256.Size]byte, attempt]
}

type attempt struct {
	outcome *outcome
	err     error
}

// Finish ends a run, and forgets what it did not need.
func (r *Runner) Finish() {
	r.apis.Sweep()
	r.scripts.Sweep()
	r.outcomes.Sweep()
}

// Play does a dry run. Whatever goes wrong with it is in the result's Gaps.
func (r *Runner) Play(ctx context.Context, input Input) *Result {
	switch {
	case !input.Script.Complete():
		return notPlayed("the script could not be joined, so it was not played.")
	case input.Script.Typings.Unusable != "":
		return notPlayed(input.Script.Typings.Unusable)
	}
	s, err := r.prepare(input)
	if err != nil {
		return notPlayed(explain(err))
	}
	first, err := s.play(ctx, 0)
	if err != nil {
		return &Result{Gaps: []string{explain(err)}, Stop: explain(err)}
	}
	result := &Result{Played: true, taken: first.moments(), Log: first.log(), PeakCallsPerTick: first.PeakCallsPerTick}
	result.Moments = worthShowing(result.taken, picturesAskedFor(input.Steps))
	result.Gaps = first.stepGaps(input.Steps)
	result.Stop = first.whyCutShort()
	if result.Stop != "" {
		result.Gaps = append(result.Gaps, result.Stop)
	}
	if input.PicturesOnly != "" {
		result.Gaps = append(result.Gaps, input.PicturesOnly)
		return result
	}
	result.Alarms, err = s.confirm(ctx, first.alarms())
	if err != nil {
		result.Gaps = append(result.Gaps, "a second match was needed to be sure of a problem, and "+explain(err))
	}
	result.IsWhole = err == nil && result.Stop == ""
	return result
}

func notPlayed(reason string) *Result { return &Result{Gaps: []string{reason}} }

// session is one script, ready to be played in any variant.
type session struct {
	runner     *Runner
	program    program
	setup      setup
	locator    *locator
	onProgress func(Progress)
}

func (r *Runner) prepare(input Input) (*session, error) {
	linked, declared := input.Script.Linked, input.Script.Declared
	code := r.scripts.Get(linked.Text, func() *compiled { return compile(linked) })
	if code.err != nil {
		return nil, code.err
	}
	modlib, err := ownModlib(input.Script)
	if err != nil {
		return nil, fmt.Errorf("the source of modlib cannot be used: %w", err)
	}
	whole, err := newProgram(code.code, modlib)
	if err != nil {
		return nil, err
	}
	var typings strings.Builder
	for _, file := range declared.API {
		typings.WriteString(file.Text)
	}
	shape := r.apis.Get(typings.String(), func() api { return readAPI(declared.API) })
	places := &locator{linked, code, whole.scriptLine, map[string][]source.Span{}}
	return &session{r, whole, newSetup(shape, input), places, input.OnProgress}, nil
}

// ownModlib returns the code of the user's modlib, or "" if the model's is to be used.
func ownModlib(s *script.Script) (string, error) {
	read := func(name string) (string, bool) {
		if file := s.Declared.Modlib[strings.ToLower(name)]; file != nil {
			return file.Text, true
		}
		return "", false
	}
	const entry = "index.ts"
	if _, ok := read(entry); !ok || !s.Linked.ImportsModlib {
		return "", nil
	}
	return asModule(entry, read)
}

func (s *session) play(ctx context.Context, index int) (match, error) {
	s.setup.Variant = variants[index]
	encoded, err := json.Marshal(s.setup)
	if err != nil {
		return match{}, err
	}
	onProgress := func(seconds int) {
		if s.onProgress != nil {
			s.onProgress(Progress{Match: index + 1, Seconds: seconds})
		}
	}
	text := s.program.with(encoded)
	played := s.runner.outcomes.Get(sha256.Sum256([]byte(text)), func() attempt { return run(ctx, text, onProgress) })
	return match{played.outcome, s.locator}, played.err
}

func run(ctx context.Context, program string, onProgress func(int)) attempt {
	result, err := sandbox.Run(ctx, program, limits, onProgress)
	if err != nil {
		return attempt{err: err}
	}
	o := &outcome{}
	if json.Unmarshal([]byte(result), o) != nil {
		return attempt{err: errors.New("the script changed something that the model relies on")}
	}
	return attempt{outcome: o}
}

// confirm keeps the alarms that every other variant raises at the same line. It plays no more than it must.
func (s *session) confirm(ctx context.Context, alarms []Alarm) ([]Alarm, error) {
	type sighting struct {
		kind AlarmKind
		at   source.Span
	}
	for index := 1; index < len(variants) && len(alarms) > 0; index++ {
		other, err := s.play(ctx, index)
		if err != nil {
			return nil, err
		}
		seen := map[sighting]bool{}
		for _, alarm := range other.alarms() {
			seen[sighting{alarm.Kind, alarm.At()}] = true
		}
		alarms = slices.DeleteFunc(alarms, func(alarm Alarm) bool { return !seen[sighting{alarm.Kind, alarm.At()}] })
	}
	return alarms, nil
}

// Package pipeline runs a check from end to end, for the command line and the action alike.
package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/org/bf6-portal-action/checks"
	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/diff"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/play"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/source"
)

// The exit codes of every command.
const (
	ExitClean = iota
	ExitFindings
	ExitCannotRun
)

// Request says what to check.
type Request struct {
	Head *source.Tree
	// Base is the same project before the change, or nil. BaseError says why there is none although there should be.
	Base      *source.Tree
	BaseError error
	// Config names the config file, if it is not the usual one.
	Config string
	// ConfigFromBase takes the settings from the base, for a head that must not choose its own.
	ConfigFromBase bool
	// LineEndings overrides the config's setting.
	LineEndings string
	project.Options
	// Typings replaces every mod's own, when its Tree is set.
	Typings project.SDK
	// ForBuild says that a build will be made of the report, which lets an idle core start on it.
	ForBuild bool
	// Play asks for a dry run of each script. OnPlayProgress, if set, is called from any goroutine.
	Play           bool
	OnPlayProgress func(mod string, progress play.Progress)
}

// Runner runs requests, one at a time, and reuses what has not changed since the last.
type Runner struct {
	analyser analysis.Analyser
}

// New returns a runner that gets packages from a store.
func New(store *packages.Store) *Runner {
	runner := &Runner{}
	runner.analyser.Scripts.Packages = store
	return runner
}

// ExpectRebuilds makes each run do a little more, so that the next one can do less.
func (r *Runner) ExpectRebuilds() { r.analyser.Scripts.Incremental = true }

// Run checks the head. An error means that nothing could be checked.
func (r *Runner) Run(ctx context.Context, request Request) (*report.Report, error) {
	defer r.analyser.Finish()
	config, err := request.config()
	if err != nil {
		return nil, err
	}
	request.Parse = r.analyser.Scripts.Parse
	found, err := project.Find(request.Head, config, request.Options)
	if err != nil {
		return nil, cmp.Or(readFailure(request.Head), err)
	}
	if request.ForBuild {
		report.PreparePage()
	}
	head, base := r.read(ctx, request, found)
	head.TrackEndings(base.revision)

	result := &report.Report{Head: head, BaseError: cmp.Or(request.BaseError, readFailure(request.Base))}
	if result.BaseError != nil {
		base, head.Texts = earlier{}, nil
		head.TrackEndings(nil)
	}
	result.Findings = checks.Run(head, base.revision, config)
	if base.isUnchanged {
		base.findings = slices.Clone(result.Findings)
	}
	if base.revision != nil {
		result.Base, result.Changes = base.revision, diff.Compare(base.revision, head)
		compareHUDs(base.revision, head)
		followMovedMaps(base.findings, result.Changes)
	}
	result.Fixed = slices.DeleteFunc(compare(base.findings, result.Findings), func(f finding.Finding) bool {
		return checks.CouldBeHidden(f, head, config)
	})
	result.Skipped = skipped(result, base.revision, config)
	return result, cmp.Or(readFailure(request.Head), ctx.Err())
}

// earlier is the base, read. Its zero value is no base.
type earlier struct {
	revision *analysis.Revision
	findings []finding.Finding
	// isUnchanged is set when it has the head's files, and so its findings. At home that is the usual case.
	isUnchanged bool
}

// read analyses the head and the base side by side.
func (r *Runner) read(ctx context.Context, request Request, found *project.Project) (*analysis.Revision, earlier) {
	config := found.Config
	base := earlier{isUnchanged: request.Base != nil && request.Base.IsSameAs(request.Head, found.Files)}
	readsBase := request.Base != nil && !base.isUnchanged
	options := script.Options{
		SkipTypes: !checks.WantTypes(config), MaySplit: len(found.Mods) == 1 && !readsBase,
		Typings: request.Typings, Inspect: checks.Inspect,
	}
	var reading sync.WaitGroup
	if readsBase {
		reading.Go(func() {
			base.revision = r.analyser.Analyse(ctx, request.findBase(found), options)
			r.play(ctx, request, base.revision, config)
			base.revision.TrackEndings(nil)
			base.findings = checks.Run(base.revision, nil, config)
		})
	}
	head := r.analyser.Analyse(ctx, found, options)
	r.play(ctx, request, head, config)
	reading.Wait()
	if base.isUnchanged {
		base.revision = new(*head)
		base.revision.TrackEndings(nil)
	}
	return head, base
}

// readFailure returns the error of a tree that is read from git or the API, and lost a file on the way.
func readFailure(tree *source.Tree) error {
	if tree != nil {
		if revision, ok := tree.FS().(*source.Revision); ok {
			return revision.Err()
		}
	}
	return nil
}

// RuleIDs returns the id of every rule.
func RuleIDs() []string {
	var ids []string
	for _, rule := range checks.Rules() {
		ids = append(ids, rule.ID)
	}
	return ids
}

func (r Request) config() (*project.Config, error) {
	tree := r.Head
	if r.ConfigFromBase {
		tree = r.Base
		if tree == nil {
			return nil, fmt.Errorf("the settings must come from the base, which cannot be read: %w", r.BaseError)
		}
	}
	config, err := project.LoadConfig(tree, r.Config, RuleIDs())
	err = cmp.Or(readFailure(tree), err)
	if err != nil {
		return nil, err
	}
	config.LineEndings = cmp.Or(r.LineEndings, config.LineEndings)
	return config, nil
}

// findBase discovers the base's project, with its mods named as the head names them.
func (r Request) findBase(head *project.Project) *project.Project {
	config, err := project.LoadConfig(r.Base, r.Config, RuleIDs())
	if err != nil || config.File == nil {
		config = head.Config
	}
	options := r.Options
	options.Lenient = true
	base, err := project.Find(r.Base, config, options)
	if err != nil {
		return &project.Project{Tree: r.Base, Config: config}
	}
	isUnmatched := func(mod *project.Mod, others []*project.Mod) bool {
		return !slices.ContainsFunc(others, func(other *project.Mod) bool { return other.Name == mod.Name })
	}
	for _, old := range base.Mods {
		for _, now := range head.Mods {
			isSame := old.Entry == now.Entry || len(base.Mods) == 1 && len(head.Mods) == 1
			if isSame && isUnmatched(old, head.Mods) && isUnmatched(now, base.Mods) {
				old.Name = now.Name
			}
			// Typings that git ignores are in no commit.
			if old.Name == now.Name && old.SDK.Typings == "" {
				old.SDK = now.SDK
			}
		}
	}
	return base
}

package report

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// The two verdicts.
const (
	ReadyToUpload = "Ready to upload"
	DoNotUpload   = "Do not upload"
)

// Ready reports whether there is something to upload, no error, and nothing lacking from the build.
func (r *Report) Ready() bool { return r.obstacles() == "" }

// IsReady reports whether one mod has no error, and a build that is whole.
func (r *Report) IsReady(mod *analysis.Mod) bool { return r.obstaclesOf(mod) == "" }

// Verdict returns the answer and its reason, as a sentence without its full stop.
func (r *Report) Verdict() string { return verdict(r.obstacles()) }

// VerdictOf is Verdict for one mod.
func (r *Report) VerdictOf(mod *analysis.Mod) string { return verdict(r.obstaclesOf(mod)) }

func verdict(obstacles string) string {
	if obstacles == "" {
		return ReadyToUpload
	}
	return DoNotUpload + ": " + obstacles
}

func (r *Report) obstacles() string {
	parts := r.Head.Parts()
	var unready []string
	for _, mod := range r.Head.Mods {
		if !r.IsReady(mod) {
			unready = append(unready, mod.Name)
		}
	}
	errors := finding.Count(r.Findings, finding.Error)
	switch {
	case r.Head.Project.LackingMaps != "":
		return describeObstacles(errors, append(r.lackedByAny(), r.notCheckedOut()...))
	case len(r.Head.Mods) > 1 && len(unready) > 0:
		reason := fmt.Sprintf("%d of %d mods", len(unready), len(r.Head.Mods))
		if errors > 0 {
			reason = spelling.Count(errors, "error") + " in " + reason
		} else {
			reason = "files are missing from " + reason
		}
		return reason + " (" + spelling.List(unready, 3) + ")"
	case len(unready) > 0:
		return describeObstacles(errors, r.Head.Mods[0].Lacks())
	case errors > 0:
		return describeObstacles(errors, nil)
	case !slices.ContainsFunc(parts, hasUploads):
		return nothingToUpload
	}
	return ""
}

// lackedByAny names each file once that the build of some mod lacks.
func (r *Report) lackedByAny() []string {
	var lacking []string
	for _, mod := range r.Head.Mods {
		lacking = append(lacking, mod.Lacks()...)
	}
	slices.Sort(lacking)
	return slices.Compact(lacking)
}

const nothingToUpload = "there is no script and no exported map"

func hasUploads(mod *analysis.Mod) bool {
	return mod.Script != nil || slices.ContainsFunc(mod.Maps, (*analysis.Map).IsExported)
}

func (r *Report) obstaclesOf(mod *analysis.Mod) string {
	lacking := append(mod.Lacks(), r.notCheckedOut()...)
	obstacles := describeObstacles(finding.Count(About(mod, r.Findings), finding.Error), lacking)
	if obstacles == "" && !hasUploads(mod) {
		return nothingToUpload
	}
	return obstacles
}

func (r *Report) notCheckedOut() []string {
	if name := r.Head.Project.LackingMaps; name != "" {
		return []string{name + ", which this sparse checkout leaves out"}
	}
	return nil
}

func describeObstacles(errors int, lacking []string) string {
	var reasons []string
	if errors > 0 {
		reasons = append(reasons, spelling.Count(errors, "error"))
	}
	if len(lacking) > 0 {
		reasons = append(reasons, "the build lacks "+spelling.List(lacking, 3))
	}
	return strings.Join(reasons, ", and ")
}

// About returns the findings that concern a mod: in its files, or in the settings above it.
func About(mod *analysis.Mod, findings []finding.Finding) []finding.Finding {
	own := mod.Paths()
	var about []finding.Finding
	for _, f := range findings {
		name := f.At.File.Path
		isSettings := source.HasSuffix("/"+name, "/package.json", "/tsconfig.json") &&
			source.Within(path.Dir(name), mod.Dir)
		if slices.Contains(f.Mods, mod.Name) || len(f.Mods) == 0 && (own[name] || isSettings) {
			about = append(about, f)
		}
	}
	return about
}

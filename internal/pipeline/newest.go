package pipeline

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
)

// AddNewestTypings checks again with the newest published typings, and adds to a report what only they find.
func (r *Runner) AddNewestTypings(ctx context.Context, request Request, result *report.Report) {
	index := slices.IndexFunc(result.Head.Mods, func(mod *analysis.Mod) bool { return mod.Script != nil })
	if index < 0 {
		return
	}
	mod := result.Head.Mods[index]
	newest, err := r.analyser.Scripts.Packages.Newest(ctx, request.Head, mod.Dir, packages.Typings)
	if err == nil {
		request.Typings, err = project.NamedSDK(newest, ".")
	}
	published := request.Typings.Version()
	if published.IsKnown() && published.Compare(mod.Script.Typings.Version) < 0 {
		return // the user's own are newer
	}
	var again *report.Report
	if err == nil {
		again, err = r.Run(ctx, request)
	}
	if err != nil {
		reason := fmt.Sprintf("the newest %s could not be had: %v. %s", packages.Typings, err, packages.Remedy(err))
		skipped := finding.Skipped{Check: "newest-typings", Reason: strings.TrimSpace(reason)}
		result.Skipped = append(result.Skipped, skipped)
		return
	}
	compare(result.Findings, again.Findings)
	for _, f := range again.Findings {
		if f.New {
			f.Headline = fmt.Sprintf("with the newest typings (%s): %s", newest.Name, f.Headline)
			result.Findings = append(result.Findings, f)
		}
	}
	result.Findings = finding.Arrange(result.Findings)
}

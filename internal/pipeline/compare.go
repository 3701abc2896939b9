package pipeline

import (
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/checks"
	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/diff"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
)

// compare marks the head's findings that the base lacks, and returns the base's that the head lacks.
func compare(base, head []finding.Finding) (fixed []finding.Finding) {
	before, now := index(base), index(head)
	for i, f := range head {
		items, known := before[f.Identity()]
		head[i].New = !known || slices.ContainsFunc(f.Items, func(item string) bool { return !items[item] })
	}
	for _, f := range base {
		if _, remains := now[f.Identity()]; !remains {
			fixed = append(fixed, f)
		}
	}
	return fixed
}

// followMovedMaps makes the base's findings about a map speak of the file that it has become.
func followMovedMaps(base []finding.Finding, changes *diff.Changes) {
	for _, change := range changes.Maps {
		for i, f := range base {
			if change.OldPath != "" && f.Map == change.OldPath {
				base[i].Subject = strings.Replace(f.Subject, change.OldPath, change.Path, 1)
			}
		}
	}
}

// index returns the items of the findings, by identity.
func index(findings []finding.Finding) map[string]map[string]bool {
	items := map[string]map[string]bool{}
	for _, f := range findings {
		if items[f.Identity()] == nil {
			items[f.Identity()] = map[string]bool{}
		}
		for _, item := range f.Items {
			items[f.Identity()][item] = true
		}
	}
	return items
}

// skipped lists what was left out, and each check that could not run.
func skipped(result *report.Report, base *analysis.Revision, config *project.Config) []finding.Skipped {
	all := slices.Concat(result.Head.LeftOut(), checks.Skipped(result.Head, base, config))
	all = append(all, playGaps(result.Head)...)
	if result.BaseError != nil {
		reason := "the base could not be read, so every finding counts as new: " + result.BaseError.Error()
		all = append(all, finding.Skipped{Check: "base", Reason: reason})
	}
	return all
}

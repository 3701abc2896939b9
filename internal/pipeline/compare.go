package pipeline

import (
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/diff"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
)

// compare marks the head's findings that the base lacks, and returns the base's that the head lacks.
func compare(base, head []report.Finding) (fixed []report.Finding) {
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
func followMovedMaps(base []report.Finding, changes *diff.Changes) {
	for _, change := range changes.Maps {
		for i, f := range base {
			if change.OldPath != "" && f.Map == change.OldPath {
				base[i].Subject = strings.Replace(f.Subject, change.OldPath, change.Path, 1)
			}
		}
	}
}

// index returns the items of the findings, by identity.
func index(findings []report.Finding) map[string]map[string]bool {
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

// couldBeHidden reports whether a finding may be gone only because the head cannot be read far enough to find it.
func couldBeHidden(f report.Finding, head *analysis.Revision) bool {
	isHere := func(p source.Problem) bool { return p.At.File.Path == f.At.File.Path }
	if slices.ContainsFunc(head.Invalid, isHere) {
		return true
	}
	return slices.ContainsFunc(head.Mods, func(mod *analysis.Mod) bool {
		if mod.Script == nil || !source.Within(mod.Dir, f.At.File.Path) {
			return false
		}
		return slices.ContainsFunc(mod.Script.Syntax, isHere) ||
			!mod.Script.Complete() && slices.Contains([]string{"script-type", "script-size", "string-unused", "handler-unknown"}, f.Rule) ||
			!mod.Strings.Complete && strings.HasPrefix(f.Rule, "string-") ||
			!mod.MapsComplete && (f.Rule == "objid-missing" || f.Rule == "ledger-mismatch")
	})
}

// skipped lists each check that could not run once, leaving out those that the user turned off.
func skipped(result *report.Report, config *project.Config) []source.Skipped {
	all := result.Head.Skipped
	switch {
	case result.BaseError != nil:
		all = append(all, source.Skipped{Check: "base", Reason: "the base could not be read, so crlf-lost was not checked and every finding counts as new: " + result.BaseError.Error()})
	case result.Changes == nil && config.LineEndings != project.IgnoreEndings && config.LineEndings != project.RequireCRLF &&
		slices.ContainsFunc(result.Head.Texts, func(text analysis.Text) bool { return text.Endings.LF > 0 }):
		all = append(all, source.Skipped{Check: "crlf-lost", Reason: "there is no earlier version to compare with. It runs on a pull request, a push, in a git repository, or with --base."})
	}
	var kept []source.Skipped
	for _, s := range all {
		if config.Rules[s.Check] != "off" && !slices.Contains(kept, s) {
			kept = append(kept, s)
		}
	}
	return kept
}

// Package checks holds the rules: one file each. A rule looks at what has been read, and does no I/O.
package checks

import (
	"cmp"
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

// Rules describes every rule.
func Rules() []finding.Rule {
	return each(rules, func(r rule) finding.Rule {
		return finding.Rule{ID: r.id, Severity: r.severity, Summary: r.summary, Doc: r.doc}
	})
}

// Run applies the rules to a revision, as the config sets them. base may be nil; it only improves messages.
func Run(revision, base *analysis.Revision, config *project.Config) []finding.Finding {
	var findings []finding.Finding
	silenced := silencedLines(revision)
	for _, r := range enabled(config) {
		for _, f := range r.apply(pass{revision: revision, base: base, config: config, earlier: findings}) {
			f.Rule, f.Severity = r.id, cmp.Or(finding.Severity(config.Rules[r.id]), f.Severity, r.severity)
			// The user cannot edit a package, so only what stops the upload or the game is worth saying.
			inPackage := f.At.File.InPackage()
			isMinor := inPackage && f.Severity != finding.Error
			if isMinor || config.Ignores(f.At.File.Path) || silenced.covers(f.At, r.id) {
				continue
			}
			if inPackage {
				f.Fix = nil
			}
			findings = append(findings, f)
		}
	}
	return finding.Arrange(findings)
}

// Skipped lists each rule that lacked something that it needs, once for each reason.
func Skipped(revision, base *analysis.Revision, config *project.Config) []finding.Skipped {
	var all []finding.Skipped
	seen := map[[2]string]bool{}
	for _, r := range enabled(config) {
		for _, p := range r.passes(pass{revision: revision, base: base, config: config}) {
			for _, skipped := range r.lacks(p).skipped {
				skipped.Check = r.id
				if !seen[[2]string{r.id, skipped.Reason}] {
					seen[[2]string{r.id, skipped.Reason}] = true
					all = append(all, skipped)
				}
			}
		}
	}
	return all
}

// WantTypes reports whether scripts are to be type-checked. Without that, the rules that need types are skipped.
func WantTypes(config *project.Config) bool { return config.Rules[typeCheckID] != off }

// CouldBeHidden reports whether a finding of the base may be gone only because the head cannot be read
// far enough to find it.
func CouldBeHidden(f finding.Finding, head *analysis.Revision, config *project.Config) bool {
	isHere := func(fault source.Fault) bool { return fault.At.File.Path == f.At.File.Path }
	if slices.ContainsFunc(head.Invalid, isHere) {
		return true
	}
	r := rules[slices.IndexFunc(rules, func(r rule) bool { return r.id == f.Rule })]
	for _, mod := range head.Mods {
		if mod.Script == nil || !source.Within(mod.Dir, f.At.File.Path) {
			continue
		}
		var missing lack
		if r.scope.isMod() {
			missing = r.lacks(&pass{revision: head, config: config, mod: mod})
		}
		if slices.ContainsFunc(mod.Script.Syntax, isHere) || missing.stopsRule || missing.mayHide {
			return true
		}
	}
	return false
}

const off = "off"

func enabled(config *project.Config) []rule {
	return where(rules, func(r rule) bool { return config.Rules[r.id] != off })
}

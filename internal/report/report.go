// Package report writes the outcome of a run as text, JSON, SARIF, Markdown and HTML.
package report

import (
	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/diff"
	"github.com/org/bf6-portal-action/internal/finding"
)

// Report is the outcome of a run.
type Report struct {
	// Base is nil when there is none.
	Head, Base *analysis.Revision
	// Findings are sorted by place. Fixed are the base's findings that are gone.
	Findings, Fixed []finding.Finding
	Skipped         []finding.Skipped
	// Changes is nil when there is no base. BaseError is set when there should have been one.
	Changes   *diff.Changes
	BaseError error
}

// Split returns the new findings and the old.
func (r *Report) Split() (fresh, old []finding.Finding) {
	for _, f := range r.Findings {
		if f.New {
			fresh = append(fresh, f)
		} else {
			old = append(old, f)
		}
	}
	return fresh, old
}

// inBase returns what a mod was in the base, or nil.
func (r *Report) inBase(mod *analysis.Mod) *analysis.Mod {
	if r.Base == nil {
		return nil
	}
	for _, old := range r.Base.Parts() {
		if old.Name == mod.Name {
			return old
		}
	}
	return nil
}

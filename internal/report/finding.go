// Package report holds the one Finding type, and writes findings as text, JSON, SARIF, Markdown and HTML.
package report

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/diff"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// Severity is how sure and how bad a finding is.
type Severity string

// An error is certain; a warning may be wrong; a notice is worth knowing.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Notice  Severity = "notice"
)

// Severities lists them, worst first.
var Severities = []Severity{Error, Warning, Notice}

func (s Severity) rank() int { return slices.Index(Severities, s) }

// Finding is one problem that a rule found.
type Finding struct {
	source.Problem
	Rule     string
	Severity Severity
	// Items are what a grouped finding is about. It is new when one of them is.
	Items []string
	// Related is another place that matters, such as the scene's line for a map finding.
	Related *source.Problem
	// Map and Object name the map object that the finding is about, if any.
	Map, Object string
	New         bool
	// Fingerprint tells findings apart, and stays the same when lines move.
	Fingerprint string
}

// Identity is equal for findings of one rule about the same thing.
func (f Finding) Identity() string { return f.Rule + "\x00" + cmp.Or(f.Subject, f.At.File.Path) }

// Explanation is the message, with the related place.
func (f Finding) Explanation() string {
	if f.Related == nil {
		return f.Message
	}
	return fmt.Sprintf("%s %s %s.", f.Message, f.Related.Message, f.Related.At)
}

// Arrange sorts findings by place, drops repeats, and gives each its fingerprint.
func Arrange(findings []Finding) []Finding {
	order := func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.At.File.Path, b.At.File.Path), cmp.Compare(a.At.Start, b.At.Start), cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Message, b.Message))
	}
	slices.SortStableFunc(findings, order)
	findings = slices.CompactFunc(findings, func(a, b Finding) bool { return order(a, b) == 0 })
	seen := map[string]int{}
	for i, f := range findings {
		key := f.Identity() + "\x00" + f.At.File.Path
		seen[key]++
		sum := sha256.Sum256(fmt.Append(nil, key, seen[key]))
		findings[i].Fingerprint = fmt.Sprintf("%x", sum[:16])
	}
	return findings
}

// WorstFirst returns the findings by severity, the new before the old.
func WorstFirst(findings []Finding) []Finding {
	age := map[bool]int{false: 1}
	return slices.SortedStableFunc(slices.Values(findings), func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Severity.rank(), b.Severity.rank()), cmp.Compare(age[a.New], age[b.New]))
	})
}

// Count returns how many findings have a severity.
func Count(findings []Finding, severity Severity) int {
	count := 0
	for _, f := range findings {
		if f.Severity == severity {
			count++
		}
	}
	return count
}

// Tally returns "2 errors and 1 notice", with an adjective before each noun; or "" for no findings.
func Tally(findings []Finding, adjective string) string {
	var parts []string
	for _, severity := range Severities {
		if count := Count(findings, severity); count > 0 {
			parts = append(parts, spelling.Count(count, strings.TrimSpace(adjective+" "+string(severity))))
		}
	}
	return spelling.List(parts, len(parts))
}

// Report is the outcome of a run.
type Report struct {
	Head *analysis.Revision
	// Findings are sorted by place. Fixed are the base's findings that are gone.
	Findings, Fixed []Finding
	Skipped         []source.Skipped
	// Changes is nil when there is no base. BaseError is set when there should have been one.
	Changes   *diff.Changes
	BaseError error
}

// Split returns the new findings and the old.
func (r *Report) Split() (fresh, old []Finding) {
	for _, f := range r.Findings {
		if f.New {
			fresh = append(fresh, f)
		} else {
			old = append(old, f)
		}
	}
	return fresh, old
}

// Fails reports whether any finding is at or above a threshold: "error", "warning" or "never".
func Fails(findings []Finding, threshold string) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Severity.rank() <= Severity(threshold).rank() })
}

// Rule describes a rule, for the formats that list them.
type Rule struct {
	ID       string
	Severity Severity
	// Summary says when the rule fires. Doc says why it matters, and what it leaves alone.
	Summary, Doc string
}

// HasLineFix reports whether the finding has a fix within one line, unlike one that restores line endings.
func (f Finding) HasLineFix() bool { return f.Fix != nil && !strings.ContainsAny(f.Fix.Text, "\r\n") }

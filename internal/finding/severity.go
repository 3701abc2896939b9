package finding

import (
	"slices"
	"strings"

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

// Reaches reports whether a severity is at or above a threshold: "error", "warning" or "never".
func (s Severity) Reaches(threshold string) bool { return s.rank() <= Severity(threshold).rank() }

// Fails reports whether any finding reaches a threshold.
func Fails(findings []Finding, threshold string) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Severity.Reaches(threshold) })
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

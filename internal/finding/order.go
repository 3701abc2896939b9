package finding

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
)

// Arrange sorts findings by place, drops repeats, and gives each its fingerprint.
func Arrange(findings []Finding) []Finding {
	slices.SortStableFunc(findings, byPlace)
	findings = slices.CompactFunc(findings, func(a, b Finding) bool { return byPlace(a, b) == 0 })
	seen := map[string]int{}
	for i, f := range findings {
		key := f.Identity() + "\x00" + f.At.File.Path
		seen[key]++
		sum := sha256.Sum256(fmt.Append(nil, key, seen[key]))
		findings[i].Fingerprint = fmt.Sprintf("%x", sum[:16])
	}
	return findings
}

func byPlace(a, b Finding) int {
	return cmp.Or(
		cmp.Compare(a.At.File.Path, b.At.File.Path),
		cmp.Compare(a.At.Start, b.At.Start),
		cmp.Compare(a.Rule, b.Rule),
		cmp.Compare(a.Headline, b.Headline),
	)
}

// WorstFirst returns the findings by severity, the new before the old.
func WorstFirst(findings []Finding) []Finding {
	return slices.SortedStableFunc(slices.Values(findings), func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Severity.rank(), b.Severity.rank()), cmp.Compare(age(a), age(b)))
	})
}

func age(f Finding) int {
	if f.New {
		return 0
	}
	return 1
}

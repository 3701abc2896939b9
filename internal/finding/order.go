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
	findings = withoutRepeats(findings)
	seen := map[string]int{}
	for i, f := range findings {
		key := f.Identity() + "\x00" + f.At.File.Path
		seen[key]++
		sum := sha256.Sum256(fmt.Append(nil, key, seen[key]))
		findings[i].Fingerprint = fmt.Sprintf("%x", sum[:16])
	}
	return findings
}

// withoutRepeats makes one finding of those that several mods have in a file that they share.
func withoutRepeats(sorted []Finding) []Finding {
	var kept []Finding
	for _, f := range sorted {
		last := len(kept) - 1
		if last >= 0 && byPlace(kept[last], f) == 0 {
			kept[last].Mods = slices.Concat(kept[last].Mods, f.Mods)
		} else {
			kept = append(kept, f)
		}
	}
	return kept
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

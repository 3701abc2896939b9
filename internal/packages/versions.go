package packages

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/Masterminds/semver/v3"

	"github.com/org/bf6-portal-action/internal/jsondoc"
)

func isRange(text string) bool {
	_, err := semver.NewConstraint(text)
	return err == nil
}

// satisfies reports whether a version is in a range, as npm sees it.
func satisfies(version, versions string) bool {
	parsed, err := semver.StrictNewVersion(version)
	if err != nil {
		return false
	}
	for alternative := range strings.SplitSeq(versions, "||") {
		constraint, err := semver.NewConstraint(cmp.Or(strings.TrimSpace(alternative), "*"))
		if err == nil && constraint.Check(parsed) && admitsPrerelease(alternative, parsed) {
			return true
		}
	}
	return false
}

var prereleaseStart = regexp.MustCompile(`\d+\.\d+\.\d+-`)

// admitsPrerelease has npm's rule: a range takes prereleases only of a version that it names a prerelease of.
func admitsPrerelease(versions string, version *semver.Version) bool {
	start := fmt.Sprintf("%d.%d.%d-", version.Major(), version.Minor(), version.Patch())
	return version.Prerelease() == "" || slices.Contains(prereleaseStart.FindAllString(versions, -1), start)
}

// highest returns the highest candidate in a range, or "".
func highest(candidates []string, versions string) string {
	fitting := slices.DeleteFunc(slices.Clone(candidates), func(v string) bool { return !satisfies(v, versions) })
	if len(fitting) == 0 {
		return ""
	}
	return slices.MaxFunc(fitting, func(a, b string) int {
		return cmp.Or(semver.MustParse(a).Compare(semver.MustParse(b)), cmp.Compare(a, b))
	})
}

// bestVersion returns what npm would install for a range or a tag: the latest if it fits, else the highest that does,
// and a deprecated one only for want of another.
func bestVersion(index *jsondoc.Value, versions string) string {
	tags := index.Get("dist-tags")
	if tagged := tags.Get(versions).Str(); tagged != "" {
		return tagged
	}
	var all, upheld []string
	for _, entry := range index.Get("versions").Members() {
		all = append(all, entry.Key)
		if entry.Get("deprecated").Str() == "" {
			upheld = append(upheld, entry.Key)
		}
	}
	latest := tags.Get("latest").Str()
	takesAny := versions == "" || versions == "*"
	if slices.Contains(upheld, latest) && (takesAny || satisfies(latest, versions)) {
		return latest
	}
	return cmp.Or(highest(upheld, versions), highest(all, versions))
}

package project

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
)

// SDKVersion is a version of EA's SDK, such as 1.2.2.0. The zero value is an unknown one, and older than any other.
type SDKVersion [4]int

// ParseSDKVersion reads up to four numbers with dots between them. Any other text is an unknown version.
func ParseSDKVersion(text string) SDKVersion {
	var version SDKVersion
	for i, part := range strings.Split(text, ".") {
		number, err := strconv.Atoi(part)
		if err != nil || i == len(version) {
			return SDKVersion{}
		}
		version[i] = number
	}
	return version
}

// IsKnown reports whether there is a version.
func (v SDKVersion) IsKnown() bool { return v != SDKVersion{} }

// Compare returns -1 when v is older than other, 1 when it is newer, and otherwise 0.
func (v SDKVersion) Compare(other SDKVersion) int { return slices.Compare(v[:], other[:]) }

// String returns all four numbers.
func (v SDKVersion) String() string { return fmt.Sprintf("%d.%d.%d.%d", v[0], v[1], v[2], v[3]) }

var versionComment = regexp.MustCompile(`// Version: (\d+(?:\.\d+)*)`)

// headerSize is how far into the typings their version is looked for.
const headerSize = 4096

// TypingsVersion returns the version in the comment that EA's typings start with, and its place.
func TypingsVersion(typings *source.File) (SDKVersion, source.Span) {
	match := versionComment.FindStringSubmatchIndex(typings.Text[:min(len(typings.Text), headerSize)])
	if match == nil {
		return SDKVersion{}, typings.Start()
	}
	at := typings.Span(match[2], match[3])
	return ParseSDKVersion(at.Text()), at
}

// Version returns the version of the SDK's typings.
func (s SDK) Version() SDKVersion {
	if s.Typings == "" {
		return SDKVersion{}
	}
	file, err := s.Tree.Read(s.Typings)
	if err != nil {
		return SDKVersion{}
	}
	version, _ := TypingsVersion(file)
	return version
}

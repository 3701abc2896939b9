// Package finding holds what a rule reports, in parts. Every format renders those parts; none takes a message apart.
package finding

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
)

// Finding is one problem that a rule found. Each part of its wording is one or more whole sentences on one line.
type Finding struct {
	Rule     string
	Severity Severity
	At       source.Span

	// Headline says what is wrong. It follows the place, so it starts with a small letter.
	Headline string
	// Details are the evidence, such as the rest of a compiler's message.
	Details []string
	// Effect says what happens in the game or at upload.
	Effect string
	// Hint is a guess at what was meant.
	Hint string
	// Advice says what to do.
	Advice  string
	Related []Place
	// Fix is set only when it is certain.
	Fix *Fix

	// Subject names what the finding is about, without line numbers, so that it can be recognised in
	// another revision. When empty, the file is the subject.
	Subject string
	// Items are what a grouped finding is about. It is new when one of them is.
	Items []string
	// Map and Object name the map object that the finding is about, if any.
	Map, Object string
	// Mods are those that it holds for. It is empty when it holds for the file, in whichever mod.
	Mods []string

	New bool
	// Fingerprint tells findings apart, and stays the same when lines move.
	Fingerprint string
}

// Place is another place that matters to a finding, such as the scene's line for a map object.
type Place struct {
	// Lead is the start of a sentence that the place ends: "In the scene it is at".
	Lead string
	At   source.Span
}

// String returns the whole sentence.
func (p Place) String() string { return fmt.Sprintf("%s %s.", p.Lead, p.At) }

// FixKind says how a fix can be shown and made.
type FixKind int

const (
	// EditInLine replaces text within one line, so it can be offered as a suggestion.
	EditInLine FixKind = iota
	// RestoreCRLF gives every line of a file Windows line endings.
	RestoreCRLF
)

// Fix is a change that cures a finding.
type Fix struct {
	Kind FixKind
	source.Edit
}

// Replace returns the fix that puts text in place of a span within one line.
func Replace(at source.Span, text string) *Fix {
	return &Fix{Kind: EditInLine, Edit: source.Edit{At: at, Text: text}}
}

// HasLineFix reports whether the finding has a fix within one line.
func (f Finding) HasLineFix() bool { return f.Fix != nil && f.Fix.Kind == EditInLine }

// Identity is equal for findings of one rule about the same thing.
func (f Finding) Identity() string { return f.Rule + "\x00" + cmp.Or(f.Subject, f.At.File.Path) }

// Body returns the parts that follow the headline, without the related places.
func (f Finding) Body() []string {
	parts := slices.Concat(f.Details, []string{f.Effect, f.Hint, f.Advice})
	return slices.DeleteFunc(parts, func(part string) bool { return part == "" })
}

// Parts returns all of the wording, the headline first.
func (f Finding) Parts() []string {
	parts := append([]string{f.Headline}, f.Body()...)
	for _, place := range f.Related {
		parts = append(parts, place.String())
	}
	return parts
}

// Message returns all of the wording on one line.
func (f Finding) Message() string { return strings.Join(f.Parts(), " ") }

// Skipped is a check that could not run, or a file that was seen and left out.
type Skipped struct {
	Check  string `json:"check"`
	Reason string `json:"reason"`
	// Files lists all that were left out, of which Reason names a few.
	Files []string `json:"files,omitempty"`
	// Routine is set for what any first run skips, such as the checks that need the SDK.
	Routine bool `json:"-"`
}

// Rule describes a rule, for the formats that list them.
type Rule struct {
	ID       string
	Severity Severity
	// Summary says when the rule fires. Doc says why it matters, and what it leaves alone.
	Summary, Doc string
}

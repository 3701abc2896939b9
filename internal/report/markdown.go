package report

import (
	"cmp"
	"fmt"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// MarkdownOptions fit the Markdown to where it is shown.
type MarkdownOptions struct {
	// Title names the project, where a repository has several.
	Title string
	// Commit is the id of the commit that was checked, or "".
	Commit string
	// FailOn is the least severity that fails the job. Such findings are never folded away, and nor are errors.
	FailOn string
	// Link returns the address of a line in the head, or in the base for a fixed finding. It may be nil.
	Link func(at source.Span, inBase bool) string
	// Lead is Markdown that follows the verdict.
	Lead string
	// Limit is the most bytes to write; 0 means no limit.
	Limit int
}

const (
	// unfolded is how many findings are shown without a click, unless more than that fail the job.
	unfolded = 5
	sizeRows = 6
)

// Markdown returns the report for a pull request: the verdict first, then what decides it, and detail folded away.
// Lists are shortened until it fits the limit; counts stay true.
func (r *Report) Markdown(options MarkdownOptions) string {
	most := 4096
	if options.Limit == 0 {
		most = math.MaxInt
	}
	for ; ; most /= 2 {
		m := &markdown{options: options, report: r, most: most}
		m.write()
		if options.Limit == 0 || m.text.Len() <= options.Limit || most == 0 {
			return m.text.String()
		}
	}
}

type markdown struct {
	text    strings.Builder
	options MarkdownOptions
	report  *Report
	// most is how many entries a list may show.
	most int
}

func (m *markdown) line(format string, args ...any) { fmt.Fprintf(&m.text, format+"\n", args...) }

func (m *markdown) folded(summary string, body func()) {
	m.line("\n<details><summary>%s</summary>\n", summary)
	body()
	m.line("\n</details>")
}

func list[T any](m *markdown, items []T, show func(T)) {
	for _, item := range items[:min(len(items), m.most)] {
		show(item)
	}
	if len(items) > m.most {
		m.line("- … and %d more. Run <code>bf6portal check</code> or open report.html to see them all.",
			len(items)-m.most)
	}
}

// foldedList folds lines of Markdown away, if there are any.
func (m *markdown) foldedList(summary string, lines []string) {
	if len(lines) > 0 {
		m.folded(summary, func() { list(m, lines, m.bullet) })
	}
}

func (m *markdown) bullet(line string) { m.line("- %s", line) }

var icons = map[finding.Severity]string{finding.Error: "❌", finding.Warning: "⚠️", finding.Notice: "ℹ️"}

func (m *markdown) write() {
	m.heading()
	if m.options.Lead != "" {
		m.line("\n%s", m.options.Lead)
	}
	open, folded := m.divide()
	// Below a long list, nobody would find the table.
	isLong := len(open) > 2*unfolded
	if isLong {
		m.sizes()
	}
	if len(open) > 0 {
		m.line("")
		list(m, open, m.finding)
	}
	m.stoppedMatches()
	if !isLong {
		m.sizes()
	}
	m.foldedFindings(folded, len(open) > 0)
	m.hudChanges()
	m.changes()
	m.renumberings()
	m.skipped()
}

func (m *markdown) heading() {
	r := m.report
	obstacles := r.obstacles()
	isReady, fails := obstacles == "", finding.Fails(r.Findings, m.failOn())
	icon := "✅"
	if !isReady {
		icon = icons[finding.Error]
	} else if r.BaseError != nil || fails {
		icon = icons[finding.Warning]
	}
	m.line("### %s %s", icon, EscapeMarkdown(verdict(obstacles)))
	subject := EscapeMarkdown(strings.TrimSpace("Portal check " + m.options.Title))
	if m.options.Commit != "" {
		// GitHub shortens a commit's id, and makes it a link.
		subject += " at " + m.options.Commit
	}
	m.line("\n%s: %s.", subject, r.tally(isReady))
	if isReady && fails {
		m.line("\nThe job is set to fail on a %s too.", m.failOn())
	}
	if r.BaseError != nil {
		m.line("\nThe base could not be read, so lost line endings were not checked and old findings cannot be told "+
			"from new: %s", EscapeMarkdown(spelling.Shorten(r.BaseError.Error(), 500)))
	}
}

func (m *markdown) failOn() string { return cmp.Or(m.options.FailOn, string(finding.Error)) }

// tally counts the findings: the new, the fixed and the older.
func (r *Report) tally(isReady bool) string {
	fresh, old := r.Split()
	switch {
	case r.BaseError != nil:
		found := cmp.Or(finding.Tally(fresh, ""), "nothing found")
		return "Not compared with the base; " + found + " in the files as they are"
	case len(r.Findings)+len(r.Fixed) == 0 && isReady:
		return "No problems found"
	case r.Changes == nil:
		return cmp.Or(finding.Tally(fresh, ""), "No findings")
	}
	tally := cmp.Or(finding.Tally(fresh, "new"), "No new problems")
	if len(r.Fixed) > 0 {
		tally += fmt.Sprintf(", %d fixed", len(r.Fixed))
	}
	if errors := finding.Count(old, finding.Error); errors > 0 {
		tally += ", " + spelling.Count(errors, "older error")
	}
	return tally
}

// divide chooses the findings to show without a click: all that decide, and new warnings while there is room.
func (m *markdown) divide() (open, folded []finding.Finding) {
	for _, f := range finding.WorstFirst(m.report.Findings) {
		decides := f.Severity == finding.Error || f.Severity.Reaches(m.failOn())
		if decides || f.New && f.Severity == finding.Warning && len(open) < unfolded {
			open = append(open, f)
		} else {
			folded = append(folded, f)
		}
	}
	return open, folded
}

func (m *markdown) foldedFindings(findings []finding.Finding, someAreOpen bool) {
	fresh := slices.DeleteFunc(slices.Clone(findings), func(f finding.Finding) bool { return !f.New })
	old := slices.DeleteFunc(slices.Clone(findings), func(f finding.Finding) bool { return f.New })
	adjective := ""
	if m.report.Changes != nil {
		adjective = "new"
	} else if someAreOpen {
		adjective = "more"
	}
	m.findings(finding.Tally(fresh, adjective), fresh, m.finding)
	m.findings(finding.Tally(m.report.Fixed, "fixed"), m.report.Fixed, m.fixed)
	m.findings(finding.Tally(old, "older"), old, m.finding)
}

func (m *markdown) findings(summary string, findings []finding.Finding, show func(finding.Finding)) {
	if len(findings) > 0 {
		m.folded(summary, func() { list(m, finding.WorstFirst(findings), show) })
	}
}

// maxPart cuts each part of a finding by itself, so that a long one never costs the advice.
const maxPart = 400

func (m *markdown) finding(f finding.Finding) {
	var body []string
	for _, part := range f.Body() {
		body = append(body, EscapeMarkdown(spelling.Shorten(part, maxPart)))
	}
	for _, place := range f.Related {
		body = append(body, place.Lead+" "+m.place(place.At, false)+".")
	}
	label := f.Rule
	if !f.New {
		label += ", not new"
	}
	m.line("- %s %s %s<br><sub>%s (%s)</sub>", icons[f.Severity], m.place(f.At, false),
		EscapeMarkdown(spelling.Shorten(f.Headline, maxPart)), strings.Join(body, " "), label)
}

func (m *markdown) fixed(f finding.Finding) {
	m.line("- ✅ %s %s", m.place(f.At, true), EscapeMarkdown(spelling.Shorten(f.Headline, maxPart)))
}

func (m *markdown) place(at source.Span, inBase bool) string {
	if m.options.Link == nil || at.File.InPackage() {
		return code(at.String())
	}
	return fmt.Sprintf("[%s](%s)", code(at.String()), m.options.Link(at, inBase))
}

func (m *markdown) sizes() {
	var all []size
	parts := m.report.Head.Parts()
	for _, mod := range parts {
		all = append(all, m.report.sizesOf(mod)...)
	}
	if len(all) == 0 {
		return
	}
	sizes, rest := telling(all, sizeRows)
	m.line("\n| File | Size | Change | Portal's limit |\n|---|--:|--:|--:|")
	for _, s := range sizes {
		name := s.File
		if len(parts) > 1 {
			name = path.Join(s.Mod, name)
		}
		m.line("| %s | %s | %s | %s |", code(name), s.amount(), s.change(), EscapeMarkdown(s.share()))
	}
	if len(rest) > 0 {
		m.line("| %s | | | |", describeRest(rest))
	}
}

func (m *markdown) renumberings() {
	var lines []string
	for _, converted := range m.report.Head.Maps {
		for _, change := range converted.Renumberings(converted.Steps) {
			lines = append(lines, code(converted.File.Path)+": "+EscapeMarkdown(change.String()))
		}
	}
	m.foldedList(spelling.Count(len(lines), "id")+" renumbered in the build", lines)
}

func (m *markdown) skipped() {
	var lines, checks []string
	for _, line := range m.report.allSkippedLines() {
		lines = append(lines, EscapeMarkdown(spelling.Shorten(line, 2*maxPart)))
	}
	var summary []string
	if len(leftOut(m.report.Skipped)) > 0 {
		summary = append(summary, "Files left out")
	}
	for _, group := range skippedByReason(m.report.Skipped) {
		checks = append(checks, group.checks...)
	}
	slices.Sort(checks)
	if len(checks) > 0 {
		summary = append(summary, spelling.Count(len(slices.Compact(checks)), "check")+" skipped")
	}
	m.foldedList(strings.Join(summary, "; "), lines)
}

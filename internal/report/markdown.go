package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// MarkdownOptions fit the Markdown to where it is shown.
type MarkdownOptions struct {
	// Title names the project, where a repository has several.
	Title string
	// Link returns the address of a line in the head, or in the base for a fixed finding. It may be nil.
	Link func(at source.Span, inBase bool) string
	// Lead is Markdown that follows the verdict.
	Lead string
	// Limit is the most bytes to write; 0 means no limit.
	Limit int
}

// unfolded is how many findings are shown without a click.
const unfolded = 5

// Markdown returns the report for a pull request: the verdict first, and detail folded away.
// Lists are shortened until it fits the limit; counts stay true.
func (r *Report) Markdown(options MarkdownOptions) string {
	for most := 4096; ; most /= 2 {
		m := &markdown{MarkdownOptions: options, Report: r, most: most}
		if options.Limit == 0 {
			m.most = 1 << 30
		}
		if m.write(); options.Limit == 0 || m.Len() <= options.Limit || most == 0 {
			return m.String()
		}
	}
}

type markdown struct {
	strings.Builder
	MarkdownOptions
	*Report
	// most is how many entries a list may show.
	most int
}

func (m *markdown) line(format string, args ...any) { fmt.Fprintf(m, format+"\n", args...) }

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
		m.line("- … and %d more. Run <code>bf6portal check</code> or open report.html to see them all.", len(items)-m.most)
	}
}

var icons = map[finding.Severity]string{finding.Error: "❌", finding.Warning: "⚠️", finding.Notice: "ℹ️"}

// Verdict returns the one line that sums a report up.
func (r *Report) Verdict() string {
	icon := "✅"
	if r.BaseError != nil || finding.Count(r.Findings, finding.Warning) > 0 {
		icon = icons[finding.Warning]
	}
	fresh, old := r.Split()
	if finding.Count(r.Findings, finding.Error) > 0 {
		icon = icons[finding.Error]
	} else if r.Changes != nil && finding.Count(fresh, finding.Warning) == 0 {
		icon = "✅"
	}
	switch {
	case r.noScript() != "":
		return fmt.Sprintf("%s No script was checked; %s in the maps", strings.Replace(icon, "✅", icons[finding.Warning], 1), cmp.Or(finding.Tally(r.Findings, ""), "nothing found"))
	case r.BaseError != nil:
		return fmt.Sprintf("%s Not compared with the base; %s in the files as they are", icon, cmp.Or(finding.Tally(fresh, ""), "nothing found"))
	case len(r.Findings) == 0 && len(r.Fixed) == 0:
		return icon + " No problems found"
	case r.Changes == nil:
		return icon + " " + finding.Tally(fresh, "")
	}
	verdict := icon + " " + cmp.Or(finding.Tally(fresh, "new"), "No new problems")
	if len(r.Fixed) > 0 {
		verdict += fmt.Sprintf(", %d fixed", len(r.Fixed))
	}
	if errors := finding.Count(old, finding.Error); errors > 0 {
		verdict += ", " + spelling.Count(errors, "older error")
	}
	return verdict
}

// noScript returns why no script was checked although the project has some, or "".
func (r *Report) noScript() string {
	if index := slices.IndexFunc(r.Skipped, func(s finding.Skipped) bool { return s.Check == project.NoScript }); index >= 0 {
		return r.Skipped[index].Reason
	}
	return ""
}

func (m *markdown) write() {
	m.line("### %s: %s", EscapeMarkdown(strings.TrimSpace("Portal check "+m.Title)), m.Verdict())
	if m.BaseError != nil {
		m.line("\nThe base could not be read, so lost line endings were not checked and old findings cannot be told from new: %s",
			EscapeMarkdown(spelling.Shorten(m.BaseError.Error(), 500)))
	}
	if reason := m.noScript(); reason != "" {
		m.line("\n%s", EscapeMarkdown(reason))
	}
	if m.Lead != "" {
		m.line("\n%s", m.Lead)
	}
	fresh, old := m.Split()
	fresh = finding.WorstFirst(fresh)
	shown := fresh[:min(unfolded, len(fresh)-finding.Count(fresh, finding.Notice))]
	if len(shown) > 0 {
		m.line("")
		list(m, shown, m.finding)
	}
	adjective := map[bool]string{true: "new"}[m.Changes != nil]
	if len(shown) > 0 {
		adjective = "more"
	}
	m.findings(finding.Tally(fresh[len(shown):], adjective), fresh[len(shown):], m.finding)
	m.findings(finding.Tally(m.Fixed, "fixed"), m.Fixed, func(f finding.Finding) {
		m.line("- ✅ %s %s", m.place(f.At, true), EscapeMarkdown(spelling.Shorten(f.Headline, 300)))
	})
	m.findings(finding.Tally(old, "older"), old, m.finding)
	m.changes()
	m.renumberings()
	if len(m.Skipped) > 0 {
		m.folded(spelling.Count(len(m.Skipped), "check")+" skipped", func() {
			list(m, m.Skipped, func(s finding.Skipped) {
				m.line("- %s: %s", code(s.Check), EscapeMarkdown(spelling.Shorten(s.Reason, 600)))
			})
		})
	}
}

func (m *markdown) findings(summary string, findings []finding.Finding, show func(finding.Finding)) {
	if len(findings) > 0 {
		m.folded(summary, func() { list(m, finding.WorstFirst(findings), show) })
	}
}

func (m *markdown) finding(f finding.Finding) {
	related := ""
	for _, place := range f.Related {
		related += fmt.Sprintf(" %s %s.", place.Lead, m.place(place.At, false))
	}
	var sentences []string
	for _, part := range append([]string{f.Headline}, f.Body()...) {
		sentences = append(sentences, spelling.Shorten(part, 500))
	}
	m.line("- %s %s %s<br><sub>%s%s (%s)</sub>", icons[f.Severity], m.place(f.At, false),
		EscapeMarkdown(sentences[0]), EscapeMarkdown(strings.Join(sentences[1:], " ")), related, f.Rule)
}

func (m *markdown) place(at source.Span, inBase bool) string {
	if m.Link == nil || at.File.InPackage() {
		return code(at.String())
	}
	return fmt.Sprintf("[%s](%s)", code(at.String()), m.Link(at, inBase))
}

func (m *markdown) renumberings() {
	var lines []string
	for _, converted := range m.Head.Maps {
		for _, change := range converted.Renumberings(converted.Steps) {
			lines = append(lines, code(converted.File.Path)+": "+EscapeMarkdown(change.String()))
		}
	}
	if len(lines) > 0 {
		m.folded(spelling.Count(len(lines), "id")+" renumbered in the build", func() { list(m, lines, func(line string) { m.line("- %s", line) }) })
	}
}

package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// Text returns the report for a terminal: the findings, what was skipped, the sizes, and last the verdict.
func (r *Report) Text(style Style) string {
	var out strings.Builder
	out.WriteString(r.FindingsText(style))
	wasSaid := func(s finding.Skipped) bool { return style.Said[s.Reason] }
	for _, line := range skippedLines(slices.DeleteFunc(slices.Clone(r.Skipped), wasSaid)) {
		out.WriteString(style.line(faint, line))
	}
	for _, note := range style.Notes {
		out.WriteString(style.line("", note))
	}
	out.WriteString(r.sizesText(style))
	out.WriteString(style.line("", r.closingCount()))
	colour := colours[finding.Error]
	if r.Ready() {
		colour = bold + ";" + green
	}
	return out.String() + style.line(colour, r.Verdict()+".")
}

// inFull is how many warnings or notices of one rule are explained. The explanation of the rest would be the same.
const inFull = 3

// FindingsText is the part of Text that lists the findings.
func (r *Report) FindingsText(style Style) string {
	var out strings.Builder
	shown := map[string]int{}
	var brief []finding.Finding
	// The worst come last, where a terminal shows them without scrolling.
	for _, severity := range slices.Backward(finding.Severities) {
		for _, f := range r.Findings {
			if f.Severity != severity {
				continue
			}
			shown[f.Rule+string(severity)]++
			if severity != finding.Error && shown[f.Rule+string(severity)] > inFull {
				brief = append(brief, f)
			} else {
				out.WriteString(style.finding(f, f.New && r.Changes != nil))
			}
		}
		for _, f := range brief {
			out.WriteString(style.headline(f, f.New && r.Changes != nil))
		}
		if len(brief) > 0 {
			out.WriteString("\n")
		}
		brief = nil
	}
	return out.String()
}

func (r *Report) closingCount() string {
	count := fmt.Sprintf("%s in %s and %s", cmp.Or(finding.Tally(r.Findings, ""), "No problems"),
		spelling.Count(len(r.Head.Mods), "mod"), spelling.Count(len(r.Head.Maps), "map"))
	if len(r.Findings) == 0 && !r.Ready() {
		count = "No findings" + strings.TrimPrefix(count, "No problems")
	}
	if fresh, _ := r.Split(); r.Changes != nil && len(r.Findings)+len(r.Fixed) > 0 {
		count += fmt.Sprintf(" (%d new, %d fixed)", len(fresh), len(r.Fixed))
	}
	fixable := 0
	for _, f := range r.Findings {
		if f.Fix != nil {
			fixable++
		}
	}
	if fixable > 0 {
		return fmt.Sprintf(`%s. "bf6portal check --fix" corrects %d.`, count, fixable)
	}
	return count + "."
}

// headline returns the line that editors read, as the task that "init" writes expects it.
func (s Style) headline(f finding.Finding, isNew bool) string {
	label := "[" + f.Rule + "]"
	if isNew {
		label += " (new)"
	}
	place := Printable(fmt.Sprintf("%s:%d:", f.At, f.At.Column()))
	return fmt.Sprintf("%s %s %s %s\n", s.paint(bold, place),
		s.paint(colours[f.Severity], string(f.Severity)+":"), Printable(f.Headline), s.paint(faint, label))
}

func (s Style) finding(f finding.Finding, isNew bool) string {
	var out strings.Builder
	out.WriteString(s.headline(f, isNew))
	if f.At.End > 0 && f.Severity != finding.Notice {
		code := excerptOf(f.At)
		gutter := fmt.Sprintf("%5d | ", code.Line)
		blank := fmt.Sprintf("%*s", len(gutter), "| ")
		fmt.Fprintf(&out, "%s%s\n", s.paint(faint, gutter), code)
		fmt.Fprintf(&out, "%s%s\n", s.paint(faint, blank), s.paint(colours[f.Severity], code.carets()))
	}
	for _, part := range f.Parts()[1:] {
		fmt.Fprintf(&out, "      %s\n", Printable(part))
	}
	if f.HasLineFix() {
		fmt.Fprintf(&out, "      %s\n", s.paint(green, Printable(describeFix(f.Fix))))
	}
	return out.String() + "\n"
}

func describeFix(fix *finding.Fix) string {
	if fix.At.Text() == "" {
		return fmt.Sprintf("Fix: add %q.", strings.TrimSpace(fix.Text))
	}
	return fmt.Sprintf("Fix: change %q to %q.", fix.At.Text(), fix.Text)
}

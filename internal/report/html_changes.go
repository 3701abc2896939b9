package report

import (
	"fmt"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/diff"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

type pageChanges struct {
	Handlers []pageChange `json:"handlers,omitempty"`
	Scripts  []pageChange `json:"scripts,omitempty"`
	Strings  []pageChange `json:"strings,omitempty"`
	Maps     []pageChange `json:"maps,omitempty"`
}

type pageChange struct {
	Name   string      `json:"name"`
	Status diff.Status `json:"status"`
	Verb   string      `json:"verb"`
	Note   string      `json:"note,omitempty"`
	Lines  []diffLine  `json:"lines,omitempty"`
}

type diffLine struct {
	Kind string `json:"kind,omitempty"`
	Text string `json:"text"`
}

// gap is the kind of a line that stands for others.
const gap = "gap"

func newPageChange(name string, status diff.Status) pageChange {
	return pageChange{Name: name, Status: status, Verb: string(status)}
}

// pageChanges returns nil when there is no base. The changes of single objects are on the maps.
func (r *Report) pageChanges(mod *analysis.Mod) *pageChanges {
	if r.Changes == nil {
		return nil
	}
	page := &pageChanges{Maps: r.pageMapChanges(mod)}
	for _, changed := range r.Changes.Mods {
		if changed.Name != mod.Name {
			continue
		}
		for _, handler := range changed.Handlers {
			page.Handlers = append(page.Handlers, newPageChange(handler.Name, handler.Status))
		}
		if changed.Status == diff.Added {
			page.Scripts = append(page.Scripts, newPageChange("The whole mod", diff.Added))
		}
		for _, script := range changed.Scripts {
			page.Scripts = append(page.Scripts, scriptChange(script))
		}
		for _, text := range changed.Strings {
			page.Strings = append(page.Strings, stringChange(text))
		}
	}
	return page
}

func (r *Report) pageMapChanges(mod *analysis.Mod) []pageChange {
	now, before := mod.Paths(), map[string]bool{}
	if old := r.inBase(mod); old != nil {
		before = old.Paths()
	}
	var changes []pageChange
	for _, level := range r.Changes.Maps {
		change := newPageChange(level.Path, level.Status)
		if level.OldPath != "" {
			change.Verb, change.Note = "renamed", "was "+level.OldPath
		}
		if (now[level.Path] || before[level.Path]) && (level.Status != diff.Changed || level.OldPath != "") {
			changes = append(changes, change)
		}
	}
	return changes
}

func stringChange(text diff.String) pageChange {
	change := pageChange{Name: text.Key, Status: text.Status, Verb: stringVerb(text)}
	switch {
	case text.OldKey != "":
		change.Note = "was " + text.OldKey
	case text.Status == diff.Changed:
		change.Note = fmt.Sprintf("“%s” → “%s”", text.Old, text.New)
		if before, after := text.Placeholders(); before != after {
			change.Note += fmt.Sprintf(" (placeholders: %d → %d)", before, after)
		}
	default:
		change.Note = "“" + text.Old + text.New + "”"
	}
	return change
}

func scriptChange(script diff.Script) pageChange {
	const maxLines = 400
	change := newPageChange(script.Name, script.Status)
	if script.Status != diff.Changed {
		return change
	}
	change.Lines = diffLines(source.ToLF(script.Old), source.ToLF(script.New))
	counts := map[string]int{}
	for _, line := range change.Lines {
		counts[line.Kind]++
	}
	change.Note = fmt.Sprintf("%s added, %d removed",
		spelling.Count(counts[string(diff.Added)], "line"), counts[string(diff.Removed)])
	if more := len(change.Lines) - maxLines; more > 0 {
		change.Lines = append(change.Lines[:maxLines], diffLine{gap, "… and " + spelling.Count(more, "more line")})
	}
	return change
}

func diffLines(old, now string) []diffLine {
	const context, maxWidth = 2, 300
	// Edits that come from these very texts always apply.
	unified, _ := udiff.ToUnifiedDiff("", "", old, udiff.Lines(old, now), context)
	kinds := map[udiff.OpKind]diff.Status{udiff.Insert: diff.Added, udiff.Delete: diff.Removed}
	var lines []diffLine
	for _, hunk := range unified.Hunks {
		lines = append(lines, diffLine{gap, fmt.Sprintf("line %d", hunk.ToLine)})
		for _, line := range hunk.Lines {
			text := spelling.Shorten(strings.TrimSuffix(line.Content, "\n"), maxWidth)
			lines = append(lines, diffLine{string(kinds[line.Kind]), text})
		}
	}
	return lines
}

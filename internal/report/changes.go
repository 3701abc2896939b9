package report

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/diff"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// maxSections is how many mods or maps get a line of their own before the rest are folded together.
const maxSections = 6

func (m *markdown) changes() {
	changes := m.report.Changes
	if changes == nil {
		return
	}
	if len(changes.Mods)+len(changes.Maps) == 0 {
		m.line("\nNo script, string or map object changed.")
		return
	}
	m.line("\n**What changed**")
	mods, maps := map[diff.Status][]string{}, map[diff.Status][]string{}
	var changedMods []diff.Mod
	var changedMaps []diff.Map
	for _, mod := range changes.Mods {
		mods[mod.Status] = append(mods[mod.Status], code(mod.Name))
		if mod.Status == diff.Changed {
			changedMods = append(changedMods, mod)
		}
	}
	var moved []string
	for _, level := range changes.Maps {
		switch {
		case level.Status != diff.Changed:
			maps[level.Status] = append(maps[level.Status], code(level.Path))
		case len(level.Gameplay)+len(level.Props) == 0:
			moved = append(moved, code(level.Path))
		default:
			changedMaps = append(changedMaps, level)
		}
	}
	for _, status := range []diff.Status{diff.Added, diff.Removed} {
		m.alike("mod", string(status), mods[status])
		m.alike("map", string(status), maps[status])
	}
	m.alike("map", "moved or renamed", moved)
	sections(m, changedMods, "mod", m.mod)
	sections(m, changedMaps, "map", m.spatialMap)
}

// alike puts changes of one kind on one line: "17 maps removed: a, b, c and 14 more."
func (m *markdown) alike(noun, what string, names []string) {
	if len(names) > 0 {
		m.line("\n%s %s: %s.", spelling.Count(len(names), noun), what, spelling.List(names, 3))
	}
}

func sections[T any](m *markdown, items []T, noun string, show func(T)) {
	first := items[:min(len(items), maxSections)]
	list(m, first, show)
	if rest := items[len(first):]; len(rest) > 0 {
		m.folded(spelling.Count(len(rest), "more "+noun), func() { list(m, rest, show) })
	}
}

// tally returns "2 added, 1 moved", in the order in which the words first occur.
func tally(words []string) string {
	var order []string
	counts := map[string]int{}
	for _, word := range words {
		if counts[word] == 0 {
			order = append(order, word)
		}
		counts[word]++
	}
	for i, word := range order {
		order[i] = fmt.Sprintf("%d %s", counts[word], word)
	}
	return strings.Join(order, ", ")
}

func (m *markdown) mod(mod diff.Mod) {
	of := ""
	if len(m.report.Head.Mods) > 1 {
		of = " of " + code(mod.Name)
	}
	var words, handlers, files []string
	for _, handler := range mod.Handlers {
		handlers = append(handlers, fmt.Sprint(code(handler.Name), " ", handler.Status))
	}
	for _, file := range mod.Scripts {
		words, files = append(words, string(file.Status)), append(files, fmt.Sprint(code(file.Name), " ", file.Status))
	}
	summary := "Script files" + of + ": " + tally(words)
	if len(handlers) > 0 {
		summary += "; " + spelling.List(handlers, 3)
	}
	m.foldedList(summary, append(handlers, files...))
	m.strings(of, mod.Strings)
}

func (m *markdown) strings(of string, changes []diff.String) {
	var words, warnings, lines []string
	for _, change := range changes {
		text := quoted(change.Old + change.New)
		switch {
		case change.OldKey != "":
			text = "was " + code(change.OldKey)
		case change.Status == diff.Changed:
			text = quoted(change.Old) + " → " + quoted(change.New)
		}
		if before, after := change.Placeholders(); change.Status == diff.Changed && before != after {
			text += fmt.Sprintf(" ⚠️ **placeholders: %d → %d**", before, after)
			warnings = append(warnings, "with a changed number of placeholders ⚠️")
		}
		words = append(words, stringVerb(change))
		key := code(spelling.Shorten(change.Key, 200))
		lines = append(lines, fmt.Sprintf("%s %s: %s", key, stringVerb(change), text))
	}
	m.foldedList("Strings"+of+": "+tally(append(words, warnings...)), lines)
}

func quoted(text string) string { return "“" + EscapeMarkdown(spelling.Shorten(text, 200)) + "”" }

func stringVerb(change diff.String) string {
	switch {
	case change.OldKey != "":
		return "renamed"
	case change.Status == diff.Changed:
		return "reworded"
	}
	return string(change.Status)
}

// verbs returns a word for each thing that happened to the objects.
func verbs(objects []diff.Object) []string {
	var words []string
	for _, object := range objects {
		if object.Status() != diff.Changed {
			words = append(words, string(object.Status()))
		}
		var own []string
		for _, detail := range object.Details {
			if !slices.Contains(own, string(detail.Verb)) {
				own = append(own, string(detail.Verb))
			}
		}
		words = append(words, own...)
	}
	return words
}

func (m *markdown) spatialMap(change diff.Map) {
	var parts []string
	if change.OldPath != "" {
		parts = append(parts, "was "+code(change.OldPath))
	}
	if len(change.Gameplay) > 0 {
		parts = append(parts, tally(verbs(change.Gameplay)))
	}
	if len(change.Props) > 0 {
		parts = append(parts, "props: "+tally(verbs(change.Props)))
	}
	summary := "Map " + code(path.Base(change.Path)) + ": " + strings.Join(parts, "; ")
	if len(change.Gameplay) == 0 {
		m.line("\n%s.", summary)
		return
	}
	m.folded(summary, func() { list(m, gathered(change.Gameplay), m.objects) })
}

// gathered puts the objects of one type together that were all added, or all removed, if there are more than three.
func gathered(objects []diff.Object) [][]diff.Object {
	type kind struct {
		typeName string
		status   diff.Status
	}
	alike := map[kind][]diff.Object{}
	for _, object := range objects {
		k := kind{object.Latest().Type, object.Status()}
		alike[k] = append(alike[k], object)
	}
	var groups [][]diff.Object
	for _, object := range objects {
		switch group := alike[kind{object.Latest().Type, object.Status()}]; {
		case len(group) <= 3 || object.Status() == diff.Changed:
			groups = append(groups, []diff.Object{object})
		case group[0].Latest() == object.Latest():
			groups = append(groups, group)
		}
	}
	return groups
}

func (m *markdown) objects(alike []diff.Object) {
	if len(alike) == 1 {
		m.object(alike[0])
		return
	}
	var names []string
	for _, object := range alike {
		names = append(names, code(spelling.Shorten(object.Latest().Path, 200)))
	}
	typeName := EscapeMarkdown(spelling.Shorten(alike[0].Latest().Type, 100))
	m.line("- %d %s %s: %s", len(alike), typeName, alike[0].Status(), spelling.List(names, 3))
}

func (m *markdown) object(object diff.Object) {
	latest := object.Latest()
	what := cmp.Or(strings.Join(object.Described(), ", "), string(object.Status()))
	isRenumbered := slices.ContainsFunc(object.Details, func(d spatial.Difference) bool {
		return d.Verb == spatial.Renumbered
	})
	if latest.Numbered() && !isRenumbered {
		what += fmt.Sprintf(" (ObjId %d)", latest.ID)
	}
	m.line("- %s %s: %s", code(spelling.Shorten(latest.Path, 200)),
		EscapeMarkdown(spelling.Shorten(latest.Type, 100)), EscapeMarkdown(spelling.Shorten(what, maxPart)))
}

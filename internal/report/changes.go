package report

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/diff"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// maxSections is how many mods or maps get a line of their own before the rest are folded together.
const maxSections = 6

func (m *markdown) changes() {
	if m.Changes == nil {
		return
	}
	if len(m.Changes.Mods)+len(m.Changes.Maps) == 0 {
		if m.noScript() == "" {
			m.line("\nNo script, string or map object changed.")
		}
		return
	}
	m.line("\n**What changed**")
	sections(m, m.Changes.Mods, "mod", m.mod)
	sections(m, m.Changes.Maps, "map", m.spatialMap)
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
		if counts[word]++; counts[word] == 1 {
			order = append(order, word)
		}
	}
	for i, word := range order {
		order[i] = fmt.Sprintf("%d %s", counts[word], word)
	}
	return strings.Join(order, ", ")
}

func (m *markdown) mod(mod diff.Mod) {
	if mod.Status != diff.Changed {
		m.line("\nMod %s %s.", code(mod.Name), mod.Status)
		return
	}
	of := ""
	if len(m.Head.Mods) > 1 {
		of = " of " + code(mod.Name)
	}
	if items := slices.Concat(mod.Handlers, mod.Scripts); len(items) > 0 {
		var words []string
		for _, file := range mod.Scripts {
			words = append(words, string(file.Status))
		}
		summary := "Script files" + of + ": " + tally(words)
		if len(mod.Handlers) > 0 {
			var handlers []string
			for _, handler := range mod.Handlers {
				handlers = append(handlers, fmt.Sprint(code(handler.Name), " ", handler.Status))
			}
			summary += "; " + spelling.List(handlers, 3)
		}
		m.folded(summary, func() { list(m, items, func(item diff.Item) { m.line("- %s %s", code(item.Name), item.Status) }) })
	}
	if len(mod.Strings) > 0 {
		m.strings(of, mod.Strings)
	}
}

func (m *markdown) strings(of string, changes []diff.String) {
	quote := func(text string) string { return "“" + EscapeMarkdown(spelling.Shorten(text, 200)) + "”" }
	var words, lines []string
	for _, change := range changes {
		word, text := string(change.Status), quote(change.Old+change.New)
		switch before, after := change.Placeholders(); {
		case change.OldKey != "":
			word, text = "renamed", "was "+code(change.OldKey)
		case change.Status == diff.Changed:
			if word, text = "reworded", quote(change.Old)+" → "+quote(change.New); before != after {
				text += fmt.Sprintf(" ⚠️ **placeholders: %d → %d**", before, after)
				words = append(words, "with a changed number of placeholders ⚠️")
			}
		}
		words, lines = append(words, word), append(lines, fmt.Sprintf("- %s %s: %s", code(spelling.Shorten(change.Key, 200)), word, text))
	}
	slices.SortStableFunc(words, func(a, b string) int { return strings.Count(a, " ") - strings.Count(b, " ") })
	m.folded("Strings"+of+": "+tally(words), func() { list(m, lines, func(line string) { m.line("%s", line) }) })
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
			word, _, _ := strings.Cut(detail, " ")
			if word == "ObjId" {
				word = "renumbered"
			} else if !slices.Contains([]string{"moved", "turned", "scaled", "reshaped", "renamed", "relinked"}, word) {
				word = "changed"
			}
			if !slices.Contains(own, word) {
				own = append(own, word)
			}
		}
		words = append(words, own...)
	}
	return words
}

func (m *markdown) spatialMap(change diff.Map) {
	if change.Status != diff.Changed {
		m.line("\nMap %s %s, with %s.", code(change.Path), change.Status, spelling.Count(change.Size, "object"))
		return
	}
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
	m.folded(summary, func() {
		list(m, change.Gameplay, func(object diff.Object) {
			latest, what := object.Latest(), strings.Join(object.Details, ", ")
			if what == "" {
				what = string(object.Status())
			}
			if latest.Numbered() && !strings.Contains(what, "ObjId") {
				what += fmt.Sprintf(" (ObjId %d)", latest.ID)
			}
			m.line("- %s %s: %s", code(spelling.Shorten(latest.Path, 200)), EscapeMarkdown(spelling.Shorten(latest.Type, 100)), EscapeMarkdown(spelling.Shorten(what, 400)))
		})
	})
}

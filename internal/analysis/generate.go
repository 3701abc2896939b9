package analysis

import (
	"cmp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

// generateKeys adds the keys that the script uses, as bf6mod does.
func (m *Mod) generateKeys() {
	table, found := m.Strings.Table, m.Script.Uses
	argumentsAfter := map[string]int{}
	for _, shown := range found.Shown {
		arguments := max(shown.Arguments, 0)
		if shown.IsArgument {
			arguments = 0
		}
		switch key := stringtable.KeyOf(shown.Text); {
		case shown.Key != nil:
			if !shown.Key.Computed && len(shown.Key.Path) > 0 {
				table.Generate(shown.Key.Names(), arguments, shown.At)
			} else {
				prefix := strings.Join(shown.Key.Names(), ".") + "."
				argumentsAfter[prefix] = max(argumentsAfter[prefix], arguments)
			}
		case shown.Built:
			argumentsAfter[shown.Prefix] = max(argumentsAfter[shown.Prefix], arguments)
		case strings.TrimSpace(shown.Text) == "" || shown.IsArgument && len(key) == 1:
		case table.Named(shown.Text) != nil || len(table.Saying(shown.Text)) == 0:
			table.Generate(key, arguments, shown.At)
		}
	}
	for _, comment := range m.Script.Comments {
		m.generateAnnotated(comment, argumentsAfter)
	}
	// A path that a longer one extends is a group, so the longest go first.
	keys := slices.SortedStableFunc(slices.Values(found.Keys), func(a, b uses.Key) int { return cmp.Compare(len(b.Path), len(a.Path)) })
	for _, key := range keys {
		names := key.Names()
		if len(names) > 1 && names[len(names)-1] == "length" {
			names = names[:len(names)-1]
		}
		isComputedGroup := func(other uses.Key) bool { return other.Computed && slices.Equal(other.Names(), names) }
		if entry, depth := table.Follow(names); depth < len(names) && !slices.ContainsFunc(keys, isComputedGroup) {
			table.Generate(names, 0, key.At)
		} else if depth == len(names) && !entry.IsGroup() && !entry.Generated {
			table.Generate(names, stringtable.Placeholders(entry.Text), key.At)
		}
	}
}

func (m *Mod) generateAnnotated(comment source.Span, argumentsAfter map[string]int) {
	offset := comment.Start
	for line := range strings.Lines(comment.Text()) {
		at := comment.File.Span(offset, offset+len(strings.TrimRight(line, "\r\n")))
		offset += len(line)
		text, marked := strings.CutPrefix(strings.TrimLeft(line, "/* \t"), stringtable.AnnotationMark)
		if !marked {
			continue
		}
		annotation, err := stringtable.ParseAnnotation(strings.TrimSuffix(strings.TrimSpace(text), "*/"))
		if err != nil {
			bad := BadAnnotation{At: at, Text: strings.TrimSpace(text), Err: err}
			m.Strings.BadAnnotations = append(m.Strings.BadAnnotations, bad)
			continue
		}
		for _, key := range annotation.Keys() {
			if m.Strings.Generate(key, argumentsAfter[annotation.Group.String()+"."], at) == nil {
				break // the rest would repeat the conflict
			}
		}
	}
}

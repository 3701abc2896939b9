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
	argumentsAfter := m.generateShown()
	for _, comment := range m.Script.Comments {
		m.generateAnnotated(comment, argumentsAfter)
	}
	m.generatePaths()
}

// generateShown adds the keys that are shown. For the computed ones, it returns the most arguments by prefix.
func (m *Mod) generateShown() (argumentsAfter map[string]int) {
	table := m.Strings.Table
	argumentsAfter = map[string]int{}
	for _, shown := range m.Script.Uses.Shown {
		arguments := max(shown.Arguments, 0)
		if shown.IsArgument {
			arguments = 0
		}
		switch key := stringtable.KeyOf(shown.Text); {
		case shown.Key != nil && isGuess(*shown.Key):
		case shown.Key != nil && (shown.Key.Computed || len(shown.Key.Path) == 0):
			prefix := strings.Join(shown.Key.Names(), ".") + "."
			argumentsAfter[prefix] = max(argumentsAfter[prefix], arguments)
		case shown.Key != nil:
			table.Generate(shown.Key.Names(), arguments, shown.At)
		case shown.Built:
			argumentsAfter[shown.Prefix] = max(argumentsAfter[shown.Prefix], arguments)
		case strings.TrimSpace(shown.Text) == "" || shown.IsArgument && len(key) == 1:
		case table.Named(shown.Text) != nil || len(table.Saying(shown.Text)) == 0:
			table.Generate(key, arguments, shown.At)
		}
	}
	return argumentsAfter
}

// isGuess reports whether a path goes on below what may be a text. Generating it would turn that text into a group.
func isGuess(key uses.Key) bool {
	return slices.ContainsFunc(key.Path, func(segment uses.Segment) bool { return segment.Certainty == uses.MaybeText })
}

// generatePaths adds the paths below mod.stringkeys that are used without being seen to be shown.
func (m *Mod) generatePaths() {
	table := m.Strings.Table
	keys := slices.DeleteFunc(slices.Clone(m.Script.Uses.Keys), isGuess)
	// A path that a longer one extends is a group, so the longest go first.
	slices.SortStableFunc(keys, func(a, b uses.Key) int { return cmp.Compare(len(b.Path), len(a.Path)) })
	computedGroups := map[string]bool{}
	for _, key := range keys {
		if key.Computed {
			computedGroups[strings.Join(key.Names(), "\x00")] = true
		}
	}
	for _, key := range keys {
		names := key.Names()
		if len(names) > 1 && names[len(names)-1] == "length" {
			names = names[:len(names)-1]
		}
		switch entry, depth := table.Follow(names); {
		case depth < len(names) && !computedGroups[strings.Join(names, "\x00")]:
			table.Generate(names, 0, key.At)
		case depth == len(names) && !entry.IsGroup() && !entry.Generated:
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
		arguments := argumentsAfter[annotation.Group.String()+"."]
		for i, key := range annotation.Keys() {
			if m.Strings.Generate(key, max(arguments, annotation.Placeholders[i]), at) == nil {
				break // the rest would repeat the conflict
			}
		}
	}
}

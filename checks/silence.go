package checks

import (
	"slices"
	"strings"
	"unicode"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/source"
)

const silenceMark = "bf6portal-ignore"

type fileLine struct {
	path string
	line int
}

// silenced holds the rules that a comment turns off for a line. An empty list means all.
type silenced map[fileLine][]string

func silencedLines(revision *analysis.Revision) silenced {
	lines := silenced{}
	for _, mod := range revision.Mods {
		if mod.Script == nil {
			continue
		}
		// From the bottom up, so that a stack of comments adds up on the line below it.
		for _, comment := range slices.Backward(mod.Script.Comments) {
			rest, marked := strings.CutPrefix(strings.TrimLeft(comment.Text(), "/* \t"), silenceMark)
			if !marked {
				continue
			}
			rest, _, _ = strings.Cut(rest, "--") // a reason may follow
			ids := strings.FieldsFunc(rest, separatesIDs)
			next := fileLine{comment.File.Path, comment.File.Line(comment.End) + 1}
			for next.line < comment.File.LineCount() && isSilencer(comment.File.LineSpan(next.line).Text()) {
				next.line++
			}
			lines[next] = append(lines[next], ids...)
		}
	}
	return lines
}

func isSilencer(line string) bool {
	return strings.HasPrefix(strings.TrimSpace(line), "//") && strings.Contains(line, silenceMark)
}

func (s silenced) covers(at source.Span, rule string) bool {
	if len(s) == 0 {
		return false
	}
	ids, ok := s[fileLine{at.File.Path, at.Line()}]
	return ok && (len(ids) == 0 || slices.Contains(ids, rule))
}

func separatesIDs(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",:*/", r) }

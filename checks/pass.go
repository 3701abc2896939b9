package checks

import (
	"fmt"
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// pass is one rule's look at a revision.
type pass struct {
	*analysis.Revision
	base *analysis.Revision
	// endings is the line-endings setting.
	endings  string
	findings []*report.Finding
}

// reportf adds a finding, which the caller may go on to fill in.
// The subject says what it is about, in words that stay the same when lines move.
func (p *pass) reportf(at source.Span, subject, format string, args ...any) *report.Finding {
	f := &report.Finding{Problem: source.Problem{At: at, Subject: subject, Message: fmt.Sprintf(format, args...)}}
	p.findings = append(p.findings, f)
	return f
}

func (p *pass) reportAll(problems []source.Problem) {
	for _, problem := range problems {
		p.findings = append(p.findings, &report.Finding{Problem: problem})
	}
}

// reportObject adds a finding at a property of a map object, and points to the same in the scene.
func (p *pass) reportObject(m *analysis.Map, object *spatial.Object, property, subject, format string, args ...any) *report.Finding {
	f := p.reportf(object.At(property), mapSubject(m, subject), format, args...)
	f.Map, f.Object = m.File.Path, object.Path
	if m.Scene != nil && m.IsExported() {
		if node := m.Scene.Map.Find(object.Path); node != nil {
			f.Related = &source.Problem{At: node.At(property), Message: "In the scene it is at"}
		}
	}
	return f
}

func mapSubject(m *analysis.Map, subject string) string { return m.File.Path + "\x00" + subject }

// scripted returns the mods that have a script.
func (p *pass) scripted() []*analysis.Mod {
	return where(p.Mods, func(mod *analysis.Mod) bool { return mod.Script != nil })
}

// withStrings returns the mods whose strings were all read.
func (p *pass) withStrings() []*analysis.Mod {
	return where(p.scripted(), func(mod *analysis.Mod) bool { return mod.Strings.Complete })
}

// groupBy sorts items into groups, which keep the order in which their first members came.
func groupBy[T any, K comparable](items []T, key func(T) K) [][]T {
	var groups [][]T
	index := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, seen := index[k]; !seen {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return groups
}

func each[T, R any](items []T, convert func(T) R) []R {
	converted := make([]R, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func first[T any](items []T) T { return items[0] }

func where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

func paths(objects []*spatial.Object) []string {
	return each(objects, func(o *spatial.Object) string { return o.Path })
}

func quoted(names []string) []string { return each(names, spelling.Quote) }

package link

import (
	"slices"

	"github.com/org/bf6-portal-action/internal/source"
)

// Function is a top-level function, for the checks of handlers.
type Function struct {
	Name string
	At   source.Span
	// Exported is set when its file exports it by that name; Used, when any code mentions it.
	Exported, Used bool
}

// listFunctions lists the functions of the files that run, under each name that they have.
func (l *linker) listFunctions() {
	exportedAs := map[*binding][]string{}
	for _, e := range l.exported {
		exportedAs[e.binding] = append(exportedAs[e.binding], e.name)
	}
	for _, u := range l.units {
		if !u.runs {
			continue
		}
		for _, d := range u.declaredList {
			b := u.bindings[d.name]
			if b == nil || len(d.nodes) == 0 || d.name == defaultName || d.isAmbient() {
				continue
			}
			if functionOf(d.nodes[0]) == nil && (!l.mayBeHandler(d.name) || !b.mayBeFunction()) {
				continue
			}
			isRenamed := slices.ContainsFunc(exportedAs[b], func(name string) bool { return name != d.name })
			l.out.Functions = append(l.out.Functions, Function{
				Name: d.name, At: u.span(d.nodes[0].Name()),
				Exported: u.exports[d.name].local == d.name, Used: b.used || isRenamed,
			})
		}
		for _, e := range l.handlersOf(u) {
			if e.name != e.binding.parts[0].name {
				l.out.Functions = append(l.out.Functions, Function{e.name, e.at, true, e.binding.used})
			}
		}
	}
}

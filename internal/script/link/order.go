package link

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// order sorts the files as they load. Those that are needed only for their types come last.
func (l *linker) order() {
	var sorted []*unit
	var load func(*unit)
	load = func(u *unit) {
		if u == nil || u.runs || u.isDeclarations() {
			return
		}
		u.runs = true
		for _, other := range l.loadedBy(u) {
			load(other)
		}
		sorted = append(sorted, u)
	}
	for _, m := range l.roots() {
		load(l.unitOf[m])
	}
	// A file must also run if Portal calls into it, or if running code uses its values without an import.
	for _, e := range l.exported {
		load(e.binding.parts[0].unit)
	}
	for i := 0; i < len(sorted); i++ {
		for _, r := range sorted[i].rewrites {
			if len(r.binding.parts) > 0 && !r.binding.parts[0].unit.runs && r.node.Kind == tsgo.KindIdentifier && !isDefaultExport(r.node) &&
				r.binding.flags&tsgo.SymbolFlagsValue != 0 && isRunTimeUse(r.node, meaningOf(r.node)) {
				load(r.binding.parts[0].unit)
			}
		}
	}
	if len(l.Sources) > 1 {
		sorted = l.orderByNeeds(sorted)
	}
	l.units = slices.Concat(sorted, slices.DeleteFunc(l.units, func(u *unit) bool { return u.runs }))
}

// loadedBy returns the files that a file's imports run, in order.
func (l *linker) loadedBy(u *unit) []*unit {
	var loaded []*unit
	for _, request := range u.Requests {
		if other := l.unitOf[l.Destinations[request].Module]; other != nil && (request.runs || request.runsVerbatim && l.Verbatim[u.Module]) {
			loaded = append(loaded, other)
		}
	}
	return loaded
}

// orderByNeeds moves a file forward only when what runs at load in an earlier one needs it.
func (l *linker) orderByNeeds(listed []*unit) []*unit {
	before := map[*unit][]*unit{}
	var reaches func(from, to *unit, seen map[*unit]bool) bool
	reaches = func(from, to *unit, seen map[*unit]bool) bool {
		if seen[from] {
			return false
		}
		seen[from] = true
		return from == to || slices.ContainsFunc(before[from], func(next *unit) bool { return reaches(next, to, seen) })
	}
	require := func(u, other *unit) bool {
		if reaches(other, u, map[*unit]bool{}) {
			return false
		}
		before[u] = append(before[u], other)
		return true
	}
	targets := map[*tsgo.Node]*binding{}
	for _, u := range listed {
		for _, r := range u.rewrites {
			if !r.declares {
				targets[r.node] = r.binding
			}
		}
	}
	needs := map[*unit][]need{}
	for _, u := range listed {
		needs[u] = l.needsOf(u, targets)
		for _, n := range needs[u] {
			if n.certain && !require(u, n.unit) {
				l.problem(Problem{Kind: NoOrder, At: u.span(n.at), File: n.unit.File.Path})
			}
		}
	}
	for _, u := range listed {
		for _, n := range needs[u] {
			if !n.certain {
				require(u, n.unit)
			}
		}
	}
	for i, u := range listed {
		for _, other := range l.loadedBy(u) {
			if slices.Contains(listed[:i], other) {
				require(u, other)
			}
		}
	}

	var sorted []*unit
	var place func(*unit)
	place = func(u *unit) {
		if slices.Contains(sorted, u) {
			return
		}
		for _, other := range listed {
			if slices.Contains(before[u], other) {
				place(other)
			}
		}
		sorted = append(sorted, u)
	}
	for _, u := range listed {
		place(u)
	}
	return sorted
}

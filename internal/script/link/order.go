package link

import (
	"cmp"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// order sorts the files as they load. Those that are needed only for their types come last.
func (l *linker) order() {
	var sorted []*unit
	for _, m := range l.roots() {
		sorted = l.load(sorted, l.unitOf[m])
	}
	for i := 0; i < len(sorted); i++ {
		for _, other := range l.alsoLoadedBy(sorted[i]) {
			sorted = l.load(sorted, other)
		}
	}
	ambientRuns := slices.ContainsFunc(l.in.Ambient, func(m *Module) bool { return l.unitOf[m].runs })
	// A /// <reference> is often only for the editor, and the author's own tool pastes in another order.
	isReferenced := slices.ContainsFunc(sorted, (*unit).hasReferences)
	if (len(l.in.Sources) > 1 || ambientRuns || isReferenced) && l.borrowsOrMerges() {
		sorted = l.orderByNeeds(sorted)
	}
	l.units = slices.Concat(sorted, slices.DeleteFunc(l.units, func(u *unit) bool { return u.runs }))
	for position, u := range l.units {
		u.position = position
	}
}

func (u *unit) hasReferences() bool {
	return slices.ContainsFunc(u.Requests, func(r *Request) bool { return r.Optional && r.runs })
}

// borrowsOrMerges reports whether any file relies on another that it does not import.
func (l *linker) borrowsOrMerges() bool {
	return l.borrows || l.pasted || slices.ContainsFunc(l.bindings, func(b *binding) bool { return len(b.parts) > 1 })
}

// load appends a file that has not run yet, after those that it imports.
func (l *linker) load(sorted []*unit, u *unit) []*unit {
	if u == nil || u.runs || u.isDeclarations() {
		return sorted
	}
	u.runs = true
	for _, other := range l.loadedBy(u) {
		sorted = l.load(sorted, other)
	}
	return append(sorted, u)
}

// loadedBy returns the files that a file's imports run, in order.
func (l *linker) loadedBy(u *unit) []*unit {
	var loaded []*unit
	for _, request := range u.Requests {
		other := l.destinationOf(request)
		if other != nil && (request.runs || request.runsVerbatim && l.in.Verbatim[u.Module]) {
			loaded = append(loaded, other)
		}
	}
	return loaded
}

// alsoLoadedBy returns the files that must run although TypeScript would not run them: those whose values
// the file uses without an import, and those that it imports for nothing but their handlers.
func (l *linker) alsoLoadedBy(u *unit) []*unit {
	var loaded []*unit
	for _, r := range u.rewrites {
		b := r.target.binding
		if r.atRunTime && !isDefaultExport(r.node) && b.flags&tsgo.SymbolFlagsValue != 0 && !b.isDescription() {
			loaded = append(loaded, b.home())
		}
	}
	for _, ref := range u.importList {
		other := l.destinationOf(ref.request)
		if other == nil || other.runs || ref.typeOnly {
			continue
		}
		isIdleWhole := ref.name == "*" && !ref.request.mentioned
		if l.in.IsHandler(ref.name) && !ref.request.mentioned ||
			isIdleWhole && slices.ContainsFunc(l.exportNames(other), l.in.IsHandler) {
			loaded = append(loaded, other)
		}
	}
	return loaded
}

// orderByNeeds moves a file forward only when what runs at load in an earlier one needs it.
func (l *linker) orderByNeeds(listed []*unit) []*unit {
	for position, u := range listed {
		u.position = position
	}
	graph := l.newLoadGraph()
	needs := slices.Concat(l.statedNeeds(listed), graph.tracedNeeds(listed))

	// Only needs on a common cycle can contradict each other.
	cycleOf := cycles(listed, needs)
	before := precedence{}
	var contested []need
	for _, n := range needs {
		if cycleOf[n.of] == cycleOf[n.first] {
			contested = append(contested, n)
		} else {
			before.add(n.of, n.first)
		}
	}
	met, unmet := settle(listed, contested)
	for _, n := range met {
		before.add(n.of, n.first)
	}
	for _, n := range unmet {
		l.reportUnmet(n)
	}
	for _, earlier := range before {
		slices.SortFunc(earlier, func(a, b *unit) int { return cmp.Compare(a.position, b.position) })
	}
	return graph.advanceInert(before.sort(listed))
}

func (l *linker) reportUnmet(n need) {
	if n.strength == certain {
		l.problem(Problem{Kind: NoOrder, At: n.of.span(n.at), File: n.first.File.Path})
	}
}

// statedNeeds are the order that imports give: a file follows its imports, and those follow each other.
func (l *linker) statedNeeds(listed []*unit) []need {
	var needs []need
	for _, u := range listed {
		var previous *unit
		for _, other := range l.loadedBy(u) {
			if !other.runs || other.position >= u.position {
				continue
			}
			needs = append(needs, need{of: u, first: other, strength: stated})
			if previous != nil && previous.position >= other.position {
				continue
			}
			if previous != nil {
				needs = append(needs, need{of: other, first: previous, strength: stated})
			}
			previous = other
		}
	}
	return needs
}

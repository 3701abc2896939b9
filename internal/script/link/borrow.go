package link

import (
	"maps"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// Between proper modules, a file gets no name without importing it. But many mods were
// written for tools that simply paste the files together, where each borrows from the others.

// sees reports whether a file gets another file's name without importing it.
func (l *linker) sees(u, other *unit, name string) bool {
	if l.isGlobal(name) {
		importsAFile := slices.ContainsFunc(other.Requests, func(r *Request) bool { return l.destinationOf(r) != nil })
		return other.listed && other.shared && !importsAFile && (!u.isModule || !other.isModule)
	}
	return !u.isModule || !other.isModule || u.NoCheck || u.listed && other.listed
}

// loan is a name that is asked for, with all that sees needs to know about the file that asks.
type loan struct {
	name                      string
	meaning                   tsgo.SymbolFlags
	isModule, noCheck, listed bool
}

// lender is the file that supplies a name. rival is another with as good a claim, until that is reported.
type lender struct {
	unit, rival *unit
	target      target
}

func (l *linker) findLender(u *unit, m mention) lender {
	var best lender
	for _, other := range l.holders[m.name] {
		if !l.sees(u, other, m.name) {
			continue
		}
		found := l.resolveLocal(other, m.name, m.meaning, &search{})
		switch {
		case !found.means(m.meaning) || found == best.target:
		case best.unit == nil || other.rank() > best.unit.rank():
			best = lender{unit: other, target: found}
		case other.rank() == best.unit.rank() && best.rival == nil:
			best.rival = other
		}
	}
	return best
}

// rank is highest for the files whose names are most surely meant to be borrowed.
func (u *unit) rank() int {
	switch {
	case !u.isModule:
		return 2
	case u.shared:
		return 1
	}
	return 0
}

// resolveFree looks for an undeclared name in the files whose scope this one shares.
func (l *linker) resolveFree(u *unit, m mention) target {
	key := loan{m.name, m.meaning, u.isModule, u.NoCheck, u.listed}
	from, known := l.lenders[key]
	if !known {
		from = l.findLender(u, m)
	}
	if from.rival != nil && !l.isInNamespace(m.node, m.name) {
		files := []string{from.unit.File.Path, from.rival.File.Path}
		l.problem(Problem{Kind: AmbiguousName, At: u.span(m.node), Name: m.name, Candidates: files})
		from.rival = nil
	}
	l.lenders[key] = from
	switch {
	case from.unit != nil:
		l.borrows = true
		l.pasted = l.pasted || from.unit.isModule
	case m.name == "modlib" && (l.out.ImportsModlib || u.listed || !u.isModule):
		// The tools that paste files together also write this import.
		l.pasted, l.out.ImportsModlib = true, true
		return target{binding: l.modlib}
	}
	return from.target
}

// isInNamespace reports whether a free name may be a member that another file adds to the enclosing namespace.
func (l *linker) isInNamespace(node *tsgo.Node, name string) bool {
	return len(l.membersOf(namespacesAround(node), name)) > 0
}

func namespacesAround(node *tsgo.Node) []*tsgo.Node {
	var namespaces []*tsgo.Node
	for outer := node.Parent; outer != nil; outer = outer.Parent {
		if isNamespace(outer) {
			namespaces = append(namespaces, outer)
		}
	}
	return namespaces
}

// membersOf returns what any file exports under a name from a namespace that is called like one of the holders.
func (l *linker) membersOf(holders []*tsgo.Node, name string) []site {
	var found []site
	asked := map[string]bool{}
	for _, holder := range holders {
		if isNamespace(holder) && !asked[holder.Name().Text()] {
			asked[holder.Name().Text()] = true
			found = append(found, l.namespaceMembers()[name][holder.Name().Text()]...)
		}
	}
	return found
}

func (l *linker) isMemberName(name string) bool { return l.namespaceMembers()[name] != nil }

// namespaceMembers returns what the namespaces of all files export, by its own name and then the namespace's.
func (l *linker) namespaceMembers() map[string]map[string][]site {
	if l.members == nil {
		l.members = map[string]map[string][]site{}
		for _, u := range l.units {
			for _, d := range u.declaredList {
				l.addMembers(u, d.nodes)
			}
		}
	}
	return l.members
}

// addMembers takes the declarations of one name, which share their members.
func (l *linker) addMembers(u *unit, declarations []*tsgo.Node) {
	index := slices.IndexFunc(declarations, isNamespace)
	if index < 0 {
		return
	}
	holder, members := declarations[index].Name().Text(), declarations[index].Symbol().Exports
	for _, name := range slices.Sorted(maps.Keys(members)) {
		if l.members[name] == nil {
			l.members[name] = map[string][]site{}
		}
		for _, inner := range members[name].Declarations {
			l.members[name][holder] = append(l.members[name][holder], site{u, inner})
		}
		l.addMembers(u, members[name].Declarations)
	}
}

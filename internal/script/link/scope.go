package link

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// binding is one top-level name of the joined script.
type binding struct {
	// name is the author's until chooseNames makes it unique.
	name  string
	flags tsgo.SymbolFlags
	// fixed is set for a name that describes a global, and so cannot change.
	fixed bool
	// parts are its declarations: more than one when files that share a scope merge them.
	parts []part
	// aliased are the uses whose text is not the name, where an inner scope could capture it.
	aliased []site
	// augmented is set when `declare module` adds to it.
	augmented bool
	// used is set when anything but an export mentions it.
	used bool
	// narrowedAtHome and narrowedAbroad tell in which files the compiler follows its initial value.
	narrowedAtHome, narrowedAbroad bool
}

type part struct {
	*declared
	unit *unit
}

type site struct {
	unit *unit
	node *tsgo.Node
}

// isMutable reports whether the binding is a let or a var.
func (b *binding) isMutable() bool {
	return slices.ContainsFunc(b.parts, func(p part) bool {
		return slices.ContainsFunc(p.nodes, func(node *tsgo.Node) bool {
			return (node.Kind == tsgo.KindVariableDeclaration || node.Kind == tsgo.KindBindingElement) && !tsgo.IsVarConstLike(node)
		})
	})
}

func (l *linker) isGlobal(name string) bool {
	return name == "mod" || name == "console" || tsgo.LanguageGlobals()[name] ||
		slices.ContainsFunc(l.units, func(u *unit) bool { return u.globals[name] != 0 })
}

// bindDeclarations gives each top-level name its binding. Real declarations go first,
// so that a description of one ("declare const x") can yield to it.
func (l *linker) bindDeclarations() {
	for _, u := range l.units {
		for name := range u.imports {
			if u.declared[name] == nil {
				l.holders[name] = append(l.holders[name], u)
			}
		}
	}
	for _, descriptions := range []bool{false, true} {
		for _, u := range l.units {
			for _, d := range u.declaredList {
				if (d.isAmbient() || u.isDeclarations()) == descriptions {
					l.bindDeclaration(u, d)
				}
			}
		}
	}
}

func (l *linker) bindDeclaration(u *unit, d *declared) {
	const extensible = tsgo.SymbolFlagsInterface | tsgo.SymbolFlagsModule
	if !u.isModule && d.flags&^extensible == 0 && (d.isAmbient() || d.flags&tsgo.SymbolFlagsValue == 0) && l.isGlobal(d.name) {
		// In a file without imports, "interface Array<T>" adds to the language's own.
		u.bindings[d.name] = &binding{name: d.name, flags: d.flags, fixed: true}
		l.reserved[d.name] = true
		for _, node := range d.nodes {
			u.global[node] = true
		}
		return
	}
	b, repeats := l.sharedBinding(u, d)
	if b == nil && !repeats {
		b = &binding{name: d.name, fixed: d.isAmbient()}
		l.bindings = append(l.bindings, b)
	}
	u.bindings[d.name] = b
	if repeats {
		for _, node := range d.nodes {
			u.dropped[node] = true
		}
		return
	}
	b.flags |= d.flags
	b.parts = append(b.parts, part{d, u})
	if d.name != defaultName {
		l.holders[d.name] = append(l.holders[d.name], u)
	}
}

// sharedBinding returns the binding of another file that a declaration merges with, or only repeats.
// One that repeats an import gets no binding, and its uses are resolved as undeclared names are.
func (l *linker) sharedBinding(u *unit, d *declared) (b *binding, repeats bool) {
	for _, other := range l.holders[d.name] {
		b := other.bindings[d.name]
		switch describes := d.isAmbient() || u.isDeclarations() && !u.isModule; {
		case b == nil: // an import
			if describes && l.sees(u, other, d.name) {
				return nil, true
			}
		case describes && !b.fixed && !other.isDeclarations() && l.sees(u, other, d.name):
			return b, true
		case d.isAmbient() && b.fixed:
			return b, !merges(b.flags, d.flags)
		case u.shared && other.shared && !b.fixed && !d.isAmbient() && merges(b.flags, d.flags):
			return b, false
		}
	}
	return nil, false
}

// merges reports whether two declarations of one name may stand in one scope.
func merges(a, b tsgo.SymbolFlags) bool {
	both := func(flags tsgo.SymbolFlags) bool { return a&flags != 0 && b&flags != 0 }
	either := func(flags tsgo.SymbolFlags) bool { return (a|b)&flags != 0 }
	switch {
	case both(tsgo.SymbolFlagsEnum):
		return true
	case both(tsgo.SymbolFlagsType) && either(tsgo.SymbolFlagsTypeAlias|tsgo.SymbolFlagsEnum):
		return false
	case both(tsgo.SymbolFlagsValue &^ tsgo.SymbolFlagsValueModule):
		return both(tsgo.SymbolFlagsFunctionScopedVariable)
	}
	return !both(tsgo.SymbolFlagsValue) || !either(tsgo.SymbolFlagsVariable)
}

// sees reports whether a file gets another file's name without importing it. Between proper modules
// it does not; but many mods were written for tools that simply paste the files together.
func (l *linker) sees(u, other *unit, name string) bool {
	listed := slices.Contains(l.Sources, other.Module)
	if l.isGlobal(name) {
		return listed && other.shared && !slices.ContainsFunc(other.Requests, func(r *Request) bool { return l.Destinations[r].Module != nil })
	}
	return !u.isModule || !other.isModule || u.NoCheck || listed && slices.Contains(l.Sources, u.Module)
}

package link

import (
	"cmp"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// binding is one top-level name of the joined script.
type binding struct {
	// name is the author's until chooseNames makes it unique.
	name  string
	flags tsgo.SymbolFlags
	// fixed is set for a name that describes a global, and so cannot change; numbered, for one that must.
	fixed, numbered bool
	// standsFor is the global that one file describes in a way of its own, which the other files must not see.
	standsFor string
	// whole is the file whose exports it holds.
	whole *unit
	// parts are its declarations: more than one when files that share a scope merge them.
	parts []part
	// aliased are the uses whose text is not the name, where an inner scope could capture it.
	aliased []site
	// augmented is set when `declare module` adds to it.
	augmented bool
	// used is set when anything but an export mentions it; usedAsObject, when that reads a property of it.
	used, usedAsObject bool
	// isDoubtful is set when it was taken for a handler, and may be an object.
	isDoubtful bool
	// twin is a constant's copy, for the files that must not see its type narrowed.
	twin *binding
}

type part struct {
	*declared
	unit *unit
}

func (p part) at() source.Span { return p.unit.span(cmp.Or(p.nodes[0].Name(), p.nodes[0])) }

type site struct {
	unit *unit
	node *tsgo.Node
}

// home returns the first file that declares the binding, or nil if the linker does.
func (b *binding) home() *unit {
	if len(b.parts) == 0 {
		return nil
	}
	return b.parts[0].unit
}

// declarations returns the nodes that declare the binding, in any file.
func (b *binding) declarations() []site {
	var sites []site
	for _, p := range b.parts {
		for _, node := range p.nodes {
			sites = append(sites, site{p.unit, node})
		}
	}
	return sites
}

// variable returns the declaration of a binding that is a plain variable, or nil.
func (b *binding) variable() *tsgo.Node {
	if b.flags&tsgo.SymbolFlagsVariable == 0 {
		return nil
	}
	for _, declaration := range b.declarations() {
		if declaration.node.Kind == tsgo.KindVariableDeclaration && !isAmbient(declaration.node) {
			return declaration.node
		}
	}
	return nil
}

// isMutable reports whether the binding is a let or a var.
func (b *binding) isMutable() bool {
	return slices.ContainsFunc(b.declarations(), func(s site) bool {
		return isKind(s.node, tsgo.KindVariableDeclaration, tsgo.KindBindingElement) && !tsgo.IsVarConstLike(s.node)
	})
}

// isDescription reports whether the binding only describes a value that exists elsewhere.
func (b *binding) isDescription() bool { return len(b.parts) > 0 && b.parts[0].isAmbient() }

func (l *linker) isGlobal(name string) bool { return IsBuiltIn(name) || l.addedGlobals[name] }

// stage says when a declaration is bound. A description ("declare const x") yields to the real
// thing, and a module's own description to one that all files see.
type stage int

const (
	realThings stage = iota
	globalDescriptions
	moduleDescriptions
)

func stageOf(u *unit, d *declared) stage {
	switch {
	case !d.isAmbient() && !u.isDeclarations():
		return realThings
	case !u.isModule:
		return globalDescriptions
	}
	return moduleDescriptions
}

// bindDeclarations gives each top-level name its binding.
func (l *linker) bindDeclarations() {
	for _, u := range l.units {
		l.survey(u)
	}
	for current := realThings; current <= moduleDescriptions; current++ {
		for _, u := range l.units {
			for _, d := range u.declaredList {
				if stageOf(u, d) == current {
					l.bindDeclaration(u, d)
				}
			}
		}
	}
}

// survey notes the names that a file takes from outside, and those that it adds to the globals.
func (l *linker) survey(u *unit) {
	for name := range u.imports {
		if u.declared[name] == nil {
			l.holders[name] = append(l.holders[name], u)
		}
	}
	for _, symbol := range u.globals {
		l.addedGlobals[symbol.Name] = true
	}
	for _, m := range u.mentions {
		if m.free {
			l.freeMeanings[m.name] |= m.meaning
		}
	}
}

func (l *linker) bindDeclaration(u *unit, d *declared) {
	onlyAdds := d.flags&^extensible == 0 && (d.isAmbient() || d.flags&tsgo.SymbolFlagsValue == 0)
	switch {
	case u.isCompanion:
		l.addBinding(u, d, &binding{name: d.name, numbered: true})
	case !u.isModule && onlyAdds && l.isGlobal(d.name):
		// In a file without imports, "interface Array<T>" adds to the language's own.
		u.bindings[d.name] = &binding{name: d.name, flags: d.flags, fixed: true}
		l.reserved[d.name] = true
		for _, node := range d.nodes {
			u.global[node] = true
		}
	case l.yieldsToRealThing(u, d):
		l.pasted = true
	case d.isAmbient():
		l.bindDescription(u, d)
	default:
		l.bindRealThing(u, d)
	}
}

func (l *linker) addBinding(u *unit, d *declared, b *binding) {
	if len(b.parts) == 0 {
		l.bindings = append(l.bindings, b)
	}
	u.bindings[d.name] = b
	b.flags |= d.flags
	b.parts = append(b.parts, part{d, u})
	if d.name != defaultName && !b.numbered {
		l.holders[d.name] = append(l.holders[d.name], u)
	}
}

// drop leaves out a declaration that only repeats a binding. Without one, its uses count as undeclared.
func (u *unit) drop(d *declared, repeated *binding) {
	u.bindings[d.name] = repeated
	for _, node := range d.nodes {
		u.dropped[node] = true
	}
}

// yieldsToRealThing drops a description of what another file in the same scope declares or imports.
func (l *linker) yieldsToRealThing(u *unit, d *declared) bool {
	if !d.isAmbient() && (!u.isDeclarations() || u.isModule) {
		return false
	}
	for _, other := range l.holders[d.name] {
		b := other.bindings[d.name]
		isReal := b == nil || !b.fixed && !other.isDeclarations()
		// A global type is no repeat of a module's own, nor of an interface that it adds to.
		addsToIt := b != nil && merges(b.flags, d.flags) && !u.IsMirror(l.isInSharedScript)
		isOwnType := !d.isAmbient() && (!other.shared || addsToIt)
		if isReal && !isOwnType && l.sees(u, other, d.name) {
			u.drop(d, b)
			return true
		}
	}
	return false
}

func (l *linker) isInSharedScript(name string) bool {
	return slices.ContainsFunc(l.holders[name], func(u *unit) bool {
		return u.shared && !u.isDeclarations() && u.declared[name] != nil
	})
}

// bindDescription binds a "declare" of something that exists outside the script.
func (l *linker) bindDescription(u *unit, d *declared) {
	earlier := l.described[d.name]
	isPrivate := u.isModule && u.exports[d.name].local == ""
	othersMeanTheGlobal := l.isGlobal(d.name) && l.freeMeanings[d.name]&d.flags != 0 ||
		d.name == "mod" && earlier == nil && len(l.holders[d.name]) > 0
	switch {
	case earlier != nil && slices.Equal(earlier.parts[0].texts(), part{d, u}.texts()):
		u.drop(d, earlier)
	case isPrivate && (earlier != nil || othersMeanTheGlobal):
		l.reserved[d.name] = true
		l.addBinding(u, d, &binding{name: d.name, numbered: true, standsFor: d.name})
	case earlier == nil:
		l.described[d.name] = &binding{name: d.name, fixed: true}
		l.addBinding(u, d, l.described[d.name])
		// It keeps its name, and so would cure another module's "cannot find name".
		if u.isModule && l.freeMeanings[d.name] != 0 {
			l.out.MayHideErrors = true
		}
	case merges(earlier.flags, d.flags):
		l.addBinding(u, d, earlier)
	default:
		u.drop(d, earlier)
	}
}

// texts returns the declarations as written, but for spacing and a last semicolon.
func (p part) texts() []string {
	var texts []string
	for _, node := range p.nodes {
		words := strings.Fields(strings.TrimSuffix(p.unit.span(node).Text(), ";"))
		texts = append(texts, strings.Join(words, " "))
	}
	return texts
}

// bindRealThing gives a declaration a binding of its own, unless it merges with one in the shared scope.
// A module's names are private, except that pasted files reopen one namespace.
func (l *linker) bindRealThing(u *unit, d *declared) {
	b := &binding{name: d.name}
	if u.shared && (!u.isModule || d.flags&^tsgo.SymbolFlagsModule == 0) {
		earlier := l.open[d.name]
		if earlier != nil && l.mergesInto(earlier, part{d, u}) {
			b = earlier
		}
		// By themselves, the compiler would refuse to keep scripts apart, or to merge modules.
		if earlier != nil && (b == earlier) == (u.isModule || earlier.home().isModule) {
			l.pasted = true
		}
		if earlier != nil && b != earlier && !u.isModule && !earlier.home().isModule {
			again := Duplicate{Name: d.name, At: part{d, u}.at(), FirstAt: earlier.parts[0].at()}
			l.out.Redeclared = append(l.out.Redeclared, again)
		}
		l.open[d.name] = b
	}
	l.addBinding(u, d, b)
}

func (l *linker) mergesInto(earlier *binding, later part) bool {
	if !merges(earlier.flags, later.flags) {
		return false
	}
	if !later.unit.isModule && !earlier.home().isModule {
		return true
	}
	// Between modules, only if no name changes its meaning by it.
	return !slices.ContainsFunc(earlier.parts, func(p part) bool { return p.disturbs(later) || later.disturbs(p) })
}

// disturbs reports whether a namespace has a member whose name means something else in another file's.
func (p part) disturbs(other part) bool {
	theirs := other.nodes[0].Symbol().Exports
	for name, member := range p.nodes[0].Symbol().Exports {
		_, isImported := other.unit.imports[name]
		collides := theirs[name] != nil && member.Flags&theirs[name].Flags&tsgo.SymbolFlagsModule == 0
		if collides || isImported || other.unit.declared[name] != nil {
			return true
		}
	}
	return false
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

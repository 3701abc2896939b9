package link

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// The compiler writes a const enum's values into the code that uses them, and a bundler those of any enum. So the
// enum may come later or, if it is const, only be declared. Portal may strip the types and no more.
// Such an enum therefore becomes a real one, at the script's top.

// hoistEnums chooses the enums that move to the top, each after those that it is made of.
func (l *linker) hoistEnums() {
	for _, u := range l.units {
		for _, r := range u.rewrites {
			b := r.target.binding
			if r.atRunTime && b.isPlainEnum() && (b.isOnlyDeclared() || b.home().position > u.position) {
				l.hoist(b)
			}
		}
	}
}

// isPlainEnum reports whether a binding is an enum and no more, and its values are not the game's to give.
func (b *binding) isPlainEnum() bool {
	isRegular := b.flags == tsgo.SymbolFlagsEnum&^tsgo.SymbolFlagsConstEnum
	return len(b.parts) > 0 && (b.flags == tsgo.SymbolFlagsConstEnum || isRegular && !b.isOnlyDeclared())
}

func (b *binding) isOnlyDeclared() bool {
	return slices.ContainsFunc(b.declarations(), func(s site) bool { return isAmbient(s.node) })
}

// hoist reports whether a binding stands at the top. One that needs anything but other enums cannot.
func (l *linker) hoist(b *binding) bool {
	if isHoisted, known := l.isHoisted[b]; known || !b.isPlainEnum() {
		return isHoisted
	}
	l.isHoisted[b] = false
	for _, declaration := range b.declarations() {
		if hasCall(declaration.node) {
			return false
		}
		for _, r := range declaration.unit.rewritesIn(declaration.node) {
			if r.target.binding != b && !l.hoist(r.target.binding) {
				return false
			}
		}
	}
	l.isHoisted[b] = true
	l.hoisted = append(l.hoisted, b.declarations()...)
	return true
}

func (l *linker) emitHoisted(w *writer, declaration site) {
	e := &editor{linker: l, unit: declaration.unit}
	for _, r := range e.unit.rewritesIn(declaration.node) {
		e.editRewrite(r)
	}
	e.cutModifiers(declaration.node, tsgo.KindExportKeyword, tsgo.KindDeclareKeyword)
	at := e.unit.span(declaration.node)
	w.add("\n// From "+printable(at.File.Path)+"\n", at.File.Span(at.Start, at.Start))
	w.copyEdited(at, e.edits)
}

package link

import (
	"cmp"
	"regexp"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// Handler is an exported function that has the name of one of Portal's events.
type Handler struct {
	Name string
	At   source.Span
	// TypesOnly is set, for an unloaded one, when every import of its file says "type".
	TypesOnly bool
}

// Exports reports whether the joined script exports a name.
func (o *Output) Exports(name string) bool { return o.exports[name] != nil }

// exportedName is an export of a file, or of the joined script.
type exportedName struct {
	name    string
	binding *binding
	at      source.Span
}

// handlerShape keeps the handlers of an SDK that is newer than the names we know.
var handlerShape = regexp.MustCompile(`^On(going)?[A-Z]`)

func (l *linker) mayBeHandler(name string) bool {
	return handlerShape.MatchString(name) || l.in.IsHandler(name)
}

// chooseExports exports each handler from whichever running file has it. The entry's choice wins.
func (l *linker) chooseExports() {
	l.markObjects()
	entry := l.unitOf[l.in.Entry]
	if entry != nil {
		l.exportFromEntry(entry)
	}
	var names []string
	offers := map[string][]exportedName{}
	for _, u := range l.units {
		for _, offer := range l.handlersOf(u) {
			if u.runs && !l.out.Exports(offer.name) {
				names = append(names, offer.name)
				offers[offer.name] = append(offers[offer.name], offer)
			}
		}
	}
	for _, name := range names {
		if !l.out.Exports(name) {
			l.lift(offers[name])
		}
	}
	l.listUnloaded()
	l.listFunctions()
}

func (l *linker) export(e exportedName) {
	l.exported = append(l.exported, e)
	l.out.exports[e.name] = e.binding
}

func (l *linker) exportFromEntry(entry *unit) {
	for _, name := range l.exportNames(entry) {
		e, ok := l.exportOf(entry, name)
		if !ok {
			continue
		}
		// The entry's other exports stay as written, where that costs nothing.
		isOwn := entry.exports[name].local == name && name != defaultName && entry.declared[name] != nil
		costsNothing := isOwn && len(l.holders[name]) == 1 && !l.reserved[name] && !l.in.IsHandler(name)
		if costsNothing || l.mayBeHandler(name) && e.binding.mayBeFunction() {
			l.export(e)
		}
	}
}

// exportOf returns an export of a file, if the script could export it too.
func (l *linker) exportOf(u *unit, name string) (exportedName, bool) {
	var s search
	found := l.resolveExport(u, name, &s)
	b := found.binding
	if b == nil || b.home() == nil || b.fixed || found.member != "" || s.rival || s.typeOnly {
		return exportedName{}, false
	}
	at := u.exports[name].at
	if at.File == nil {
		at = b.home().File.Start()
	}
	return exportedName{name, b, at}, true
}

// handlersOf returns the handlers that a file exports by name. Those behind "export *" are their own file's.
func (l *linker) handlersOf(u *unit) []exportedName {
	var handlers []exportedName
	for name := range u.exports {
		if !l.mayBeHandler(name) {
			continue
		}
		if e, ok := l.exportOf(u, name); ok && e.binding.mayBeFunction() {
			handlers = append(handlers, e)
		}
	}
	slices.SortFunc(handlers, func(a, b exportedName) int { return cmp.Compare(a.at.Start, b.at.Start) })
	return handlers
}

// mayBeFunction tells a handler from an object that is named after its event, such as a signal.
func (b *binding) mayBeFunction() bool {
	return slices.ContainsFunc(b.declarations(), func(s site) bool {
		value := valueOf(s.node)
		switch {
		case isAmbient(s.node) || tsgo.IsClassLike(s.node) || isTypeDeclaration(s.node):
			return false
		case isKind(s.node, tsgo.KindEnumDeclaration, tsgo.KindModuleDeclaration):
			return false
		case functionOf(s.node) != nil:
			return true
		case value != nil && isData(value):
			return false
		}
		b.isDoubtful = !b.usedAsObject
		return b.isDoubtful
	})
}

// markObjects notes what the compiler has found out about the doubtful handlers of an earlier link.
func (l *linker) markObjects() {
	if len(l.in.Objects) == 0 {
		return
	}
	for _, b := range l.bindings {
		if variable := b.variable(); variable != nil && l.in.Objects[b.home().span(variable)] {
			b.usedAsObject = true
		}
	}
}

// Doubtful returns the variables that were taken for handlers although only their types can tell. They are
// listed by their names in the joined script, with their declarations.
func (o *Output) Doubtful() map[string]source.Span {
	doubtful := map[string]source.Span{}
	for _, b := range o.linker.bindings {
		if b.isDoubtful && b.variable() != nil {
			doubtful[b.name] = b.home().span(b.variable())
		}
	}
	return doubtful
}

func isData(value *tsgo.Node) bool {
	return tsgo.IsPrimitiveLiteralValue(value, true) || isKind(value, tsgo.KindNewExpression, tsgo.KindClassExpression,
		tsgo.KindObjectLiteralExpression, tsgo.KindArrayLiteralExpression, tsgo.KindTemplateExpression)
}

// lift exports one of the functions that files offer under one name, and reports those that then never run.
func (l *linker) lift(offers []exportedName) {
	rivals := l.withoutHelpers(offers)
	chosen := rivals[0]
	l.export(chosen)
	if !l.in.IsHandler(chosen.name) {
		return
	}
	if l.in.Entry != nil {
		l.out.Lifted = append(l.out.Lifted, Handler{Name: chosen.name, At: chosen.at})
	}
	for _, rival := range rivals[1:] {
		duplicate := Duplicate{Name: rival.name, At: rival.at, FirstAt: chosen.at}
		if rival.at.File.InPackage() {
			duplicate.At, duplicate.FirstAt = chosen.at, rival.at
		}
		l.out.Duplicates = append(l.out.Duplicates, duplicate)
	}
}

// withoutHelpers returns each offered function once, but for those that another's file calls or passes on.
func (l *linker) withoutHelpers(offers []exportedName) []exportedName {
	var distinct []exportedName
	seen := map[*binding]bool{}
	for _, offer := range offers {
		if !seen[offer.binding] {
			seen[offer.binding] = true
			distinct = append(distinct, offer)
		}
	}
	if len(distinct) == 1 {
		return distinct
	}
	// The outermost is one that nothing uses, or else the one that loads last.
	outermost := slices.DeleteFunc(slices.Clone(distinct), func(e exportedName) bool { return e.binding.used })
	if len(outermost) == 0 {
		outermost = distinct[len(distinct)-1:]
	}
	reached := l.reachedFrom(outermost)
	return slices.DeleteFunc(slices.Clone(distinct), func(e exportedName) bool { return reached[e.binding] })
}

// reachedFrom returns the other bindings that the handlers' files use, however indirectly.
func (l *linker) reachedFrom(handlers []exportedName) map[*binding]bool {
	var queue []*binding
	for _, handler := range handlers {
		if file := handler.binding.home().ast; file != nil {
			queue = append(queue, l.bindingsIn(file.AsNode())...)
		}
	}
	reached := map[*binding]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if b := queue[0]; !reached[b] {
			reached[b] = true
			queue = append(queue, l.usedBy(b)...)
		}
	}
	for _, handler := range handlers {
		delete(reached, handler.binding)
	}
	return reached
}

// usedBy returns the bindings that a binding's declarations use, or that it holds if it stands for a whole file.
func (l *linker) usedBy(b *binding) []*binding {
	var used []*binding
	for _, declaration := range b.declarations() {
		used = append(used, l.bindingsIn(declaration.node)...)
	}
	if b.whole != nil {
		for _, member := range l.valuesOf(b.whole) {
			used = append(used, member.target.binding)
		}
	}
	return used
}

func (l *linker) bindingsIn(code *tsgo.Node) []*binding {
	var bindings []*binding
	tsgo.Walk(code, func(node *tsgo.Node) bool {
		if b := l.bindingAt[node]; b != nil {
			bindings = append(bindings, b)
		}
		return !isErased(node)
	})
	return bindings
}

func (l *linker) listUnloaded() {
	importedPlainly := map[*unit]bool{}
	for _, u := range l.units {
		for _, ref := range u.importList {
			if u.runs && !ref.typeOnly {
				importedPlainly[l.destinationOf(ref.request)] = true
			}
		}
	}
	for _, u := range l.units {
		if u.runs || u.File.InPackage() {
			continue
		}
		for _, e := range l.handlersOf(u) {
			if l.in.IsHandler(e.name) && e.binding.home() == u {
				l.out.Unloaded = append(l.out.Unloaded, Handler{e.name, e.at, !importedPlainly[u]})
			}
		}
	}
}

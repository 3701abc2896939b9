package link

import (
	"regexp"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// Function is a top-level function, for the checks of handlers.
type Function struct {
	Name string
	At   source.Span
	// Exported is set when its file exports it by that name; Used, when any code mentions it.
	Exported, Used bool
}

// exportedName is an export of the joined script.
type exportedName struct {
	name    string
	binding *binding
	at      source.Span
}

// handlerShape keeps the handlers of an SDK that is newer than the names we know.
var handlerShape = regexp.MustCompile(`^On(going)?[A-Z]`)

// chooseExports exports each handler from wherever it is. The entry's choice wins.
func (l *linker) chooseExports() {
	entry := l.unitOf[l.Entry]
	chosenByEntry := map[string]bool{}
	if entry != nil {
		for _, name := range l.exportNames(entry) {
			// The entry's other exports stay as written, where that costs nothing.
			own := entry.exports[name].local == name && name != defaultName && entry.declared[name] != nil
			if l.IsHandler(name) || handlerShape.MatchString(name) || own && len(l.holders[name]) == 1 && !l.reserved[name] {
				chosenByEntry[name] = l.export(entry, name, own)
			}
		}
	}
	for _, u := range l.units {
		for _, name := range l.exportNames(u) {
			if !chosenByEntry[name] && (l.IsHandler(name) || handlerShape.MatchString(name)) {
				l.export(u, name, false)
			}
		}
		l.listFunctions(u)
	}
}

func (l *linker) export(u *unit, name string, evenTypes bool) bool {
	var s search
	found := l.resolveExport(u, name, &s)
	b := found.binding
	if b == nil || len(b.parts) == 0 || found.member != "" || s.rival || s.typeOnly || b.fixed || !evenTypes && !found.means(tsgo.SymbolFlagsValue) {
		return false
	}
	at := u.exports[name].at
	if at.File == nil {
		at = b.parts[0].unit.File.Start()
	}
	index := slices.IndexFunc(l.exported, func(e exportedName) bool { return e.name == name })
	switch {
	case index < 0:
		l.exported = append(l.exported, exportedName{name, b, at})
	case l.exported[index].binding != b && l.IsHandler(name) && !l.reported[at] && u.exports[name].at.File != nil:
		l.reported[at] = true
		first := l.exported[index].at
		if at.File.InPackage() {
			at, first = first, at
		}
		l.Duplicates = append(l.Duplicates, Duplicate{Name: name, At: at, FirstAt: first})
	}
	return true
}

func (l *linker) listFunctions(u *unit) {
	for _, d := range u.declaredList {
		if len(d.nodes) == 0 || d.name == defaultName || d.isAmbient() || functionOf(d.nodes[0]) == nil {
			continue
		}
		b := u.bindings[d.name]
		if b == nil {
			continue
		}
		renamed := slices.ContainsFunc(l.exported, func(e exportedName) bool { return e.binding == b && e.name != d.name })
		l.Functions = append(l.Functions, Function{d.name, u.span(d.nodes[0].Name()), u.exports[d.name].local == d.name, b.used || renamed})
	}
}

// Exports reports whether the joined script exports a name.
func (o *Output) Exports(name string) bool { return slices.Contains(o.exports, name) }

// functionOf returns the function that a declaration is or holds.
func functionOf(declaration *tsgo.Node) *tsgo.Node {
	switch declaration.Kind {
	case tsgo.KindVariableDeclaration, tsgo.KindPropertyDeclaration, tsgo.KindPropertyAssignment:
		if declaration = declaration.Initializer(); declaration == nil {
			return nil
		}
	}
	if declaration = tsgo.Unwrap(declaration); tsgo.IsFunctionLikeDeclaration(declaration) {
		return declaration
	}
	return nil
}

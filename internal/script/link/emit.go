package link

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/jsondoc"
)

func (l *linker) emit() {
	var w writer
	size := 0
	for _, u := range l.units {
		size += len(u.File.Text)
	}
	w.text.Grow(size + size/8)
	top := l.roots()[0].File.Start()
	w.add("// Built by bf6portal. Edit the source files, not this one.\n", top)
	if l.out.ImportsModlib {
		w.add(fmt.Sprintf("import * as %s from \"modlib\";\n", l.modlib.name), top)
	}
	// Getters read the variables when asked, so these objects can stand before everything.
	for _, u := range l.namespaces {
		w.add(l.namespaceObject(u), u.File.Start())
	}
	for _, declaration := range l.hoisted {
		l.emitHoisted(&w, declaration)
	}
	inline := map[*binding]bool{}
	for _, u := range l.units {
		if u.Syntax == nil && (!u.isCompanion || u.isUsedByOthers()) {
			l.emitUnit(&w, u, inline)
		}
	}
	w.switchedOff = false
	w.add(l.exportList(inline), top)
	l.out.Listing = w.listing()
}

func (u *unit) isUsedByOthers() bool {
	return slices.ContainsFunc(u.declaredList, func(d *declared) bool { return len(u.bindings[d.name].aliased) > 0 })
}

// exportList exports what did not keep its own "export", and makes sure that the script is a module.
func (l *linker) exportList(inline map[*binding]bool) string {
	var list []string
	for _, e := range l.exported {
		switch {
		case e.binding.name != e.name:
			list = append(list, e.binding.name+" as "+e.name)
		case !inline[e.binding]:
			list = append(list, e.name)
		}
	}
	switch {
	case len(list) > 0:
		return "\nexport { " + strings.Join(list, ", ") + " };\n"
	case len(l.exported) == 0 && !l.out.ImportsModlib:
		return "\nexport {};\n"
	}
	return ""
}

func (l *linker) namespaceObject(u *unit) string {
	var text strings.Builder
	fmt.Fprintf(&text, "\n// The exports of %s\nconst %s = {\n", printable(u.File.Path), u.namespace.name)
	for _, member := range l.valuesOf(u) {
		key, value, annotation := member.name, member.target.text(), ""
		if !tsgo.IsPropertyName(key) {
			key = jsondoc.Quote(key)
		}
		// Without an annotation a getter would widen a constant's type.
		if member.target.member == "" {
			annotation = ": typeof " + value
		}
		fmt.Fprintf(&text, "    get %s()%s { return %s; },\n", key, annotation, value)
	}
	return text.String() + "};\n"
}

func printable(path string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, path)
}

func (l *linker) emitUnit(w *writer, u *unit, inline map[*binding]bool) {
	e := &editor{linker: l, unit: u, inline: inline}
	if u.json != nil {
		e.editJSON(u.bindings[defaultName].name)
	} else {
		e.editScript()
	}
	w.switchedOff = !u.runs
	note := ""
	if !u.runs && u.json == nil {
		note = " (imported for its types only: its code does not run)"
	}
	w.add(fmt.Sprintf("\n// ---- %s%s ----\n", printable(u.File.Path), note), u.File.Start())
	w.copyEdited(allOf(u.File), e.edits)
	w.add(u.resetsText(), endOf(u.File))
}

package link

import (
	"fmt"
	"maps"
	"path"
	"strings"
	"unicode"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/jsondoc"
)

// chooseNames keeps every name that it can, and numbers the rest.
func (l *linker) chooseNames() {
	taken := l.fixedNames()
	var displaced []*binding
	seen := map[*binding]bool{}
	for _, b := range l.byPrecedence() {
		if b == nil || b.fixed || seen[b] {
			continue
		}
		seen[b] = true
		switch {
		case b.name == defaultName:
			b.name = nameFromPath(b.home().File.Path)
			displaced = append(displaced, b)
		case b.numbered || taken[b.name] || l.reserved[b.name] || l.isCaptured(b):
			displaced = append(displaced, b)
		default:
			taken[b.name] = true
		}
	}
	if len(displaced) == 0 {
		return
	}
	written, numbers := l.writtenNames(), map[string]int{}
	for _, b := range displaced {
		name := b.name
		for taken[name] || l.reserved[name] || written[name] {
			numbers[b.name]++
			name = fmt.Sprintf("%s_%d", b.name, numbers[b.name]+1)
		}
		l.out.Renamed[name] = b.name
		b.name = name
		taken[name] = true
	}
}

// fixedNames returns the names that cannot change, and reports each that something hides.
func (l *linker) fixedNames() map[string]bool {
	fixed := map[string]bool{}
	for _, b := range append(l.bindings, l.mod) {
		if !b.fixed || b == l.mod && len(b.aliased) == 0 {
			continue
		}
		fixed[b.name] = true
		for _, s := range b.aliased {
			if s.unit.shadows(s.node, b.name) {
				l.problem(Problem{Kind: HiddenGlobal, At: s.unit.span(s.node), Name: b.name})
				break
			}
		}
	}
	return fixed
}

// byPrecedence lists the bindings, some twice, as they choose their names: handlers first, then the entry file.
func (l *linker) byPrecedence() []*binding {
	var queue []*binding
	if l.out.ImportsModlib {
		queue = append(queue, l.modlib)
	}
	for _, e := range l.exported {
		if e.binding.name == defaultName {
			e.binding.name = e.name
		}
		if e.binding.name == e.name {
			queue = append(queue, e.binding)
		}
	}
	if entry := l.unitOf[l.in.Entry]; entry != nil {
		for _, d := range entry.declaredList {
			queue = append(queue, entry.bindings[d.name])
		}
	}
	return append(queue, l.bindings...)
}

// isCaptured reports whether, at some use, the binding's name would mean something else: an inner
// declaration, or a member that another file adds to the namespace around it.
func (l *linker) isCaptured(b *binding) bool {
	for _, s := range b.aliased {
		isRespelt := s.node.Kind == tsgo.KindIdentifier && s.node.Text() != b.name
		if s.unit.shadows(s.node, b.name) || isRespelt && l.isInNamespace(s.node, b.name) {
			return true
		}
	}
	return false
}

// writtenNames returns every word of every file. No scope anywhere can catch a name that is not among them.
func (l *linker) writtenNames() map[string]bool {
	written := maps.Clone(tsgo.LanguageGlobals())
	for _, u := range l.units {
		if u.ast != nil {
			for name := range u.ast.Identifiers {
				written[name] = true
			}
		}
	}
	return written
}

func nameFromPath(file string) string {
	stem, _, _ := strings.Cut(path.Base(file), ".")
	if stem == "index" && path.Dir(file) != "." {
		stem = path.Base(path.Dir(file))
	}
	stem = strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return '_'
		}
		return r
	}, stem)
	if !tsgo.IsName(stem) {
		return "_" + stem
	}
	return stem
}

// text spells a target in the joined script.
func (t target) text() string {
	switch {
	case t.member == "":
		return t.binding.name
	case tsgo.IsPropertyName(t.member):
		return t.binding.name + "." + t.member
	}
	return t.binding.name + "[" + jsondoc.Quote(t.member) + "]"
}

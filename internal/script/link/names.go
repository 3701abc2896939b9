package link

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/jsondoc"
)

// chooseNames keeps every name that it can. Handlers choose first, then the entry file.
func (l *linker) chooseNames() {
	queue := []*binding{l.modlib}
	taken := map[string]bool{}
	if !l.ImportsModlib {
		queue = nil
	}
	for _, b := range append(l.bindings, l.mod) {
		if b.fixed && (b != l.mod || len(b.aliased) > 0) {
			taken[b.name] = true
			if captor := b.captor(b.name); captor != nil {
				l.problem(Problem{Kind: HiddenGlobal, At: captor.unit.span(captor.node), Name: b.name})
			}
		}
	}
	for _, e := range l.exported {
		if e.binding.name == defaultName {
			e.binding.name = e.name
		}
		if e.binding.name == e.name {
			queue = append(queue, e.binding)
		}
	}
	if entry := l.unitOf[l.Entry]; entry != nil {
		for _, d := range entry.declaredList {
			queue = append(queue, entry.bindings[d.name])
		}
	}
	l.Renamed = map[string]string{}
	var displaced []*binding
	seen := map[*binding]bool{}
	for _, b := range slices.Concat(queue, l.bindings) {
		if b == nil || b.fixed || seen[b] {
			continue
		}
		seen[b] = true
		switch {
		case b.name == defaultName:
			b.name = nameFromPath(b.parts[0].unit.File.Path)
			displaced = append(displaced, b)
		case l.isFree(b, b.name, taken):
			taken[b.name] = true
		default:
			displaced = append(displaced, b)
		}
	}
	written, numbers := l.writtenNames(), map[string]int{}
	for _, b := range displaced {
		name := b.name
		for taken[name] || l.reserved[name] || written[name] {
			numbers[b.name]++
			name = fmt.Sprintf("%s_%d", b.name, numbers[b.name]+1)
		}
		l.Renamed[name], b.name, taken[name] = b.name, name, true
	}
}

func (l *linker) isFree(b *binding, name string, taken map[string]bool) bool {
	return !taken[name] && !l.reserved[name] && b.captor(name) == nil && !l.isCapturedByNamespace(b, name)
}

// captor returns a use at which an inner declaration would catch the name.
func (b *binding) captor(name string) *site {
	for _, s := range b.aliased {
		if s.unit.shadows(s.node, name) {
			return &s
		}
	}
	return nil
}

// isCapturedByNamespace covers members that other files add to a namespace around an aliased use.
func (l *linker) isCapturedByNamespace(b *binding, name string) bool {
	return slices.ContainsFunc(b.aliased, func(s site) bool {
		return s.node.Kind == tsgo.KindIdentifier && s.node.Text() != name && l.isInNamespace(use{node: s.node, name: name})
	})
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

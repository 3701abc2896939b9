package link

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// An object can reach a call by more ways than a trace follows: from a factory, through a field, out of a list.
// Taking the call for any method of its name finds those too, but is often wrong, and a wrong move can break a
// mod. So such a guess moves only an inert file.

// mover puts the inert files before the first file that may need them.
type mover struct {
	graph         *loadGraph
	order         []*unit
	placed, tried map[*unit]bool
}

func (g *loadGraph) advanceInert(sorted []*unit) []*unit {
	m := &mover{graph: g, placed: map[*unit]bool{}, tried: map[*unit]bool{}}
	// One trace serves all files, since what an earlier one needs is in place for the later ones.
	t := &loadTrace{guesses: true}
	for _, u := range sorted {
		m.tried[u] = true
		t.follow(u, g.loading(u), false)
		for _, n := range t.needs {
			m.advance(n.first)
		}
		m.place(u)
	}
	return m.order
}

func (m *mover) place(u *unit) {
	if !m.placed[u] {
		m.placed[u] = true
		m.order = append(m.order, u)
	}
}

// advance places a file now if it is inert, and so is all that it still needs. It reports whether the file is placed.
func (m *mover) advance(u *unit) bool {
	if m.tried[u] {
		return m.placed[u]
	}
	m.tried[u] = true
	if !u.onlyDeclares() {
		return false
	}
	t := &loadTrace{guesses: true}
	t.follow(u, m.graph.loading(u), false)
	if t.usesState || t.callsValue {
		return false
	}
	firsts := m.graph.linker.loadedBy(u)
	for _, n := range t.needs {
		firsts = append(firsts, n.first)
	}
	if slices.ContainsFunc(firsts, func(first *unit) bool { return first.runs && !m.advance(first) }) {
		return false
	}
	m.place(u)
	return true
}

// memberOf returns the name of the member that a node declares or assigns, and its function or the name of one.
func memberOf(node *tsgo.Node) (name string, value *tsgo.Node) {
	switch {
	case tsgo.OperatorOf(node) == tsgo.KindEqualsToken:
		assignment := node.AsBinaryExpression()
		return memberNamedBy(assignment.Left), functionOf(assignment.Right)
	case node.Parent == nil || !hasPlainName(node):
		return "", nil
	case node.Kind == tsgo.KindShorthandPropertyAssignment:
		return node.Name().Text(), node.Name()
	case node.Kind == tsgo.KindPropertyAssignment && node.Initializer().Kind == tsgo.KindIdentifier:
		return node.Name().Text(), node.Initializer()
	case node.Parent.Kind == tsgo.KindObjectLiteralExpression || tsgo.IsClassLike(node.Parent):
		return node.Name().Text(), functionOf(node)
	}
	return "", nil
}

// memberNamedBy returns the b of a.b, a["b"] and "const { b } = a", and otherwise "".
func memberNamedBy(node *tsgo.Node) string {
	switch node.Kind {
	case tsgo.KindPropertyAccessExpression:
		return node.Name().Text()
	case tsgo.KindElementAccessExpression:
		if name := node.AsElementAccessExpression().ArgumentExpression; tsgo.IsStringLiteralLike(name) {
			return name.Text()
		}
	case tsgo.KindBindingElement:
		if name := node.PropertyNameOrName(); name != nil && name.Kind == tsgo.KindIdentifier {
			return name.Text()
		}
	}
	return ""
}

// guessAt enters every method of the name that a node mentions, called or not.
func (s *step) guessAt(node *tsgo.Node) {
	name := memberNamedBy(node)
	if len(s.graph.anyMethods[name]) == 0 {
		return
	}
	guess := stepFor(s.graph, s.graph.guesses, name, (*step).enterAnyMethod)
	s.add(func(t *loadTrace) {
		if t.guesses {
			t.take(guess)
		}
	})
}

func (s *step) enterAnyMethod(name string) {
	for _, method := range s.graph.anyMethods[name] {
		s.enterValue(method)
	}
}

package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// Key is a use of a path below mod.stringkeys.
type Key struct {
	Path []Segment
	// Computed is set when a segment that is not known follows the path.
	Computed bool
	// Whole is set when anything below the path may be used: it is computed, or is handed on.
	Whole bool
	At    source.Span
}

// Segment is one name in a key.
type Segment struct {
	Name string
	At   source.Span
	// Written is the name as the access itself spells it, without quotes. Its File is nil if it comes from elsewhere.
	Written source.Span
	// Certainty says how sure it is that the script needs this name in the group before it.
	Certainty Certainty
}

// Names returns the path's segments.
func (k Key) Names() []string {
	names := make([]string, len(k.Path))
	for i, segment := range k.Path {
		names[i] = segment.Name
	}
	return names
}

// keySearch starts at each mention of "stringkeys", and goes on to every name that is given a key.
type keySearch struct {
	tracer   *Tracer
	queue    []scopedName
	queued   map[scopedName]bool
	seen     map[*tsgo.Node]bool
	probes   probes
	mentions []keyMention
	recorded map[mentionIdentity]bool
}

// keyMention is an expression that is a key.
type keyMention struct {
	key        value
	expression *tsgo.Node
	whole      bool
}

// mentionIdentity is the same for all the places that one key is only handed on to.
type mentionIdentity struct {
	path        string
	last        step
	open, whole bool
}

func (t *Tracer) searchKeys() *keySearch {
	s := &keySearch{
		tracer: t, probes: newProbes(),
		queued: map[scopedName]bool{}, seen: map[*tsgo.Node]bool{}, recorded: map[mentionIdentity]bool{},
	}
	s.follow(scopedName{name: "stringkeys"})
	for len(s.queue) > 0 {
		name := s.queue[0]
		s.queue = s.queue[1:]
		for _, mention := range t.index.mentionsOf(name) {
			s.visit(mention)
		}
	}
	return s
}

func (s *keySearch) follow(name scopedName) {
	if name.name != "" && !s.queued[name] {
		s.queued[name] = true
		s.queue = append(s.queue, name)
	}
}

func (s *keySearch) visit(mention *tsgo.Node) {
	t := s.tracer
	expression := expressionNamed(mention)
	if expression == nil {
		if mention.Parent.Kind == tsgo.KindBindingElement {
			s.visitDeclaration(mention.Parent)
		}
		return
	}
	expression = t.wholeChain(expression)
	if s.seen[expression] {
		return
	}
	s.seen[expression] = true
	values := t.evaluate(expression, nil)
	if !hasKind(values, key) {
		return
	}
	if name, test := t.askedFor(expression); name != nil {
		s.record(test, slices.Concat(values, t.members(values, t.possible(name, nil), test)), true, false)
		return
	}
	holder := holderOf(expression)
	isAlias := holder != nil && holder.Kind == tsgo.KindVariableDeclaration && len(t.targetsOf(holder)) == 0
	s.record(expression, values, isProbe(expression), !isAlias)
	for _, carrier := range t.carriersOf(expression) {
		s.visitDeclaration(carrier)
	}
}

// visitDeclaration follows the names that a declaration, or a part of a pattern, gives to a key.
func (s *keySearch) visitDeclaration(declaration *tsgo.Node) {
	if declaration.Name() == nil || s.seen[declaration] {
		return
	}
	s.seen[declaration] = true
	if declaration.Kind == tsgo.KindBindingElement {
		values := s.tracer.element(declaration, nil)
		if !hasKind(values, key) {
			return
		}
		takesRest := declaration.AsBindingElement().DotDotDotToken != nil
		s.record(declaration, values, declaration.Initializer() != nil, takesRest)
	}
	if !tsgo.IsBindingPattern(declaration.Name()) {
		s.follow(scopedNameOf(declaration))
		return
	}
	for _, element := range declaration.Name().Elements() {
		s.visitDeclaration(element)
	}
}

func (s *keySearch) record(expression *tsgo.Node, values []value, isProbe, isHandedOn bool) {
	for _, v := range values {
		if v.kind != key {
			continue
		}
		if isProbe {
			s.probes.add(v.path, expression)
		}
		id := mentionIdentity{path: joined(v.path), open: v.open, whole: isHandedOn && !isProbe}
		if len(v.path) > 0 {
			id.last = v.path[len(v.path)-1]
		}
		if !s.recorded[id] {
			s.recorded[id] = true
			s.mentions = append(s.mentions, keyMention{v, expression, id.whole})
		}
	}
}

func (s *keySearch) all() []Key {
	keys := make([]Key, len(s.mentions))
	for i, mention := range s.mentions {
		keys[i] = s.describe(mention.key, mention.expression)
		keys[i].Whole = keys[i].Whole || mention.whole
	}
	return keys
}

func (s *keySearch) describe(v value, expression *tsgo.Node) Key {
	t := s.tracer
	use := Key{Computed: v.open, Whole: v.open, At: t.span(expression)}
	for i, step := range v.path {
		segment := Segment{Name: step.name, At: t.span(step.at)}
		segment.Certainty = max(step.certainty, s.probes.doubt(v.path[:i+1]))
		if step.isSpelt {
			segment.Written = t.spelling(step.at, step.name)
		}
		use.Path = append(use.Path, segment)
	}
	return use
}

// spelling returns the author's text for a name or a literal, if replacing it would replace exactly that.
func (t *Tracer) spelling(written *tsgo.Node, name string) source.Span {
	if written.Parent.Kind == tsgo.KindBindingElement && written.Parent.Name() == written {
		return source.Span{}
	}
	span := t.span(written)
	if tsgo.IsStringLiteralLike(written) && span.End-span.Start >= len(`""`) {
		span.Start, span.End = span.Start+1, span.End-1
	}
	if span.Text() != name {
		return source.Span{}
	}
	return span
}

// wholeChain extends an expression over the accesses that follow it, short of a method that is called on a key.
func (t *Tracer) wholeChain(expression *tsgo.Node) *tsgo.Node {
	for {
		outer := tsgo.Rewrap(expression)
		next := outer.Parent
		if !tsgo.IsAccessExpression(next) && next.Kind != tsgo.KindCallExpression || next.Expression() != outer {
			return expression
		}
		if callOf(next) != nil && hasKind(t.evaluate(expression, nil), key) {
			return expression
		}
		expression = next
	}
}

// carriersOf returns the declarations by whose names an expression's value can be reached.
func (t *Tracer) carriersOf(expression *tsgo.Node) []*tsgo.Node {
	expression = tsgo.Rewrap(expression)
	var carrier *tsgo.Node
	switch parent := expression.Parent; {
	case parent.Kind == tsgo.KindConditionalExpression || tsgo.IsLogicalOrCoalescingBinaryExpression(parent):
		return t.carriersOf(parent)
	case tsgo.IsCallOrNewExpression(parent) && parent.Expression() != expression:
		return t.receiversOf(parent, slices.Index(parent.Arguments(), expression))
	case parent.Kind == tsgo.KindReturnStatement || parent.Kind == tsgo.KindArrowFunction:
		carrier = tsgo.FindAncestor(parent, tsgo.IsFunctionLike)
		if carrier != nil && carrier.Name() == nil {
			carrier = holderOf(carrier)
		}
	case parent.Kind == tsgo.KindParameter:
		carrier = parent
	case tsgo.OperatorOf(parent) == tsgo.KindEqualsToken:
		if target := tsgo.Unwrap(parent.AsBinaryExpression().Left); isReference(target) {
			carrier = t.declarationOf(nameIn(target))
		}
	default:
		carrier = holderOf(expression)
	}
	if carrier == nil {
		return nil
	}
	return []*tsgo.Node{carrier}
}

// receiversOf returns the parameters that a call's argument goes to.
func (t *Tracer) receiversOf(call *tsgo.Node, position int) []*tsgo.Node {
	var receivers []*tsgo.Node
	for _, v := range t.evaluate(call.Expression(), nil) {
		if v.kind != function {
			continue
		}
		called := v.node
		if tsgo.IsClassLike(called) {
			class := t.constructedBy(called)
			if class == nil {
				continue
			}
			called = constructorOf(class)
		}
		if parameters := parametersOf(called); position >= 0 && position < len(parameters) {
			receivers = append(receivers, parameters[position])
		}
	}
	return receivers
}

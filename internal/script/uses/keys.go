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
	// Written is the text that spells exactly this name, without quotes. Its File is nil if there is none.
	Written source.Span
	// Optional is set when the script may not need the key: it has a fallback, or may never get here.
	Optional bool
}

// Names returns the path's segments.
func (k Key) Names() []string {
	names := make([]string, len(k.Path))
	for i, segment := range k.Path {
		names[i] = segment.Name
	}
	return names
}

// keyMention is an expression that is a key.
type keyMention struct {
	value
	expression *tsgo.Node
	whole      bool
}

// probes remembers which keys the script tests for.
type probes struct {
	steps map[*tsgo.Node]bool
	// scopes lists, for a path, the functions that test for it.
	scopes map[string][]*tsgo.Node
}

func (p probes) add(path []step, at *tsgo.Node) {
	for i, s := range path {
		p.steps[s.at] = true
		p.scopes[joined(path[:i+1])] = append(p.scopes[joined(path[:i+1])], scopeOf(at))
	}
}

func (p probes) covers(path []step, at *tsgo.Node) bool {
	return p.steps[path[len(path)-1].at] || slices.ContainsFunc(p.scopes[joined(path)], func(scope *tsgo.Node) bool { return scope.Contains(at) })
}

// findKeys starts at each mention of "stringkeys", and goes on to every name that is given a key.
func (f *finder) findKeys() {
	var mentions []keyMention
	tested := probes{map[*tsgo.Node]bool{}, map[string][]*tsgo.Node{}}
	seen := map[*tsgo.Node]bool{}
	record := func(expression *tsgo.Node, values []value, probe, whole bool) (found bool) {
		for _, v := range values {
			if v.kind == key {
				found, mentions = true, append(mentions, keyMention{v, expression, whole && !probe})
				if probe {
					tested.add(v.path, expression)
				}
			}
		}
		return found
	}
	var destructure func(element *tsgo.Node) []string
	destructure = func(element *tsgo.Node) (names []string) {
		if element.Name() == nil || seen[element] {
			return nil
		}
		seen[element] = true
		if element.Kind == tsgo.KindBindingElement &&
			!record(element, f.element(element, nil), element.Initializer() != nil, element.AsBindingElement().DotDotDotToken != nil) {
			return nil
		}
		if !tsgo.IsBindingPattern(element.Name()) {
			return []string{nameOf(element)}
		}
		for _, inner := range element.Name().Elements() {
			names = append(names, destructure(inner)...)
		}
		return names
	}
	f.follow("stringkeys", func(mention *tsgo.Node) []string {
		expression := expressionNamed(mention)
		if expression == nil {
			if mention.Parent.Kind == tsgo.KindBindingElement {
				return destructure(mention.Parent)
			}
			return nil
		}
		if expression = f.wholeChain(expression); seen[expression] {
			return nil
		}
		seen[expression] = true
		holder := holderOf(expression)
		isAlias := holder != nil && holder.Kind == tsgo.KindVariableDeclaration && !f.isAssigned(holder)
		values, asked := f.evaluate(expression, nil), f.askedFor(expression)
		if !record(expression, values, isProbe(expression) || asked != nil, !isAlias) {
			return nil
		}
		if asked != nil {
			record(expression, f.members(values, f.possible(asked, nil), asked), true, true)
		}
		if holder = carrierOf(expression); holder != nil {
			return destructure(holder)
		}
		return nil
	})
	for _, mention := range mentions {
		use := f.key(mention.value, mention.expression)
		use.Whole = use.Whole || mention.whole
		for i := range use.Path {
			use.Path[i].Optional = use.Path[i].Optional || tested.covers(mention.path[:i+1], mention.expression)
		}
		f.Keys = append(f.Keys, use)
	}
}

func (f *finder) key(v value, expression *tsgo.Node) Key {
	use := Key{Computed: v.open, Whole: v.open, At: f.span(expression)}
	for _, s := range v.path {
		use.Path = append(use.Path, Segment{s.name, f.span(s.at), f.spelling(s.written, s.name), s.doubtful})
	}
	return use
}

// spelling returns the author's text for a name or a literal, if replacing it would replace exactly that.
func (f *finder) spelling(written *tsgo.Node, name string) source.Span {
	if written == nil || written.Parent.Kind == tsgo.KindBindingElement && written.Parent.Name() == written {
		return source.Span{}
	}
	span := f.span(written)
	if written.Kind != tsgo.KindIdentifier && span.End-span.Start >= 2 {
		span.Start, span.End = span.Start+1, span.End-1
	}
	if span.Text() != name {
		return source.Span{}
	}
	return span
}

// wholeChain extends an expression over the accesses that follow it, short of a method that is called on a key.
func (f *finder) wholeChain(expression *tsgo.Node) *tsgo.Node {
	isKey := func(node *tsgo.Node) bool {
		return slices.ContainsFunc(f.evaluate(node, nil), func(v value) bool { return v.kind == key })
	}
	for {
		outer := tsgo.Rewrap(expression)
		next := outer.Parent
		if !tsgo.IsAccessExpression(next) && next.Kind != tsgo.KindCallExpression || next.Expression() != outer {
			return expression
		}
		if tsgo.IsCallExpressionTarget(next, false, true) && isKey(expression) {
			return expression
		}
		expression = next
	}
}

// askedFor returns the x in `x in group` or `group.hasOwnProperty(x)`.
func (f *finder) askedFor(group *tsgo.Node) *tsgo.Node {
	group = tsgo.Rewrap(group)
	switch parent := group.Parent; {
	case operatorOf(parent) == tsgo.KindInKeyword && parent.AsBinaryExpression().Right == group:
		return parent.AsBinaryExpression().Left
	case parent.Kind == tsgo.KindPropertyAccessExpression && parent.Name().Text() == "hasOwnProperty" && parent.Parent.Kind == tsgo.KindCallExpression:
		if arguments := parent.Parent.Arguments(); len(arguments) == 1 {
			return arguments[0]
		}
	case parent.Kind == tsgo.KindCallExpression && len(parent.Arguments()) == 2 && parent.Arguments()[0] == group:
		if callee := f.text(parent.Expression()); callee == "Object.hasOwn" || callee == "Object.prototype.hasOwnProperty.call" {
			return parent.Arguments()[1]
		}
	}
	return nil
}

// carrierOf returns the declaration by whose name an expression's value can be reached.
func carrierOf(expression *tsgo.Node) *tsgo.Node {
	expression = tsgo.Rewrap(expression)
	switch parent := expression.Parent; {
	case parent.Kind == tsgo.KindConditionalExpression || tsgo.IsLogicalOrCoalescingBinaryExpression(parent):
		return carrierOf(parent)
	case parent.Kind == tsgo.KindReturnStatement || parent.Kind == tsgo.KindArrowFunction:
		if callee := tsgo.FindAncestor(parent, tsgo.IsFunctionLike); callee != nil && callee.Name() != nil {
			return callee
		} else if callee != nil {
			return holderOf(callee)
		}
	}
	return holderOf(expression)
}

package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// callee is a function or a class of the script, or else a function of mod by its name.
type callee struct {
	node *tsgo.Node
	api  string
}

// callGraph has the calls of each callee. It is filled in name by name, and reads each mention once.
type callGraph struct {
	// isRead is false for a name that is still being read.
	isRead  map[scopedName]bool
	seen    map[*tsgo.Node]bool
	callers map[callee]*callers
	// hasSuperCalls is set once the calls of super are among the callers.
	hasSuperCalls bool
}

type callers struct {
	calls []*tsgo.Node
	// aliases are the other names that the callee is given.
	aliases []scopedName
	// hasMore is set when it is handed on as a value, so that there may be other calls.
	hasMore bool
}

func newCallGraph() callGraph {
	return callGraph{isRead: map[scopedName]bool{}, seen: map[*tsgo.Node]bool{}, callers: map[callee]*callers{}}
}

func (g *callGraph) of(c callee) *callers {
	if g.callers[c] == nil {
		g.callers[c] = &callers{}
	}
	return g.callers[c]
}

// callsOf returns the calls of a callee, also through other names for it.
func (t *Tracer) callsOf(c callee, name scopedName) *callers {
	found := t.calls.of(c)
	isComplete := t.readName(name)
	for i := 0; i < len(found.aliases); i++ { //nolint:intrange // reading one alias can add more
		isComplete = t.readName(found.aliases[i]) && isComplete
	}
	if !isComplete {
		return &callers{calls: found.calls, hasMore: true}
	}
	return found
}

// readName files each mention of a name under what it refers to. It returns false while that is under way.
func (t *Tracer) readName(name scopedName) bool {
	if isRead, started := t.calls.isRead[name]; started {
		return isRead
	}
	t.calls.isRead[name] = false
	for _, mention := range t.index.mentionsOf(name) {
		if !t.calls.seen[mention] {
			t.calls.seen[mention] = true
			t.readMention(mention)
		}
	}
	t.calls.isRead[name] = true
	return true
}

func (t *Tracer) readMention(mention *tsgo.Node) {
	if element := mention.Parent; element.Kind == tsgo.KindBindingElement && element.PropertyNameOrName() == mention {
		for _, found := range t.callersFor(t.element(element, nil)) {
			found.aliases = append(found.aliases, scopedNameOf(element))
		}
		return
	}
	expression := expressionNamed(mention)
	if expression == nil {
		return
	}
	call, holder := callOf(expression), holderOf(expression)
	outer := tsgo.Rewrap(expression).Parent
	if call == nil && (outer.Kind == tsgo.KindExpressionWithTypeArguments || isStaticAccess(outer)) {
		return
	}
	for _, found := range t.callersFor(t.evaluate(expression, nil)) {
		switch {
		case call != nil:
			found.calls = append(found.calls, call)
		case holder != nil:
			found.aliases = append(found.aliases, scopedNameOf(holder))
			found.hasMore = found.hasMore || holder.Kind != tsgo.KindVariableDeclaration
		default:
			found.hasMore = true
		}
	}
}

// isStaticAccess reports whether a node is Thing.member, which neither calls Thing nor hands it on.
func isStaticAccess(node *tsgo.Node) bool {
	return node.Kind == tsgo.KindPropertyAccessExpression &&
		!slices.Contains([]string{"bind", "call", "apply"}, node.Name().Text())
}

func (t *Tracer) callersFor(values []value) []*callers {
	var all []*callers
	for _, v := range values {
		switch v.kind {
		case function:
			all = append(all, t.calls.of(callee{node: v.node}))
		case api:
			all = append(all, t.calls.of(callee{api: v.Text}))
		}
	}
	return slices.Compact(all)
}

// apiCalls returns the calls of mod.<name>.
func (t *Tracer) apiCalls(name string) *callers {
	return t.callsOf(callee{api: name}, scopedName{name: name})
}

func (t *Tracer) callersOf(function *tsgo.Node) *callers {
	if function.Kind == tsgo.KindConstructor {
		t.readSuperCalls()
		function = function.Parent
	}
	name := scopedNameOf(function)
	if holder := holderOf(function); holder != nil {
		name = scopedNameOf(holder)
	}
	return t.callsOf(callee{node: function}, name)
}

func (t *Tracer) readSuperCalls() {
	if t.calls.hasSuperCalls {
		return
	}
	t.calls.hasSuperCalls = true
	for _, call := range t.index.superCalls {
		if class := tsgo.GetContainingClass(call); class != nil {
			found := t.calls.of(callee{node: t.constructedBy(t.baseOf(class))})
			found.calls = append(found.calls, call)
		}
	}
	// A class without a constructor passes its arguments on.
	for _, class := range t.index.subclasses {
		if base := t.constructedBy(class); base != nil && base != class {
			own, found := t.callsOf(callee{node: class}, scopedNameOf(class)), t.calls.of(callee{node: base})
			found.calls = append(found.calls, own.calls...)
			found.hasMore = found.hasMore || own.hasMore
		}
	}
}

// constructedBy returns the class, or the nearest that it extends, that has a constructor; or nil.
func (t *Tracer) constructedBy(class *tsgo.Node) *tsgo.Node {
	for depth := 0; class != nil && depth < maxDepth; depth++ {
		if constructorOf(class) != nil {
			return class
		}
		class = t.baseOf(class)
	}
	return nil
}

func constructorOf(class *tsgo.Node) *tsgo.Node {
	for _, member := range class.Members() {
		if member.Kind == tsgo.KindConstructor && member.Body() != nil {
			return member
		}
	}
	return nil
}

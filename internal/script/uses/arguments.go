package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// counted is a number of arguments, or -1. It is open when a wrapper passes on as many as it is given.
type counted struct {
	count, spare int
	open         bool
}

var uncounted = counted{count: -1}

// agree returns the number of arguments that all the calls which show a text come to.
func agree(counts []counted) counted {
	most := slices.MaxFunc(counts, func(a, b counted) int { return a.count + a.spare - b.count - b.spare })
	isOpen := slices.ContainsFunc(counts, func(c counted) bool { return c.open })
	if slices.ContainsFunc(counts, func(c counted) bool { return c.count < 0 || !isOpen && c.count != most.count }) {
		return uncounted
	}
	return most
}

// countArguments counts the arguments of a call of mod.Message. Those that a wrapper only passes on
// count if the wrapper's own caller gave them.
func (t *Tracer) countArguments(message *tsgo.Node, text value) counted {
	if isSpread(message.Arguments()[0]) {
		return uncounted
	}
	var result counted
	for _, argument := range message.Arguments()[1:] {
		position, optional := t.forwarded(argument)
		if !optional && !isSpread(argument) {
			result.count++
			continue
		}
		wrapper, isWrapped := text.choiceOf(scopeOf(message))
		if !optional || position < 0 || !isWrapped || t.passesOptional(wrapper.call) {
			return uncounted
		}
		switch given := wrapper.call.Arguments(); {
		case slices.ContainsFunc(given, isSpread):
			return uncounted
		case isSpread(argument):
			result.count += max(len(given)-position, 0)
		case position < len(given):
			result.count++
		case t.hasDefault(argument):
			result.spare++
		}
		result.open = true
	}
	return result
}

// hasDefault reports whether a forwarded argument has a value even when the wrapper's caller leaves it out.
func (t *Tracer) hasDefault(argument *tsgo.Node) bool {
	argument = tsgo.Unwrap(argument)
	if argument.Kind != tsgo.KindIdentifier {
		return tsgo.IsLogicalOrCoalescingBinaryExpression(argument)
	}
	declaration := t.declarationOf(argument)
	return declaration != nil && declaration.Initializer() != nil && !isNothing(declaration.Initializer())
}

func (t *Tracer) passesOptional(call *tsgo.Node) bool {
	return slices.ContainsFunc(call.Arguments(), func(argument *tsgo.Node) bool {
		_, optional := t.forwarded(argument)
		return optional
	})
}

// forwarded reports whether an argument is made from a parameter that callers may leave out, and which of their
// arguments that is. The position is -1 if it is not known.
func (t *Tracer) forwarded(argument *tsgo.Node) (position int, optional bool) {
	tsgo.Walk(argument, func(node *tsgo.Node) bool {
		if !optional && node.Kind == tsgo.KindIdentifier && expressionNamed(node) == node {
			position, optional = t.forwardedName(node)
		}
		return !optional
	})
	return position, optional
}

func (t *Tracer) forwardedName(name *tsgo.Node) (position int, optional bool) {
	declaration, user := t.declarationOf(name), tsgo.Rewrap(name).Parent
	isIndexed := user.Kind == tsgo.KindElementAccessExpression
	switch {
	case declaration == nil:
		return 0, false
	case declaration.Kind == tsgo.KindBindingElement:
		return t.forwardedElement(declaration, name)
	case declaration.Kind != tsgo.KindParameter:
		return 0, false
	case isRest(declaration) && isIndexed:
		return positionOf(declaration) + int(t.evaluate(nameIn(user), nil)[0].Number), true
	case isRest(declaration):
		return positionOf(declaration), true
	case declaration.QuestionToken() == nil && declaration.Initializer() == nil:
		return 0, false
	case isIndexed || isSpread(user):
		return -1, true // of an optional list, it is not known how much is there
	}
	return positionOf(declaration), true
}

// forwardedElement follows b in const [a, b] = rest.
func (t *Tracer) forwardedElement(element, name *tsgo.Node) (position int, optional bool) {
	pattern := element.Parent
	if pattern.Kind != tsgo.KindArrayBindingPattern || pattern.Parent.Initializer() == nil {
		return 0, false
	}
	whole := tsgo.Unwrap(pattern.Parent.Initializer())
	if whole.Kind != tsgo.KindIdentifier || pattern.Parent.End() > name.Pos() {
		return 0, false
	}
	position, optional = t.forwardedName(whole)
	return position + slices.Index(pattern.Elements(), element), optional
}

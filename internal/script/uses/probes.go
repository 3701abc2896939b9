package uses

import tsgo "github.com/microsoft/typescript-go/shim"

// probes remembers which keys the script asks about before it relies on them.
type probes struct {
	// atOnce has the accesses that are tested where they stand; later, those whose result is tested elsewhere.
	atOnce, later map[*tsgo.Node]bool
	// inScope has the paths that each function tests.
	inScope map[scopedName]bool
}

func newProbes() probes {
	return probes{atOnce: map[*tsgo.Node]bool{}, later: map[*tsgo.Node]bool{}, inScope: map[scopedName]bool{}}
}

// add notes that an expression, which is a key with this path, is tested.
func (p probes) add(path []step, expression *tsgo.Node) {
	for i, s := range path {
		if contains(expression, s.access) {
			p.atOnce[s.access] = true
			p.inScope[scopedName{scopeOf(expression), joined(path[:i+1])}] = true
		} else {
			p.later[s.access] = true
		}
	}
}

// doubt returns what the tests say about the last step of a path.
func (p probes) doubt(path []step) Certainty {
	last := path[len(path)-1]
	if p.atOnce[last.access] || p.later[last.access] && !last.isSpelt {
		return Probed
	}
	if len(p.inScope) > 0 {
		for scope := scopeOf(last.access); scope != nil; scope = scopeOf(scope.Parent) {
			if p.inScope[scopedName{scope, joined(path)}] {
				return Probed
			}
		}
	}
	if p.later[last.access] && isPutInVariable(last.access) {
		return TestedLater
	}
	return Certain
}

func isPutInVariable(access *tsgo.Node) bool {
	for tsgo.IsAccessExpression(tsgo.Rewrap(access).Parent) {
		access = tsgo.Rewrap(access).Parent
	}
	holder := holderOf(access)
	return access.Kind == tsgo.KindBindingElement || holder != nil && holder.Kind == tsgo.KindVariableDeclaration
}

// isProbe reports whether an expression is only asked whether it exists, or has a fallback.
func isProbe(expression *tsgo.Node) bool {
	expression = tsgo.Rewrap(expression)
	switch parent := expression.Parent; parent.Kind {
	case tsgo.KindTypeOfExpression, tsgo.KindIfStatement, tsgo.KindWhileStatement:
		return true
	case tsgo.KindPrefixUnaryExpression:
		return isNegation(parent)
	case tsgo.KindConditionalExpression:
		return parent.AsConditionalExpression().Condition == expression || isProbe(parent)
	case tsgo.KindCallExpression:
		return isNamed(parent.Expression(), "Boolean")
	case tsgo.KindBinaryExpression:
		binary := parent.AsBinaryExpression()
		switch operator := tsgo.OperatorOf(parent); {
		case tsgo.IsLogicalOrCoalescingBinaryOperator(operator):
			isRealFallback := operator == tsgo.KindAmpersandAmpersandToken || !isNothing(binary.Right)
			return binary.Left == expression && isRealFallback || isProbe(parent)
		case operator == tsgo.KindInKeyword:
			return binary.Right == expression
		case isComparison(operator):
			return isNothing(binary.Left) || isNothing(binary.Right)
		}
		// A script that writes a key does not need it to exist.
		return tsgo.IsAccessExpression(tsgo.Unwrap(expression)) && tsgo.IsAssignmentTarget(expression)
	}
	return false
}

// askedFor returns the x in `x in group` or `group.hasOwnProperty(x)`, and the whole test.
func (t *Tracer) askedFor(group *tsgo.Node) (name, test *tsgo.Node) {
	group = tsgo.Rewrap(group)
	switch parent := group.Parent; parent.Kind {
	case tsgo.KindBinaryExpression:
		binary := parent.AsBinaryExpression()
		if binary.OperatorToken.Kind == tsgo.KindInKeyword && binary.Right == group {
			return binary.Left, parent
		}
	case tsgo.KindPropertyAccessExpression:
		call := callOf(parent)
		if call != nil && parent.Name().Text() == "hasOwnProperty" && len(call.Arguments()) == 1 {
			return call.Arguments()[0], call
		}
	case tsgo.KindCallExpression:
		arguments, called := parent.Arguments(), t.text(parent.Expression())
		isTest := called == "Object.hasOwn" || called == "Object.prototype.hasOwnProperty.call"
		if isTest && len(arguments) == 2 && arguments[0] == group {
			return arguments[1], parent
		}
	}
	return nil, nil
}

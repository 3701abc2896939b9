package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// comparison is an expression, by its text, that a function compares.
type comparison struct {
	scope *tsgo.Node
	text  string
}

func isComparison(operator tsgo.Kind) bool {
	switch operator {
	case tsgo.KindEqualsEqualsToken, tsgo.KindEqualsEqualsEqualsToken, tsgo.KindExclamationEqualsToken, tsgo.KindExclamationEqualsEqualsToken,
		tsgo.KindLessThanToken, tsgo.KindLessThanEqualsToken, tsgo.KindGreaterThanToken, tsgo.KindGreaterThanEqualsToken, tsgo.KindInKeyword:
		return true
	}
	return false
}

func isNothing(node *tsgo.Node) bool {
	node = tsgo.Unwrap(node)
	return node.Kind == tsgo.KindNullKeyword || node.Kind == tsgo.KindVoidExpression || node.Kind == tsgo.KindIdentifier && node.Text() == "undefined"
}

func (f *finder) noteComparison(operand, other *tsgo.Node) {
	operand = tsgo.Unwrap(operand)
	isEmptyText := tsgo.IsStringLiteralLike(other) && other.Text() == ""
	if (operand.Kind == tsgo.KindIdentifier || tsgo.IsAccessExpression(operand)) && !isNothing(other) && !isEmptyText {
		key := comparison{scopeOf(operand), f.text(operand)}
		f.comparisons[key] = f.comparisons[key] || tsgo.IsPrimitiveLiteralValue(other, false)
	}
}

// noteTest takes list.includes(x) and x.startsWith(y) for comparisons of x.
func (f *finder) noteTest(call *tsgo.Node) {
	method := call.Expression()
	if method.Kind != tsgo.KindPropertyAccessExpression || len(call.Arguments()) == 0 {
		return
	}
	switch method.Name().Text() {
	case "includes", "has", "indexOf", "hasOwnProperty", "test", "startsWith", "endsWith":
		f.noteComparison(call.Arguments()[0], call)
		f.noteComparison(method.Expression(), call)
	}
}

// isTested reports whether a function around an expression compares it, and so may keep some of its values away.
// For a single constant only a comparison with a literal counts: "id === GOAL" says nothing about GOAL.
func (f *finder) isTested(node *tsgo.Node, values []value) bool {
	if !slices.ContainsFunc(values, func(v value) bool { return v.kind == literal }) {
		return false
	}
	varies := len(values) > 1 || values[0].call != nil
	for scope := scopeOf(node); scope != nil; scope = scopeOf(scope.Parent) {
		if withLiteral, compared := f.comparisons[comparison{scope, f.text(node)}]; withLiteral || compared && varies {
			return true
		}
	}
	return false
}

// scopeOf returns the function around a node, or else its top-level statement.
func scopeOf(node *tsgo.Node) *tsgo.Node {
	return tsgo.FindAncestor(node, func(ancestor *tsgo.Node) bool {
		return tsgo.IsFunctionLike(ancestor) || ancestor.Parent != nil && ancestor.Parent.Kind == tsgo.KindSourceFile
	})
}

// isProbe reports whether an expression is only asked whether it exists, or has a fallback.
func isProbe(expression *tsgo.Node) bool {
	if tsgo.IsOptionalChain(expression) {
		return true
	}
	expression = tsgo.Rewrap(expression)
	switch parent := expression.Parent; parent.Kind {
	case tsgo.KindTypeOfExpression, tsgo.KindIfStatement, tsgo.KindWhileStatement:
		return true
	case tsgo.KindPrefixUnaryExpression:
		return parent.AsPrefixUnaryExpression().Operator == tsgo.KindExclamationToken
	case tsgo.KindConditionalExpression:
		return parent.AsConditionalExpression().Condition == expression || isProbe(parent)
	case tsgo.KindCallExpression:
		return parent.Expression().Kind == tsgo.KindIdentifier && parent.Expression().Text() == "Boolean"
	case tsgo.KindBinaryExpression:
		binary := parent.AsBinaryExpression()
		switch operator := operatorOf(parent); {
		case tsgo.IsLogicalOrCoalescingBinaryOperator(operator):
			return binary.Left == expression || isProbe(parent)
		case operator == tsgo.KindInKeyword:
			return binary.Right == expression
		case isComparison(operator):
			return isNothing(binary.Left) || isNothing(binary.Right)
		}
		// A script that writes a key does not need it to exist.
		return tsgo.IsAssignmentTarget(expression)
	}
	return false
}

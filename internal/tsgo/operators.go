package tsgo

import "github.com/microsoft/typescript-go/internal/ast"

// OperatorOf returns the operator of a binary expression, and KindUnknown for any other node.
func OperatorOf(node *Node) Kind {
	if node.Kind != KindBinaryExpression {
		return KindUnknown
	}
	return node.AsBinaryExpression().OperatorToken.Kind
}

// IsEquality reports whether an operator is == or ===.
func IsEquality(operator Kind) bool {
	return operator == KindEqualsEqualsToken || operator == KindEqualsEqualsEqualsToken
}

// IsInequality reports whether an operator is != or !==.
func IsInequality(operator Kind) bool {
	return operator == KindExclamationEqualsToken || operator == KindExclamationEqualsEqualsToken
}

// IsCalculation reports whether an expression gives a number, a text or a boolean, whatever its operands are.
func IsCalculation(node *Node) bool {
	if node.Kind != KindBinaryExpression {
		return node.Kind == KindPrefixUnaryExpression || node.Kind == KindTemplateExpression
	}
	operator := OperatorOf(node)
	passesOn := ast.IsLogicalOrCoalescingBinaryOperator(operator) || ast.IsAssignmentOperator(operator) ||
		operator == ast.KindCommaToken
	return !passesOn
}

package tsgo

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

package uses

import tsgo "github.com/microsoft/typescript-go/shim"

func textOf(node *tsgo.Node, file *tsgo.SourceFile) string {
	return file.Text()[tsgo.Start(node, file.Text()):node.End()]
}

// contains accepts a nil inner node, which is nowhere.
func contains(outer, inner *tsgo.Node) bool {
	return inner != nil && outer.Pos() <= inner.Pos() && inner.End() <= outer.End()
}

func isComparison(operator tsgo.Kind) bool {
	switch operator {
	case tsgo.KindLessThanToken, tsgo.KindLessThanEqualsToken, tsgo.KindGreaterThanToken,
		tsgo.KindGreaterThanEqualsToken, tsgo.KindInKeyword:
		return true
	}
	return tsgo.IsEquality(operator) || tsgo.IsInequality(operator)
}

func isNegation(node *tsgo.Node) bool {
	return node.Kind == tsgo.KindPrefixUnaryExpression &&
		node.AsPrefixUnaryExpression().Operator == tsgo.KindExclamationToken
}

func isNothing(node *tsgo.Node) bool {
	node = tsgo.Unwrap(node)
	return node.Kind == tsgo.KindNullKeyword || node.Kind == tsgo.KindVoidExpression || isNamed(node, "undefined")
}

func isNamed(node *tsgo.Node, name string) bool {
	return node.Kind == tsgo.KindIdentifier && node.Text() == name
}

// isReference reports whether a node is a name or an access.
func isReference(node *tsgo.Node) bool {
	return node.Kind == tsgo.KindIdentifier || tsgo.IsAccessExpression(node)
}

func isRest(parameter *tsgo.Node) bool {
	return parameter.AsParameterDeclaration().DotDotDotToken != nil
}

func isSpread(argument *tsgo.Node) bool { return argument.Kind == tsgo.KindSpreadElement }

// isField reports whether a declaration makes a property of a class's objects.
func isField(declaration *tsgo.Node) bool {
	return declaration.Kind == tsgo.KindPropertyDeclaration ||
		tsgo.IsParameterPropertyDeclaration(declaration, declaration.Parent)
}

// methodCall takes receiver.name(...) apart. For any other node, name is "".
func methodCall(call *tsgo.Node) (receiver *tsgo.Node, name string) {
	if call.Kind != tsgo.KindCallExpression {
		return nil, ""
	}
	callee := tsgo.Unwrap(call.Expression())
	if callee.Kind != tsgo.KindPropertyAccessExpression {
		return nil, ""
	}
	return callee.Expression(), callee.Name().Text()
}

// scopeOf returns the function around a node, or else its top-level statement.
func scopeOf(node *tsgo.Node) *tsgo.Node {
	return tsgo.FindAncestor(node, func(ancestor *tsgo.Node) bool {
		return tsgo.IsFunctionLike(ancestor) || ancestor.Parent != nil && ancestor.Parent.Kind == tsgo.KindSourceFile
	})
}

// expressionNamed returns the expression that a mention names: itself, or the access that it ends.
// It returns nil for the name in a declaration.
func expressionNamed(mention *tsgo.Node) *tsgo.Node {
	parent := mention.Parent
	isIdentifier := mention.Kind == tsgo.KindIdentifier
	isAfterObject := tsgo.IsAccessExpression(parent) && parent.Expression() != mention
	switch {
	case isAfterObject && (parent.Name() == mention || !isIdentifier):
		return parent
	case !isIdentifier:
		return nil
	case parent.Kind == tsgo.KindShorthandPropertyAssignment:
		return mention
	case parent.Name() == mention || tsgo.IsIdentifierName(mention) || tsgo.IsLabelName(mention):
		return nil
	}
	return mention
}

// nameOf returns the plain name that a declaration gives, or "".
func nameOf(declaration *tsgo.Node) string {
	name := declaration.Name()
	if name != nil && (tsgo.IsPropertyNameLiteral(name) || name.Kind == tsgo.KindPrivateIdentifier) {
		return name.Text()
	}
	return ""
}

// holderOf returns the declaration that an expression is the value of, or nil.
func holderOf(expression *tsgo.Node) *tsgo.Node {
	expression = tsgo.Rewrap(expression)
	switch parent := expression.Parent; parent.Kind {
	case tsgo.KindVariableDeclaration, tsgo.KindPropertyDeclaration, tsgo.KindPropertyAssignment:
		if parent.Initializer() == expression {
			return parent
		}
	case tsgo.KindShorthandPropertyAssignment:
		return parent
	}
	return nil
}

// callOf returns the call, or the new, that an expression is the callee of; or nil.
func callOf(expression *tsgo.Node) *tsgo.Node {
	outer := tsgo.Rewrap(expression)
	if tsgo.IsCallOrNewExpression(outer.Parent) && outer.Parent.Expression() == outer {
		return outer.Parent
	}
	return nil
}

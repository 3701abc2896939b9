package checks

import tsgo "github.com/microsoft/typescript-go/shim"

// finalName returns "b" for b, a.b and a["b"], and "" for any other expression.
func finalName(expression *tsgo.Node) string {
	switch expression = tsgo.Unwrap(expression); expression.Kind {
	case tsgo.KindIdentifier:
		return expression.Text()
	case tsgo.KindPropertyAccessExpression:
		return expression.Name().Text()
	case tsgo.KindElementAccessExpression:
		if key := expression.AsElementAccessExpression().ArgumentExpression; tsgo.IsStringLiteralLike(key) {
			return key.Text()
		}
	}
	return ""
}

func leftOf(binary *tsgo.Node) *tsgo.Node  { return binary.AsBinaryExpression().Left }
func rightOf(binary *tsgo.Node) *tsgo.Node { return binary.AsBinaryExpression().Right }

// isLookedUp reports whether an expression is a name, a member or a call, rather than a literal or a sum.
func isLookedUp(expression *tsgo.Node) bool {
	switch expression = tsgo.Unwrap(expression); expression.Kind {
	case tsgo.KindIdentifier:
		return expression.Text() != "undefined"
	case tsgo.KindPropertyAccessExpression, tsgo.KindElementAccessExpression, tsgo.KindCallExpression:
		return true
	}
	return false
}

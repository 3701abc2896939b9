package checks

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
)

var positionCompared = rule{
	id: "position-compared", severity: finding.Notice,
	summary: "Part of an object's position is compared with exactly 0.",
	doc: "Mods do this to find out whether a map has an object. " +
		"Only positions from mod.GetObjectPosition are reported, once for each condition.",
	visit: visitors{tsgo.KindBinaryExpression: checkPositionTest},
}

func checkPositionTest(in *inspection, comparison *tsgo.Node) {
	if operator := tsgo.OperatorOf(comparison); !tsgo.IsEquality(operator) && !tsgo.IsInequality(operator) {
		return
	}
	component, zero := leftOf(comparison), rightOf(comparison)
	if isZero(component) {
		component, zero = zero, component
	}
	if !isZero(zero) || !isPositionComponent(in.code, component) {
		return
	}
	in.reportOnce(causeAt(in.code.Span(wholeCondition(comparison))), finding.Finding{
		At:       in.code.Span(comparison),
		Headline: "an object's position is compared with exactly 0.",
		Effect:   "A missing object is reported to lie near the origin, not on it, so this test may miss it.",
		Advice:   "Allow some room, as in Math.abs(" + in.written(component) + ") < 1.",
	})
}

func isZero(expression *tsgo.Node) bool {
	expression = tsgo.Unwrap(expression)
	return expression.Kind == tsgo.KindNumericLiteral && expression.Text() == "0"
}

func isPositionComponent(c *code, expression *tsgo.Node) bool {
	// Most tests for 0 are of members, such as a length. Only the type checker could follow those.
	if tsgo.IsAccessExpression(tsgo.Unwrap(expression)) {
		return false
	}
	for _, call := range c.sourcesOf(expression) {
		if !c.callsAPI(call, "XComponentOf", "YComponentOf", "ZComponentOf") || len(call.Arguments()) != 1 {
			continue
		}
		isPosition := func(vector *tsgo.Node) bool { return c.callsAPI(vector, "GetObjectPosition") }
		if slices.ContainsFunc(c.sourcesOf(call.Arguments()[0]), isPosition) {
			return true
		}
	}
	return false
}

// wholeCondition returns the outermost && or || that a test is part of, or else the test.
func wholeCondition(test *tsgo.Node) *tsgo.Node {
	for tsgo.IsLogicalOrCoalescingBinaryExpression(tsgo.Rewrap(test).Parent) {
		test = tsgo.Rewrap(test).Parent
	}
	return test
}

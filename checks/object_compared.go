package checks

import (
	"fmt"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
)

var objectCompared = rule{
	id: "object-compared", severity: finding.Warning,
	summary: "Players, teams, vehicles or other game objects are compared with ==, != or switch.",
	doc: "It is reported when one side is fresh from the game: a call of mod, a local constant of one, " +
		"or a handler's parameter. " +
		"Two stored values, two parameters of a handler and a copy of modlib are left alone. " +
		"Without typings, only values that are plainly declared as players, teams, squads or vehicles are recognised.",
	needs: []need{typesForAll},
	visit: visitors{tsgo.KindBinaryExpression: checkComparison, tsgo.KindSwitchStatement: checkSwitch},
}

const newWrapperEffect = "The game may hand out a new object for the same thing each time, " +
	"so they can count as different even when they are the same."

func checkComparison(in *inspection, comparison *tsgo.Node) {
	operator := tsgo.OperatorOf(comparison)
	if !tsgo.IsEquality(operator) && !tsgo.IsInequality(operator) {
		return
	}
	left, right := leftOf(comparison), rightOf(comparison)
	if !comparesWrappers(in.code, left, right) {
		return
	}
	call := fmt.Sprintf("mod.Equals(%s, %s)", in.written(left), in.written(right))
	if tsgo.IsInequality(operator) {
		call = "!" + call
	}
	sign := in.written(comparison.AsBinaryExpression().OperatorToken)
	in.report(finding.Finding{
		At:       in.code.Span(comparison),
		Headline: "two game objects are compared with " + sign + ".",
		Effect:   newWrapperEffect,
		Advice:   "Write " + call + ".",
	})
}

func checkSwitch(in *inspection, statement *tsgo.Node) {
	subject := statement.Expression()
	for _, clause := range statement.AsSwitchStatement().CaseBlock.AsCaseBlock().Clauses.Nodes {
		if clause.Kind != tsgo.KindCaseClause || !comparesWrappers(in.code, subject, clause.Expression()) {
			continue
		}
		in.report(finding.Finding{
			At:       in.code.Span(subject),
			Headline: "this switch compares game objects.",
			Effect:   newWrapperEffect,
			Advice: fmt.Sprintf(`Use "if (mod.Equals(%s, %s))" for each case.`,
				in.written(subject), in.written(clause.Expression())),
		})
		return
	}
}

// comparesWrappers reports whether two expressions are game objects that the game handed out separately.
func comparesWrappers(c *code, a, b *tsgo.Node) bool {
	if !isLookedUp(a) || !isLookedUp(b) {
		return false
	}
	fresh := isFromAPI(c, a) || isFromAPI(c, b) || isEventParameter(c, a) != isEventParameter(c, b)
	if !fresh || c.isModlib(a) {
		return false
	}
	return areGameObjects(c, a, b) && !wasCopied(c, a, b) && !wasCopied(c, b, a)
}

// areGameObjects allows for the functions of mod, such as ValueInArray, whose result the typings leave open.
func areGameObjects(c *code, a, b *tsgo.Node) bool {
	isOpen := func(side *tsgo.Node) bool { return c.api != nil && isFromAPI(c, side) && c.Program.IsAny(side) }
	if c.isGameObject(a) {
		return c.isGameObject(b) || isOpen(b)
	}
	return c.isGameObject(b) && isOpen(a)
}

// isFromAPI reports whether an expression is a call of mod, or a function's own constant that holds one's result.
func isFromAPI(c *code, expression *tsgo.Node) bool {
	if variable := variableOf(c, expression); variable != nil {
		isLocalConstant := variable.Kind == tsgo.KindVariableDeclaration && tsgo.IsVarConstLike(variable) &&
			tsgo.GetContainingFunction(variable) != nil
		if !isLocalConstant || variable.Initializer() == nil {
			return false
		}
		expression = variable.Initializer()
	}
	return c.apiCalled(expression, isCapitalised) != ""
}

// isCapitalised holds for the name of every function of mod.
func isCapitalised(name string) bool { return name != "" && 'A' <= name[0] && name[0] <= 'Z' }

func isEventParameter(c *code, expression *tsgo.Node) bool {
	variable := variableOf(c, expression)
	return variable != nil && variable.Kind == tsgo.KindParameter && len(c.eventsOf(variable.Parent)) > 0
}

// variableOf returns the declaration of an expression that is a plain name, and otherwise nil.
func variableOf(c *code, expression *tsgo.Node) *tsgo.Node {
	if tsgo.Unwrap(expression).Kind != tsgo.KindIdentifier {
		return nil
	}
	return c.declarationOf(expression)
}

// wasCopied reports whether a variable was put into the other side before the comparison.
// Both may then be the very same object, as in "last = player; await mod.Wait(1); if (last === player)".
func wasCopied(c *code, from, to *tsgo.Node) bool {
	variable := variableOf(c, from)
	if variable == nil || tsgo.GetContainingFunction(variable) == nil {
		return false
	}
	return slices.ContainsFunc(c.mentionsOf(variable), func(mention *tsgo.Node) bool {
		return mention.End() <= from.Pos() && finalName(to) != "" && receiverOf(mention) == finalName(to)
	})
}

// receiverOf returns the name of the variable or member that an expression is stored in, or "".
func receiverOf(expression *tsgo.Node) string {
	expression = tsgo.Rewrap(expression)
	switch parent := expression.Parent; {
	case parent.Kind == tsgo.KindConditionalExpression || tsgo.IsLogicalOrCoalescingBinaryExpression(parent):
		return receiverOf(parent)
	case tsgo.OperatorOf(parent) == tsgo.KindEqualsToken && rightOf(parent) == expression:
		return finalName(leftOf(parent))
	case parent.Kind == tsgo.KindVariableDeclaration || parent.Kind == tsgo.KindPropertyAssignment ||
		parent.Kind == tsgo.KindShorthandPropertyAssignment:
		return finalName(parent.Name())
	}
	return ""
}

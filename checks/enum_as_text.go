package checks

import (
	"fmt"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
)

var enumAsText = rule{
	id: "enum-as-text", severity: finding.Warning,
	summary: "A member of one of Portal's enums is used as an object's key, or is turned into text.",
	doc: "The typings show these members as numbers, but modders report that in the game they are objects " +
		"which all give the same text. A Map, a Set, your own enums and a copy of modlib are not reported. " +
		"Nor is logging, which is told by names with words such as log, debug or context. " +
		"An object that is used so in several places is reported once.",
	needs: []need{types},
	visit: visitors{
		tsgo.KindElementAccessExpression: checkIndex,
		tsgo.KindComputedPropertyName:    checkComputedKey,
		tsgo.KindTemplateSpan:            checkTemplateSpan,
		tsgo.KindBinaryExpression:        checkEnumOperands,
		tsgo.KindCallExpression:          checkConversion,
	},
}

const membersAreObjects = "In the game such members are reported to be objects"

func checkIndex(in *inspection, access *tsgo.Node) {
	checkEnumKey(in, access.AsElementAccessExpression().ArgumentExpression, access.Expression())
}

func checkComputedKey(in *inspection, name *tsgo.Node) {
	checkEnumKey(in, name.Expression(), name.Parent.Parent)
}

func checkTemplateSpan(in *inspection, span *tsgo.Node) {
	if span.Parent.Parent.Kind != tsgo.KindTaggedTemplateExpression {
		checkEnumText(in, span.Expression(), span.Parent)
	}
}

func checkEnumOperands(in *inspection, binary *tsgo.Node) {
	left, right := leftOf(binary), rightOf(binary)
	switch tsgo.OperatorOf(binary) {
	case tsgo.KindInKeyword:
		checkEnumKey(in, left, right)
	case tsgo.KindPlusToken, tsgo.KindPlusEqualsToken:
		if mayBeText(in.code, right) && in.code.enumOf(left) != "" && isText(in.code, right) {
			checkEnumText(in, left, binary)
		}
		if mayBeText(in.code, left) && in.code.enumOf(right) != "" && isText(in.code, left) {
			checkEnumText(in, right, binary)
		}
	}
}

func isText(c *code, expression *tsgo.Node) bool {
	return c.Program.GetTypeAtLocation(expression).IsStringLike()
}

// mayBeText goes by how an operand is written. Most sums are of numbers, and asking for all their types would
// take nearly as long as the type check.
func mayBeText(c *code, operand *tsgo.Node) bool {
	switch operand = tsgo.Unwrap(operand); {
	case tsgo.IsStringLiteralLike(operand) || operand.Kind == tsgo.KindTemplateExpression:
		return true
	case tsgo.OperatorOf(operand) == tsgo.KindPlusToken:
		return mayBeText(c, rightOf(operand)) || mayBeText(c, leftOf(operand))
	case operand.Kind == tsgo.KindPropertyAccessExpression:
		return operand.Expression().Kind == tsgo.KindThisKeyword
	case operand.Kind != tsgo.KindIdentifier:
		return operand.Kind == tsgo.KindCallExpression
	}
	declaration := c.declarationOf(operand)
	switch {
	case declaration == nil:
		return false
	case declaration.Type() != nil:
		return declaration.Type().Kind != tsgo.KindNumberKeyword
	}
	isVariable := declaration.Kind == tsgo.KindVariableDeclaration && declaration.Initializer() != nil
	return isVariable && startsWithText(declaration.Initializer())
}

func startsWithText(value *tsgo.Node) bool {
	for tsgo.OperatorOf(value) == tsgo.KindPlusToken {
		value = leftOf(value)
	}
	return tsgo.IsStringLiteralLike(value) || value.Kind == tsgo.KindTemplateExpression
}

func checkConversion(in *inspection, call *tsgo.Node) {
	callee := tsgo.Unwrap(call.Expression())
	switch name := finalName(callee); {
	case name == "toString" && tsgo.IsAccessExpression(callee):
		checkEnumText(in, callee.Expression(), call)
	case name == "String" && callee.Kind == tsgo.KindIdentifier && len(call.Arguments()) == 1:
		checkEnumText(in, call.Arguments()[0], call)
	}
}

// checkEnumKey reports each table once, since one change cures all of its uses.
func checkEnumKey(in *inspection, key, table *tsgo.Node) {
	enum := in.code.enumOf(key)
	if enum == "" || in.code.isModlib(key) || isOnlyLogged(in.code, key, 0) {
		return
	}
	f := finding.Finding{
		At:       in.code.Span(key),
		Headline: fmt.Sprintf("%s is used as a key, and is a member of %s.", in.written(key), enum),
		Effect:   membersAreObjects + " that all make the same key, so entries may get mixed up.",
		Advice:   fmt.Sprintf("Use a Map<%s, ...> with get and set.", enum),
	}
	if "mod."+finalName(table) == enum {
		f.Effect = membersAreObjects + ", so looking up a member's name may give undefined."
		f.Advice = fmt.Sprintf("Keep the names in a Map<%s, string> of your own.", enum)
		in.report(f)
		return
	}
	in.reportOnce(causeAt(in.code.Span(tableDeclaration(in.code, table))), f)
}

// tableDeclaration returns the declaration that holds or names a table, or else the table itself.
func tableDeclaration(c *code, table *tsgo.Node) *tsgo.Node {
	if declaration := c.declarationOf(table); declaration != nil {
		return declaration
	}
	if table.Kind == tsgo.KindObjectLiteralExpression && receiverOf(table) != "" {
		return tsgo.Rewrap(table).Parent
	}
	return table
}

func checkEnumText(in *inspection, member, text *tsgo.Node) {
	enum := in.code.enumOf(member)
	if enum == "" || in.code.isModlib(member) || isOnlyLogged(in.code, text, 0) {
		return
	}
	in.reportOnce(causeAt(in.code.Span(text)), finding.Finding{
		At:       in.code.Span(member),
		Headline: fmt.Sprintf("%s is turned into text, and is a member of %s.", in.written(member), enum),
		Effect:   membersAreObjects + " that all give the same text.",
		Advice:   fmt.Sprintf("Keep a text for each in a Map<%s, string>, or put the member itself in a Set.", enum),
	})
}

package uses

import (
	"slices"
	"strconv"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// evaluate returns what an expression may be: at least one value. Inside a frame a parameter is that call's
// argument; outside, it is the argument of any call.
func (t *Tracer) evaluate(node *tsgo.Node, in *frame) []value {
	if node == nil {
		return unknownValue
	}
	node = tsgo.Unwrap(node)
	if !t.effort.enter(node, in) {
		return unknownValue
	}
	defer t.effort.leave()
	if in != nil {
		return t.evaluateAnew(node, in)
	}
	if values, done := t.evaluated[node]; done {
		return t.effort.afford(values)
	}
	t.evaluated[node] = unknownValue // what a cycle sees
	values := t.evaluateAnew(node, nil)
	t.evaluated[node] = values
	return values
}

func (t *Tracer) evaluateAnew(node *tsgo.Node, in *frame) []value {
	values := t.effort.afford(thinned(distinct(t.compute(node, in))))
	switch {
	case len(values) == 0:
		return unknownValue
	case isReference(node):
		return t.guarded(node, values, in)
	}
	return values
}

func (t *Tracer) compute(node *tsgo.Node, in *frame) []value {
	switch {
	case isNothing(node):
		return []value{{kind: nothing}}
	case tsgo.IsBooleanLiteral(node):
		return []value{{kind: boolean, Literal: tsgo.Literal{Text: t.text(node)}}}
	}
	switch node.Kind {
	case tsgo.KindStringLiteral, tsgo.KindNoSubstitutionTemplateLiteral:
		return textValue(node.Text(), node)
	case tsgo.KindNumericLiteral:
		if number, err := strconv.ParseFloat(node.Text(), 64); err == nil {
			return numberValue(number, node)
		}
	case tsgo.KindPrefixUnaryExpression:
		if unary := node.AsPrefixUnaryExpression(); unary.Operator == tsgo.KindMinusToken {
			return combine(node, tsgo.KindMinusToken, numberValue(0, nil), t.evaluate(unary.Operand, in))
		}
	case tsgo.KindTemplateExpression:
		return t.template(node, in)
	case tsgo.KindTaggedTemplateExpression:
		return tagged(node)
	case tsgo.KindBinaryExpression:
		return t.binary(node, in)
	case tsgo.KindConditionalExpression:
		return t.conditional(node, in)
	case tsgo.KindObjectLiteralExpression:
		return []value{{kind: object, node: node, frame: in}}
	case tsgo.KindArrayLiteralExpression:
		return []value{{kind: list, node: node, items: node.Elements(), frame: in}}
	case tsgo.KindArrowFunction, tsgo.KindFunctionExpression:
		return []value{{kind: function, node: node}}
	case tsgo.KindIdentifier:
		return t.identifier(node, in)
	case tsgo.KindPropertyAccessExpression, tsgo.KindElementAccessExpression:
		return t.access(node, in)
	case tsgo.KindCallExpression:
		return t.result(node, in)
	case tsgo.KindNewExpression:
		return t.newMap(node, in)
	}
	return unknownValue
}

func (t *Tracer) conditional(node *tsgo.Node, in *frame) []value {
	conditional := node.AsConditionalExpression()
	values := slices.Concat(t.evaluate(conditional.WhenTrue, in), t.evaluate(conditional.WhenFalse, in))
	if in != nil && len(in.call.Arguments()) > 0 {
		return doubted(values, Returned) // one call takes only one branch
	}
	return doubted(values, Branch)
}

// possible is evaluate, with the help of the expression's type where that is a union of literals or an enum.
func (t *Tracer) possible(node *tsgo.Node, in *frame) []value {
	values := t.evaluate(node, in)
	isOpen := slices.ContainsFunc(values, func(v value) bool {
		return v.kind == unknown || v.kind == literal && !v.certainty.IsPossible()
	})
	if in != nil || !isOpen {
		return values
	}
	members := t.program.Literals(node)
	if len(members) == 0 {
		return values
	}
	isAllowed, isTraced := map[tsgo.Literal]bool{}, map[tsgo.Literal]bool{}
	for _, member := range members {
		isAllowed[member] = true
	}
	var kept []value
	for _, v := range values {
		if v.kind == literal && isAllowed[v.Literal] && v.certainty.IsPossible() {
			isTraced[v.Literal] = true
			kept = append(kept, v)
		} else if v.kind != literal && v.kind != unknown {
			kept = append(kept, v)
		}
	}
	for _, member := range members {
		if !isTraced[member] {
			kept = append(kept, value{kind: literal, Literal: member, certainty: FromType})
		}
	}
	return t.effort.afford(kept)
}

// result evaluates a call: of one of the script's own functions, or of one of the language's that is understood.
func (t *Tracer) result(call *tsgo.Node, in *frame) []value {
	callees := t.evaluate(call.Expression(), in)
	if len(callees) == 1 && callees[0].kind == api && callees[0].Text == "CreateVector" {
		return []value{{kind: vector, node: call, frame: in}}
	}
	if onlyFunction(callees) == nil {
		return t.builtIn(call, in)
	}
	inner := &frame{function: callees[0].node, call: call, caller: in, variables: map[*tsgo.Node][]value{}}
	return doubted(t.returned(inner), callees[0].certainty)
}

func (t *Tracer) returned(in *frame) []value {
	for outer := in.caller; outer != nil; outer = outer.caller {
		if outer.function == in.function {
			return unknownValue
		}
	}
	body := in.function.Body()
	if body == nil || tsgo.IsAsyncFunction(in.function) {
		return unknownValue
	}
	if body.Kind != tsgo.KindBlock {
		return t.evaluate(body, in)
	}
	var values []value
	returns := 0
	tsgo.ForEachReturnStatement(body, func(statement *tsgo.Node) bool {
		values = append(values, t.evaluate(statement.Expression(), in)...)
		returns++
		return false
	})
	if returns > 1 {
		return doubted(values, Returned)
	}
	return values
}

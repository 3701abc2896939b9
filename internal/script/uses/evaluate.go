package uses

import (
	"math"
	"slices"
	"strconv"

	tsgo "github.com/microsoft/typescript-go/shim"
)

const (
	maxDepth = 400
	maxSteps = 50_000
)

// evaluate returns what an expression may be. Inside a frame a parameter is that call's argument;
// outside, it is the argument of any call.
func (f *finder) evaluate(node *tsgo.Node, in *frame) []value {
	if node == nil {
		return unknownValue
	}
	node = tsgo.Unwrap(node)
	if values, done := f.evaluated[node]; done && in == nil {
		return values
	}
	if f.depth == 0 {
		f.steps = 0
	}
	if f.steps++; f.depth > maxDepth || f.steps > maxSteps {
		return unknownValue
	}
	if in == nil {
		f.evaluated[node] = unknownValue // what a cycle sees
	}
	f.depth++
	values := distinct(f.compute(node, in))
	f.depth--
	if (node.Kind == tsgo.KindIdentifier || tsgo.IsAccessExpression(node)) && f.isTested(node, values) {
		values = doubted(values)
	}
	if in == nil {
		f.evaluated[node] = values
	}
	return values
}

func (f *finder) compute(node *tsgo.Node, in *frame) []value {
	switch node.Kind {
	case tsgo.KindStringLiteral, tsgo.KindNoSubstitutionTemplateLiteral:
		return []value{{kind: literal, Literal: tsgo.Literal{Text: node.Text()}, node: node}}
	case tsgo.KindNumericLiteral:
		if number, err := strconv.ParseFloat(node.Text(), 64); err == nil {
			return []value{{kind: literal, Literal: tsgo.NumberLiteral(number), node: node}}
		}
	case tsgo.KindPrefixUnaryExpression:
		if unary := node.AsPrefixUnaryExpression(); unary.Operator == tsgo.KindMinusToken {
			return combine(node, tsgo.KindMinusToken, []value{{kind: literal, Literal: tsgo.NumberLiteral(0)}}, f.evaluate(unary.Operand, in))
		}
	case tsgo.KindTemplateExpression:
		template := node.AsTemplateExpression()
		textOf := func(part *tsgo.Node) []value {
			return []value{{kind: literal, Literal: tsgo.Literal{Text: part.Text()}}}
		}
		values := textOf(template.Head)
		for _, span := range template.TemplateSpans.Nodes {
			values = combine(node, tsgo.KindPlusToken, values, f.possible(span.Expression(), in))
			values = combine(node, tsgo.KindPlusToken, values, textOf(span.AsTemplateSpan().Literal))
		}
		return values
	case tsgo.KindBinaryExpression:
		return f.binary(node, in)
	case tsgo.KindConditionalExpression:
		conditional := node.AsConditionalExpression()
		return branches(slices.Concat(f.evaluate(conditional.WhenTrue, in), f.evaluate(conditional.WhenFalse, in)), in)
	case tsgo.KindObjectLiteralExpression:
		return []value{{kind: object, node: node, frame: in}}
	case tsgo.KindArrayLiteralExpression:
		return []value{{kind: list, node: node, items: node.Elements(), frame: in}}
	case tsgo.KindArrowFunction, tsgo.KindFunctionExpression:
		return []value{{kind: function, node: node}}
	case tsgo.KindIdentifier:
		return f.identifier(node, in)
	case tsgo.KindPropertyAccessExpression, tsgo.KindElementAccessExpression:
		return f.access(node, in)
	case tsgo.KindCallExpression:
		return f.result(node, in)
	}
	return unknownValue
}

// branches doubts the numbers that a function picks by its arguments, since one call takes only one branch.
func branches(values []value, in *frame) []value {
	if in == nil || len(in.call.Arguments()) == 0 {
		return values
	}
	return each(values, func(v *value) { v.doubtful = v.doubtful || v.IsNumber })
}

// possible is evaluate, completed by the expression's type where that is a union of literals or an enum.
func (f *finder) possible(node *tsgo.Node, in *frame) []value {
	values := f.evaluate(node, in)
	if in != nil || !slices.ContainsFunc(values, func(v value) bool { return v.kind == unknown || v.kind == literal && (v.doubtful || v.argument != nil) }) {
		return values
	}
	literals := f.program.Literals(node)
	if len(literals) == 0 {
		return values
	}
	values = slices.DeleteFunc(slices.Clone(values), func(v value) bool {
		return v.kind == unknown || v.kind == literal && (v.doubtful || !slices.Contains(literals, v.Literal))
	})
	for _, member := range literals {
		if !slices.ContainsFunc(values, func(v value) bool { return v.kind == literal && v.Literal == member }) {
			values = append(values, value{kind: literal, Literal: member})
		}
	}
	return values
}

func (f *finder) binary(node *tsgo.Node, in *frame) []value {
	left, right := node.AsBinaryExpression().Left, node.AsBinaryExpression().Right
	switch operator := operatorOf(node); operator {
	case tsgo.KindQuestionQuestionToken, tsgo.KindBarBarToken:
		// The right side is a last resort, which the author may know to be useless.
		return slices.Concat(f.evaluate(left, in), doubted(f.evaluate(right, in)))
	case tsgo.KindAmpersandAmpersandToken, tsgo.KindCommaToken:
		return f.evaluate(right, in)
	case tsgo.KindPlusToken, tsgo.KindMinusToken, tsgo.KindAsteriskToken, tsgo.KindSlashToken, tsgo.KindPercentToken,
		tsgo.KindAsteriskAsteriskToken, tsgo.KindLessThanLessThanToken, tsgo.KindBarToken:
		lefts := f.evaluate(left, in)
		if operator == tsgo.KindPlusToken && len(lefts) > 0 && lefts[0].kind == literal && !lefts[0].IsNumber {
			return combine(node, operator, lefts, f.possible(right, in))
		}
		return combine(node, operator, lefts, f.evaluate(right, in))
	}
	return unknownValue
}

// combine applies an operator to every pair of values.
func combine(node *tsgo.Node, operator tsgo.Kind, lefts, rights []value) []value {
	if len(lefts)*len(rights) > maxValues {
		rights = unknownValue
	}
	var values []value
	for _, left := range lefts {
		for _, right := range rights {
			// Two values that both vary may vary together, so that most pairs never occur.
			v := value{node: node, doubtful: left.doubtful || right.doubtful, argument: left.argument, call: left.call}
			if len(lefts) > 1 && len(rights) > 1 && (left.call == nil || left.call != right.call) {
				v.doubtful = true
			}
			if right.argument != nil {
				v.argument, v.call = right.argument, right.call
			}
			joins := operator == tsgo.KindPlusToken
			switch {
			case left.IsNumber && right.IsNumber:
				v.kind, v.Literal = literal, tsgo.NumberLiteral(arithmetic(operator, left.Number, right.Number))
			case joins && left.kind == literal && right.kind == literal:
				v.kind, v.Text = literal, left.Text+right.Text
			case joins && (left.kind == partial || left.kind == literal && !left.IsNumber):
				v.kind, v.Text = partial, left.Text
			}
			if len(v.Text) > maxText {
				v = value{}
			}
			values = append(values, v)
		}
	}
	return distinct(values)
}

// maxText stops a text that doubles with each constant.
const maxText = 4096

func arithmetic(operator tsgo.Kind, a, b float64) float64 {
	switch operator {
	case tsgo.KindPlusToken:
		return a + b
	case tsgo.KindMinusToken:
		return a - b
	case tsgo.KindAsteriskToken:
		return a * b
	case tsgo.KindSlashToken:
		return a / b
	case tsgo.KindPercentToken:
		return math.Mod(a, b)
	case tsgo.KindAsteriskAsteriskToken:
		return math.Pow(a, b)
	case tsgo.KindLessThanLessThanToken:
		return float64(int32(a) << (uint32(b) & 31))
	}
	return float64(int32(a) | int32(b))
}

// result evaluates a call of one of the script's own functions.
func (f *finder) result(call *tsgo.Node, in *frame) []value {
	callee := tsgo.Unwrap(call.Expression())
	if arguments := call.Arguments(); len(arguments) == 1 && callee.Kind == tsgo.KindPropertyAccessExpression && f.text(callee) == "Object.freeze" {
		return f.evaluate(arguments[0], in)
	}
	callees := f.evaluate(callee, in)
	if len(callees) != 1 || callees[0].kind != function || tsgo.IsClassLike(callees[0].node) {
		return unknownValue
	}
	return f.returned(&frame{callees[0].node, call, in})
}

func (f *finder) returned(in *frame) []value {
	body := in.function.Body()
	for outer := in.caller; outer != nil; outer = outer.caller {
		if outer.function == in.function {
			return unknownValue
		}
	}
	if body == nil || tsgo.IsAsyncFunction(in.function) {
		return unknownValue
	}
	if body.Kind != tsgo.KindBlock {
		return f.evaluate(body, in)
	}
	var values []value
	returns := 0
	tsgo.ForEachReturnStatement(body, func(statement *tsgo.Node) bool {
		values, returns = append(values, f.evaluate(statement.Expression(), in)...), returns+1
		return false
	})
	switch returns {
	case 0:
		return unknownValue
	case 1:
		return values
	}
	return each(values, func(v *value) { v.doubtful = v.doubtful || v.IsNumber })
}

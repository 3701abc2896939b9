package uses

import (
	"math"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

func (t *Tracer) binary(node *tsgo.Node, in *frame) []value {
	left, right := node.AsBinaryExpression().Left, node.AsBinaryExpression().Right
	switch operator := tsgo.OperatorOf(node); operator {
	case tsgo.KindQuestionQuestionToken, tsgo.KindBarBarToken:
		kept := slices.DeleteFunc(slices.Clone(t.evaluate(left, in)), func(v value) bool {
			return v.kind == nothing || operator == tsgo.KindBarBarToken && truthOf(v) == no
		})
		return append(kept, doubted(t.evaluate(right, in), LastResort)...)
	case tsgo.KindAmpersandAmpersandToken, tsgo.KindCommaToken:
		return t.evaluate(right, in)
	case tsgo.KindPlusToken:
		lefts, rights := t.evaluate(left, in), t.evaluate(right, in)
		if lefts[0].isString() {
			return t.extend(node, lefts, right, in)
		}
		if rights[0].isString() {
			lefts = t.asText(left, lefts)
		}
		return combine(node, operator, lefts, rights)
	case tsgo.KindMinusToken, tsgo.KindAsteriskToken, tsgo.KindSlashToken, tsgo.KindPercentToken,
		tsgo.KindAsteriskAsteriskToken, tsgo.KindLessThanLessThanToken, tsgo.KindBarToken:
		return combine(node, operator, t.evaluate(left, in), t.evaluate(right, in))
	}
	return unknownValue
}

func (t *Tracer) template(node *tsgo.Node, in *frame) []value {
	template := node.AsTemplateExpression()
	values := textValue(template.Head.Text(), nil)
	for _, span := range template.TemplateSpans.Nodes {
		values = distinct(t.extend(node, values, span.Expression(), in))
		values = combine(node, tsgo.KindPlusToken, values, textValue(span.AsTemplateSpan().Literal.Text(), nil))
	}
	return values
}

// tagged takes tag`text` for the start of a text, since what the tag makes of it is not known.
func tagged(node *tsgo.Node) []value {
	start := node.AsTaggedTemplateExpression().Template
	if start.Kind == tsgo.KindTemplateExpression {
		start = start.AsTemplateExpression().Head
	}
	return []value{{kind: partial, Literal: tsgo.Literal{Text: start.Text()}, node: node}}
}

// extend puts an expression at the end of texts.
func (t *Tracer) extend(node *tsgo.Node, texts []value, end *tsgo.Node, in *frame) []value {
	ends := t.possible(end, in)
	if len(texts) == 1 && texts[0].isString() && texts[0].Text == "" {
		ends = t.asText(end, ends)
	}
	return combine(node, tsgo.KindPlusToken, texts, ends)
}

// asText returns what the values of an expression become when they are turned into text.
func (t *Tracer) asText(node *tsgo.Node, values []value) []value {
	isNumber := hasKind(values, unknown) && t.program.GetTypeAtLocation(node) == t.program.GetNumberType()
	return each(values, func(v *value) {
		v.IsNumber, v.Number = false, 0
		if v.kind == unknown && isNumber {
			*v = value{kind: numeral}
		}
	})
}

// combine applies an operator to the values that can meet.
func combine(node *tsgo.Node, operator tsgo.Kind, lefts, rights []value) []value {
	met := pairs(lefts, rights)
	values := make([]value, 0, len(met))
	for _, p := range met {
		v := p.result(node)
		if p.left.IsNumber && p.right.IsNumber {
			v.kind, v.Literal = literal, tsgo.NumberLiteral(arithmetic(operator, p.left.Number, p.right.Number))
		} else if operator == tsgo.KindPlusToken {
			v.kind, v.Text = concatenation(p.left, p.right)
		}
		if v.kind == partial {
			v.certainty = p.left.certainty // all that is known of it comes from the left
		}
		values = append(values, v)
	}
	return values
}

func concatenation(left, right *value) (kind, string) {
	switch {
	case len(left.Text)+len(right.Text) > maxText:
		return unknown, ""
	case left.kind == literal && right.kind == literal:
		return literal, left.Text + right.Text
	case left.kind == numeral, left.isString() && left.Text == "" && right.kind == numeral:
		return numeral, ""
	case left.kind == partial || left.isString():
		return partial, left.Text
	}
	return unknown, ""
}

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

// compare applies a comparison to two numbers.
func compare(operator tsgo.Kind, a, b float64) bool {
	switch operator {
	case tsgo.KindLessThanToken:
		return a < b
	case tsgo.KindLessThanEqualsToken:
		return a <= b
	case tsgo.KindGreaterThanToken:
		return a > b
	case tsgo.KindGreaterThanEqualsToken:
		return a >= b
	}
	return (a == b) == tsgo.IsEquality(operator)
}

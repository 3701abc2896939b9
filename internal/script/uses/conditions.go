package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// outcome is what a condition comes to, for one value.
type outcome int

const (
	// unrelated is a condition that depends on nothing which comes with the value.
	unrelated outcome = iota
	yes
	undecided
	no
)

func outcomeOf(holds bool) outcome {
	if holds {
		return yes
	}
	return no
}

func (o outcome) negated() outcome {
	switch o {
	case yes:
		return no
	case no:
		return yes
	}
	return o
}

// subject is a value, and the frame in which conditions are decided for it.
type subject struct {
	value value
	in    *frame
}

// decide works a condition out from the constants that come with a value: the other arguments of its call,
// or the other properties of its entry in a table.
func (t *Tracer) decide(condition *tsgo.Node, s subject) outcome {
	condition = tsgo.Unwrap(condition)
	switch operator := tsgo.OperatorOf(condition); {
	case isNegation(condition):
		return t.decide(condition.AsPrefixUnaryExpression().Operand, s).negated()
	case operator == tsgo.KindAmpersandAmpersandToken:
		binary := condition.AsBinaryExpression()
		return both(t.decide(binary.Left, s), t.decide(binary.Right, s))
	case operator == tsgo.KindBarBarToken:
		binary := condition.AsBinaryExpression()
		return both(t.decide(binary.Left, s).negated(), t.decide(binary.Right, s).negated()).negated()
	case isComparison(operator):
		return t.decideComparison(condition, s)
	case isReference(condition):
		return agreed(t.companions(condition, s), truthOf)
	}
	return t.involvement(condition, s)
}

// both is a && b. What is unrelated may go either way, and the value has no part in that.
func both(a, b outcome) outcome {
	if a == unrelated && b == yes || a == yes && b == unrelated {
		return unrelated
	}
	return max(a, b)
}

func (t *Tracer) decideComparison(condition *tsgo.Node, s subject) outcome {
	binary := condition.AsBinaryExpression()
	operand, operator := tsgo.Unwrap(binary.Left), binary.OperatorToken.Kind
	isTypeOf := operand.Kind == tsgo.KindTypeOfExpression
	if isTypeOf {
		operand = tsgo.Unwrap(operand.Expression())
	}
	if !isReference(operand) || operator == tsgo.KindInKeyword {
		return t.involvement(condition, s)
	}
	lefts := t.companions(operand, s)
	if len(lefts) == 0 {
		return t.involvement(binary.Right, s)
	}
	rights := t.evaluate(binary.Right, s.in)
	if len(rights) != 1 || !rights[0].certainty.IsPossible() {
		return undecided
	}
	return agreed(lefts, func(left value) outcome {
		if isTypeOf {
			left = typeOf(left)
		}
		return compareValues(operator, left, rights[0])
	})
}

// involvement tells whether an expression that cannot be worked out uses anything that comes with a value.
func (t *Tracer) involvement(expression *tsgo.Node, s subject) outcome {
	result := unrelated
	tsgo.Walk(expression, func(node *tsgo.Node) bool {
		isOperand := tsgo.IsAccessExpression(node) || node.Kind == tsgo.KindIdentifier && expressionNamed(node) == node
		if isOperand && callOf(node) == nil && slices.ContainsFunc(t.companions(node, s), isPlain) {
			result = undecided
		}
		return result == unrelated && !tsgo.IsFunctionLike(node) && !tsgo.IsTypeNode(node)
	})
	return result
}

func isPlain(v value) bool { return v.kind == literal || v.kind == boolean || v.kind == key }

// companions returns the values of a name or an access that come with the subject.
func (t *Tracer) companions(reference *tsgo.Node, s subject) []value {
	if s.in != nil {
		return t.passedInFrame(reference, s.in)
	}
	if len(s.value.choices) == 0 {
		return nil
	}
	if _, known := t.operands[reference]; !known {
		t.operands[reference] = nil // what a cycle sees
		values := slices.Clone(t.compute(reference, nil))
		values = slices.DeleteFunc(values, func(v value) bool { return v.kind == unknown })
		t.operands[reference] = indexByChoice(t.effort.afford(values))
	}
	return t.operands[reference].companionsOf(s.value)
}

// passedInFrame returns what a call gives the parameter that a name refers to, if that is one known thing.
func (t *Tracer) passedInFrame(reference *tsgo.Node, in *frame) []value {
	if reference.Kind != tsgo.KindIdentifier {
		return nil
	}
	declaration := t.declarationOf(reference)
	if declaration == nil || declaration.Parent != in.function {
		return nil
	}
	values := t.declared(declaration, in)
	if hasKind(values, unknown) || len(values) > fewValues {
		return nil
	}
	return values
}

// agreed returns the outcome that a test has for all the values.
func agreed(values []value, test func(value) outcome) outcome {
	result := unrelated
	for i, v := range values {
		one := test(v)
		// What is replaced later says nothing about now.
		if i > 0 && one != result || v.certainty == Replaced {
			return undecided
		}
		result = one
	}
	return result
}

func truthOf(v value) outcome {
	switch v.kind {
	case nothing:
		return no
	case boolean:
		return outcomeOf(v.Text == "true")
	case literal:
		return outcomeOf(v.Number != 0 || !v.IsNumber && v.Text != "")
	case key:
		// A key that was handed over is meant to exist. One that is only now looked up may not.
		if v.argument != nil && !contains(v.argument, v.node) {
			return undecided
		}
		return yes
	case unknown, partial:
		return undecided
	}
	return yes
}

func typeOf(v value) value {
	switch {
	case v.IsNumber:
		return textValue("number", nil)[0]
	case v.kind == literal || v.kind == partial || v.kind == numeral:
		return textValue("string", nil)[0]
	case v.kind == object || v.kind == list:
		return textValue("object", nil)[0]
	}
	return value{}
}

func compareValues(operator tsgo.Kind, left, right value) outcome {
	isConstant := func(v value) bool { return v.kind == literal || v.kind == boolean }
	switch {
	case left.IsNumber && right.IsNumber:
		return outcomeOf(compare(operator, left.Number, right.Number))
	case !tsgo.IsEquality(operator) && !tsgo.IsInequality(operator), left.kind == unknown:
		return undecided
	case right.kind == nothing && left.kind != key && left.kind != nothing:
		return outcomeOf(tsgo.IsInequality(operator))
	case right.kind == nothing && left.kind == key && truthOf(left) == yes:
		return outcomeOf(tsgo.IsInequality(operator))
	case isConstant(left) && isConstant(right):
		return outcomeOf((left.Text == right.Text) == tsgo.IsEquality(operator))
	}
	return undecided
}

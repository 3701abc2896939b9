package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// counter returns the values of i in for (let i = 1; i <= 4; i++), and nil for any other variable.
func (t *Tracer) counter(declaration *tsgo.Node, targets []*tsgo.Node, in *frame) []value {
	if len(targets) != 1 || declaration.Kind != tsgo.KindVariableDeclaration ||
		declaration.Parent.Parent.Kind != tsgo.KindForStatement {
		return nil
	}
	loop := declaration.Parent.Parent.AsForStatement()
	compares := loop.Condition != nil && isComparison(tsgo.OperatorOf(loop.Condition))
	if !compares || targets[0].Parent != loop.Incrementor {
		return nil
	}
	condition := loop.Condition.AsBinaryExpression()
	if !isNamed(condition.Left, nameOf(declaration)) {
		return nil
	}
	start, hasStart := t.onlyNumber(declaration.Initializer(), in)
	end, hasEnd := t.onlyNumber(condition.Right, in)
	stride, hasStride := t.stride(loop.Incrementor, in)
	if !hasStart || !hasEnd || !hasStride {
		return nil
	}
	var turns []value
	for i := start; compare(condition.OperatorToken.Kind, i, end); i += stride {
		if len(turns) == maxTurns {
			return nil
		}
		turn := chosen(numberValue(i, nil), choice{chooser: declaration, item: len(turns)})
		turns = append(turns, turn...)
	}
	return doubted(turns, Counted)
}

func (t *Tracer) onlyNumber(node *tsgo.Node, in *frame) (float64, bool) {
	values := t.evaluate(node, in)
	return values[0].Number, len(values) == 1 && values[0].IsNumber && values[0].certainty <= Tested
}

// stride returns what i++, i-- or i += n adds.
func (t *Tracer) stride(update *tsgo.Node, in *frame) (float64, bool) {
	operator := tsgo.OperatorOf(update)
	switch update.Kind {
	case tsgo.KindPostfixUnaryExpression:
		operator = update.AsPostfixUnaryExpression().Operator
	case tsgo.KindPrefixUnaryExpression:
		operator = update.AsPrefixUnaryExpression().Operator
	}
	switch operator {
	case tsgo.KindPlusPlusToken:
		return 1, true
	case tsgo.KindMinusMinusToken:
		return -1, true
	case tsgo.KindPlusEqualsToken:
		return t.onlyNumber(update.AsBinaryExpression().Right, in)
	}
	return 0, false
}

// isCounted reports whether a value depends on the counter of a loop.
func (v value) isCounted() bool {
	return slices.ContainsFunc(v.choices, func(c choice) bool {
		return c.chooser.Kind == tsgo.KindVariableDeclaration && c.chooser.Parent.Parent.Kind == tsgo.KindForStatement
	})
}

package uses

import (
	"slices"
	"sort"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// guard is a condition that must hold, or must not, for the code to get somewhere.
type guard struct {
	condition *tsgo.Node
	holds     bool
	// isVague is set when nothing is known but that the condition matters, as with the subject of a switch.
	isVague bool
}

// maxGuards is how many of the nearest conditions are looked at.
const maxGuards = 16

// guarded doubts those values of a name or an access that the code may keep away from it.
func (t *Tracer) guarded(node *tsgo.Node, values []value, in *frame) []value {
	isCompared := hasKind(values, literal) && t.isCompared(node, values)
	varies := slices.ContainsFunc(values, func(v value) bool { return len(v.choices) > 0 })
	if !isCompared && !varies && in == nil {
		return values
	}
	guards := t.guardsOf(node)
	if !isCompared && len(guards) == 0 {
		return values
	}
	return each(values, func(v *value) {
		doubt, isSettled := t.doubtBehind(guards, *v, in)
		if isCompared && !isSettled {
			doubt = Tested
		}
		v.certainty = max(v.certainty, doubt)
	})
}

// doubtBehind says how the guards bear on a value. isSettled is true when some depend on it, and all let it through.
func (t *Tracer) doubtBehind(guards []guard, v value, in *frame) (doubt Certainty, isSettled bool) {
	if v.kind == unknown {
		return Certain, false
	}
	passed := false
	for _, g := range guards {
		outcome := t.decide(g.condition, subject{v, in})
		if !g.holds {
			outcome = outcome.negated()
		}
		switch {
		case outcome == unrelated:
			if v.isItemBefore(g.condition) {
				doubt = max(doubt, OneOfSeveral)
			}
		case outcome == undecided || g.isVague:
			doubt = max(doubt, Conditional)
		case outcome == no:
			return Tested, false
		default:
			passed = true
		}
	}
	return doubt, passed && doubt == Certain
}

// isItemBefore reports whether a value is an item of a loop that began before a condition, which may then skip it.
func (v value) isItemBefore(condition *tsgo.Node) bool {
	return slices.ContainsFunc(v.choices, func(c choice) bool {
		return c.call == nil && c.chooser.Pos() < condition.Pos() && contains(scopeOf(c.chooser), condition)
	})
}

// isCompared reports whether a function around an expression compares it, and so may keep some of its values away.
// For a single constant only a comparison with a literal counts: "id === GOAL" says nothing about GOAL.
func (t *Tracer) isCompared(node *tsgo.Node, values []value) bool {
	varies := len(values) > 1 || len(values[0].choices) > 0
	for scope := scopeOf(node); scope != nil; scope = scopeOf(scope.Parent) {
		withLiteral, compared := t.index.comparisons[comparison{scope, t.text(node)}]
		if withLiteral || compared && varies {
			return true
		}
	}
	return false
}

// guardsOf returns the conditions around a node, and those of the early exits before it, nearest first.
func (t *Tracer) guardsOf(node *tsgo.Node) []guard {
	var guards []guard
	for ; node.Parent != nil && len(guards) < maxGuards; node = node.Parent {
		if g, ok := guardAround(node); ok {
			guards = append(guards, g)
		}
		if node.Parent.Kind != tsgo.KindBlock {
			continue
		}
		exits := t.exitsOf(node.Parent)
		count := sort.Search(len(exits), func(i int) bool { return exits[i].End() > node.Pos() })
		for _, exit := range slices.Backward(exits[max(count-maxGuards, 0):count]) {
			// Of a longer statement, it is only known that its condition matters.
			isPlain := exit.Kind == tsgo.KindIfStatement && alwaysExits(exit.AsIfStatement().ThenStatement)
			guards = append(guards, guard{condition: exit.Expression(), isVague: !isPlain})
		}
	}
	return guards
}

// guardAround returns the condition under which a node's parent runs it.
func guardAround(node *tsgo.Node) (guard, bool) {
	switch parent := node.Parent; parent.Kind {
	case tsgo.KindIfStatement:
		statement := parent.AsIfStatement()
		g := guard{condition: statement.Expression, holds: node == statement.ThenStatement}
		return g, node != g.condition
	case tsgo.KindConditionalExpression:
		expression := parent.AsConditionalExpression()
		g := guard{condition: expression.Condition, holds: node == expression.WhenTrue}
		return g, node != g.condition
	case tsgo.KindSwitchStatement:
		return guard{condition: parent.Expression(), isVague: true}, node != parent.Expression()
	case tsgo.KindBinaryExpression:
		binary, operator := parent.AsBinaryExpression(), tsgo.OperatorOf(parent)
		g := guard{condition: binary.Left, holds: operator == tsgo.KindAmpersandAmpersandToken}
		g.isVague = operator == tsgo.KindQuestionQuestionToken
		return g, node == binary.Right && tsgo.IsLogicalOrCoalescingBinaryOperator(operator)
	}
	return guard{}, false
}

// exitsOf returns the if and switch statements of a block through which the code may leave it.
func (t *Tracer) exitsOf(block *tsgo.Node) []*tsgo.Node {
	exits, known := t.exits[block]
	if known {
		return exits
	}
	for _, statement := range block.Statements() {
		isIf := statement.Kind == tsgo.KindIfStatement
		if isIf && alwaysExits(statement.AsIfStatement().ThenStatement) ||
			(isIf || statement.Kind == tsgo.KindSwitchStatement) && hasReturn(statement) {
			exits = append(exits, statement)
		}
	}
	t.exits[block] = exits
	return exits
}

func alwaysExits(statement *tsgo.Node) bool {
	switch statement.Kind {
	case tsgo.KindReturnStatement, tsgo.KindContinueStatement, tsgo.KindBreakStatement, tsgo.KindThrowStatement:
		return true
	case tsgo.KindBlock:
		return slices.ContainsFunc(statement.Statements(), alwaysExits)
	}
	return false
}

func hasReturn(statement *tsgo.Node) bool {
	return tsgo.ForEachReturnStatement(statement, func(*tsgo.Node) bool { return true })
}

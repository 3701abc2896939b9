package uses

import (
	"maps"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// TickCall is a call that a handler makes on every tick.
type TickCall struct {
	Handler string
	At      source.Span
}

func (t *Tracer) findEveryTick() []TickCall {
	if t.index.mentions["ParseUI"] == nil || t.file.Symbol == nil {
		return nil
	}
	var calls []TickCall
	for _, handler := range slices.Sorted(maps.Keys(t.file.Symbol.Exports)) {
		if strings.HasPrefix(handler, "Ongoing") {
			walk := &tickWalk{tracer: t, handler: handler, entered: map[*tsgo.Node]bool{}}
			declaration := t.program.SkipAlias(t.file.Symbol.Exports[handler]).ValueDeclaration
			walk.enter(onlyFunction(t.declared(declaration, nil)))
			calls = append(calls, walk.calls...)
		}
	}
	return calls
}

// tickWalk follows the calls that a handler makes before anything can make it leave early.
type tickWalk struct {
	tracer  *Tracer
	handler string
	entered map[*tsgo.Node]bool
	calls   []TickCall
	// mayHaveLeft is about the function that is being walked.
	mayHaveLeft bool
}

func (w *tickWalk) enter(function *tsgo.Node) {
	if function == nil || w.entered[function] {
		return
	}
	w.entered[function] = true
	tsgo.Walk(function.Body(), w.visit)
	w.mayHaveLeft = false
}

func (w *tickWalk) visit(node *tsgo.Node) bool {
	switch {
	case w.mayHaveLeft || tsgo.IsFunctionLike(node) || tsgo.IsClassLike(node) || isConditionalExpression(node):
	case isConditionalStatement(node):
		w.mayHaveLeft = hasReturn(node)
	case tsgo.IsLogicalOrCoalescingBinaryExpression(node):
		tsgo.Walk(node.AsBinaryExpression().Left, w.visit)
	case node.Kind == tsgo.KindReturnStatement:
		tsgo.Walk(node.Expression(), w.visit)
		w.mayHaveLeft = true
	case node.Kind == tsgo.KindCallExpression:
		w.visitCall(node)
		return true
	default:
		return true
	}
	return false
}

func (w *tickWalk) visitCall(call *tsgo.Node) {
	called := tsgo.Unwrap(call.Expression())
	if isNamed(nameIn(called), "ParseUI") {
		w.calls = append(w.calls, TickCall{w.handler, w.tracer.span(called)})
	} else {
		w.enter(w.tracer.Callee(call))
	}
}

func isConditionalStatement(node *tsgo.Node) bool {
	return node.Kind == tsgo.KindIfStatement || node.Kind == tsgo.KindSwitchStatement ||
		node.Kind == tsgo.KindCatchClause || tsgo.IsIterationStatement(node, false)
}

func isConditionalExpression(node *tsgo.Node) bool {
	return node.Kind == tsgo.KindConditionalExpression || tsgo.IsLogicalOrCoalescingAssignmentExpression(node) ||
		tsgo.IsOptionalChain(node)
}

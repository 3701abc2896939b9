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

func (f *finder) findEveryTick() {
	if f.mentions["ParseUI"] == nil || f.file.Symbol == nil {
		return
	}
	for _, handler := range slices.Sorted(maps.Keys(f.file.Symbol.Exports)) {
		if !strings.HasPrefix(handler, "Ongoing") {
			continue
		}
		if symbol := f.program.SkipAlias(f.file.Symbol.Exports[handler]); symbol.ValueDeclaration != nil {
			f.alwaysRuns(handler, f.declared(symbol.ValueDeclaration, nil), map[*tsgo.Node]bool{})
		}
	}
}

// alwaysRuns follows the calls that a function makes before anything can make it leave early.
func (f *finder) alwaysRuns(handler string, callees []value, entered map[*tsgo.Node]bool) {
	if len(callees) != 1 || callees[0].kind != function || tsgo.IsClassLike(callees[0].node) || entered[callees[0].node] {
		return
	}
	entered[callees[0].node] = true
	mayHaveLeft := false
	var visit func(node *tsgo.Node) bool
	visit = func(node *tsgo.Node) bool {
		switch {
		case mayHaveLeft || tsgo.IsFunctionLike(node) || tsgo.IsClassLike(node):
			return false
		case node.Kind == tsgo.KindIfStatement || node.Kind == tsgo.KindSwitchStatement || node.Kind == tsgo.KindCatchClause || tsgo.IsIterationStatement(node, false):
			mayHaveLeft = tsgo.ForEachReturnStatement(node, func(*tsgo.Node) bool { return true })
			return false
		case node.Kind == tsgo.KindConditionalExpression || tsgo.IsLogicalOrCoalescingAssignmentExpression(node) || tsgo.IsOptionalChain(node):
			return false
		case tsgo.IsLogicalOrCoalescingBinaryExpression(node):
			tsgo.Walk(node.AsBinaryExpression().Left, visit)
			return false
		case node.Kind == tsgo.KindReturnStatement:
			tsgo.Walk(node.Expression(), visit)
			mayHaveLeft = true
			return false
		case node.Kind == tsgo.KindCallExpression:
			callee := tsgo.Unwrap(node.Expression())
			name := callee
			if callee.Kind == tsgo.KindPropertyAccessExpression {
				name = callee.Name()
			}
			if name.Kind == tsgo.KindIdentifier && name.Text() == "ParseUI" {
				f.EveryTick = append(f.EveryTick, TickCall{handler, f.span(callee)})
			} else {
				f.alwaysRuns(handler, f.evaluate(callee, nil), entered)
			}
		}
		return true
	}
	tsgo.Walk(callees[0].node.Body(), visit)
}

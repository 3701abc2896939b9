package uses

import (
	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// Number is a number that an expression takes.
type Number struct {
	Value float64
	// At is where a finding about it belongs: the expression, or the argument of the wrapper call that supplies it.
	At source.Span
	// Written is the literal, or the sum, that makes it.
	Written source.Span
}

// Numbers returns the numbers that an expression certainly takes. It has several in a function that is called with
// several. What the code tests first, replaces or may never reach is left out.
func (f *finder) Numbers(expression *tsgo.Node) []Number {
	var numbers []Number
	for _, v := range f.evaluate(expression, nil) {
		if !v.IsNumber || v.doubtful {
			continue
		}
		number := Number{Value: v.Number, At: f.span(v.place(expression)), Written: f.span(expression)}
		if v.node != nil {
			number.Written = f.span(v.node)
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// APIFunction returns "Wait" for a call of mod.Wait, under whatever name, and "" for a call of anything else.
func (f *finder) APIFunction(call *tsgo.Node) string {
	if callees := f.evaluate(call.Expression(), nil); len(callees) == 1 && callees[0].kind == api {
		return callees[0].Text
	}
	return ""
}

// Callee returns the script's own function that a call certainly calls, or nil.
func (f *finder) Callee(call *tsgo.Node) *tsgo.Node {
	callees := f.evaluate(call.Expression(), nil)
	if len(callees) == 1 && callees[0].kind == function && !tsgo.IsClassLike(callees[0].node) {
		return callees[0].node
	}
	return nil
}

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
func (t *Tracer) Numbers(expression *tsgo.Node) []Number { return t.numbers(expression, nil) }

func (t *Tracer) numbers(expression *tsgo.Node, in *frame) []Number {
	var numbers []Number
	for _, v := range t.evaluate(expression, in) {
		if !v.IsNumber || v.certainty > Branch {
			continue
		}
		number := Number{Value: v.Number, At: t.span(v.place(expression)), Written: t.span(expression)}
		if v.node != nil {
			number.Written = t.span(v.node)
			if v.argument == nil && in.isGiven(v.node) {
				number.At = number.Written
			}
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// Vector is one result of a call of mod.CreateVector, with the numbers that its parts take.
type Vector struct {
	Call    *tsgo.Node
	Numbers []Number
}

// Vectors returns the vectors that an expression certainly takes. One that a helper makes has only the numbers
// of that call of the helper.
func (t *Tracer) Vectors(expression *tsgo.Node) []Vector {
	var vectors []Vector
	for _, v := range t.evaluate(expression, nil) {
		if v.kind != vector || v.certainty > Branch {
			continue
		}
		made := Vector{Call: v.node}
		for _, part := range v.node.Arguments() {
			made.Numbers = append(made.Numbers, t.numbers(part, v.frame)...)
		}
		vectors = append(vectors, made)
	}
	return vectors
}

// APIFunction returns "Wait" for a call of mod.Wait, under whatever name, and "" for a call of anything else.
func (t *Tracer) APIFunction(call *tsgo.Node) string {
	if callees := t.evaluate(call.Expression(), nil); len(callees) == 1 && callees[0].kind == api {
		return callees[0].Text
	}
	return ""
}

// Callee returns the script's own function that a call certainly calls, or nil.
func (t *Tracer) Callee(call *tsgo.Node) *tsgo.Node {
	return onlyFunction(t.evaluate(call.Expression(), nil))
}

func onlyFunction(values []value) *tsgo.Node {
	if len(values) == 1 && values[0].kind == function && !tsgo.IsClassLike(values[0].node) {
		return values[0].node
	}
	return nil
}

package uses

import (
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"
)

type kind int

const (
	unknown  kind = iota
	nothing       // undefined or null
	boolean       // Text is "true" or "false"
	literal       // a string or a number
	partial       // a string of which only the start, Text, is known
	numeral       // a string that starts with a number which is not known
	key           // mod.stringkeys, or a path below it
	api           // mod itself, or its member Text
	object        // an object literal
	list          // an array literal, or the rest of a call's arguments
	mapping       // a Map, made from a list of pairs
	vector        // the result of a call of mod.CreateVector
	function      // a function, or a class
)

// value is one of the things that an expression may be.
type value struct {
	kind kind
	tsgo.Literal
	certainty Certainty
	// node is where the value is written.
	node *tsgo.Node
	// items are a list's elements; frame is the call in which they, or an object's properties, are evaluated.
	items []*tsgo.Node
	frame *frame

	path []step
	// open is set when the path goes on with a step that is not known.
	open bool

	// choices led to the value, the latest last.
	choices []choice
	// argument is the argument of the outermost call that passed the value to a parameter.
	argument *tsgo.Node
	// constant is the declaration that first gave the value a name.
	constant *tsgo.Node
}

// step is one segment of a key.
type step struct {
	name      string
	certainty Certainty
	// access is the expression, or the part of a pattern, that takes the step. at is where a finding about it belongs.
	access, at *tsgo.Node
	// isSpelt is set when at is the name itself, written at the access.
	isSpelt bool
}

// frame is a call whose function is being evaluated.
type frame struct {
	function, call *tsgo.Node
	caller         *frame
	// variables has what the function's own variables hold in this call.
	variables map[*tsgo.Node][]value
}

// isGiven reports whether a node is written in the call, or in one that led to it. The frame may be nil.
func (f *frame) isGiven(node *tsgo.Node) bool {
	return f != nil && (f.call != nil && contains(f.call, node) || f.caller.isGiven(node))
}

var unknownValue = []value{{}}

func textValue(text string, node *tsgo.Node) []value {
	return []value{{kind: literal, Literal: tsgo.Literal{Text: text}, node: node}}
}

func numberValue(number float64, node *tsgo.Node) []value {
	return []value{{kind: literal, Literal: tsgo.NumberLiteral(number), node: node}}
}

func (v value) isString() bool { return v.kind == literal && !v.IsNumber }

func hasKind(values []value, wanted kind) bool {
	return slices.ContainsFunc(values, func(v value) bool { return v.kind == wanted })
}

// each returns the values, changed. The values themselves may be shared, so they are copied.
func each(values []value, change func(*value)) []value {
	values = slices.Clone(values)
	for i := range values {
		change(&values[i])
	}
	return values
}

func doubted(values []value, reason Certainty) []value {
	if reason == Certain {
		return values
	}
	return each(values, func(v *value) { v.certainty = max(v.certainty, reason) })
}

// within gives the values that were taken out of a container the container's history.
func within(container value, values []value) []value {
	return each(values, func(v *value) {
		v.certainty = max(v.certainty, container.certainty)
		v.choices = merged(v.choices, container.choices)
		// A call that only hands on a large object does not supply what is in it.
		if v.argument == nil && container.argument != nil && contains(container.argument, v.node) {
			v.argument = container.argument
		}
	})
}

// identity is what tells values apart. All unknown values have the same.
type identity struct {
	kind           kind
	certainty      Certainty
	text           string
	node, argument *tsgo.Node
	frame          *frame
	first, last    choice
}

func (v *value) identity() identity {
	if v.kind == unknown {
		return identity{}
	}
	id := identity{kind: v.kind, certainty: v.certainty, text: v.Text + joined(v.path)}
	id.node, id.argument, id.frame = v.node, v.argument, v.frame
	if len(v.choices) > 0 {
		id.first, id.last = v.choices[0], v.choices[len(v.choices)-1]
	}
	return id
}

// distinct drops repeats, which would otherwise multiply with each call that passes them on.
func distinct(values []value) []value {
	if len(values) < 2 {
		return values
	}
	seen := make(map[identity]bool, len(values))
	firsts := make([]int, 0, len(values))
	for i := range values {
		id := values[i].identity()
		if !seen[id] {
			seen[id] = true
			firsts = append(firsts, i)
		}
	}
	if len(firsts) == len(values) {
		return slices.Clip(values)
	}
	kept := make([]value, len(firsts))
	for i, first := range firsts {
		kept[i] = values[first]
	}
	return kept
}

func joined(path []step) string {
	var text strings.Builder
	for _, s := range path {
		text.WriteString(s.name)
		text.WriteByte(0)
	}
	return text.String()
}

// place returns where a finding about the value belongs, given the expression that was evaluated:
// at the call that supplied it, and there on the value itself if it is written in the call.
func (v value) place(expression *tsgo.Node) *tsgo.Node {
	supplier := v.supplier(expression)
	if contains(supplier, v.node) {
		return v.node
	}
	return supplier
}

func (v value) supplier(expression *tsgo.Node) *tsgo.Node {
	if v.argument != nil {
		return v.argument
	}
	return expression
}

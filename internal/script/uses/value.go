package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

type kind int

const (
	unknown  kind = iota
	literal       // a string or a number
	partial       // a string of which only the start, Text, is known
	key           // mod.stringkeys, or a path below it
	api           // mod itself, or its member Text
	object        // an object literal
	list          // an array literal, or the rest of a call's arguments
	function      // a function, or a class
)

// value is one of the things that an expression may be.
type value struct {
	kind kind
	tsgo.Literal
	// node is where the value is written.
	node *tsgo.Node
	// items are a list's elements; frame is the call in which they, or an object's properties, are evaluated.
	items []*tsgo.Node
	frame *frame

	path []step
	// open is set when the path goes on with a step that is not known.
	open bool
	// fannedOut is set once the path has one of several steps.
	fannedOut bool

	// argument is the argument of the outermost call that passed the value to a parameter; call is the innermost such call.
	argument, call *tsgo.Node
	// constant is the declaration that first gave the value a name.
	constant *tsgo.Node
	// doubtful is set when the code may well never use the value here: it was tested for, or is replaced later.
	doubtful bool
}

// step is one segment of a key.
type step struct {
	name string
	// at is where a finding about it belongs; written is the name or literal that spells exactly it, if any.
	at, written *tsgo.Node
	doubtful    bool
}

// frame is a call whose function is being evaluated.
type frame struct {
	function, call *tsgo.Node
	caller         *frame
}

var unknownValue = []value{{}}

// maxValues is how many values one expression may have before it counts as unknown.
const maxValues = 4096

// each returns the values, changed. The values themselves may be shared, so they are copied.
func each(values []value, change func(*value)) []value {
	values = slices.Clone(values)
	for i := range values {
		change(&values[i])
	}
	return values
}

func doubted(values []value) []value { return each(values, func(v *value) { v.doubtful = true }) }

// within gives a value that was taken out of a container the container's history.
func within(container value, values []value) []value {
	return each(values, func(v *value) {
		v.doubtful = v.doubtful || container.doubtful
		// A call that only hands on a large object does not supply what is in it.
		if v.argument == nil && container.argument != nil && container.argument.Contains(v.node) {
			v.argument = container.argument
		}
		if container.call != nil {
			v.call = container.call
		}
	})
}

// distinct drops repeats, which would otherwise multiply with each call that passes them on.
func distinct(values []value) []value {
	if len(values) < 2 {
		return values
	}
	type identity struct {
		kind
		text                 string
		node, argument, call *tsgo.Node
		frame                *frame
		doubtful             bool
	}
	seen := map[identity]bool{}
	var kept []value
	for _, v := range values {
		id := identity{v.kind, v.Text, v.node, v.argument, v.call, v.frame, v.doubtful}
		switch v.kind {
		case unknown:
			id = identity{}
		case key:
			id.text = joined(v.path)
		}
		if !seen[id] {
			seen[id], kept = true, append(kept, v)
		}
	}
	if len(kept) > maxValues {
		return unknownValue
	}
	return kept
}

func joined(path []step) string {
	text := ""
	for _, s := range path {
		text += s.name + "\x00"
	}
	return text
}

// place returns where a finding about the value belongs, given the expression that was evaluated:
// at the call that supplied it, and there on the value itself if it is written in the call.
func (v value) place(expression *tsgo.Node) *tsgo.Node {
	if v.argument != nil {
		expression = v.argument
	}
	if v.node != nil && v.node.Pos() >= expression.Pos() && v.node.End() <= expression.End() {
		return v.node
	}
	return expression
}

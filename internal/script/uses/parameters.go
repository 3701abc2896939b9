package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// parametersOf returns the parameters that receive arguments.
func parametersOf(function *tsgo.Node) []*tsgo.Node {
	parameters := function.Parameters()
	if len(parameters) > 0 && tsgo.IsThisParameter(parameters[0]) {
		return parameters[1:]
	}
	return parameters
}

// positionOf returns the index of the argument that a parameter receives.
func positionOf(parameter *tsgo.Node) int {
	return slices.Index(parametersOf(parameter.Parent), parameter)
}

func (t *Tracer) parameter(parameter *tsgo.Node, in *frame) []value {
	function := parameter.Parent
	if in != nil && in.function == function {
		return each(t.passed(parameter, in.call, in.caller), func(v *value) {
			if v.isString() {
				v.argument = v.supplier(argumentFor(parameter, in.call))
			}
		})
	}
	found := t.callersOf(function)
	if len(found.calls) == 0 {
		return t.iterated(parameter)
	}
	var values []value
	for _, call := range found.calls {
		passed := chosen(t.passed(parameter, call, nil), choice{chooser: function, call: call})
		for _, v := range passed {
			v.argument = v.supplier(argumentFor(parameter, call))
			values = append(values, v)
		}
	}
	if found.hasMore {
		values = append(values, value{})
	}
	return values
}

// argumentFor returns the argument that a parameter receives, or the whole call if there is not just one.
func argumentFor(parameter, call *tsgo.Node) *tsgo.Node {
	position := positionOf(parameter)
	if position >= 0 && position < len(call.Arguments()) && !isRest(parameter) {
		return call.Arguments()[position]
	}
	return call
}

// passed returns what one call gives a parameter.
func (t *Tracer) passed(parameter, call *tsgo.Node, caller *frame) []value {
	position, arguments := positionOf(parameter), call.Arguments()
	if position < 0 {
		return unknownValue
	}
	if isRest(parameter) {
		before := arguments[:min(position, len(arguments))]
		if slices.ContainsFunc(before, isSpread) {
			return unknownValue
		}
		return []value{{kind: list, node: call, items: arguments[len(before):], frame: caller}}
	}
	values := t.itemAt(arguments, position, caller)
	switch isLeftOut := len(values) == 0 || len(values) == 1 && values[0].kind == nothing; {
	case !isLeftOut:
		return values
	case parameter.Initializer() != nil:
		return t.evaluate(parameter.Initializer(), nil)
	}
	return []value{{kind: nothing}}
}

// iterated returns the items that forEach or map gives to its callback.
func (t *Tracer) iterated(parameter *tsgo.Node) []value {
	receiver, name := methodCall(parameter.Parent.Parent)
	if positionOf(parameter) != 0 || name != "forEach" && name != "map" {
		return unknownValue
	}
	return t.everyItem(only(list, t.evaluate(receiver, nil)), parameter)
}

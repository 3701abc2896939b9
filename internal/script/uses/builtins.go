package uses

import tsgo "github.com/microsoft/typescript-go/shim"

// builtIn evaluates the language's own functions that search a table or turn a number into text.
func (t *Tracer) builtIn(call *tsgo.Node, in *frame) []value {
	arguments := call.Arguments()
	if isNamed(call.Expression(), "String") && len(arguments) == 1 {
		return t.converted(call, arguments[0], in)
	}
	receiver, name := methodCall(call)
	if name != "" && isNamed(receiver, "Object") && len(arguments) == 1 {
		return t.objectFunction(name, arguments[0], in)
	}
	switch name {
	case "toString":
		if len(arguments) == 0 {
			return t.converted(call, receiver, in)
		}
	case "toFixed", "toPrecision":
		return []value{{kind: numeral, node: call}}
	case "padStart":
		return only(numeral, t.converted(call, receiver, in))
	case "find", "findLast", "at", "pop", "shift":
		found := t.everyItem(only(list, t.evaluate(receiver, in)), call)
		return doubted(found, OneOfSeveral)
	case "filter", "slice":
		return doubted(only(list, t.evaluate(receiver, in)), OneOfSeveral)
	case "get":
		entries := t.everyItem(only(mapping, t.evaluate(receiver, in)), call)
		return doubted(t.members(entries, numberValue(1, nil), call), OneOfSeveral)
	}
	return unknownValue
}

// only forgets what is known about values of any other kind.
func only(wanted kind, values []value) []value {
	return each(values, func(v *value) {
		if v.kind != wanted {
			*v = value{}
		}
	})
}

func (t *Tracer) converted(call, operand *tsgo.Node, in *frame) []value {
	return each(t.asText(operand, t.evaluate(operand, in)), func(v *value) {
		switch v.kind {
		case literal, numeral:
			v.node = call
		case key, partial:
		default:
			*v = value{}
		}
	})
}

func (t *Tracer) objectFunction(name string, argument *tsgo.Node, in *frame) []value {
	switch name {
	case "freeze":
		return t.evaluate(argument, in)
	case "values":
		return each(only(object, t.evaluate(argument, in)), t.listValues)
	}
	return unknownValue
}

// listValues turns an object into the list of its values, if each is plainly written and stays as it is.
func (t *Tracer) listValues(v *value) {
	if v.kind != object {
		return
	}
	v.kind = list
	for _, property := range v.node.Properties() {
		if property.Kind != tsgo.KindPropertyAssignment || t.isPropertyAssigned(nameOf(property)) {
			*v = value{}
			return
		}
		v.items = append(v.items, property.Initializer())
	}
}

// newMap evaluates new Map([[name, value], ...]).
func (t *Tracer) newMap(node *tsgo.Node, in *frame) []value {
	if !isNamed(node.Expression(), "Map") || len(node.Arguments()) != 1 {
		return unknownValue
	}
	return each(only(list, t.evaluate(node.Arguments()[0], in)), func(v *value) {
		if v.kind == list {
			v.kind = mapping
		}
	})
}

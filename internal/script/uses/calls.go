package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// callsOf returns the calls of whatever has a name and passes a test, also through other names for it.
func (f *finder) callsOf(name string, is func(value) bool) []*tsgo.Node {
	var calls []*tsgo.Node
	f.follow(name, func(mention *tsgo.Node) []string {
		if element := mention.Parent; element.Kind == tsgo.KindBindingElement && element.PropertyName() == mention {
			return []string{nameOf(element)}
		}
		expression := expressionNamed(mention)
		if expression == nil {
			return nil
		}
		outer, holder := tsgo.Rewrap(expression), holderOf(expression)
		isCallee := tsgo.IsCallOrNewExpression(outer.Parent) && outer.Parent.Expression() == outer
		if !isCallee && holder == nil || !slices.ContainsFunc(f.evaluate(expression, nil), is) {
			return nil
		}
		if holder != nil {
			return []string{nameOf(holder)}
		}
		calls = append(calls, outer.Parent)
		return nil
	})
	return calls
}

// apiCalls returns the calls of mod.<name>.
func (f *finder) apiCalls(name string) []*tsgo.Node {
	return f.callsOf(name, func(v value) bool { return v.kind == api && v.Text == name })
}

func (f *finder) callersOf(callee *tsgo.Node) []*tsgo.Node {
	if calls, done := f.callers[callee]; done {
		return calls
	}
	f.callers[callee] = nil
	declaration := callee
	if callee.Kind == tsgo.KindConstructor {
		declaration = callee.Parent
	}
	name := nameOf(declaration)
	if holder := holderOf(declaration); holder != nil {
		name = nameOf(holder)
	}
	is := func(v value) bool { return v.kind == function && v.node == declaration }
	calls := f.callsOf(name, is)
	for _, call := range f.superCalls {
		if class := tsgo.GetContainingClass(call); class != nil && callee.Kind == tsgo.KindConstructor {
			if base := tsgo.GetExtendsHeritageClauseElement(class); base != nil && slices.ContainsFunc(f.evaluate(base.Expression(), nil), is) {
				calls = append(calls, call)
			}
		}
	}
	f.callers[callee] = calls
	return calls
}

// positionOf returns the index of the argument that a parameter receives.
func positionOf(parameter *tsgo.Node) int {
	parameters := parameter.Parent.Parameters()
	if tsgo.IsThisParameter(parameters[0]) {
		parameters = parameters[1:]
	}
	return slices.Index(parameters, parameter)
}

func isRest(parameter *tsgo.Node) bool {
	return parameter.AsParameterDeclaration().DotDotDotToken != nil
}

func isSpread(argument *tsgo.Node) bool { return argument.Kind == tsgo.KindSpreadElement }

func (f *finder) parameter(parameter *tsgo.Node, in *frame) []value {
	callee := parameter.Parent
	if in != nil && in.function == callee {
		return each(f.passed(parameter, in.call, in.caller), func(v *value) {
			if v.kind == literal && !v.IsNumber && v.argument == nil {
				v.argument = argumentFor(parameter, in.call)
			}
		})
	}
	if values, done := f.evaluated[parameter]; done {
		return values
	}
	f.evaluated[parameter] = unknownValue
	var values []value
	for _, call := range f.callersOf(callee) {
		values = append(values, each(f.passed(parameter, call, nil), func(v *value) {
			if v.call = call; v.argument == nil {
				v.argument = argumentFor(parameter, call)
			}
		})...)
	}
	if len(values) == 0 {
		values = f.iterated(parameter)
	}
	f.evaluated[parameter] = distinct(values)
	return f.evaluated[parameter]
}

// argumentFor returns the argument that a parameter receives, or the whole call if there is not just one.
func argumentFor(parameter, call *tsgo.Node) *tsgo.Node {
	if index := positionOf(parameter); index >= 0 && index < len(call.Arguments()) && !isRest(parameter) {
		return call.Arguments()[index]
	}
	return call
}

// passed returns what one call gives a parameter.
func (f *finder) passed(parameter, call *tsgo.Node, caller *frame) []value {
	index, arguments := positionOf(parameter), call.Arguments()
	given := arguments[:min(max(index, 0), len(arguments))]
	switch {
	case index < 0 || slices.ContainsFunc(given, isSpread):
		return unknownValue
	case isRest(parameter):
		return []value{{kind: list, node: call, items: arguments[len(given):], frame: caller}}
	case index < len(arguments):
		return f.evaluate(arguments[index], caller)
	}
	return f.evaluate(parameter.Initializer(), nil)
}

// iterated returns the elements that forEach or map gives to its callback.
func (f *finder) iterated(parameter *tsgo.Node) []value {
	call := parameter.Parent.Parent
	if positionOf(parameter) == 0 && call.Kind == tsgo.KindCallExpression && call.Expression().Kind == tsgo.KindPropertyAccessExpression {
		if method := call.Expression(); method.Name().Text() == "forEach" || method.Name().Text() == "map" {
			return f.members(f.evaluate(method.Expression(), nil), unknownValue, parameter)
		}
	}
	return unknownValue
}

package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

func (t *Tracer) symbolOf(name *tsgo.Node) *tsgo.Symbol {
	if parent := name.Parent; parent.Kind == tsgo.KindShorthandPropertyAssignment {
		return t.program.GetShorthandAssignmentValueSymbol(parent)
	}
	return t.program.GetSymbolAtLocation(name)
}

// declarationOf returns the script's own declaration of what a name means: of overloads, the one with a body.
func (t *Tracer) declarationOf(name *tsgo.Node) *tsgo.Node {
	symbol := t.symbolOf(name)
	if symbol == nil {
		return nil
	}
	if symbol.Flags&tsgo.SymbolFlagsAlias != 0 {
		symbol = t.program.GetAliasedSymbol(symbol)
	}
	declaration := symbol.ValueDeclaration
	if position := slices.IndexFunc(symbol.Declarations, hasBody); position >= 0 {
		declaration = symbol.Declarations[position]
	}
	if declaration == nil || tsgo.GetSourceFileOfNode(declaration) != t.file {
		return nil
	}
	if declaration.Flags&tsgo.NodeFlagsAmbient != 0 && declaration.Kind != tsgo.KindEnumMember {
		return nil
	}
	return declaration
}

func hasBody(declaration *tsgo.Node) bool {
	return tsgo.IsFunctionLike(declaration) && declaration.Body() != nil
}

func (t *Tracer) identifier(node *tsgo.Node, in *frame) []value {
	if node.Text() == "mod" {
		if tsgo.SymbolNamed(node, "mod", tsgo.SymbolFlagsValue) == nil || t.declarationOf(node) == nil {
			return []value{{kind: api}}
		}
	}
	return t.declared(t.declarationOf(node), in)
}

// declared returns what a declaration holds.
func (t *Tracer) declared(declaration *tsgo.Node, in *frame) []value {
	if declaration == nil {
		return unknownValue
	}
	switch declaration.Kind {
	case tsgo.KindFunctionDeclaration, tsgo.KindMethodDeclaration, tsgo.KindClassDeclaration:
		return []value{{kind: function, node: declaration}}
	case tsgo.KindEnumMember:
		return t.enumMember(declaration)
	case tsgo.KindGetAccessor:
		if body := declaration.Body(); body != nil && len(body.Statements()) == 1 {
			if statement := body.Statements()[0]; statement.Kind == tsgo.KindReturnStatement {
				return t.evaluate(statement.Expression(), nil)
			}
		}
	case tsgo.KindVariableDeclaration, tsgo.KindPropertyDeclaration, tsgo.KindParameter, tsgo.KindBindingElement:
		if in != nil && contains(in.function, declaration) {
			return t.remembered(in.variables, declaration, in)
		}
		return t.remembered(t.evaluated, declaration, nil)
	}
	return unknownValue
}

func (t *Tracer) remembered(known map[*tsgo.Node][]value, declaration *tsgo.Node, in *frame) []value {
	if _, done := known[declaration]; !done {
		known[declaration] = unknownValue // what a cycle sees
		known[declaration] = distinct(t.variable(declaration, in))
	}
	return known[declaration]
}

// member returns what a member of a class, an enum or a namespace holds.
func (t *Tracer) member(declaration *tsgo.Node) []value {
	values := t.declared(declaration, nil)
	if declaration == nil {
		return values
	}
	if declaration.Kind == tsgo.KindParameter {
		values = doubted(values, Stored) // an object may be made and never asked for it
	}
	overrides := t.overridesOf(declaration)
	if len(overrides) == 0 {
		return values
	}
	if declaration.Kind == tsgo.KindMethodDeclaration {
		return doubted(values, OneOfSeveral)
	}
	values = doubted(values, Replaced)
	for _, override := range overrides {
		values = append(values, doubted(t.declared(override, nil), Stored)...)
	}
	return values
}

func (t *Tracer) enumMember(declaration *tsgo.Node) []value {
	constant, ok := t.program.EnumValue(declaration)
	if !ok {
		return unknownValue
	}
	v := value{kind: literal, Literal: constant, constant: declaration}
	if written := declaration.Initializer(); written != nil && tsgo.IsStringOrNumericLiteralLike(written) {
		v.node = written
	} else if written != nil {
		v.constant = t.evaluate(written, nil)[0].constant
	}
	return []value{v}
}

// initial returns the value that a variable, field, parameter or part of a pattern starts with.
func (t *Tracer) initial(declaration *tsgo.Node, in *frame) []value {
	switch {
	case declaration.Kind == tsgo.KindParameter:
		return t.parameter(declaration, in)
	case declaration.Kind == tsgo.KindBindingElement:
		return t.element(declaration, in)
	case declaration.Kind == tsgo.KindVariableDeclaration && declaration.Parent.Parent.Kind == tsgo.KindForOfStatement:
		loop := declaration.Parent.Parent
		values := t.everyItem(t.evaluate(loop.Expression(), in), declaration)
		if mayStopEarly(loop) {
			return doubted(values, OneOfSeveral)
		}
		return values
	}
	return named(t.evaluate(declaration.Initializer(), in), declaration)
}

func mayStopEarly(loop *tsgo.Node) bool {
	stops := false
	tsgo.Walk(loop, func(node *tsgo.Node) bool {
		stops = stops || node.Kind == tsgo.KindBreakStatement || node.Kind == tsgo.KindReturnStatement
		return !stops && !tsgo.IsFunctionLike(node)
	})
	return stops
}

func named(values []value, declaration *tsgo.Node) []value {
	if len(values) != 1 || values[0].kind != literal || values[0].constant != nil || values[0].argument != nil {
		return values
	}
	return each(values, func(v *value) { v.constant = declaration })
}

// element returns what a part of a destructuring pattern takes.
func (t *Tracer) element(element *tsgo.Node, in *frame) []value {
	pattern := element.Parent
	whole := t.initial(pattern.Parent, in)
	isList := pattern.Kind == tsgo.KindArrayBindingPattern
	var name []value
	switch {
	case element.AsBindingElement().DotDotDotToken == nil && isList:
		name = numberValue(float64(slices.Index(pattern.Elements(), element)), nil)
	case element.AsBindingElement().DotDotDotToken == nil:
		name = t.propertyName(element.PropertyNameOrName(), in)
	case isList:
		return unknownValue
	default:
		return doubted(whole, Tested)
	}
	values := t.members(whole, name, element)
	if element.Initializer() != nil {
		return slices.Concat(values, doubted(t.evaluate(element.Initializer(), in), LastResort))
	}
	return values
}

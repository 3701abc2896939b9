package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

func (f *finder) symbolOf(name *tsgo.Node) *tsgo.Symbol {
	if parent := name.Parent; parent.Kind == tsgo.KindShorthandPropertyAssignment {
		return f.program.GetShorthandAssignmentValueSymbol(parent)
	}
	return f.program.GetSymbolAtLocation(name)
}

// declarationOf returns the script's own declaration of what a name means: the one with a body, if it has overloads.
func (f *finder) declarationOf(name *tsgo.Node) *tsgo.Node {
	symbol := f.symbolOf(name)
	if symbol == nil {
		return nil
	}
	if symbol.Flags&tsgo.SymbolFlagsAlias != 0 {
		symbol = f.program.GetAliasedSymbol(symbol)
	}
	declaration := symbol.ValueDeclaration
	if index := slices.IndexFunc(symbol.Declarations, func(d *tsgo.Node) bool { return tsgo.IsFunctionLike(d) && d.Body() != nil }); index >= 0 {
		declaration = symbol.Declarations[index]
	}
	if declaration == nil || declaration.Flags&tsgo.NodeFlagsAmbient != 0 && declaration.Kind != tsgo.KindEnumMember || tsgo.GetSourceFileOfNode(declaration) != f.file {
		return nil
	}
	return declaration
}

func (f *finder) identifier(node *tsgo.Node, in *frame) []value {
	if node.Text() == "mod" {
		if symbol := tsgo.SymbolNamed(node, "mod", tsgo.SymbolFlagsValue); symbol == nil || f.declarationOf(node) == nil {
			return []value{{kind: api}}
		}
	}
	return f.declared(f.declarationOf(node), in)
}

// declared returns what a declaration holds.
func (f *finder) declared(declaration *tsgo.Node, in *frame) []value {
	if declaration == nil {
		return unknownValue
	}
	var values []value
	switch declaration.Kind {
	case tsgo.KindFunctionDeclaration, tsgo.KindMethodDeclaration, tsgo.KindClassDeclaration:
		return []value{{kind: function, node: declaration}}
	case tsgo.KindEnumMember:
		if constant, ok := f.program.EnumValue(declaration); ok {
			v := value{kind: literal, Literal: constant, constant: declaration}
			if written := declaration.Initializer(); written != nil && tsgo.IsStringOrNumericLiteralLike(written) {
				v.node = written
			} else if written != nil {
				v.constant = f.evaluate(written, nil)[0].constant
			}
			return []value{v}
		}
		return unknownValue
	case tsgo.KindGetAccessor:
		if body := declaration.Body(); body != nil && len(body.Statements()) == 1 && body.Statements()[0].Kind == tsgo.KindReturnStatement {
			return f.evaluate(body.Statements()[0].Expression(), nil)
		}
		return unknownValue
	case tsgo.KindVariableDeclaration, tsgo.KindPropertyDeclaration, tsgo.KindParameter, tsgo.KindBindingElement:
		values = f.initial(declaration, frameOf(declaration, in))
	default:
		return unknownValue
	}
	if f.isAssigned(declaration) {
		return append(doubted(values), value{})
	}
	return values
}

// frameOf returns the frame that a declaration lives in. Outside any, what it holds can be remembered.
func frameOf(declaration *tsgo.Node, in *frame) *frame {
	if in != nil && in.function.Contains(declaration) {
		return in
	}
	return nil
}

// initial returns the value that a variable, field, parameter or part of a pattern starts with.
func (f *finder) initial(declaration *tsgo.Node, in *frame) []value {
	switch {
	case declaration.Kind == tsgo.KindParameter:
		return f.parameter(declaration, in)
	case declaration.Kind == tsgo.KindBindingElement:
		return f.element(declaration, in)
	case declaration.Kind == tsgo.KindVariableDeclaration && declaration.Parent.Parent.Kind == tsgo.KindForOfStatement:
		return f.members(f.evaluate(declaration.Parent.Parent.Expression(), in), unknownValue, declaration)
	}
	return named(f.evaluate(declaration.Initializer(), in), declaration)
}

func named(values []value, declaration *tsgo.Node) []value {
	if len(values) != 1 || values[0].kind != literal || values[0].constant != nil || values[0].argument != nil {
		return values
	}
	return each(values, func(v *value) { v.constant = declaration })
}

func (f *finder) element(element *tsgo.Node, in *frame) []value {
	pattern := element.Parent
	whole := f.initial(pattern.Parent, in)
	var name []value
	switch written := element.PropertyNameOrName(); {
	case element.AsBindingElement().DotDotDotToken != nil:
		return doubted(whole)
	case pattern.Kind == tsgo.KindArrayBindingPattern:
		name = []value{{kind: literal, Literal: tsgo.NumberLiteral(float64(slices.Index(pattern.Elements(), element)))}}
	default:
		name = f.propertyName(written, in)
	}
	values := f.members(whole, name, element.PropertyNameOrName())
	if element.Initializer() != nil {
		values = append(values, doubted(f.evaluate(element.Initializer(), in))...)
	}
	return values
}

func (f *finder) propertyName(name *tsgo.Node, in *frame) []value {
	if name.Kind == tsgo.KindComputedPropertyName {
		return f.possible(name.Expression(), in)
	}
	return []value{{kind: literal, Literal: tsgo.Literal{Text: name.Text()}, node: name}}
}

// assignee is a declaration, or with none, any property of that name.
type assignee struct {
	declaration *tsgo.Node
	name        string
}

// isAssigned reports whether anything gives a variable or a property another value.
func (f *finder) isAssigned(declaration *tsgo.Node) bool {
	who := assignee{declaration, nameOf(declaration)}
	switch declaration.Kind {
	case tsgo.KindPropertyAssignment, tsgo.KindShorthandPropertyAssignment, tsgo.KindPropertyDeclaration:
		who.declaration = nil
	default:
		if declaration.Kind != tsgo.KindParameter && tsgo.IsVarConstLike(declaration) {
			return false
		}
	}
	assigned, known := f.assigned[who]
	if !known {
		scope := tsgo.GetContainingFunction(declaration)
		isField := who.declaration == nil || tsgo.IsParameterPropertyDeclaration(declaration, declaration.Parent)
		assigned = slices.ContainsFunc(f.mentions[who.name], func(mention *tsgo.Node) bool {
			if !isField && scope != nil && (mention.Pos() < scope.Pos() || mention.End() > scope.End()) {
				return false
			}
			expression := expressionNamed(mention)
			return expression != nil && tsgo.IsAssignmentTarget(tsgo.Rewrap(expression)) &&
				(isField && expression != mention || f.declarationOf(mention) == declaration)
		})
		f.assigned[who] = assigned
	}
	return assigned
}

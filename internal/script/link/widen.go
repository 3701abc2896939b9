package link

import (
	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// Within one file the compiler follows a variable's initial value: after `const mode: Mode = "a"` it
// refuses `mode === "b"`. Across files it does not. So joining files could add type errors, unless
// the initial value is cast to the type that other files saw.

// noteNarrowing records a use that the compiler would narrow by the binding's initial value.
func (b *binding) noteNarrowing(u *unit, node *tsgo.Node) {
	if b.flags&tsgo.SymbolFlagsVariable == 0 || len(b.parts) == 0 {
		return
	}
	for scope := node.Parent; scope.Kind != tsgo.KindSourceFile; scope = scope.Parent {
		inherits := tsgo.IsFunctionExpressionOrArrowFunction(scope) || tsgo.IsObjectLiteralOrClassExpressionMethodOrAccessor(scope)
		if tsgo.IsFunctionLike(scope) && !inherits || scope.Kind == tsgo.KindModuleBlock || scope.Kind == tsgo.KindPropertyDeclaration {
			return
		}
	}
	if b.parts[0].unit != u {
		b.narrowedAbroad = true
	} else if outer := tsgo.Rewrap(node).Parent; !isComparison(outer) && outer.Kind != tsgo.KindIfStatement && outer.Kind != tsgo.KindSwitchStatement {
		// The file's own code may rely on the narrower type.
		b.narrowedAtHome = b.narrowedAtHome || tsgo.GetContainingFunction(node) == nil || !b.isMutable()
	}
}

func isComparison(node *tsgo.Node) bool {
	if node.Kind != tsgo.KindBinaryExpression {
		return false
	}
	operator := node.AsBinaryExpression().OperatorToken.Kind
	return operator >= tsgo.KindEqualsEqualsToken && operator <= tsgo.KindExclamationEqualsEqualsToken
}

func (e *editor) widen(declarations []*tsgo.Node) {
	for _, variable := range declarations {
		if variable.Kind != tsgo.KindVariableDeclaration || variable.Name().Kind != tsgo.KindIdentifier || isAmbient(variable) {
			continue
		}
		b := e.unit.bindings[variable.Name().Text()]
		value := variable.Initializer()
		switch {
		case b == nil || !b.narrowedAbroad:
		case value == nil:
			if variable.Type() != nil && variable.AsVariableDeclaration().ExclamationToken == nil {
				e.insert(variable.Name().End(), "!")
			}
		case !b.narrowedAtHome && isPlainValue(value):
			if declared := e.declaredType(variable, b); declared != "" {
				e.insert(value.End(), " as "+declared)
			}
		}
	}
}

// isPlainValue reports whether a cast can follow an expression without hiding a mistake in it.
func isPlainValue(value *tsgo.Node) bool {
	return tsgo.IsPrimitiveLiteralValue(value, true) || tsgo.IsEntityNameExpression(value) || value.Kind == tsgo.KindNullKeyword || value.Kind == tsgo.KindNewExpression
}

// declaredType returns a variable's type as the joined script spells it, if that may be a union.
func (e *editor) declaredType(variable *tsgo.Node, b *binding) string {
	annotation, value := variable.Type(), variable.Initializer()
	switch {
	case annotation != nil:
		isNamedUnion := (annotation.Kind == tsgo.KindTypeReference || annotation.Kind == tsgo.KindIndexedAccessType) && value.Kind != tsgo.KindNewExpression
		if isNamedUnion || annotation.Kind == tsgo.KindUnionType || annotation.Kind == tsgo.KindBooleanKeyword || annotation.Kind == tsgo.KindTypeOperator {
			return source.Apply(e.span(annotation), e.edits)
		}
	case !b.isMutable():
	case tsgo.IsBooleanLiteral(value):
		return "boolean"
	case value.Kind == tsgo.KindPropertyAccessExpression:
		for _, r := range e.rewrites {
			if r.node == value.Expression() && r.binding.flags&tsgo.SymbolFlagsEnum != 0 && len(r.binding.parts) > 0 && r.member == "" {
				return r.text()
			}
		}
	}
	return ""
}

package script

import (
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// followsFromUntyped reports whether an error may be there only because modlib's types are missing.
func followsFromUntyped(program *tsgo.Program, file *tsgo.SourceFile, d tsgo.Diagnostic) bool {
	const (
		unusedDirective   = 2578
		implicitParameter = 7006
		implicitRest      = 7019
		implicitElement   = 7031
		implicitIndex     = 7053
		untypedGeneric    = 2347
		missingOverride   = 4113
	)
	node := tsgo.GetNodeAtPosition(file, d.Start, false)
	switch d.Code {
	case unusedDirective, untypedGeneric, missingOverride:
		return true
	case implicitParameter, implicitRest, implicitElement:
		// A callback takes its parameters' types from the function that it is given to.
		callback := tsgo.GetContainingFunction(node)
		for holder := callback; holder != nil && !tsgo.IsStatement(holder); holder = holder.Parent {
			if tsgo.IsCallOrNewExpression(holder) {
				return program.IsAny(holder.Expression()) || slices.ContainsFunc(holder.Arguments(), program.IsAny)
			}
			if holder.Kind == tsgo.KindVariableDeclaration {
				return holder.Type() != nil && program.IsAny(holder.Type())
			}
		}
		return false
	case implicitIndex:
		return strings.Contains(d.Message, "expression of type 'any'")
	}
	// Generic functions infer "unknown" from an untyped argument.
	return strings.Contains(d.Message, `"modlib"`) || strings.Contains(d.Message, "'unknown") && !isCaught(program, node)
}

func isCaught(program *tsgo.Program, node *tsgo.Node) bool {
	symbol := program.GetSymbolAtLocation(node)
	return symbol != nil && symbol.ValueDeclaration != nil && tsgo.IsCatchClauseVariableDeclarationOrBindingElement(symbol.ValueDeclaration)
}

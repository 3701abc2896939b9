package checks

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// declared returns what the typings declare at a path below mod, or nil.
func (c *code) declared(path ...string) *tsgo.Symbol {
	symbol := c.api
	for _, name := range path {
		if symbol == nil {
			return nil
		}
		symbol = c.Program.GetMergedSymbol(symbol.Exports[name])
	}
	return symbol
}

// signatureOf returns the typings' declaration of an event's handler, or nil.
func (c *code) signatureOf(event string) *tsgo.Node {
	symbol := c.declared("EventHandlerSignatures", event)
	if symbol == nil || symbol.ValueDeclaration == nil || !tsgo.IsFunctionLike(symbol.ValueDeclaration) {
		return nil
	}
	return symbol.ValueDeclaration
}

// typeName returns a type as a script would write it.
func (c *code) typeName(t *tsgo.Type) string {
	name := c.Program.TypeToString(t)
	if c.declared(name) != nil {
		return "mod." + name
	}
	return name
}

// isGameObject reports whether an expression is a player, a team or another of the typings' opaque types.
func (c *code) isGameObject(expression *tsgo.Node) bool {
	if c.api == nil {
		return c.isWrittenAsGameObject(expression)
	}
	alternatives := tsgo.Alternatives(c.Program.GetTypeAtLocation(expression))
	for _, alternative := range alternatives {
		if c.Program.GetPropertyOfType(alternative, "_opaque") == nil {
			return false
		}
	}
	return len(alternatives) > 0
}

// isWrittenAsGameObject does without typings, by the few types and functions that every version of the SDK has.
func (c *code) isWrittenAsGameObject(expression *tsgo.Node) bool {
	if declaration := c.declarationOf(expression); declaration != nil && declaration.Type() != nil {
		return namesGameObject(declaration.Type())
	}
	return slices.ContainsFunc(c.sourcesOf(expression), func(source *tsgo.Node) bool {
		return c.callsAPI(source, "GetTeam", "GetSquad", "GetVehicleFromPlayer")
	})
}

func namesGameObject(annotation *tsgo.Node) bool {
	if annotation.Kind == tsgo.KindUnionType {
		return slices.ContainsFunc(annotation.AsUnionTypeNode().Types.Nodes, namesGameObject)
	}
	if annotation.Kind != tsgo.KindTypeReference {
		return false
	}
	name := annotation.AsTypeReferenceNode().TypeName
	return name.Kind == tsgo.KindQualifiedName && tsgo.GetFirstIdentifier(name).Text() == "mod" &&
		slices.Contains([]string{"Player", "Team", "Squad", "Vehicle"}, name.AsQualifiedName().Right.Text())
}

// typesForAll lets a rule do what it can without typings, and tells that it cannot do all.
func typesForAll(p *pass) lack { return lack{skipped: types(p).skipped} }

// enumOf returns the enum of mod that an expression is a member of, or "".
func (c *code) enumOf(expression *tsgo.Node) string {
	if c.api == nil || !isLookedUp(expression) {
		return ""
	}
	// A cast to number or string changes nothing in the game.
	t := c.Program.GetTypeAtLocation(tsgo.Unwrap(expression))
	if t.Symbol() != nil {
		return c.enumNamed(t.Symbol())
	}
	enum := ""
	for _, alternative := range tsgo.Alternatives(t) {
		enum = c.enumNamed(alternative.Symbol())
		if enum == "" {
			break
		}
	}
	return enum
}

// enumNamed returns the name of the enum of mod that a symbol is, or is a member of, and otherwise "".
func (c *code) enumNamed(symbol *tsgo.Symbol) string {
	if symbol != nil && symbol.Flags&tsgo.SymbolFlagsEnumMember != 0 {
		symbol = c.Program.GetMergedSymbol(symbol.Parent)
	}
	if symbol == nil || symbol.Flags&tsgo.SymbolFlagsEnum == 0 || c.declared(symbol.Name) != symbol {
		return ""
	}
	return "mod." + symbol.Name
}

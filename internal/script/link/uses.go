package link

import (
	tsgo "github.com/microsoft/typescript-go/shim"
)

const anyMeaning = tsgo.SymbolFlagsValue | tsgo.SymbolFlagsType | tsgo.SymbolFlagsNamespace

// use is a place whose text depends on what a top-level or undeclared name becomes.
type use struct {
	node    *tsgo.Node // an identifier, or an import type
	name    string
	meaning tsgo.SymbolFlags
	// free is set when the file neither declares nor imports the name.
	free bool
	// declares is set for the name in a declaration.
	declares bool
	// direct is set when the use names another file itself, as import("./x").T does.
	direct *reference
}

func (m *Module) readUses() {
	tsgo.Walk(m.ast.AsNode(), func(node *tsgo.Node) bool {
		switch node.Kind {
		case tsgo.KindImportDeclaration, tsgo.KindExportDeclaration, tsgo.KindNamespaceExportDeclaration:
			return false
		case tsgo.KindIdentifier:
			m.readIdentifier(node)
		case tsgo.KindImportType:
			if tsgo.IsLiteralImportTypeNode(node) {
				specifier := node.AsImportTypeNode().Argument.AsLiteralTypeNode().Literal
				whole := m.refer(m.request(specifier), "*", specifier, true)
				m.uses = append(m.uses, use{node: node, meaning: anyMeaning, direct: &whole})
			}
		case tsgo.KindExternalModuleReference:
			m.unsupported(node, Require)
		case tsgo.KindCallExpression:
			if tsgo.IsImportCall(node) {
				m.unsupported(node, DynamicImport)
			}
		case tsgo.KindMetaProperty:
			if tsgo.IsImportMeta(node) {
				m.unsupported(node, ImportMeta)
			}
			return false
		}
		return true
	})
	for _, exported := range m.exports {
		if imported, ok := m.imports[exported.local]; ok && !exported.typeOnly && !imported.typeOnly {
			imported.request.runs = true
		}
	}
}

func (m *Module) readIdentifier(node *tsgo.Node) {
	name, parent := node.Text(), node.Parent
	if !isVariableName(node) {
		return
	}
	u := use{node: node, name: name, declares: parent.Kind != tsgo.KindShorthandPropertyAssignment && tsgo.IsDeclarationName(node)}
	var symbol *tsgo.Symbol
	if u.declares {
		if symbol = parent.Symbol(); symbol == nil {
			return
		}
		u.meaning = symbol.Flags
	} else {
		u.meaning = meaningOf(node)
		symbol = tsgo.SymbolNamed(node, name, u.meaning)
	}
	switch {
	case symbol == nil:
		u.free = true
		m.refuseCommonJS(node)
	case m.isTopLevel(symbol, name):
		if imported, ok := m.imports[name]; ok && !imported.typeOnly && !u.declares && isRunTimeUse(node, u.meaning) {
			imported.request.runs = true
		}
	default:
		if symbol.ExportSymbol != nil {
			symbol = symbol.ExportSymbol
		}
		extended, ok := m.augmented[symbol]
		if !ok {
			return
		}
		u.direct = &extended
	}
	m.uses = append(m.uses, u)
}

func (m *Module) isTopLevel(symbol *tsgo.Symbol, name string) bool {
	return m.ast.Locals[name] == symbol || symbol.Parent == m.ast.Symbol && m.declared[name] != nil
}

// shadows reports whether an inner scope at a node declares the name.
func (m *Module) shadows(node *tsgo.Node, name string) bool {
	symbol := tsgo.SymbolNamed(node, name, anyMeaning)
	return symbol != nil && !m.isTopLevel(symbol, name) && m.augmented[symbol].request == nil
}

func (m *Module) refuseCommonJS(node *tsgo.Node) {
	parent := node.Parent
	switch name := node.Text(); {
	case name == "require" && parent.Kind == tsgo.KindCallExpression && parent.Expression() == node:
		m.unsupported(parent, Require)
	case parent.Kind != tsgo.KindPropertyAccessExpression || !tsgo.IsAssignmentTarget(parent):
	case name == "exports" || name == "module" && parent.Name().Text() == "exports":
		m.unsupported(parent, CommonJS)
	}
}

// isVariableName tells a name that a scope resolves from a property's name or a label.
func isVariableName(node *tsgo.Node) bool {
	parent := node.Parent
	switch parent.Kind {
	case tsgo.KindLabeledStatement, tsgo.KindBreakStatement, tsgo.KindContinueStatement, tsgo.KindNamedTupleMember,
		tsgo.KindTypePredicate, tsgo.KindImportAttribute:
		return false
	case tsgo.KindModuleDeclaration:
		return !tsgo.IsGlobalScopeAugmentation(parent)
	case tsgo.KindTypeReference:
		return node.Text() != "const"
	}
	whole := node
	for whole.Parent.Kind == tsgo.KindQualifiedName {
		whole = whole.Parent
	}
	return whole.Parent.Kind != tsgo.KindImportType && !tsgo.IsIdentifierName(node) && node.Text() != "this"
}

// meaningOf tells whether a name stands for a value, a type or a namespace: one name can be all three.
func meaningOf(node *tsgo.Node) tsgo.SymbolFlags {
	whole := node
	for whole.Parent.Kind == tsgo.KindQualifiedName || whole.Parent.Kind == tsgo.KindPropertyAccessExpression {
		whole = whole.Parent
	}
	switch holder := whole.Parent; {
	case holder.Kind == tsgo.KindImportEqualsDeclaration, holder.Kind == tsgo.KindExportAssignment && whole == node:
		return anyMeaning
	case holder.Kind != tsgo.KindTypeReference && (holder.Kind != tsgo.KindExpressionWithTypeArguments || !tsgo.IsPartOfTypeNode(holder)):
		return tsgo.SymbolFlagsValue
	case whole == node:
		return tsgo.SymbolFlagsType
	}
	return tsgo.SymbolFlagsNamespace
}

// isRunTimeUse reports whether a use survives when the types are taken out.
func isRunTimeUse(node *tsgo.Node, meaning tsgo.SymbolFlags) bool {
	if meaning&tsgo.SymbolFlagsVariable == 0 || isAmbient(node) {
		return false
	}
	return tsgo.FindAncestor(node, func(ancestor *tsgo.Node) bool {
		return ancestor.Kind == tsgo.KindTypeQuery || ancestor.Kind == tsgo.KindTypeLiteral || ancestor.Kind == tsgo.KindInterfaceDeclaration
	}) == nil
}

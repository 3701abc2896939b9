package link

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

const (
	anyMeaning = tsgo.SymbolFlagsValue | tsgo.SymbolFlagsType | tsgo.SymbolFlagsNamespace
	// runTimeValue is a value that is still there when the types are taken out.
	runTimeValue = tsgo.SymbolFlagsValue &^ tsgo.SymbolFlagsConstEnum
	// extensible is what another declaration of the same name adds to.
	extensible = tsgo.SymbolFlagsInterface | tsgo.SymbolFlagsModule
)

func isKind(node *tsgo.Node, kinds ...tsgo.Kind) bool { return slices.Contains(kinds, node.Kind) }

func isExported(node *tsgo.Node) bool { return node.ModifierFlags()&tsgo.ModifierFlagsExport != 0 }

func isAmbient(node *tsgo.Node) bool { return node.Flags&tsgo.NodeFlagsAmbient != 0 }

func hasPlainName(node *tsgo.Node) bool {
	return node.Name() != nil && node.Name().Kind == tsgo.KindIdentifier
}

func isImportBinding(node *tsgo.Node) bool {
	return isKind(node, tsgo.KindImportClause, tsgo.KindImportSpecifier, tsgo.KindNamespaceImport)
}

func isTypeDeclaration(node *tsgo.Node) bool {
	return isKind(node, tsgo.KindInterfaceDeclaration, tsgo.KindTypeAliasDeclaration)
}

func isNamespace(node *tsgo.Node) bool { return node.Kind == tsgo.KindModuleDeclaration }

// isDefaultExport reports whether a node is the name in "export default name".
func isDefaultExport(node *tsgo.Node) bool {
	return node.Kind == tsgo.KindIdentifier && node.Parent.Kind == tsgo.KindExportAssignment
}

// isShorthand reports whether a name is also a property's, as in { name }.
func isShorthand(name *tsgo.Node) bool {
	holder := name.Parent
	switch {
	case name.Kind != tsgo.KindIdentifier || holder.Name() != name:
		return false
	case holder.Kind == tsgo.KindBindingElement:
		isRest := holder.AsBindingElement().DotDotDotToken != nil
		return holder.Parent.Kind == tsgo.KindObjectBindingPattern && holder.PropertyName() == nil && !isRest
	}
	return holder.Kind == tsgo.KindShorthandPropertyAssignment
}

// declaresName reports whether an identifier is the name in a declaration.
func declaresName(node *tsgo.Node) bool {
	return node.Parent.Kind != tsgo.KindShorthandPropertyAssignment && tsgo.IsDeclarationName(node)
}

// declarationsIn returns the variables of a variable statement, and any other statement itself.
func declarationsIn(statement *tsgo.Node) []*tsgo.Node {
	if statement.Kind == tsgo.KindVariableStatement {
		return statement.AsVariableStatement().DeclarationList.AsVariableDeclarationList().Declarations.Nodes
	}
	return []*tsgo.Node{statement}
}

// functionOf returns the function that a declaration is or holds.
func functionOf(node *tsgo.Node) *tsgo.Node {
	if isKind(node, tsgo.KindVariableDeclaration, tsgo.KindPropertyDeclaration, tsgo.KindPropertyAssignment) {
		node = node.Initializer()
	}
	if node == nil || !tsgo.IsFunctionLikeDeclaration(tsgo.Unwrap(node)) {
		return nil
	}
	return tsgo.Unwrap(node)
}

// valueOf returns a variable's initial value without casts, or nil.
func valueOf(declaration *tsgo.Node) *tsgo.Node {
	if declaration.Kind != tsgo.KindVariableDeclaration || declaration.Initializer() == nil {
		return nil
	}
	return tsgo.Unwrap(declaration.Initializer())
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
	if tsgo.IsIdentifierName(node) || node.Text() == "this" {
		return false
	}
	whole := node
	for whole.Parent.Kind == tsgo.KindQualifiedName {
		whole = whole.Parent
	}
	return whole.Parent.Kind != tsgo.KindImportType
}

// meaningOf tells whether a name stands for a value, a type or a namespace: one name can be all three.
func meaningOf(node *tsgo.Node) tsgo.SymbolFlags {
	whole := node
	for isKind(whole.Parent, tsgo.KindQualifiedName, tsgo.KindPropertyAccessExpression) {
		whole = whole.Parent
	}
	holder := whole.Parent
	isHeritageType := holder.Kind == tsgo.KindExpressionWithTypeArguments && tsgo.IsPartOfTypeNode(holder)
	switch {
	case holder.Kind == tsgo.KindImportEqualsDeclaration || isDefaultExport(node):
		return anyMeaning
	case holder.Kind != tsgo.KindTypeReference && !isHeritageType:
		return tsgo.SymbolFlagsValue
	case whole == node:
		return tsgo.SymbolFlagsType
	}
	return tsgo.SymbolFlagsNamespace
}

// IsRunTimeUse reports whether a use of a name survives when the types are taken out.
func IsRunTimeUse(node *tsgo.Node) bool {
	if node.Kind != tsgo.KindIdentifier || meaningOf(node)&tsgo.SymbolFlagsVariable == 0 || isAmbient(node) {
		return false
	}
	for outer := node.Parent; outer != nil; outer = outer.Parent {
		if isKind(outer, tsgo.KindTypeQuery, tsgo.KindTypeLiteral, tsgo.KindInterfaceDeclaration) {
			return false
		}
		if tsgo.IsStatement(outer) {
			break
		}
	}
	return true
}

// IsBranch reports whether only some of the code in a node may run.
func IsBranch(node *tsgo.Node) bool {
	return isKind(node, tsgo.KindIfStatement, tsgo.KindConditionalExpression, tsgo.KindTryStatement,
		tsgo.KindSwitchStatement) || tsgo.IsLogicalExpression(node) || tsgo.IsIterationStatement(node, false)
}

// memberNames returns b and c for the a in "a.b.c" or for import("a").b.c.
func memberNames(node *tsgo.Node) []*tsgo.Node {
	var names []*tsgo.Node
	if node.Kind == tsgo.KindImportType {
		qualifier := node.AsImportTypeNode().Qualifier
		if qualifier == nil {
			return nil
		}
		node = tsgo.GetFirstIdentifier(qualifier)
		names = append(names, node)
	}
	for ; ; node = node.Parent {
		switch parent := node.Parent; {
		case parent.Kind == tsgo.KindQualifiedName:
			names = append(names, parent.AsQualifiedName().Right)
		case parent.Kind == tsgo.KindPropertyAccessExpression && parent.Expression() == node:
			names = append(names, parent.Name())
		default:
			return names
		}
	}
}

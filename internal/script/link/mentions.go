package link

import (
	"cmp"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// mention is a place whose text depends on what a top-level or undeclared name becomes.
type mention struct {
	node    *tsgo.Node // an identifier, or an import type
	name    string
	meaning tsgo.SymbolFlags
	// free is set when the file neither declares nor imports the name.
	free bool
	// declares is set for the name in a declaration.
	declares bool
	// direct is set when it names another file itself, as import("./x").T does.
	direct *reference
}

func (m *Module) readMentions() {
	tsgo.Walk(m.ast.AsNode(), m.readNode)
	for _, exported := range m.exports {
		if imported, ok := m.imports[exported.local]; ok {
			imported.request.noteUse(!exported.typeOnly && !imported.typeOnly)
		}
	}
}

func (r *Request) noteUse(atRunTime bool) {
	r.mentioned = true
	r.runs = r.runs || atRunTime
}

// readNode reports whether what is below the node must be read too.
func (m *Module) readNode(node *tsgo.Node) bool {
	switch node.Kind {
	case tsgo.KindImportDeclaration, tsgo.KindExportDeclaration, tsgo.KindNamespaceExportDeclaration:
		return false
	case tsgo.KindIdentifier:
		if isVariableName(node) {
			m.readName(node)
		}
	case tsgo.KindImportType:
		if tsgo.IsLiteralImportTypeNode(node) {
			specifier := node.AsImportTypeNode().Argument.AsLiteralTypeNode().Literal
			whole := m.refer(m.request(specifier), "*", specifier, true)
			m.mentions = append(m.mentions, mention{node: node, meaning: anyMeaning, direct: &whole})
		}
	case tsgo.KindModuleDeclaration:
		isOld := node.AsModuleDeclaration().Keyword == tsgo.KindModuleKeyword
		if isOld && hasPlainName(node) && !isNamespace(node.Parent) {
			m.oldKeywords = append(m.oldKeywords, node)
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
}

func (m *Module) readName(node *tsgo.Node) {
	name := node.Text()
	found := mention{node: node, name: name, declares: declaresName(node)}
	var symbol *tsgo.Symbol
	if found.declares {
		symbol = node.Parent.Symbol()
		if symbol == nil {
			return
		}
		found.meaning = symbol.Flags
	} else {
		found.meaning = meaningOf(node)
		symbol = tsgo.SymbolNamed(node, name, found.meaning)
	}
	switch {
	case symbol == nil:
		found.free = true
		m.refuseCommonJS(node)
	case m.isTopLevel(symbol, name):
		if imported, ok := m.imports[name]; ok && !found.declares {
			imported.request.noteUse(!imported.typeOnly && IsRunTimeUse(node))
		}
	default:
		extended, ok := m.augmented[cmp.Or(symbol.ExportSymbol, symbol)]
		if !ok {
			return
		}
		found.direct = &extended
	}
	m.mentions = append(m.mentions, found)
}

func (m *Module) isTopLevel(symbol *tsgo.Symbol, name string) bool {
	return m.ast.Locals[name] == symbol || symbol.Parent == m.ast.Symbol && m.declared[name] != nil
}

// shadows reports whether an inner scope at a node declares the name.
func (m *Module) shadows(node *tsgo.Node, name string) bool {
	symbol := tsgo.SymbolNamed(node, name, anyMeaning)
	if symbol != nil && !m.isTopLevel(symbol, name) && m.augmented[symbol].request == nil {
		return true
	}
	// A field's initial value is worked out inside the constructor, where that one's names are in scope.
	for outer := node.Parent; outer != nil; outer = outer.Parent {
		if outer.Kind == tsgo.KindPropertyDeclaration && !tsgo.IsStatic(outer) && constructorHas(outer.Parent, name) {
			return true
		}
	}
	return false
}

func constructorHas(class *tsgo.Node, name string) bool {
	return slices.ContainsFunc(class.Members(), func(member *tsgo.Node) bool {
		return member.Kind == tsgo.KindConstructor && member.Locals()[name] != nil
	})
}

func (m *Module) refuseCommonJS(node *tsgo.Node) {
	parent, name := node.Parent, node.Text()
	switch {
	case name == "require" && parent.Kind == tsgo.KindCallExpression && parent.Expression() == node:
		m.unsupported(parent, Require)
	case parent.Kind != tsgo.KindPropertyAccessExpression || !tsgo.IsAssignmentTarget(parent):
	case name == "exports" || name == "module" && parent.Name().Text() == "exports":
		m.unsupported(parent, CommonJS)
	}
}

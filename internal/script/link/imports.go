package link

import (
	"maps"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

func (m *Module) readStatement(statement *tsgo.Node) {
	switch statement.Kind {
	case tsgo.KindImportDeclaration:
		m.readImport(statement)
	case tsgo.KindExportDeclaration:
		m.readExport(statement)
	case tsgo.KindExportAssignment:
		if statement.AsExportAssignment().IsExportEquals {
			m.unsupported(statement, ExportEquals)
			return
		}
		m.declareDefault(statement, tsgo.SymbolFlagsBlockScopedVariable)
	case tsgo.KindFunctionDeclaration, tsgo.KindClassDeclaration:
		if statement.Name() == nil && statement.ModifierFlags()&tsgo.ModifierFlagsDefault != 0 {
			m.declareDefault(statement, statement.Symbol().Flags)
		}
	case tsgo.KindModuleDeclaration:
		m.readAugmentation(statement)
	}
}

func (m *Module) declareDefault(statement *tsgo.Node, flags tsgo.SymbolFlags) {
	m.declare(defaultName, flags, statement)
	m.addExport(defaultName, export{reference{at: m.span(statement)}, defaultName})
}

func (m *Module) addExport(name string, exported export) {
	// Overloads repeat the default export, and a declaration file exports all that it declares.
	if first, ok := m.exports[name]; ok && first.local != defaultName && !m.isDeclarations() {
		m.clashes = append(m.clashes, clash{ExportedTwice, name, first, exported})
		if d := m.declared[first.local]; d != nil && d.flags&runTimeValue != 0 {
			return
		}
	}
	m.exports[name] = exported
}

func (m *Module) addImport(name string, imported reference) {
	second := export{reference: imported}
	if first, ok := m.imports[name]; ok {
		m.clashes = append(m.clashes, clash{ImportedTwice, name, export{reference: first}, second})
	}
	if d := m.declared[name]; d != nil {
		own := export{reference{at: m.span(d.nodes[0].Name())}, name}
		m.clashes = append(m.clashes, clash{ImportedTwice, name, own, second})
	}
	m.imports[name] = imported
}

func (m *Module) unsupported(node *tsgo.Node, kind ProblemKind) {
	m.Unsupported = append(m.Unsupported, Problem{Kind: kind, At: m.span(node)})
}

func (m *Module) request(specifier *tsgo.Node) *Request {
	request := &Request{At: m.span(specifier)}
	if tsgo.IsStringLiteralLike(specifier) {
		request.Specifier = specifier.Text()
	}
	m.Requests = append(m.Requests, request)
	return request
}

func (m *Module) refer(request *Request, name string, at *tsgo.Node, typeOnly bool) reference {
	request.Names = append(request.Names, name)
	ref := reference{request, name, m.span(at), typeOnly}
	m.importList = append(m.importList, ref)
	return ref
}

// readImport records the names. Whether the file runs is known once the uses are.
func (m *Module) readImport(statement *tsgo.Node) {
	request, clause := m.request(statement.ModuleSpecifier()), statement.ImportClause()
	if clause == nil {
		request.runs, request.runsVerbatim = true, true
		return
	}
	typeOnly := clause.IsTypeOnly()
	request.runsVerbatim = !typeOnly
	if name := clause.Name(); name != nil {
		m.addImport(name.Text(), m.refer(request, defaultName, name, typeOnly))
	}
	switch bindings := clause.AsImportClause().NamedBindings; {
	case bindings == nil:
	case bindings.Kind == tsgo.KindNamespaceImport:
		m.addImport(bindings.Name().Text(), m.refer(request, "*", bindings.Name(), typeOnly))
	default:
		for _, element := range bindings.Elements() {
			imported := element.PropertyNameOrName()
			ref := m.refer(request, imported.Text(), imported, typeOnly || element.IsTypeOnly())
			m.addImport(element.Name().Text(), ref)
		}
	}
}

func (m *Module) readExport(statement *tsgo.Node) {
	clause, typeOnly := statement.AsExportDeclaration().ExportClause, statement.IsTypeOnly()
	if statement.ModuleSpecifier() == nil {
		for _, element := range clause.Elements() {
			local := element.PropertyNameOrName()
			ref := reference{at: m.span(local), typeOnly: typeOnly || element.IsTypeOnly()}
			m.addExport(element.Name().Text(), export{ref, local.Text()})
		}
		return
	}
	request := m.request(statement.ModuleSpecifier())
	request.runs, request.runsVerbatim = !typeOnly, !typeOnly
	switch {
	case clause == nil:
		m.stars = append(m.stars, m.refer(request, "*", statement, typeOnly))
	case clause.Kind == tsgo.KindNamespaceExport:
		m.addExport(clause.Name().Text(), export{reference: m.refer(request, "*", clause.Name(), typeOnly)})
	default:
		request.runs = false
		for _, element := range clause.Elements() {
			original := element.PropertyNameOrName()
			ref := m.refer(request, original.Text(), original, typeOnly || element.IsTypeOnly())
			m.addExport(element.Name().Text(), export{reference: ref})
			request.runs = request.runs || !ref.typeOnly
		}
	}
}

// readAugmentation reads `declare global` and `declare module "./x"`.
func (m *Module) readAugmentation(statement *tsgo.Node) {
	switch {
	case tsgo.IsGlobalScopeAugmentation(statement):
		symbols := statement.Symbol().Exports
		for _, name := range slices.Sorted(maps.Keys(symbols)) {
			m.globals = append(m.globals, symbols[name])
		}
	case statement.Name().Kind == tsgo.KindStringLiteral && statement.Body() != nil:
		request := m.request(statement.Name())
		request.Optional = true
		m.augmentations[statement] = request
		for name, symbol := range statement.Symbol().Exports {
			m.augmented[symbol] = reference{request, name, request.At, true}
		}
	}
}

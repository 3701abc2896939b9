package link

import tsgo "github.com/microsoft/typescript-go/shim"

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
	m.exports[defaultName] = export{reference{at: m.span(statement)}, defaultName}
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
		m.imports[name.Text()] = m.refer(request, defaultName, name, typeOnly)
	}
	switch bindings := clause.AsImportClause().NamedBindings; {
	case bindings == nil:
	case bindings.Kind == tsgo.KindNamespaceImport:
		m.imports[bindings.Name().Text()] = m.refer(request, "*", bindings.Name(), typeOnly)
	default:
		for _, element := range bindings.Elements() {
			imported := element.PropertyNameOrName()
			m.imports[element.Name().Text()] = m.refer(request, imported.Text(), imported, typeOnly || element.IsTypeOnly())
		}
	}
}

func (m *Module) readExport(statement *tsgo.Node) {
	clause, typeOnly := statement.AsExportDeclaration().ExportClause, statement.IsTypeOnly()
	if statement.ModuleSpecifier() == nil {
		for _, element := range clause.Elements() {
			local := element.PropertyNameOrName()
			m.exports[element.Name().Text()] = export{reference{at: m.span(local), typeOnly: typeOnly || element.IsTypeOnly()}, local.Text()}
		}
		return
	}
	request := m.request(statement.ModuleSpecifier())
	request.runs, request.runsVerbatim = !typeOnly, !typeOnly
	switch {
	case clause == nil:
		m.stars = append(m.stars, m.refer(request, "*", statement, typeOnly))
	case clause.Kind == tsgo.KindNamespaceExport:
		m.exports[clause.Name().Text()] = export{reference: m.refer(request, "*", clause.Name(), typeOnly)}
	default:
		request.runs = false
		for _, element := range clause.Elements() {
			original := element.PropertyNameOrName()
			ref := m.refer(request, original.Text(), original, typeOnly || element.IsTypeOnly())
			m.exports[element.Name().Text()] = export{reference: ref}
			request.runs = request.runs || !ref.typeOnly
		}
	}
}

// readAugmentation reads `declare global` and `declare module "./x"`.
func (m *Module) readAugmentation(statement *tsgo.Node) {
	switch {
	case tsgo.IsGlobalScopeAugmentation(statement):
		for name, symbol := range statement.Symbol().Exports {
			m.globals[name] = symbol.Flags
		}
	case statement.Name().Kind == tsgo.KindStringLiteral && statement.Body() != nil:
		request := m.request(statement.Name())
		request.Optional = true
		for name, symbol := range statement.Symbol().Exports {
			m.augmented[symbol] = reference{request, name, request.At, true}
		}
	}
}

// requestAt returns the request whose specifier is the node.
func (m *Module) requestAt(specifier *tsgo.Node) *Request {
	for _, request := range m.Requests {
		if request.At.End == specifier.End() {
			return request
		}
	}
	return nil
}

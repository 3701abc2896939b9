// Package link joins TypeScript files into one, keeping their types and their text.
package link

import (
	"cmp"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// Module is what one file says, by itself. It is not changed after Parse, so links can share it.
type Module struct {
	File *source.File
	// Syntax is set when the file cannot be read; the module is then empty.
	Syntax []source.Fault
	// Unsupported lists the forms that no upload can hold.
	Unsupported []Problem
	Requests    []*Request
	// NoCheck is set when the file starts with @ts-nocheck.
	NoCheck bool

	ast      *tsgo.SourceFile
	json     *jsondoc.Value
	isModule bool

	declared     map[string]*declared
	declaredList []*declared
	imports      map[string]reference
	exports      map[string]export
	stars        []reference
	// importList holds each imported and re-exported name, to be verified even if nothing uses it.
	importList []reference
	// augmented maps the symbols in `declare module "./x"` to what they extend.
	augmented map[*tsgo.Symbol]reference
	// globals are the names in `declare global`.
	globals map[string]tsgo.SymbolFlags
	uses    []use
}

// Request is one mention of another file.
type Request struct {
	Specifier string
	At        source.Span
	// Optional requests are dropped when they lead nowhere.
	Optional bool
	// Names are the exports that it asks for; "*" stands for all.
	Names []string

	// runs is set when the other file is loaded at run time; runsVerbatim, when it is under verbatimModuleSyntax.
	runs, runsVerbatim bool
}

// declared is a name at the top level of a file.
type declared struct {
	name  string
	flags tsgo.SymbolFlags
	nodes []*tsgo.Node
}

// reference is an export of another file. The name "*" is that file as a whole.
type reference struct {
	request  *Request
	name     string
	at       source.Span
	typeOnly bool
}

// export is a local name, or else a reference.
type export struct {
	reference
	local string
}

// defaultName is the export, and the local name, of `export default <anonymous>`.
const defaultName = "default"

// Parse reads a script, a declaration file or a JSON file.
func Parse(file *source.File) *Module {
	m := &Module{File: file, declared: map[string]*declared{}, imports: map[string]reference{}, exports: map[string]export{},
		augmented: map[*tsgo.Symbol]reference{}, globals: map[string]tsgo.SymbolFlags{}}
	if source.HasSuffix(file.Path, ".json") {
		m.parseJSON()
		return m
	}
	if problem := TooDeep(file); problem != nil {
		m.Syntax = []source.Fault{*problem}
		return m
	}
	name := "/module.ts"
	if m.isDeclarations() {
		name = "/module.d.ts"
	}
	parsed, isModule := tsgo.ParseModule(name, file.Text)
	if m.Syntax = syntaxProblems(file, parsed); m.Syntax != nil {
		return m
	}
	m.ast, m.isModule = parsed, isModule
	m.NoCheck = parsed.CheckJsDirective != nil && !parsed.CheckJsDirective.Enabled
	for _, path := range parsed.ReferencedFiles {
		m.Requests = append(m.Requests, &Request{Specifier: "./" + path.FileName, At: file.Span(path.Pos(), path.End()), Optional: true, runs: true, runsVerbatim: true})
	}
	m.readDeclarations()
	for _, statement := range parsed.Statements.Nodes {
		m.readStatement(statement)
	}
	m.readUses()
	return m
}

func (m *Module) parseJSON() {
	var problem *source.Fault
	if m.json, problem = jsondoc.Parse(m.File); problem != nil {
		m.Syntax = []source.Fault{*problem}
		return
	}
	m.isModule = true
	m.declare(defaultName, tsgo.SymbolFlagsBlockScopedVariable, nil)
	m.exports[defaultName] = export{local: defaultName}
}

// syntaxProblems reports only the first error: the later ones nearly always follow from it.
func syntaxProblems(file *source.File, parsed *tsgo.SourceFile) []source.Fault {
	errors := tsgo.SyntaxErrors(parsed)
	if len(errors) == 0 && !file.IsLFSPointer() {
		errors = slices.DeleteFunc(tsgo.BindErrors(parsed), func(d tsgo.Diagnostic) bool {
			const cannotRedeclare = 2451
			return d.Code != cannotRedeclare
		})
		if len(errors) == 0 {
			return nil
		}
		errors = errors[min(1, len(errors)-1):] // the second declaration is the mistake
	}
	if damage := file.Damage(); damage != nil {
		return []source.Fault{*damage}
	}
	first := slices.MinFunc(errors, func(a, b tsgo.Diagnostic) int { return cmp.Compare(a.Start, b.Start) })
	return []source.Fault{{At: file.Span(first.Start, first.End), Cause: first.Message,
		Remedy: "Correct it here, or look just above for a missing bracket, comma or quote."}}
}

func (m *Module) isDeclarations() bool { return source.HasSuffix(m.File.Path, ".d.ts", ".d.mts") }

func (m *Module) span(node *tsgo.Node) source.Span {
	return m.File.Span(tsgo.Start(node, m.File.Text), node.End())
}

func (m *Module) declare(name string, flags tsgo.SymbolFlags, node *tsgo.Node) {
	d := m.declared[name]
	if d == nil {
		d = &declared{name: name}
		m.declared[name], m.declaredList = d, append(m.declaredList, d)
	}
	d.flags |= flags
	if node != nil {
		d.nodes = append(d.nodes, node)
	}
}

func (m *Module) readDeclarations() {
	var nodes []*tsgo.Node
	for _, symbol := range m.ast.Locals {
		nodes = append(nodes, symbol.Declarations...)
	}
	// The binder gives `export import a = b.c` no local.
	for _, statement := range m.ast.Statements.Nodes {
		if statement.Kind == tsgo.KindImportEqualsDeclaration && isExported(statement) {
			nodes = append(nodes, statement)
		}
	}
	slices.SortFunc(nodes, func(a, b *tsgo.Node) int { return cmp.Compare(a.Pos(), b.Pos()) })
	for _, node := range nodes {
		if node.Name() == nil || node.Name().Kind != tsgo.KindIdentifier || isImportBinding(node) || tsgo.IsGlobalScopeAugmentation(node) {
			continue
		}
		name, flags := node.Name().Text(), node.Symbol().Flags
		if node.Kind == tsgo.KindImportEqualsDeclaration {
			flags = anyMeaning
		}
		m.declare(name, flags&^tsgo.SymbolFlagsAlias, node)
		switch modifiers := tsgo.GetCombinedModifierFlags(node); {
		case modifiers&tsgo.ModifierFlagsDefault != 0:
			m.exports[defaultName] = export{reference{at: m.span(node.Name())}, name}
		case modifiers&tsgo.ModifierFlagsExport != 0 || m.isDeclarations() && m.isModule:
			m.exports[name] = export{reference{at: m.span(node.Name())}, name}
		}
	}
}

func isExported(node *tsgo.Node) bool { return node.ModifierFlags()&tsgo.ModifierFlagsExport != 0 }

func isImportBinding(node *tsgo.Node) bool {
	return node.Kind == tsgo.KindImportClause || node.Kind == tsgo.KindImportSpecifier || node.Kind == tsgo.KindNamespaceImport
}

func isAmbient(node *tsgo.Node) bool { return node.Flags&tsgo.NodeFlagsAmbient != 0 }

// isAmbient reports whether the name only describes a value that exists elsewhere.
func (d *declared) isAmbient() bool {
	return d.flags&tsgo.SymbolFlagsValue&^tsgo.SymbolFlagsConstEnum != 0 && len(d.nodes) > 0 && !slices.ContainsFunc(d.nodes, func(node *tsgo.Node) bool {
		return !isAmbient(node) && node.Kind != tsgo.KindInterfaceDeclaration && node.Kind != tsgo.KindTypeAliasDeclaration
	})
}

// FreeNames returns the names that the file uses without declaring or importing them.
func (m *Module) FreeNames() []string {
	var names []string
	for _, u := range m.uses {
		if u.free {
			names = append(names, u.name)
		}
	}
	return names
}

// Declares reports whether the file has a top-level declaration of that name.
func (m *Module) Declares(name string) bool { return m.declared[name] != nil }

// Supplies reports whether a declaration file gives other files one of the names that they lack,
// or adds to one of the language's own types.
func (m *Module) Supplies(lacking map[string]bool) bool {
	supplies := func(name string, flags tsgo.SymbolFlags) bool {
		return lacking[name] || flags == tsgo.SymbolFlagsInterface && tsgo.LanguageGlobals()[name]
	}
	for name, flags := range m.globals {
		if supplies(name, flags) {
			return true
		}
	}
	return !m.isModule && slices.ContainsFunc(m.declaredList, func(d *declared) bool { return supplies(d.name, d.flags) })
}

// IsRelative reports whether the request names a path, not a package.
func (r *Request) IsRelative() bool {
	return r.Specifier == "." || r.Specifier == ".." || strings.HasPrefix(r.Specifier, "./") || strings.HasPrefix(r.Specifier, "../")
}

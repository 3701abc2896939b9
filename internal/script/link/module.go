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
	// clashes are the names that are imported, or exported, a second time.
	clashes []clash
	// augmentations holds the request of each `declare module "./x"`; augmented, what the symbols in those extend.
	augmentations map[*tsgo.Node]*Request
	augmented     map[*tsgo.Symbol]reference
	// globals are the symbols in `declare global`.
	globals  []*tsgo.Symbol
	mentions []mention
	// oldKeywords are the declarations that say "module" for "namespace".
	oldKeywords []*tsgo.Node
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
	// mentioned is set when the file makes any use of what it imports.
	mentioned bool
}

// IsUnused reports whether it imports names and uses none, so that a bundler drops it.
func (r *Request) IsUnused() bool { return len(r.Names) > 0 && !r.mentioned && !r.runs }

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

// clash is two meanings for one name. Its kind is ImportedTwice or ExportedTwice.
type clash struct {
	kind          ProblemKind
	name          string
	first, second export
}

// defaultName is the export, and the local name, of `export default <anonymous>`.
const defaultName = "default"

// Parse reads a script, a declaration file or a JSON file.
func Parse(file *source.File) *Module {
	m := &Module{
		File:          file,
		declared:      map[string]*declared{},
		imports:       map[string]reference{},
		exports:       map[string]export{},
		augmentations: map[*tsgo.Node]*Request{},
		augmented:     map[*tsgo.Symbol]reference{},
	}
	if source.HasSuffix(file.Path, ".json") {
		m.parseJSON()
	} else {
		m.parseScript()
	}
	return m
}

func (m *Module) parseScript() {
	if fault := TooDeep(m.File); fault != nil {
		m.Syntax = []source.Fault{*fault}
		return
	}
	parsed, isModule := tsgo.ParseModule("/module"+m.extension(), m.File.Text)
	if fault := firstSyntaxFault(m.File, parsed); fault != nil {
		m.Syntax = []source.Fault{*fault}
		return
	}
	m.ast, m.isModule = parsed, isModule
	m.NoCheck = parsed.CheckJsDirective != nil && !parsed.CheckJsDirective.Enabled
	for _, file := range parsed.ReferencedFiles {
		m.Requests = append(m.Requests, &Request{
			Specifier: "./" + file.FileName, At: m.File.Span(file.Pos(), file.End()),
			Optional: true, runs: true, runsVerbatim: true,
		})
	}
	m.readDeclarations()
	for _, statement := range parsed.Statements.Nodes {
		m.readStatement(statement)
	}
	m.readMentions()
}

func (m *Module) parseJSON() {
	value, fault := jsondoc.Parse(m.File)
	if fault != nil {
		m.Syntax = []source.Fault{*fault}
		return
	}
	m.json, m.isModule = value, true
	m.declare(defaultName, tsgo.SymbolFlagsBlockScopedVariable, nil)
	m.exports[defaultName] = export{local: defaultName}
}

// firstSyntaxFault reports only the first error: the later ones nearly always follow from it.
func firstSyntaxFault(file *source.File, parsed *tsgo.SourceFile) *source.Fault {
	const (
		cannotRedeclare = 2451
		// TypeScript 5 accepts "import ... assert", and the import does not reach the script.
		importAssertion = 2880
	)
	errors := slices.DeleteFunc(tsgo.SyntaxErrors(parsed), func(d tsgo.Diagnostic) bool {
		return d.Code == importAssertion
	})
	if len(errors) == 0 && !file.IsLFSPointer() {
		errors = slices.DeleteFunc(tsgo.BindErrors(parsed), func(d tsgo.Diagnostic) bool {
			return d.Code != cannotRedeclare
		})
		if len(errors) == 0 {
			return nil
		}
		errors = errors[min(1, len(errors)-1):] // the second declaration is the mistake
	}
	if damage := file.Damage(); damage != nil {
		return damage
	}
	first := slices.MinFunc(errors, func(a, b tsgo.Diagnostic) int { return cmp.Compare(a.Start, b.Start) })
	return source.NewFault(file.Span(first.Start, first.End), first.Message,
		"Correct it here, or look just above for a missing bracket, comma or quote.")
}

// IsDeclarations reports whether a path names a declaration file.
func IsDeclarations(path string) bool { return source.HasSuffix(path, ".d.ts", ".d.mts") }

// IsJavaScript reports whether a path names a script that has no types.
func IsJavaScript(path string) bool { return source.HasSuffix(path, ".js", ".mjs") }

func (m *Module) isDeclarations() bool { return IsDeclarations(m.File.Path) }

// extension is the one under which the compiler is shown the file.
func (m *Module) extension() string {
	if m.isDeclarations() {
		return ".d.ts"
	}
	return ".ts"
}

func (m *Module) span(node *tsgo.Node) source.Span {
	return m.File.Span(tsgo.Start(node, m.File.Text), node.End())
}

func (m *Module) declare(name string, flags tsgo.SymbolFlags, node *tsgo.Node) {
	d := m.declared[name]
	if d == nil {
		d = &declared{name: name}
		m.declared[name] = d
		m.declaredList = append(m.declaredList, d)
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
		if hasPlainName(node) && !isImportBinding(node) && !tsgo.IsGlobalScopeAugmentation(node) {
			m.readDeclaration(node)
		}
	}
}

func (m *Module) readDeclaration(node *tsgo.Node) {
	name, flags := node.Name().Text(), node.Symbol().Flags
	if node.Kind == tsgo.KindImportEqualsDeclaration {
		flags = anyMeaning
	}
	m.declare(name, flags&^tsgo.SymbolFlagsAlias, node)
	exported := export{reference{at: m.span(node.Name())}, name}
	modifiers := tsgo.GetCombinedModifierFlags(node)
	switch {
	case modifiers&tsgo.ModifierFlagsDefault != 0:
		m.exports[defaultName] = exported
	case modifiers&tsgo.ModifierFlagsExport != 0 || m.isDeclarations() && m.isModule:
		m.exports[name] = exported
	}
}

// isAmbient reports whether the name only describes a value that exists elsewhere.
func (d *declared) isAmbient() bool {
	isReal := func(node *tsgo.Node) bool { return !isAmbient(node) && !isTypeDeclaration(node) }
	return d.flags&runTimeValue != 0 && len(d.nodes) > 0 && !slices.ContainsFunc(d.nodes, isReal)
}

// IsRelative reports whether the request names a path, not a package.
func (r *Request) IsRelative() bool {
	first, _, _ := strings.Cut(r.Specifier, "/")
	return first == "." || first == ".."
}

package link

import (
	"maps"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// FreeNames returns the names that the file uses without declaring or importing them.
func (m *Module) FreeNames() []string {
	var names []string
	for _, mention := range m.mentions {
		if mention.free {
			names = append(names, mention.name)
		}
	}
	return names
}

// DeclaredNames returns the names at the file's top level.
func (m *Module) DeclaredNames() []string { return slices.Sorted(maps.Keys(m.declared)) }

// IsModule reports whether the file has an import or an export, and so keeps its names to itself.
func (m *Module) IsModule() bool { return m.isModule }

// Global is a name that a file gives to all others.
type Global struct {
	Name  string
	flags tsgo.SymbolFlags
}

// IsInterface reports whether it merges with any other interface of that name.
func (g Global) IsInterface() bool { return g.flags == tsgo.SymbolFlagsInterface }

// Globals returns what the file declares in "declare global", or at its top level if it is not a module.
func (m *Module) Globals() []Global {
	var globals []Global
	for _, symbol := range m.globals {
		globals = append(globals, Global{symbol.Name, symbol.Flags})
	}
	for _, d := range m.declaredList {
		if !m.isModule {
			globals = append(globals, Global{d.name, d.flags})
		}
	}
	return globals
}

// IsMirror reports whether a declaration file repeats what the scripts declare, and so is only for an editor.
// An interface or a namespace is no repeat: it adds to theirs.
func (m *Module) IsMirror(isInScripts func(name string) bool) bool {
	return slices.ContainsFunc(m.Globals(), func(global Global) bool {
		return global.flags&^extensible != 0 && isInScripts(global.Name)
	})
}

// ExtendedFiles returns the path in each `declare module "./x"`.
func (m *Module) ExtendedFiles() []string {
	var specifiers []string
	for _, request := range m.augmentations {
		if request.IsRelative() {
			specifiers = append(specifiers, request.Specifier)
		}
	}
	slices.Sort(specifiers)
	return specifiers
}

// AddsToMod returns the members that the file adds to Portal's own namespace.
func (m *Module) AddsToMod() []string {
	symbols := slices.Clone(m.globals)
	if d := m.declared["mod"]; d != nil && !m.isModule {
		symbols = append(symbols, d.nodes[0].Symbol())
	}
	var names []string
	for _, symbol := range symbols {
		if symbol.Name == "mod" {
			names = append(names, slices.Sorted(maps.Keys(symbol.Exports))...)
		}
	}
	return names
}

// IsBuiltIn reports whether the language or Portal declares a name.
func IsBuiltIn(name string) bool {
	return name == "mod" || name == "console" || tsgo.LanguageGlobals()[name]
}

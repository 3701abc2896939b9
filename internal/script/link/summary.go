package link

import (
	"maps"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// Summary is what a file offers to other files and asks of them. It decides which files make a mod.
type Summary struct {
	// IsModule is set when the file has imports or exports.
	IsModule bool
	// Declared are its own top-level names; Namespaces, those among them that other files may add to.
	Declared, Namespaces []string
	Imported, Exported   []string
	// Wanted are the names that it uses, or only describes with "declare", and does not have.
	Wanted []string
	// RunsCode is set when it has a top-level statement that is not a declaration.
	RunsCode bool
}

// Summary describes a script. It is empty for a file that could not be read.
func (m *Module) Summary() Summary {
	s := Summary{
		IsModule: m.isModule,
		Imported: slices.Sorted(maps.Keys(m.imports)),
		Exported: slices.Sorted(maps.Keys(m.exports)),
		Wanted:   m.FreeNames(),
	}
	for _, d := range m.declaredList {
		if d.isAmbient() {
			s.Wanted = append(s.Wanted, d.name)
			continue
		}
		s.Declared = append(s.Declared, d.name)
		if d.flags&tsgo.SymbolFlagsModule != 0 {
			s.Namespaces = append(s.Namespaces, d.name)
		}
	}
	slices.Sort(s.Wanted)
	s.Wanted = slices.Compact(s.Wanted)
	s.RunsCode = m.ast != nil && slices.ContainsFunc(m.ast.Statements.Nodes, tsgo.IsStatementThatRuns)
	return s
}

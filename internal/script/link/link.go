package link

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// Destination is where a request leads. The zero value is nowhere: the caller has reported that.
type Destination struct {
	Module *Module
	// Modlib is the one module that Portal resolves itself; Typings is the ambient API, which needs no import.
	Modlib, Typings bool
}

// Input is a mod's files, with their imports resolved.
type Input struct {
	// Entry may be nil when Sources make the mod.
	Entry *Module
	// Sources are joined whether or not anything imports them, and share one scope.
	Sources []*Module
	// Ambient are declaration files whose names the others use without an import.
	Ambient      []*Module
	Destinations map[*Request]Destination
	// Verbatim holds the modules under verbatimModuleSyntax, where an unused import still runs its file.
	Verbatim map[*Module]bool
	// IsHandler reports whether Portal calls an export of that name.
	IsHandler func(name string) bool
}

// Output is the joined script.
type Output struct {
	Text string
	// Problems are the reasons why Text would not do what the sources say.
	Problems []Problem
	// Duplicates are the handlers that two files export, of which the first is taken.
	Duplicates []Duplicate
	Functions  []Function
	// ImportsModlib is set when Text has the import.
	ImportsModlib bool

	// Renamed maps each name that the linker made up to the author's.
	Renamed map[string]string

	pieces  []piece
	exports []string
}

// unit is a module in one link.
type unit struct {
	*Module
	// runs is set when the file is loaded at run time, and not only for its types.
	runs bool
	// shared is set when other files see its names without importing them.
	shared   bool
	bindings map[string]*binding
	// dropped holds declarations that another file makes for real; global, those that add to a global.
	dropped, global map[*tsgo.Node]bool
	rewrites        []rewrite
	namespace       *binding
}

type linker struct {
	Input
	Output
	units    []*unit
	unitOf   map[*Module]*unit
	bindings []*binding
	// holders lists, for each name, the files that declare or import it.
	holders map[string][]*unit
	// reserved names mean a global somewhere, so no declaration may take them.
	reserved    map[string]bool
	modlib, mod *binding
	// namespaces are the files that are used as values; exported, what the script exports.
	namespaces []*unit
	exported   []exportedName
	reported   map[source.Span]bool
	ambiguous  map[string]bool
	members    map[string][]site
}

// Link joins the files. The output is usable for analysis even when it has problems.
func Link(input Input) *Output {
	l := &linker{Input: input, unitOf: map[*Module]*unit{}, holders: map[string][]*unit{}, reported: map[source.Span]bool{},
		reserved: map[string]bool{"console": true}, ambiguous: map[string]bool{}}
	l.modlib, l.mod = &binding{name: "modlib", flags: anyMeaning}, &binding{name: "mod", flags: anyMeaning, fixed: true}
	l.collect()
	l.bindDeclarations()
	for _, u := range l.units {
		l.bindUses(u)
	}
	l.chooseExports()
	l.order()
	l.completeNamespaces()
	l.chooseNames()
	l.emit()
	return &l.Output
}

// collect finds every file, in the order in which they would load.
func (l *linker) collect() {
	imported := map[*Module]bool{}
	for request, destination := range l.Destinations {
		imported[destination.Module] = imported[destination.Module] || len(request.Names) > 0
	}
	var visit func(*Module)
	visit = func(m *Module) {
		if m == nil || l.unitOf[m] != nil {
			return
		}
		u := &unit{Module: m, bindings: map[string]*binding{}, dropped: map[*tsgo.Node]bool{}, global: map[*tsgo.Node]bool{}}
		u.shared = !m.isModule || slices.Contains(l.Sources, m) && !imported[m]
		l.unitOf[m] = u
		for _, request := range m.Requests {
			visit(l.Destinations[request].Module)
			l.ImportsModlib = l.ImportsModlib || l.Destinations[request].Modlib && !request.Optional
		}
		l.units = append(l.units, u)
		l.Problems = append(l.Problems, m.Unsupported...)
	}
	for _, m := range slices.Concat(l.roots(), l.Ambient) {
		visit(m)
	}
}

// roots returns the files that run without being imported, the entry last, and then all other sources.
func (l *linker) roots() []*Module {
	loaded := map[*Module]bool{}
	for request, destination := range l.Destinations {
		loaded[destination.Module] = loaded[destination.Module] || request.runs
	}
	roots := slices.DeleteFunc(slices.Clone(l.Sources), func(m *Module) bool { return loaded[m] || m == l.Entry })
	if l.Entry != nil {
		roots = append(roots, l.Entry)
	}
	return append(roots, l.Sources...)
}

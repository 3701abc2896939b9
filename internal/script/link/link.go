package link

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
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
	// Objects are the declarations, among Output.Doubtful, that are known to hold no function.
	Objects map[source.Span]bool
	// Ambient are the files whose declarations the others use without an import.
	Ambient []*Module
	// Companions holds the declaration file that stands beside a JavaScript file.
	Companions   map[*Module]*Module
	Destinations map[*Request]Destination
	// Verbatim holds the modules under verbatimModuleSyntax, where an unused import still runs its file.
	Verbatim map[*Module]bool
	// IsHandler reports whether Portal calls an export of that name.
	IsHandler func(name string) bool
}

// Output is the joined script.
type Output struct {
	Listing
	// Problems are the reasons why Text would not do what the sources say.
	Problems []Problem
	// Duplicates are the handlers that two files export, of which the first is taken.
	Duplicates []Duplicate
	// Lifted are the handlers that Text exports and the entry does not. It is empty for a mod without an entry.
	Lifted []Handler
	// Unloaded are the handlers of files that do not run, which Text therefore lacks.
	Unloaded  []Handler
	Functions []Function
	// ImportsModlib is set when Text has the import.
	ImportsModlib bool
	// Redeclared are the names that two files of one scope declare. Each file keeps its own.
	Redeclared []Duplicate
	// MayHideErrors is set when the sources do something that may be an error only between files,
	// such as assigning to an import.
	MayHideErrors bool
	// Renamed maps each name that the linker made up to the author's.
	Renamed map[string]string

	exports map[string]*binding
	linker  *linker
}

// unit is a module in one link.
type unit struct {
	*Module
	// position is its place in the script.
	position int
	// runs is set when the file is loaded at run time, and not only for its types.
	runs bool
	// listed is set for one of the Sources; shared, when its names are meant to be used without an import.
	listed, shared bool
	// companion holds the types of a JavaScript file, and has isCompanion set.
	companion   *unit
	isCompanion bool

	bindings map[string]*binding
	// dropped holds declarations that another file makes for real; global, those that add to a global.
	dropped, global map[*tsgo.Node]bool
	// rewrites are in the order of the text.
	rewrites []rewrite
	// namespace is the object that stands for the whole file.
	namespace *binding
	// starsByName tells which "export *" supply a name. It is made when first needed.
	starsByName map[string][]reference
	// exportDictionary is made when an export is missing.
	exportDictionary *spelling.Dictionary
	// resets are the variables whose narrowing must end with this file.
	resets []*binding
}

type linker struct {
	in  Input
	out *Output

	units    []*unit
	unitOf   map[*Module]*unit
	bindings []*binding
	// bindingAt holds what each use of a top-level name means.
	bindingAt map[*tsgo.Node]*binding
	// holders lists, for each name, the files that declare or import it.
	holders map[string][]*unit
	// open holds, for each name, the declaration that a later one in the shared scope may merge with.
	open map[string]*binding
	// described holds the globals that a top-level "declare" describes.
	described map[string]*binding
	// addedGlobals are the names in any "declare global"; freeMeanings, those that some file does not declare.
	addedGlobals map[string]bool
	freeMeanings map[string]tsgo.SymbolFlags
	// reserved names mean a global somewhere, so no declaration may take them.
	reserved    map[string]bool
	modlib, mod *binding
	// namespaces are the files that are used as values.
	namespaces []*unit
	exported   []exportedName
	// hoisted are the declarations that move to the top of the script, in order.
	hoisted   []site
	isHoisted map[*binding]bool

	// borrows is set when a file uses another's name without an import.
	borrows bool
	// pasted is set when the files make sense only once they are joined.
	pasted bool

	reported map[source.Span]bool
	lenders  map[loan]lender
	members  map[string]map[string][]site
}

// Link joins the files. The output is usable for analysis even when it has problems.
func Link(input Input) *Output {
	l := &linker{
		in:           input,
		unitOf:       map[*Module]*unit{},
		bindingAt:    map[*tsgo.Node]*binding{},
		holders:      map[string][]*unit{},
		open:         map[string]*binding{},
		described:    map[string]*binding{},
		addedGlobals: map[string]bool{},
		freeMeanings: map[string]tsgo.SymbolFlags{},
		reserved:     map[string]bool{"console": true},
		modlib:       &binding{name: "modlib", flags: anyMeaning},
		mod:          &binding{name: "mod", flags: anyMeaning, fixed: true},
		reported:     map[source.Span]bool{},
		lenders:      map[loan]lender{},
		isHoisted:    map[*binding]bool{},
	}
	l.out = &Output{Renamed: map[string]string{}, exports: map[string]*binding{}, linker: l}
	l.collect()
	l.bindDeclarations()
	for _, u := range l.units {
		l.verifyImportsAndExports(u)
		l.bindMentions(u)
	}
	l.completeNamespaces()
	l.order()
	l.hoistEnums()
	l.chooseExports()
	l.containNarrowing()
	l.chooseNames()
	l.emit()
	return l.out
}

// collect finds every file, in the order in which they would load.
func (l *linker) collect() {
	for _, m := range slices.Concat(l.roots(), l.in.Ambient) {
		l.addUnit(m)
	}
	imported := map[*Module]bool{}
	for request, destination := range l.in.Destinations {
		if len(request.Names) > 0 {
			imported[destination.Module] = true
		}
	}
	for _, m := range l.in.Sources {
		l.unitOf[m].listed = true
	}
	for _, u := range l.units {
		u.shared = !u.isModule || u.listed && !imported[u.Module]
	}
}

func (l *linker) addUnit(m *Module) *unit {
	if m == nil || l.unitOf[m] != nil {
		return l.unitOf[m]
	}
	u := &unit{
		Module:   m,
		bindings: map[string]*binding{},
		dropped:  map[*tsgo.Node]bool{},
		global:   map[*tsgo.Node]bool{},
	}
	l.unitOf[m] = u
	for _, request := range m.Requests {
		destination := l.in.Destinations[request]
		l.addUnit(destination.Module)
		if destination.Modlib && !request.Optional {
			l.out.ImportsModlib = true
		}
	}
	u.companion = l.addUnit(l.in.Companions[m])
	if u.companion != nil {
		u.companion.isCompanion = true
		l.out.MayHideErrors = true
	}
	l.units = append(l.units, u)
	l.out.Problems = append(l.out.Problems, m.Unsupported...)
	return u
}

// destinationOf returns the file that a request leads to, or nil.
func (l *linker) destinationOf(request *Request) *unit {
	return l.unitOf[l.in.Destinations[request].Module]
}

// roots returns the files that run without being imported, the entry last, and then all other sources.
func (l *linker) roots() []*Module {
	loaded := map[*Module]bool{l.in.Entry: true}
	for request, destination := range l.in.Destinations {
		if request.runs {
			loaded[destination.Module] = true
		}
	}
	roots := slices.DeleteFunc(slices.Clone(l.in.Sources), func(m *Module) bool { return loaded[m] })
	if l.in.Entry != nil {
		roots = append(roots, l.in.Entry)
	}
	return append(roots, l.in.Sources...)
}

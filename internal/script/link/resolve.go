package link

import (
	"maps"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// target is what a name leads to, through any chain of imports and exports.
type target struct {
	// binding is a top-level name; member, if set, a property of it.
	binding *binding
	member  string
	// whole is a file, as `import * as x` names it.
	whole *unit
	// unknown is set past an import that could not be resolved.
	unknown bool
}

func (t target) found() bool { return t != target{} }

func (t target) means(meaning tsgo.SymbolFlags) bool {
	return t.found() && (t.binding == nil || t.member != "" || t.binding.flags&meaning != 0)
}

// search remembers where a lookup has been, since exports may form cycles.
type search struct {
	visited  map[searchStep]bool
	typeOnly bool
	// rival is a second file that exports the name through a star.
	rival bool
}

type searchStep struct {
	unit *unit
	name string
}

func (l *linker) resolveLocal(u *unit, name string, meaning tsgo.SymbolFlags, s *search) target {
	imported, isImported := u.imports[name]
	if b := u.bindings[name]; b != nil && (!isImported || b.flags&meaning != 0) {
		if name == defaultName {
			if alias := l.defaultAlias(u, s); alias.found() {
				return alias
			}
		}
		return target{binding: b}
	}
	if isImported {
		return l.resolveReference(imported, s)
	}
	return target{}
}

// defaultAlias returns what `export default name` names, unless that needs a constant of its own
// because the export keeps the value that a variable had at that moment.
func (l *linker) defaultAlias(u *unit, s *search) target {
	d := u.declared[defaultName]
	if d == nil || len(d.nodes) == 0 || d.nodes[0].Kind != tsgo.KindExportAssignment || d.nodes[0].Expression().Kind != tsgo.KindIdentifier {
		return target{}
	}
	named := l.resolveLocal(u, d.nodes[0].Expression().Text(), anyMeaning, s)
	if named.binding != nil && named.binding.isMutable() {
		return target{}
	}
	return named
}

func (l *linker) resolveReference(ref reference, s *search) target {
	s.typeOnly = s.typeOnly || ref.typeOnly
	switch destination := l.Destinations[ref.request]; {
	case destination.Modlib && (ref.name == "*" || ref.name == defaultName):
		return target{binding: l.modlib}
	case destination.Modlib:
		return target{binding: l.modlib, member: ref.name}
	case destination.Typings && (ref.name == "*" || ref.name == defaultName || ref.name == "mod"):
		return target{binding: l.mod}
	case destination.Typings:
		return target{binding: l.mod, member: ref.name}
	case destination.Module == nil:
		return target{unknown: true}
	case ref.name == "*":
		return target{whole: l.unitOf[destination.Module]}
	default:
		return l.resolveExport(l.unitOf[destination.Module], ref.name, s)
	}
}

func (l *linker) resolveExport(u *unit, name string, s *search) target {
	if u.Syntax != nil {
		return target{unknown: true}
	}
	if s.visited[searchStep{u, name}] {
		return target{}
	}
	if s.visited == nil {
		s.visited = map[searchStep]bool{}
	}
	s.visited[searchStep{u, name}] = true

	if exported, ok := u.exports[name]; ok {
		if exported.request != nil {
			return l.resolveReference(exported.reference, s)
		}
		s.typeOnly = s.typeOnly || exported.typeOnly
		return l.resolveLocal(u, exported.local, anyMeaning, s)
	}
	if u.json.Get(name) != nil {
		return target{binding: u.bindings[defaultName], member: name}
	}
	if name == defaultName {
		return target{}
	}
	// A file whose exports are not known is the last resort.
	var best, guess target
	for _, star := range u.stars {
		branch := search{visited: s.visited}
		star.name = name
		switch found := l.resolveReference(star, &branch); {
		case !found.found():
		case found.unknown || l.Destinations[star.request].Module == nil:
			guess = found
		case !best.found():
			best, s.typeOnly, s.rival = found, s.typeOnly || branch.typeOnly, s.rival || branch.rival
		case found != best:
			s.rival = true
		}
	}
	if best.found() {
		return best
	}
	return guess
}

// exportNames returns every name that a file exports, sorted.
func (l *linker) exportNames(u *unit) []string {
	names, visited := map[string]bool{}, map[*unit]bool{}
	var visit func(from *unit)
	visit = func(from *unit) {
		if from == nil || visited[from] {
			return
		}
		visited[from] = true
		for name := range from.exports {
			if name != defaultName || from == u {
				names[name] = true
			}
		}
		for _, member := range from.json.Members() {
			names[member.Key] = true
		}
		for _, star := range from.stars {
			visit(l.unitOf[l.Destinations[star.request].Module])
		}
	}
	visit(u)
	return slices.Sorted(maps.Keys(names))
}

// requireExport resolves an export that the code at a place asks for, and reports one that is missing.
func (l *linker) requireExport(u *unit, name string, at source.Span) target {
	var s search
	found := l.resolveExport(u, name, &s)
	switch {
	case s.rival:
		l.problem(Problem{Kind: RivalExports, At: at, Name: name, File: u.File.Path})
	case found.found():
		return found
	case strings.TrimSpace(u.File.Text) == "":
		l.problem(Problem{Kind: EmptyFile, At: u.File.Start()})
	case u.declared[name] != nil && name != defaultName:
		l.problem(Problem{Kind: NotExported, At: at, Name: name, File: u.File.Path})
	case name == defaultName:
		l.problem(Problem{Kind: NoDefault, At: at, File: u.File.Path})
	default:
		l.problem(Problem{Kind: NoSuchExport, At: at, Name: name, File: u.File.Path, Candidates: l.exportNames(u)})
	}
	return target{unknown: true}
}

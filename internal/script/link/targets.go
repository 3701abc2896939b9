package link

import (
	"maps"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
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
	if d == nil || len(d.nodes) == 0 || d.nodes[0].Kind != tsgo.KindExportAssignment {
		return target{}
	}
	value := d.nodes[0].Expression()
	if value.Kind != tsgo.KindIdentifier {
		return target{}
	}
	named := l.resolveLocal(u, value.Text(), anyMeaning, s)
	if named.binding != nil && named.binding.isMutable() {
		return target{}
	}
	return named
}

func (l *linker) resolveReference(ref reference, s *search) target {
	s.typeOnly = s.typeOnly || ref.typeOnly
	switch destination := l.in.Destinations[ref.request]; {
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
		return l.resolveExported(u, exported, s)
	}
	if u.json.Get(name) != nil {
		return target{binding: u.bindings[defaultName], member: name}
	}
	if name == defaultName {
		return target{}
	}
	found := l.resolveStars(u, name, s)
	if !found.found() && u.companion != nil {
		// The types of a JavaScript file are in its companion alone.
		s.typeOnly = true
		if described := l.resolveExport(u.companion, name, s); !described.means(runTimeValue) {
			return described
		}
	}
	return found
}

func (l *linker) resolveExported(u *unit, exported export, s *search) target {
	if exported.request != nil {
		return l.resolveReference(exported.reference, s)
	}
	s.typeOnly = s.typeOnly || exported.typeOnly
	return l.resolveLocal(u, exported.local, anyMeaning, s)
}

// starsWith returns each "export *" of a file that may supply a name. An index that
// gathers many files would otherwise be searched whole for each of their names.
func (l *linker) starsWith(u *unit, name string) []reference {
	const few = 8
	if len(u.stars) <= few {
		return u.stars
	}
	if u.starsByName == nil {
		u.starsByName = map[string][]reference{}
		for _, star := range u.stars {
			for _, supplied := range l.exportNames(l.destinationOf(star.request)) {
				u.starsByName[supplied] = append(u.starsByName[supplied], star)
			}
		}
	}
	if stars := u.starsByName[name]; stars != nil {
		return stars
	}
	return u.stars
}

func (l *linker) resolveStars(u *unit, name string, s *search) target {
	// A file whose exports are not known is the last resort.
	var best, guess target
	for _, star := range l.starsWith(u, name) {
		branch := search{visited: s.visited}
		star.name = name
		switch found := l.resolveReference(star, &branch); {
		case !found.found():
		case found.unknown || l.destinationOf(star.request) == nil:
			guess = found
		case !best.found():
			best = found
			s.typeOnly = s.typeOnly || branch.typeOnly
			s.rival = s.rival || branch.rival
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
	for queue := []*unit{u}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		if from == nil || visited[from] {
			continue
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
			queue = append(queue, l.destinationOf(star.request))
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// requireExport resolves an export that the code at a place asks for, and reports one that is missing.
func (l *linker) requireExport(u *unit, name string, at source.Span) (found target, typeOnly bool) {
	var s search
	found = l.resolveExport(u, name, &s)
	switch {
	case s.rival:
		l.problem(Problem{Kind: RivalExports, At: at, Name: name, File: u.File.Path})
	case found.found():
		return found, s.typeOnly
	case strings.TrimSpace(u.File.Text) == "":
		l.problem(Problem{Kind: EmptyFile, At: u.File.Start()})
	case u.declared[name] != nil && name != defaultName:
		l.problem(Problem{Kind: NotExported, At: at, Name: name, File: u.File.Path})
	case name == defaultName:
		l.problem(Problem{Kind: NoDefault, At: at, File: u.File.Path})
	default:
		l.problem(Problem{Kind: NoSuchExport, At: at, Name: name, File: u.File.Path, Meant: l.nearestExport(u, name)})
	}
	return target{unknown: true}, false
}

func (l *linker) nearestExport(u *unit, name string) string {
	if u.exportDictionary == nil {
		u.exportDictionary = spelling.NewDictionary(l.exportNames(u))
	}
	return u.exportDictionary.Nearest(name)
}

func (l *linker) verifyImportsAndExports(u *unit) {
	for _, ref := range u.importList {
		if from := l.destinationOf(ref.request); from != nil && ref.name != "*" {
			l.requireExport(from, ref.name, ref.at)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(u.exports)) {
		exported := u.exports[name]
		_, isImported := u.imports[exported.local]
		if exported.request == nil && !isImported && u.bindings[exported.local] == nil {
			l.problem(Problem{Kind: UndeclaredExport, At: exported.at, Name: exported.local})
		}
	}
	for _, c := range u.clashes {
		l.verifyClash(u, c)
	}
}

// verifyClash refuses two values under one name. Whether any other clash is an error is the compiler's to say.
func (l *linker) verifyClash(u *unit, c clash) {
	l.out.MayHideErrors = true
	first, second := l.resolveExported(u, c.first, &search{}), l.resolveExported(u, c.second, &search{})
	isValue := func(t target) bool {
		return t.means(runTimeValue) && !t.unknown && (t.binding == nil || !t.binding.isDescription())
	}
	if first == second || !isValue(first) || !isValue(second) {
		return
	}
	at, other := c.second.at, c.first.at
	if at.Start < other.Start {
		at, other = other, at
	}
	l.problem(Problem{Kind: c.kind, At: at, Other: other, Name: c.name})
}

package link

import (
	"maps"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// rewrite is a piece of a file that must spell a target in the joined script.
type rewrite struct {
	at source.Span
	// node is the identifier, or the outermost access that the piece covers.
	node *tsgo.Node
	target
	prefix   string
	declares bool
}

func (l *linker) bindUses(u *unit) {
	for _, ref := range u.importList {
		if from := l.unitOf[l.Destinations[ref.request].Module]; from != nil && ref.name != "*" {
			l.requireExport(from, ref.name, ref.at)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(u.exports)) {
		exported := u.exports[name]
		if _, imported := u.imports[exported.local]; exported.request == nil && !imported && u.bindings[exported.local] == nil {
			l.problem(Problem{Kind: UndeclaredExport, At: exported.at, Name: exported.local})
		}
	}
	for _, use := range u.uses {
		switch found := l.resolveUse(u, use); {
		case !found.means(use.meaning) && !use.declares:
			l.reserved[use.name] = true
		case found.found() && !found.unknown:
			l.addRewrite(u, use, found)
		}
	}
}

func (l *linker) resolveUse(u *unit, use use) target {
	switch {
	case use.direct != nil && use.declares:
		if from := l.unitOf[l.Destinations[use.direct.request].Module]; from != nil {
			return l.requireExport(from, use.name, u.span(use.node))
		}
		return target{}
	case use.direct != nil:
		return l.resolveReference(*use.direct, &search{})
	case use.declares:
		return target{binding: u.bindings[use.name]}
	case !use.free && (u.bindings[use.name] != nil || u.declared[use.name] == nil):
		return l.resolveLocal(u, use.name, use.meaning, &search{})
	}
	return l.resolveFree(u, use)
}

// resolveFree looks for an undeclared name in the files whose scope this one shares.
func (l *linker) resolveFree(u *unit, use use) target {
	var best target
	var from *unit
	for _, other := range l.holders[use.name] {
		if !l.sees(u, other, use.name) {
			continue
		}
		switch found := l.resolveLocal(other, use.name, use.meaning, &search{}); {
		case !found.means(use.meaning) || found == best:
		case from == nil || other.shared && !from.shared:
			best, from = found, other
		case other.shared == from.shared && !l.isInNamespace(use) && !l.ambiguous[use.name]:
			l.ambiguous[use.name] = true
			files := []string{from.File.Path, other.File.Path}
			l.problem(Problem{Kind: AmbiguousName, At: u.span(use.node), Name: use.name, Candidates: files})
		}
	}
	if from == nil && use.name == "modlib" && l.ImportsModlib {
		return target{binding: l.modlib}
	}
	return best
}

// isInNamespace reports whether a free name may be a member that another file adds to the enclosing namespace.
func (l *linker) isInNamespace(use use) bool {
	return tsgo.FindAncestorKind(use.node, tsgo.KindModuleBlock) != nil && len(l.namespaceMembers()[use.name]) > 0
}

// addRewrite records a use. "ids.START", where ids is a whole file, becomes one use of START.
func (l *linker) addRewrite(u *unit, use use, found target) {
	r := rewrite{at: u.span(use.node), node: use.node, declares: use.declares}
	members := memberNames(use.node)
	if use.node.Kind == tsgo.KindImportType {
		if use.node.AsImportTypeNode().IsTypeOf {
			r.prefix = "typeof "
		}
		if len(members) > 0 {
			r.at.End = r.at.Start + strings.LastIndexByte(u.File.Text[r.at.Start:tsgo.Start(members[0], u.File.Text)], ')') + 1
		}
	}
	for _, member := range members {
		if found.whole == nil {
			break
		}
		found, r.at.End = l.requireExport(found.whole, member.Text(), u.span(member)), member.End()
		if use.node.Kind != tsgo.KindImportType {
			r.node = member.Parent
		}
	}
	if found.unknown {
		return
	}
	if found.whole != nil {
		if r.node.Parent.Kind == tsgo.KindImportEqualsDeclaration {
			l.problem(Problem{Kind: AliasOfFile, At: r.at})
		}
		if isDefaultExport(r.node) {
			return // the statement is dropped
		}
		found = target{binding: l.namespaceOf(found.whole, r.at.Text())}
	}
	r.target = found
	u.rewrites = append(u.rewrites, r)

	b := found.binding
	if b.name == defaultName && tsgo.IsName(r.at.Text()) {
		b.name = r.at.Text()
	}
	if r.at.Text() != b.name || use.direct != nil || u.bindings[use.name] != b {
		b.aliased = append(b.aliased, site{u, use.node})
	}
	b.augmented = b.augmented || use.declares && use.direct != nil
	if !use.declares {
		b.used = b.used || !isDefaultExport(use.node)
		b.noteNarrowing(u, use.node)
	}
}

func isDefaultExport(node *tsgo.Node) bool {
	return node.Kind == tsgo.KindIdentifier && node.Parent.Kind == tsgo.KindExportAssignment
}

// memberNames returns b and c for the a in "a.b.c" or for import("a").b.c.
func memberNames(node *tsgo.Node) []*tsgo.Node {
	var names []*tsgo.Node
	if node.Kind == tsgo.KindImportType {
		if node = node.AsImportTypeNode().Qualifier; node == nil {
			return nil
		}
		node = tsgo.GetFirstIdentifier(node)
		names = append(names, node)
	}
	for parent := node.Parent; ; node, parent = parent, parent.Parent {
		switch {
		case parent.Kind == tsgo.KindQualifiedName:
			names = append(names, parent.AsQualifiedName().Right)
		case parent.Kind == tsgo.KindPropertyAccessExpression && parent.Expression() == node:
			names = append(names, parent.Name())
		default:
			return names
		}
	}
}

// namespaceOf returns the object that stands for a whole file.
func (l *linker) namespaceOf(u *unit, hint string) *binding {
	if u.namespace == nil {
		u.namespace = &binding{name: hint, flags: tsgo.SymbolFlagsBlockScopedVariable}
		if !tsgo.IsName(hint) {
			u.namespace.name = nameFromPath(u.File.Path)
		}
		l.namespaces, l.bindings = append(l.namespaces, u), append(l.bindings, u.namespace)
	}
	return u.namespace
}

// namespaceMember is a value that a whole file's object holds.
type namespaceMember struct {
	name string
	target
}

func (l *linker) valuesOf(u *unit) []namespaceMember {
	var members []namespaceMember
	for _, name := range l.exportNames(u) {
		var s search
		found := l.resolveExport(u, name, &s)
		if s.typeOnly || s.rival || found.unknown || !found.means(tsgo.SymbolFlagsValue&^tsgo.SymbolFlagsConstEnum) {
			continue
		}
		if found.whole != nil {
			found = target{binding: l.namespaceOf(found.whole, name)}
		}
		found.binding.used = true
		members = append(members, namespaceMember{name, found})
	}
	return members
}

// completeNamespaces adds the objects of files that other files' objects hold.
func (l *linker) completeNamespaces() {
	for i := 0; i < len(l.namespaces); i++ {
		l.valuesOf(l.namespaces[i])
	}
}

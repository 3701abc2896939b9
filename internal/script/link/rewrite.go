package link

import (
	"cmp"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// rewrite is a piece of a file that must spell a target in the joined script.
type rewrite struct {
	at source.Span
	// node is the identifier, or the outermost access that the piece covers.
	node   *tsgo.Node
	target target
	prefix string
	// declares is set for the name in a declaration; atRunTime, for a use that is not a type's.
	declares, atRunTime bool
}

// rewritesIn returns the rewrites that start inside a node.
func (u *unit) rewritesIn(node *tsgo.Node) []rewrite {
	byStart := func(r rewrite, offset int) int { return cmp.Compare(r.at.Start, offset) }
	first, _ := slices.BinarySearchFunc(u.rewrites, node.Pos(), byStart)
	end, _ := slices.BinarySearchFunc(u.rewrites, node.End(), byStart)
	return u.rewrites[first:end]
}

func (l *linker) bindMentions(u *unit) {
	for _, m := range u.mentions {
		var s search
		found := l.resolveMention(u, m, &s)
		switch {
		case !found.means(m.meaning) && !m.declares:
			l.reserved[m.name] = true
		case found.found() && !found.unknown:
			l.addRewrite(u, m, found, s.typeOnly)
		}
	}
}

func (l *linker) resolveMention(u *unit, m mention, s *search) target {
	switch {
	case m.direct != nil && m.declares:
		from := l.destinationOf(m.direct.request)
		if from == nil {
			return target{}
		}
		found, _ := l.requireExport(from, m.name, u.span(m.node))
		return found
	case m.direct != nil:
		return l.resolveReference(*m.direct, s)
	case m.declares:
		return target{binding: u.bindings[m.name]}
	case !m.free && (u.bindings[m.name] != nil || u.declared[m.name] == nil):
		return l.resolveLocal(u, m.name, m.meaning, s)
	}
	return l.resolveFree(u, m)
}

// startRewrite covers a name, or an import type up to its members.
func startRewrite(u *unit, m mention, found target) rewrite {
	r := rewrite{at: u.span(m.node), node: m.node, target: found, declares: m.declares}
	r.atRunTime = !m.declares && IsRunTimeUse(m.node)
	if m.node.Kind != tsgo.KindImportType {
		return r
	}
	importType := m.node.AsImportTypeNode()
	if importType.IsTypeOf {
		r.prefix = "typeof "
	}
	if importType.Qualifier != nil {
		head := u.File.Text[r.at.Start:importType.Qualifier.Pos()]
		r.at.End = r.at.Start + strings.LastIndexByte(head, ')') + 1
	}
	return r
}

// addRewrite records a mention. "ids.START", where ids is a whole file, becomes one use of START.
func (l *linker) addRewrite(u *unit, m mention, found target, typeOnly bool) {
	r := startRewrite(u, m, found)
	for _, member := range memberNames(m.node) {
		if r.target.whole == nil {
			break
		}
		inner, innerTypeOnly := l.requireExport(r.target.whole, member.Text(), u.span(member))
		r.target, r.at.End = inner, member.End()
		typeOnly = typeOnly || innerTypeOnly
		if m.node.Kind != tsgo.KindImportType {
			r.node = member.Parent
		}
	}
	if r.target.unknown {
		return
	}
	if whole := r.target.whole; whole != nil {
		if r.node.Parent.Kind == tsgo.KindImportEqualsDeclaration {
			l.problem(Problem{Kind: AliasOfFile, At: r.at})
		}
		if isDefaultExport(r.node) {
			return // the statement is dropped
		}
		r.target = target{binding: l.namespaceOf(whole, r.at.Text())}
	}
	u.rewrites = append(u.rewrites, r)
	l.noteRewrite(u, m, r)

	_, isImported := u.imports[m.name]
	if isImported && r.atRunTime && (typeOnly || tsgo.IsAssignmentTarget(r.node)) {
		l.out.MayHideErrors = true
	}
}

// noteRewrite tells a binding how it is used.
func (l *linker) noteRewrite(u *unit, m mention, r rewrite) {
	b := r.target.binding
	if b.name == defaultName && tsgo.IsName(r.at.Text()) {
		b.name = r.at.Text()
	}
	if r.at.Text() != b.name || m.direct != nil || u.bindings[m.name] != b {
		b.aliased = append(b.aliased, site{u, m.node})
	}
	if m.declares {
		b.augmented = b.augmented || m.direct != nil
		return
	}
	l.bindingAt[r.node] = b
	b.used = b.used || !isDefaultExport(m.node)
	if access := r.node.Parent; access.Kind == tsgo.KindPropertyAccessExpression {
		b.usedAsObject = b.usedAsObject || !slices.Contains(functionMembers, access.Name().Text())
	}
}

var functionMembers = []string{"apply", "bind", "call", "length", "name", "toString"}

// namespaceOf returns the object that stands for a whole file.
func (l *linker) namespaceOf(u *unit, hint string) *binding {
	if u.namespace == nil {
		u.namespace = &binding{name: hint, flags: tsgo.SymbolFlagsBlockScopedVariable, whole: u}
		if !tsgo.IsName(hint) {
			u.namespace.name = nameFromPath(u.File.Path)
		}
		l.namespaces = append(l.namespaces, u)
		l.bindings = append(l.bindings, u.namespace)
	}
	return u.namespace
}

// namespaceMember is a value that a whole file's object holds.
type namespaceMember struct {
	name   string
	target target
}

func (l *linker) valuesOf(u *unit) []namespaceMember {
	var members []namespaceMember
	for _, name := range l.exportNames(u) {
		var s search
		found := l.resolveExport(u, name, &s)
		if s.typeOnly || s.rival || found.unknown || !found.means(runTimeValue) {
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

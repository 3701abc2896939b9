package link

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// referent is what a name, or a path such as a.b.c, may mean at run time.
type referent struct {
	// declarations has no namespace that only holds members, since every file may reopen one.
	// A function inside another has no unit.
	declarations []site
	namespaces   map[*tsgo.Node]bool
	// homes are the files in which one of the namespaces holds values.
	homes []*unit
	// spellings has one of the namespaces for each name that they go by.
	spellings []*tsgo.Node
	members   map[string]*referent
}

var noReferent = &referent{}

func newReferent(sites []site) *referent {
	r := &referent{}
	for _, s := range sites {
		if isNamespace(s.node) {
			r.addNamespace(s.node, s.unit)
		}
		if !isTypeDeclaration(s.node) && (!isNamespace(s.node) || !needsNoCode(s.node)) {
			r.declarations = append(r.declarations, s)
		}
	}
	return r
}

func (r *referent) addNamespace(namespace *tsgo.Node, home *unit) {
	if r.namespaces == nil {
		r.namespaces, r.members = map[*tsgo.Node]bool{}, map[string]*referent{}
	}
	r.namespaces[namespace] = true
	if home.runs && !isAmbient(namespace) && namespace.Symbol().Flags&tsgo.SymbolFlagsValueModule != 0 {
		r.homes = append(r.homes, home)
	}
	isAlike := func(other *tsgo.Node) bool { return other.Name().Text() == namespace.Name().Text() }
	if !slices.ContainsFunc(r.spellings, isAlike) {
		r.spellings = append(r.spellings, namespace)
	}
}

func (g *loadGraph) referentOf(node *tsgo.Node) *referent {
	if b := g.linker.bindingAt[node]; b != nil {
		if g.ofBinding[b] == nil {
			g.ofBinding[b] = newReferent(b.declarations())
		}
		return g.ofBinding[b]
	}
	if node.Kind == tsgo.KindPropertyAccessExpression && g.linker.isMemberName(node.Name().Text()) {
		return g.memberOf(g.referentOf(node.Expression()), node.Name().Text())
	}
	if node.Kind != tsgo.KindIdentifier || !isVariableName(node) || declaresName(node) {
		return noReferent
	}
	symbol := tsgo.SymbolNamed(node, node.Text(), tsgo.SymbolFlagsValue)
	isLocal := symbol != nil && symbol.ExportSymbol == nil && symbol.Parent == nil
	switch {
	case !isLocal:
		return g.memberAround(node)
	case symbol.ValueDeclaration != nil && functionOf(symbol.ValueDeclaration) != nil:
		return &referent{declarations: []site{{node: symbol.ValueDeclaration}}}
	}
	return noReferent
}

func (g *loadGraph) memberOf(holder *referent, name string) *referent {
	if holder.namespaces == nil {
		return noReferent
	}
	// Another module may have a namespace of the same name.
	isElsewhere := func(member site) bool {
		isOurs := func(around *tsgo.Node) bool { return holder.namespaces[around] }
		return !slices.ContainsFunc(namespacesAround(member.node), isOurs)
	}
	if holder.members[name] == nil {
		holder.members[name] = newReferent(slices.DeleteFunc(g.linker.membersOf(holder.spellings, name), isElsewhere))
	}
	return holder.members[name]
}

// memberAround looks for a bare name in the namespaces that it stands in.
func (g *loadGraph) memberAround(name *tsgo.Node) *referent {
	if !g.linker.isMemberName(name.Text()) {
		return noReferent
	}
	namespaces, path := namespacesAround(name), name.Text()
	for _, namespace := range namespaces {
		path = namespace.Name().Text() + "." + path
	}
	if g.ofPath[path] == nil {
		g.ofPath[path] = newReferent(g.linker.membersOf(namespaces, name.Text()))
	}
	return g.ofPath[path]
}

package link

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// need is a file that must have run before another one loads.
type need struct {
	unit *unit
	at   *tsgo.Node
	// certain is set when loading cannot succeed otherwise; else the need is behind a call or a condition.
	certain bool
}

// callsAtOnce are the built-in methods that run a callback before they return.
var callsAtOnce = []string{"map", "forEach", "filter", "reduce", "reduceRight", "some", "every", "find", "findIndex", "flatMap", "sort", "from", "replace"}

// loadTrace follows what runs while one file loads.
type loadTrace struct {
	*linker
	unit    *unit
	targets map[*tsgo.Node]*binding
	needs   []need
	entered map[*tsgo.Node]bool
	// Which method a call reaches is not known without types, so it is any of that name in the declarations met.
	methods map[string][]*tsgo.Node
	called  map[string]bool
}

func (l *linker) needsOf(u *unit, targets map[*tsgo.Node]*binding) []need {
	if u.ast == nil {
		return nil
	}
	t := &loadTrace{linker: l, unit: u, targets: targets, entered: map[*tsgo.Node]bool{}, methods: map[string][]*tsgo.Node{}, called: map[string]bool{}}
	// A namespace that adds to a class or a function must follow it.
	for _, d := range u.declaredList {
		if u.bindings[d.name] == nil {
			continue
		}
		for _, p := range u.bindings[d.name].parts {
			if d.flags&tsgo.SymbolFlagsValueModule != 0 && p.flags&(tsgo.SymbolFlagsClass|tsgo.SymbolFlagsFunction) != 0 {
				t.need(p.unit, d.nodes[0].Name(), true)
			}
		}
	}
	t.run(u.ast.AsNode(), true)
	return t.needs
}

func (t *loadTrace) need(other *unit, at *tsgo.Node, certain bool) {
	if other != t.unit && other.runs && !slices.ContainsFunc(t.needs, func(n need) bool { return n.unit == other && (n.certain || !certain) }) {
		t.needs = append(t.needs, need{other, at, certain})
	}
}

func (t *loadTrace) run(code *tsgo.Node, certain bool) {
	tsgo.Walk(code, func(node *tsgo.Node) bool {
		switch {
		case tsgo.IsFunctionLike(node) || isAmbient(node) || node.Kind == tsgo.KindInterfaceDeclaration || node.Kind == tsgo.KindExportAssignment && isDefaultExport(node.Expression()):
			return false
		case tsgo.IsTypeNode(node) && (node.Kind != tsgo.KindExpressionWithTypeArguments || tsgo.IsPartOfTypeNode(node)):
			return false
		case node.Kind == tsgo.KindPropertyDeclaration:
			return tsgo.IsStatic(node)
		case certain && (node.Kind == tsgo.KindIfStatement || node.Kind == tsgo.KindConditionalExpression || node.Kind == tsgo.KindTryStatement || tsgo.IsLogicalExpression(node)):
			t.run(node, false)
			return false
		case node.Kind == tsgo.KindCallExpression || node.Kind == tsgo.KindNewExpression:
			t.call(node)
		case node.Kind == tsgo.KindPropertyAccessExpression:
			t.callMethod("get " + node.Name().Text())
		}
		for _, declaration := range t.declarationsOf(node) {
			t.meet(declaration.node)
			hoisted := declaration.node.Kind == tsgo.KindFunctionDeclaration && declaration.node.Parent.Kind == tsgo.KindSourceFile
			if flags := declaration.node.Symbol().Flags; !hoisted && !isAmbient(declaration.node) && flags&tsgo.SymbolFlagsValue&^(tsgo.SymbolFlagsValueModule|tsgo.SymbolFlagsConstEnum) != 0 {
				t.need(declaration.unit, node, certain && t.targets[node] != nil && flags&(tsgo.SymbolFlagsClass|tsgo.SymbolFlagsBlockScopedVariable) != 0 &&
					declaration.node.Kind != tsgo.KindModuleDeclaration && declaration.node.Kind != tsgo.KindInterfaceDeclaration)
			}
		}
		return true
	})
}

// declarationsOf returns the declarations that a name may mean: top-level ones, or members of a namespace.
func (t *loadTrace) declarationsOf(node *tsgo.Node) []site {
	if b := t.targets[node]; b != nil {
		var sites []site
		for _, p := range b.parts {
			for _, declaration := range p.nodes {
				if declaration.Kind != tsgo.KindInterfaceDeclaration && declaration.Kind != tsgo.KindTypeAliasDeclaration {
					sites = append(sites, site{p.unit, declaration})
				}
			}
		}
		return sites
	}
	switch {
	case node.Kind == tsgo.KindPropertyAccessExpression:
		if slices.ContainsFunc(t.declarationsOf(node.Expression()), func(s site) bool { return s.node.Kind == tsgo.KindModuleDeclaration }) {
			return t.namespaceMembers()[node.Name().Text()]
		}
	case node.Kind == tsgo.KindIdentifier && isVariableName(node) && (!tsgo.IsDeclarationName(node) || node.Parent.Kind == tsgo.KindShorthandPropertyAssignment):
		symbol := tsgo.SymbolNamed(node, node.Text(), tsgo.SymbolFlagsValue)
		if symbol == nil || symbol.ExportSymbol != nil || symbol.Parent != nil {
			if tsgo.FindAncestorKind(node, tsgo.KindModuleBlock) != nil {
				return t.namespaceMembers()[node.Text()]
			}
		} else if symbol.ValueDeclaration != nil && functionOf(symbol.ValueDeclaration) != nil {
			return []site{{t.unit, symbol.ValueDeclaration}}
		}
	}
	return nil
}

// namespaceMembers returns what the namespaces of all files export, by name.
func (l *linker) namespaceMembers() map[string][]site {
	if l.members != nil {
		return l.members
	}
	l.members = map[string][]site{}
	var add func(u *unit, declaration *tsgo.Node)
	add = func(u *unit, declaration *tsgo.Node) {
		if declaration.Kind != tsgo.KindModuleDeclaration {
			return
		}
		for name, member := range declaration.Symbol().Exports {
			for _, inner := range member.Declarations {
				l.members[name] = append(l.members[name], site{u, inner})
				add(u, inner)
			}
		}
	}
	for _, u := range l.units {
		for _, d := range u.declaredList {
			if index := slices.IndexFunc(d.nodes, func(node *tsgo.Node) bool { return node.Kind == tsgo.KindModuleDeclaration }); index >= 0 {
				add(u, d.nodes[index])
			}
		}
	}
	return l.members
}

func (t *loadTrace) call(call *tsgo.Node) {
	callee := tsgo.Unwrap(call.Expression())
	t.enter(functionOf(callee))
	runsCallbacks := callee.Kind == tsgo.KindIdentifier && callee.Text() == "Promise"
	for _, declaration := range t.declarationsOf(callee) {
		t.construct(declaration.node)
		if function := functionOf(declaration.node); function != nil {
			t.enter(function)
			runsCallbacks = runsCallbacks || callsParameter(function)
		}
	}
	if callee.Kind == tsgo.KindPropertyAccessExpression {
		t.callMethod(callee.Name().Text())
		runsCallbacks = runsCallbacks || slices.Contains(callsAtOnce, callee.Name().Text())
	}
	if runsCallbacks {
		for _, argument := range call.Arguments() {
			t.enter(functionOf(argument))
			for _, declaration := range t.declarationsOf(argument) {
				t.enter(functionOf(declaration.node))
			}
		}
	}
}

func callsParameter(function *tsgo.Node) (calls bool) {
	tsgo.Walk(function.Body(), func(node *tsgo.Node) bool {
		if node.Kind == tsgo.KindCallExpression && node.Expression().Kind == tsgo.KindIdentifier {
			symbol := function.Locals()[node.Expression().Text()]
			calls = calls || symbol != nil && symbol.ValueDeclaration != nil && symbol.ValueDeclaration.Kind == tsgo.KindParameter
		}
		return !tsgo.IsFunctionLike(node)
	})
	return calls
}

func (t *loadTrace) once(node *tsgo.Node) bool {
	first := node != nil && !t.entered[node]
	t.entered[node] = true
	return first
}

func (t *loadTrace) enter(function *tsgo.Node) {
	if t.once(function) {
		for _, parameter := range function.Parameters() {
			t.run(parameter.Initializer(), false)
		}
		t.run(function.Body(), false)
	}
}

// construct runs what "new" runs: field initialisers and constructors, the base's too.
func (t *loadTrace) construct(class *tsgo.Node) {
	if !tsgo.IsClassLike(class) || !t.once(class) {
		return
	}
	if base := tsgo.GetExtendsHeritageClauseElement(class); base != nil {
		for _, declaration := range t.declarationsOf(base.Expression()) {
			t.meet(declaration.node)
			t.construct(declaration.node)
		}
	}
	for _, member := range class.Members() {
		switch member.Kind {
		case tsgo.KindConstructor:
			t.enter(member)
		case tsgo.KindPropertyDeclaration:
			t.run(member.Initializer(), false)
		}
	}
}

// meet makes the methods of a class or an object candidates for calls.
func (t *loadTrace) meet(declaration *tsgo.Node) {
	var members []*tsgo.Node
	switch {
	case !t.once(declaration.Name()):
	case tsgo.IsClassLike(declaration):
		members = declaration.Members()
	case declaration.Kind == tsgo.KindVariableDeclaration && declaration.Initializer() != nil:
		switch value := tsgo.Unwrap(declaration.Initializer()); value.Kind {
		case tsgo.KindObjectLiteralExpression:
			members = value.Properties()
		case tsgo.KindNewExpression:
			for _, class := range t.declarationsOf(value.Expression()) {
				t.meet(class.node)
			}
		}
	}
	for _, member := range members {
		if function := functionOf(member); function != nil && member.Name() != nil && member.Name().Kind != tsgo.KindComputedPropertyName {
			name := member.Name().Text()
			if member.Kind == tsgo.KindGetAccessor {
				name = "get " + name
			}
			if t.methods[name] = append(t.methods[name], function); t.called[name] {
				t.enter(function)
			}
		}
	}
}

func (t *loadTrace) callMethod(name string) {
	t.called[name] = true
	for _, method := range t.methods[name] {
		t.enter(method)
	}
}

package link

import (
	"cmp"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// need says that one file must have run before another loads.
type need struct {
	of, first *unit
	strength  strength
	// at is the code that has a traced need.
	at *tsgo.Node
}

// strength is lowest for the needs that win a contradiction.
type strength int

const (
	// certain is a need without which loading fails.
	certain strength = iota
	// stated is the order of the imports.
	stated
	// direct is a need of code that always runs, but that would go on with "undefined".
	direct
	// likely is a need behind a call or a condition.
	likely
	// possible is a need of a function that was passed as a value, and may be the one that is called.
	possible
)

// loadTrace follows what runs while one file loads.
type loadTrace struct {
	linker *linker
	unit   *unit
	needs  []need
	// strongest holds the best claim so far on each other file.
	strongest map[*unit]strength
	// guess is the strength of a need that is not certain.
	guess   strength
	entered map[*tsgo.Node]bool
	// Which method a call reaches is not known without types, so it is any of that name in the declarations met.
	methods map[string][]*tsgo.Node
	called  map[string]bool
	// values are the functions met that were not called by name; callsValue is set if such a one may be called.
	values     []*tsgo.Node
	callsValue bool
	// constructsThis is set by "new this()", which may make any class whose static members are used.
	constructsThis bool

	// anyMethods is set for a trace that guesses; guessed has the names that it has tried.
	anyMethods map[string][]*tsgo.Node
	guessed    map[string]bool
	// usesState is set when the code uses something outside its file that may change.
	usesState bool
}

// tracedNeeds returns what each file's code needs at load.
func (l *linker) tracedNeeds(listed []*unit) []need {
	var needs []need
	// A file may hand a function to a list that a later file works through.
	laterCallsValue := false
	for _, u := range slices.Backward(listed) {
		t := l.newTrace()
		t.follow(u, laterCallsValue)
		laterCallsValue = laterCallsValue || t.callsValue
		needs = append(needs, t.needs...)
	}
	slices.SortStableFunc(needs, func(a, b need) int { return cmp.Compare(a.of.position, b.of.position) })
	return needs
}

func (l *linker) newTrace() *loadTrace {
	return &loadTrace{
		linker:  l,
		entered: map[*tsgo.Node]bool{},
		methods: map[string][]*tsgo.Node{},
		called:  map[string]bool{},
		guessed: map[string]bool{},
	}
}

// follow finds the needs of one file, but for those in functions that the trace has entered before.
func (t *loadTrace) follow(u *unit, laterCallsValue bool) {
	t.unit, t.needs, t.strongest, t.guess = u, nil, map[*unit]strength{}, likely
	// The functions that earlier files have made stay candidates, until a call has entered them.
	if t.callsValue {
		t.values = nil
	}
	t.callsValue, t.constructsThis = false, false
	if u.ast != nil {
		t.needMergedDeclarations()
		t.run(u.ast.AsNode(), certain)
		t.enterValues(laterCallsValue)
	}
}

// needMergedDeclarations makes a namespace follow the class or function that it adds to.
func (t *loadTrace) needMergedDeclarations() {
	const extended = tsgo.SymbolFlagsClass | tsgo.SymbolFlagsFunction
	for _, d := range t.unit.declaredList {
		b := t.unit.bindings[d.name]
		if b == nil || d.flags&tsgo.SymbolFlagsValueModule == 0 || b.flags&extended == 0 {
			continue
		}
		for _, p := range b.parts {
			if p.flags&extended != 0 {
				t.need(p.unit, d.nodes[0].Name(), certain)
			}
		}
	}
}

func (t *loadTrace) enterValues(laterCallsValue bool) {
	if !t.callsValue && !laterCallsValue && !t.constructsThis {
		return
	}
	t.guess = possible
	for i := 0; i < len(t.values); i++ {
		value := t.values[i]
		isHandedOver := tsgo.IsCallOrNewExpression(tsgo.Rewrap(value).Parent)
		mayRun := t.callsValue || laterCallsValue && isHandedOver
		if isHolder(value) {
			mayRun = t.constructsThis
		}
		if mayRun {
			t.enterValue(value)
		}
	}
}

// enterValue runs the function that an expression is or names.
func (t *loadTrace) enterValue(value *tsgo.Node) {
	t.enter(functionOf(value))
	for _, declaration := range t.declarationsOf(value) {
		t.enter(functionOf(declaration.node))
		t.construct(cmp.Or(valueOf(declaration.node), declaration.node))
	}
}

func (t *loadTrace) need(first *unit, at *tsgo.Node, s strength) {
	if best, known := t.strongest[first]; first != t.unit && first.runs && (!known || s < best) {
		t.strongest[first] = s
		t.needs = append(t.needs, need{t.unit, first, s, at})
	}
}

// run follows code that runs now. Its needs have the given strength at best.
func (t *loadTrace) run(code *tsgo.Node, s strength) {
	tsgo.Walk(code, func(node *tsgo.Node) bool { return t.step(node, s) })
}

// step reports whether what is below the node runs as the node does.
func (t *loadTrace) step(node *tsgo.Node, s strength) bool {
	switch {
	case isErased(node):
		return false
	case tsgo.IsFunctionLike(node):
		if tsgo.IsFunctionExpressionOrArrowFunction(node) && !isNamedFunction(node) {
			t.values = append(t.values, node)
		}
		return false
	case node.Kind == tsgo.KindPropertyDeclaration:
		return tsgo.IsStatic(node)
	case s == certain && IsBranch(node):
		t.run(node, t.guess)
		return false
	case tsgo.IsCallOrNewExpression(node):
		t.call(node)
	case node.Kind == tsgo.KindPropertyAccessExpression:
		t.callMethod("get " + node.Name().Text())
	}
	if t.anyMethods != nil {
		t.guessAt(node)
		t.usesState = t.usesState || t.linker.isOutsideState(node)
	}
	for _, declaration := range t.declarationsOf(node) {
		t.read(node, declaration, s)
	}
	return true
}

// isErased reports whether a node leaves nothing in the JavaScript.
func isErased(node *tsgo.Node) bool {
	switch node.Kind {
	case tsgo.KindExportAssignment:
		return isDefaultExport(node.Expression())
	case tsgo.KindExpressionWithTypeArguments:
		return tsgo.IsPartOfTypeNode(node)
	}
	return isAmbient(node) || isTypeDeclaration(node) || tsgo.IsTypeNode(node)
}

func isNamedFunction(function *tsgo.Node) bool {
	return tsgo.Rewrap(function).Parent.Kind == tsgo.KindVariableDeclaration
}

// read notes that running code uses a declaration.
func (t *loadTrace) read(use *tsgo.Node, declaration site, s strength) {
	const (
		needsNoCode = tsgo.SymbolFlagsValueModule | tsgo.SymbolFlagsConstEnum
		failsIfLate = tsgo.SymbolFlagsClass | tsgo.SymbolFlagsBlockScopedVariable
	)
	node := declaration.node
	t.meet(node)
	t.noteValue(use, node)
	t.usesState = t.usesState || declaration.unit != t.unit && isState(use, node)
	flags := node.Symbol().Flags
	isHoisted := node.Kind == tsgo.KindFunctionDeclaration && node.Parent.Kind == tsgo.KindSourceFile
	if isHoisted || isAmbient(node) || flags&tsgo.SymbolFlagsValue&^needsNoCode == 0 {
		return
	}
	if t.linker.bindingAt[use] == nil || flags&failsIfLate == 0 || isNamespace(node) {
		s = max(s, direct)
	}
	t.need(declaration.unit, use, s)
}

// noteValue keeps a use that names a function or a class without calling it.
func (t *loadTrace) noteValue(use, declaration *tsgo.Node) {
	isBase := tsgo.Rewrap(use).Parent.Kind == tsgo.KindExpressionWithTypeArguments
	isFunction := functionOf(declaration) != nil && !isHolder(use)
	if !isCallee(use) && !isBase && (isFunction || tsgo.IsClassLike(declaration)) {
		t.values = append(t.values, use)
	}
}

func isCallee(node *tsgo.Node) bool {
	outer := tsgo.Rewrap(node)
	return tsgo.IsCallOrNewExpression(outer.Parent) && outer.Parent.Expression() == outer
}

// isHolder reports whether an expression is the a of "a.b".
func isHolder(node *tsgo.Node) bool {
	return tsgo.Rewrap(node).Parent.Kind == tsgo.KindPropertyAccessExpression && !tsgo.IsFunctionLike(node)
}

// declarationsOf returns the declarations that a name may mean: top-level ones, or members of a namespace.
func (t *loadTrace) declarationsOf(node *tsgo.Node) []site {
	if b := t.linker.bindingAt[node]; b != nil {
		return slices.DeleteFunc(b.declarations(), func(s site) bool { return isTypeDeclaration(s.node) })
	}
	if node.Kind == tsgo.KindPropertyAccessExpression {
		if !t.linker.isMemberName(node.Name().Text()) {
			return nil
		}
		var holders []*tsgo.Node
		for _, declaration := range t.declarationsOf(node.Expression()) {
			holders = append(holders, declaration.node)
		}
		// Another module may have a namespace of the same name.
		isElsewhere := func(member site) bool {
			return !slices.ContainsFunc(namespacesAround(member.node), func(around *tsgo.Node) bool {
				return slices.Contains(holders, around)
			})
		}
		return slices.DeleteFunc(t.linker.membersOf(holders, node.Name().Text()), isElsewhere)
	}
	if node.Kind != tsgo.KindIdentifier || !isVariableName(node) || declaresName(node) {
		return nil
	}
	symbol := tsgo.SymbolNamed(node, node.Text(), tsgo.SymbolFlagsValue)
	isLocal := symbol != nil && symbol.ExportSymbol == nil && symbol.Parent == nil
	switch {
	case !isLocal:
		return t.linker.membersOf(namespacesAround(node), node.Text())
	case symbol.ValueDeclaration != nil && functionOf(symbol.ValueDeclaration) != nil:
		return []site{{t.unit, symbol.ValueDeclaration}}
	}
	return nil
}

package link

import tsgo "github.com/microsoft/typescript-go/shim"

// loading returns the step that runs a file's top level.
func (g *loadGraph) loading(u *unit) *step {
	return stepFor(g, g.loadings, u, func(s *step, u *unit) {
		if u.ast != nil {
			s.needMergedDeclarations(u)
			s.run(u.ast.AsNode(), certain)
		}
	})
}

// needMergedDeclarations makes a namespace follow the class or function that it adds to.
func (s *step) needMergedDeclarations(u *unit) {
	const extended = tsgo.SymbolFlagsClass | tsgo.SymbolFlagsFunction
	for _, d := range u.declaredList {
		b := u.bindings[d.name]
		if b == nil || d.flags&tsgo.SymbolFlagsValueModule == 0 || b.flags&extended == 0 {
			continue
		}
		for _, p := range b.parts {
			if p.flags&extended != 0 {
				s.need(p.unit, d.nodes[0].Name(), certain)
			}
		}
	}
}

func (s *step) need(first *unit, at *tsgo.Node, claim strength) {
	if first != nil && first.runs {
		s.add(func(t *loadTrace) { t.need(first, at, claim) })
	}
}

// run records code that runs now. Its needs have the given strength at best.
func (s *step) run(code *tsgo.Node, claim strength) {
	tsgo.Walk(code, func(node *tsgo.Node) bool { return s.runNode(node, claim) })
}

// runNode reports whether what is below the node runs as the node does.
func (s *step) runNode(node *tsgo.Node, claim strength) bool {
	switch {
	case isErased(node):
		return false
	case tsgo.IsFunctionLike(node):
		if tsgo.IsFunctionExpressionOrArrowFunction(node) && !isNamedFunction(node) {
			s.addValue(node)
		}
		return false
	case node.Kind == tsgo.KindPropertyDeclaration:
		return tsgo.IsStatic(node)
	case claim == certain && IsBranch(node):
		s.branch(func(branch *step) { branch.run(node, guarded) })
		return false
	case claim == called && IsBranch(node):
		s.branch(func(branch *step) { branch.run(node, likely) })
		return false
	case node.Kind == tsgo.KindBlock:
		s.runStatements(node.Statements(), claim)
		return false
	case node.Kind == tsgo.KindTaggedTemplateExpression:
		s.enterCallee(tsgo.Unwrap(node.AsTaggedTemplateExpression().Tag))
	case tsgo.IsCallOrNewExpression(node):
		s.call(node)
	case node.Kind == tsgo.KindPropertyAccessExpression:
		s.callMethod("get " + node.Name().Text())
	}
	s.guessAt(node)
	if s.graph.linker.isOutsideState(node) {
		s.add(func(t *loadTrace) { t.usesState = true })
	}
	for _, declaration := range s.declarationsOf(node) {
		s.read(node, declaration, claim)
	}
	s.readWholeNamespace(node, claim)
	return true
}

// readWholeNamespace is for a namespace that is used as a value, as in Object.values(Ids).
func (s *step) readWholeNamespace(use *tsgo.Node, claim strength) {
	r := s.graph.referentOf(use)
	// A class, an enum or a function of its name makes the object itself.
	isOnlyNamespace := len(r.homes) > 0 && len(r.declarations) == 0
	if isOnlyNamespace && !isHolder(use) && tsgo.Rewrap(use).Parent.Kind != tsgo.KindTypeOfExpression {
		s.add(func(t *loadTrace) { t.needNamespace(r.homes, use, max(claim, direct)) })
	}
}

func (s *step) declarationsOf(node *tsgo.Node) []site { return s.graph.referentOf(node).declarations }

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
func (s *step) read(use *tsgo.Node, declaration site, claim strength) {
	const failsIfLate = tsgo.SymbolFlagsClass | tsgo.SymbolFlagsBlockScopedVariable
	node, home := declaration.node, declaration.unit
	s.meet(node)
	s.noteValue(use, node)
	if home != nil && isState(use, node) {
		s.add(func(t *loadTrace) { t.usesState = t.usesState || home != t.unit })
	}
	isHoisted := node.Kind == tsgo.KindFunctionDeclaration && node.Parent.Kind == tsgo.KindSourceFile
	if isHoisted || isAmbient(node) || needsNoCode(node) {
		return
	}
	if s.graph.linker.bindingAt[use] == nil || node.Symbol().Flags&failsIfLate == 0 || isNamespace(node) {
		claim = max(claim, direct)
	}
	s.need(home, use, claim)
}

// needsNoCode reports whether a declaration can be named before it has run.
func needsNoCode(declaration *tsgo.Node) bool {
	const needsCode = tsgo.SymbolFlagsValue &^ (tsgo.SymbolFlagsValueModule | tsgo.SymbolFlagsConstEnum)
	return declaration.Symbol().Flags&needsCode == 0
}

// noteValue keeps a use that names a function or a class without calling it.
func (s *step) noteValue(use, declaration *tsgo.Node) {
	isBase := tsgo.Rewrap(use).Parent.Kind == tsgo.KindExpressionWithTypeArguments
	isFunction := functionOf(declaration) != nil && !isHolder(use)
	if !isCallee(use) && !isBase && (isFunction || tsgo.IsClassLike(declaration)) {
		s.addValue(use)
	}
}

func (s *step) addValue(node *tsgo.Node) {
	value := &functionValue{
		call:         s.graph.newStep(func(call *step) { call.enterValue(node) }),
		isHandedOver: tsgo.IsCallOrNewExpression(tsgo.Rewrap(node).Parent),
		isHolder:     isHolder(node),
	}
	s.add(func(t *loadTrace) { t.values = append(t.values, value) })
}

func isCallee(node *tsgo.Node) bool {
	outer := tsgo.Rewrap(node)
	return tsgo.IsCallOrNewExpression(outer.Parent) && outer.Parent.Expression() == outer
}

// isHolder reports whether an expression is the a of "a.b".
func isHolder(node *tsgo.Node) bool {
	return tsgo.Rewrap(node).Parent.Kind == tsgo.KindPropertyAccessExpression && !tsgo.IsFunctionLike(node)
}

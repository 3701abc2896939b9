package link

import (
	"cmp"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// callsAtOnce are the built-in methods that run a callback before they return.
var callsAtOnce = []string{
	"map", "forEach", "filter", "reduce", "reduceRight", "some", "every", "find", "findIndex", "flatMap", "sort",
	"from", "replace",
}

// call follows a call or a "new" into what it may run.
func (s *step) call(call *tsgo.Node) {
	callee := tsgo.Unwrap(call.Expression())
	s.enterCallee(callee)
	if callee.Kind == tsgo.KindThisKeyword {
		s.add(func(t *loadTrace) { t.constructsThis = true })
	}
	runsCallbacks := callee.Kind == tsgo.KindIdentifier && callee.Text() == "Promise"
	isKnown := functionOf(callee) != nil
	for _, declaration := range s.declarationsOf(callee) {
		function := functionOf(declaration.node)
		isKnown = isKnown || function != nil || tsgo.IsClassLike(declaration.node)
		runsCallbacks = runsCallbacks || function != nil && s.graph.callsParameter(function)
	}
	if callee.Kind == tsgo.KindPropertyAccessExpression {
		name := callee.Name().Text()
		if name == "call" || name == "apply" {
			s.enterValue(tsgo.Unwrap(callee.Expression()))
		}
		runsCallbacks = runsCallbacks || slices.Contains(callsAtOnce, name)
	}
	if !isKnown && s.graph.mayBeValue(callee) {
		s.add(func(t *loadTrace) { t.callsValue = true })
	}
	if runsCallbacks {
		for _, argument := range call.Arguments() {
			s.enterValue(argument)
		}
	}
}

// enterCallee runs what is called, or is the tag of a template.
func (s *step) enterCallee(callee *tsgo.Node) {
	s.enterValue(callee)
	if callee.Kind == tsgo.KindPropertyAccessExpression {
		s.callMethod(callee.Name().Text())
	}
}

// mayBeValue reports whether a callee that is no known function may be one of the script's own.
func (g *loadGraph) mayBeValue(callee *tsgo.Node) bool {
	switch callee.Kind {
	case tsgo.KindSuperKeyword:
		return false
	case tsgo.KindIdentifier:
		return !IsBuiltIn(callee.Text())
	case tsgo.KindPropertyAccessExpression:
		name := callee.Name().Text()
		return name == "call" || name == "apply" || g.valueProperties[name]
	}
	return true
}

func givesPropertyAValue(node *tsgo.Node) bool {
	holdsValue := isKind(node, tsgo.KindPropertyAssignment, tsgo.KindShorthandPropertyAssignment,
		tsgo.KindPropertyDeclaration) || node.Kind == tsgo.KindParameter && node.Modifiers() != nil
	isAssigned := node.Kind == tsgo.KindPropertyAccessExpression && tsgo.IsAssignmentTarget(node)
	return (holdsValue || isAssigned) && hasPlainName(node)
}

func (g *loadGraph) callsParameter(function *tsgo.Node) bool {
	calls, known := g.takesCallback[function]
	if known {
		return calls
	}
	tsgo.Walk(function.Body(), func(node *tsgo.Node) bool {
		if node.Kind == tsgo.KindCallExpression && node.Expression().Kind == tsgo.KindIdentifier {
			symbol := function.Locals()[node.Expression().Text()]
			if symbol != nil && symbol.ValueDeclaration != nil && symbol.ValueDeclaration.Kind == tsgo.KindParameter {
				calls = true
			}
		}
		return !tsgo.IsFunctionLike(node)
	})
	g.takesCallback[function] = calls
	return calls
}

// enterValue runs the function that an expression is or names.
func (s *step) enterValue(value *tsgo.Node) {
	s.enter(functionOf(value))
	for _, declaration := range s.declarationsOf(value) {
		s.enter(functionOf(declaration.node))
		s.construct(cmp.Or(valueOf(declaration.node), declaration.node))
	}
}

func (s *step) enter(function *tsgo.Node) {
	if function != nil {
		s.then(s.graph.entry(function))
	}
}

func (g *loadGraph) entry(function *tsgo.Node) *step {
	return stepFor(g, g.entries, function, (*step).runFunction)
}

func (s *step) runFunction(function *tsgo.Node) {
	for _, parameter := range function.Parameters() {
		s.run(parameter, called)
	}
	s.run(function.Body(), called)
}

func (s *step) construct(class *tsgo.Node) {
	if tsgo.IsClassLike(class) {
		s.then(stepFor(s.graph, s.graph.constructions, class, (*step).runNew))
	}
}

// runNew runs field initialisers and constructors, the base's too.
func (s *step) runNew(class *tsgo.Node) {
	for _, base := range s.basesOf(class) {
		s.meet(base.node)
		s.construct(base.node)
	}
	for _, member := range class.Members() {
		switch member.Kind {
		case tsgo.KindConstructor:
			s.enter(member)
		case tsgo.KindPropertyDeclaration:
			s.run(member.Initializer(), called)
		}
	}
}

func (s *step) basesOf(class *tsgo.Node) []site {
	if base := tsgo.GetExtendsHeritageClauseElement(class); base != nil {
		return s.declarationsOf(base.Expression())
	}
	return nil
}

// meet makes the functions that a class or a variable holds candidates for calls.
func (s *step) meet(declaration *tsgo.Node) {
	if functionOf(declaration) == nil {
		s.then(stepFor(s.graph, s.graph.meetings, declaration, (*step).meetContents))
	}
}

func (s *step) meetContents(declaration *tsgo.Node) {
	if !tsgo.IsClassLike(declaration) {
		tsgo.Walk(valueOf(declaration), s.meetHeld)
		return
	}
	for _, member := range declaration.Members() {
		s.addMethod(member)
	}
	for _, base := range s.basesOf(declaration) {
		s.meet(base.node)
	}
}

// meetHeld meets a part of a variable's initial value, and reports whether the parts below it matter.
func (s *step) meetHeld(node *tsgo.Node) bool {
	if node.Parent.Kind == tsgo.KindObjectLiteralExpression {
		s.addMethod(node)
	}
	if tsgo.IsFunctionExpressionOrArrowFunction(node) {
		s.addValue(node)
	}
	for _, declaration := range s.declarationsOf(node) {
		s.meet(declaration.node)
		s.noteValue(node, declaration.node)
	}
	return !tsgo.IsFunctionLike(node) && !isErased(node) && !tsgo.IsCalculation(node)
}

func (s *step) addMethod(member *tsgo.Node) {
	function := functionOf(member)
	if function == nil || member.Name() == nil || member.Name().Kind == tsgo.KindComputedPropertyName {
		return
	}
	name := member.Name().Text()
	if member.Kind == tsgo.KindGetAccessor {
		name = "get " + name
	}
	m := &method{mark: s.graph.newMark(), name: s.graph.methodName(name), call: s.graph.entry(function)}
	m.name.methods = append(m.name.methods, m)
	s.add(func(t *loadTrace) { t.meetMethod(m) })
}

func (s *step) callMethod(name string) {
	methods := s.graph.methodName(name)
	s.add(func(t *loadTrace) { t.callMethod(methods) })
}

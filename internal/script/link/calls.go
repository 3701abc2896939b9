package link

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// callsAtOnce are the built-in methods that run a callback before they return.
var callsAtOnce = []string{
	"map", "forEach", "filter", "reduce", "reduceRight", "some", "every", "find", "findIndex", "flatMap", "sort",
	"from", "replace",
}

// call follows a call or a "new" into what it may run.
func (t *loadTrace) call(call *tsgo.Node) {
	callee := tsgo.Unwrap(call.Expression())
	t.enterValue(callee)
	t.constructsThis = t.constructsThis || callee.Kind == tsgo.KindThisKeyword
	runsCallbacks := callee.Kind == tsgo.KindIdentifier && callee.Text() == "Promise"
	isKnown := functionOf(callee) != nil
	for _, declaration := range t.declarationsOf(callee) {
		function := functionOf(declaration.node)
		isKnown = isKnown || function != nil || tsgo.IsClassLike(declaration.node)
		runsCallbacks = runsCallbacks || function != nil && callsParameter(function)
	}
	if callee.Kind == tsgo.KindPropertyAccessExpression {
		name := callee.Name().Text()
		t.callMethod(name)
		runsCallbacks = runsCallbacks || slices.Contains(callsAtOnce, name)
	}
	if !isKnown && t.mayBeValue(callee) {
		t.callsValue = true
	}
	if runsCallbacks {
		for _, argument := range call.Arguments() {
			t.enterValue(argument)
		}
	}
}

// mayBeValue reports whether a callee that is no known function may be one of the script's own.
func (t *loadTrace) mayBeValue(callee *tsgo.Node) bool {
	switch callee.Kind {
	case tsgo.KindSuperKeyword:
		return false
	case tsgo.KindIdentifier:
		return !IsBuiltIn(callee.Text())
	case tsgo.KindPropertyAccessExpression:
		name := callee.Name().Text()
		return name == "call" || name == "apply" || t.linker.valueProperties()[name]
	}
	return true
}

// valueProperties returns the names of the properties that are given a value anywhere, as methods are not.
func (l *linker) valueProperties() map[string]bool {
	if l.properties != nil {
		return l.properties
	}
	l.properties = map[string]bool{}
	for _, u := range l.units {
		if u.ast != nil {
			tsgo.Walk(u.ast.AsNode(), l.noteValueProperty)
		}
	}
	return l.properties
}

func (l *linker) noteValueProperty(node *tsgo.Node) bool {
	holdsValue := isKind(node, tsgo.KindPropertyAssignment, tsgo.KindShorthandPropertyAssignment,
		tsgo.KindPropertyDeclaration) || node.Kind == tsgo.KindParameter && node.Modifiers() != nil
	isAssigned := node.Kind == tsgo.KindPropertyAccessExpression && tsgo.IsAssignmentTarget(node)
	if (holdsValue || isAssigned) && hasPlainName(node) {
		l.properties[node.Name().Text()] = true
	}
	return true
}

func callsParameter(function *tsgo.Node) (calls bool) {
	tsgo.Walk(function.Body(), func(node *tsgo.Node) bool {
		if node.Kind == tsgo.KindCallExpression && node.Expression().Kind == tsgo.KindIdentifier {
			symbol := function.Locals()[node.Expression().Text()]
			if symbol != nil && symbol.ValueDeclaration != nil && symbol.ValueDeclaration.Kind == tsgo.KindParameter {
				calls = true
			}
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
			t.run(parameter, t.guess)
		}
		t.run(function.Body(), t.guess)
	}
}

// construct runs what "new" runs: field initialisers and constructors, the base's too.
func (t *loadTrace) construct(class *tsgo.Node) {
	if !tsgo.IsClassLike(class) || !t.once(class) {
		return
	}
	for _, base := range t.basesOf(class) {
		t.meet(base.node)
		t.construct(base.node)
	}
	for _, member := range class.Members() {
		switch member.Kind {
		case tsgo.KindConstructor:
			t.enter(member)
		case tsgo.KindPropertyDeclaration:
			t.run(member.Initializer(), t.guess)
		}
	}
}

func (t *loadTrace) basesOf(class *tsgo.Node) []site {
	if base := tsgo.GetExtendsHeritageClauseElement(class); base != nil {
		return t.declarationsOf(base.Expression())
	}
	return nil
}

// meet makes the functions that a class or a variable holds candidates for calls.
func (t *loadTrace) meet(declaration *tsgo.Node) {
	if t.linker.isPlainData[declaration] || !t.once(declaration.Name()) {
		return
	}
	if tsgo.IsClassLike(declaration) {
		for _, member := range declaration.Members() {
			t.addMethod(member)
		}
		for _, base := range t.basesOf(declaration) {
			t.meet(base.node)
		}
	} else if functionOf(declaration) == nil {
		t.meetValue(declaration)
	}
}

// meetValue looks through a variable's initial value. One without a function in it is not looked at again,
// or each file would follow a chain of constants to its end.
func (t *loadTrace) meetValue(declaration *tsgo.Node) {
	isPlain := true
	tsgo.Walk(valueOf(declaration), func(node *tsgo.Node) bool {
		isPlain = t.meetHeld(node) && isPlain
		return !tsgo.IsFunctionLike(node) && !isErased(node) && !tsgo.IsCalculation(node)
	})
	t.linker.isPlainData[declaration] = isPlain
}

// meetHeld meets a part of a variable's initial value, and reports whether it is plain data.
func (t *loadTrace) meetHeld(node *tsgo.Node) bool {
	if node.Parent.Kind == tsgo.KindObjectLiteralExpression {
		t.addMethod(node)
	}
	if tsgo.IsFunctionExpressionOrArrowFunction(node) {
		t.values = append(t.values, node)
	}
	isPlain := !tsgo.IsFunctionLike(node)
	for _, declaration := range t.declarationsOf(node) {
		t.meet(declaration.node)
		t.noteValue(node, declaration.node)
		isOnlyCalled := functionOf(declaration.node) != nil && isCallee(node)
		isPlain = isPlain && (isOnlyCalled || t.linker.isPlainData[declaration.node])
	}
	return isPlain
}

func (t *loadTrace) addMethod(member *tsgo.Node) {
	function := functionOf(member)
	if function == nil || member.Name() == nil || member.Name().Kind == tsgo.KindComputedPropertyName {
		return
	}
	name := member.Name().Text()
	if member.Kind == tsgo.KindGetAccessor {
		name = "get " + name
	}
	t.methods[name] = append(t.methods[name], function)
	if t.called[name] {
		t.enter(function)
	}
}

func (t *loadTrace) callMethod(name string) {
	if t.called[name] {
		return
	}
	t.called[name] = true
	for _, method := range t.methods[name] {
		t.enter(method)
	}
}

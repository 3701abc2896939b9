package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// writes has the places where a script changes its variables and properties. They are found name by name.
type writes struct {
	searched map[scopedName]bool
	// targets are the expressions through which a declaration is assigned.
	targets map[*tsgo.Node][]*tsgo.Node
	// untyped has the names of properties that are assigned on an object which may be anything.
	untyped map[string]bool
	// properties and filled say, by name, whether any property is assigned, and whether any table gains items.
	properties map[string]bool
	filled     map[scopedName]bool
	// emptied says whether a list loses items.
	emptied map[scopedName]bool
	// overrides are the members of subclasses that take a member's place. It is nil until it is needed.
	overrides map[*tsgo.Node][]*tsgo.Node
}

func newWrites() writes {
	return writes{
		searched: map[scopedName]bool{}, targets: map[*tsgo.Node][]*tsgo.Node{},
		untyped: map[string]bool{}, properties: map[string]bool{},
		filled: map[scopedName]bool{}, emptied: map[scopedName]bool{},
	}
}

// variable returns all that a variable, a parameter or a field is ever given.
func (t *Tracer) variable(declaration *tsgo.Node, in *frame) []value {
	targets := t.targetsOf(declaration)
	if turns := t.counter(declaration, targets, in); turns != nil {
		return turns
	}
	values := t.initial(declaration, in)
	isLoose := isField(declaration) && t.writes.untyped[nameOf(declaration)]
	if len(targets) > 0 || isLoose {
		values = t.reassigned(declaration, values, targets, in)
	}
	isTable := hasKind(values, list) || hasKind(values, object) || hasKind(values, mapping)
	if hasKind(values, list) && t.isEmptied(scopedNameOf(declaration)) {
		values = doubted(values, OneOfSeveral)
	}
	if isLoose || isTable && t.isFilled(scopedNameOf(declaration)) {
		return append(slices.Clip(values), value{})
	}
	return values
}

func (t *Tracer) reassigned(declaration *tsgo.Node, initial []value, targets []*tsgo.Node, in *frame) []value {
	var values []value
	switch {
	case startsEmpty(declaration):
	case len(targets) > 0 && mayKeepInitial(declaration, targets):
		values = stored(initial)
	default:
		values = doubted(initial, Replaced)
	}
	isUpdated := false
	for _, target := range targets {
		if assignment := target.Parent; tsgo.OperatorOf(assignment) == tsgo.KindEqualsToken {
			values = append(values, stored(t.evaluate(assignment.AsBinaryExpression().Right, in))...)
		} else {
			isUpdated = true
		}
	}
	if isUpdated {
		// After += or ++, what it was given is only a start.
		return append(doubted(values, Replaced), value{})
	}
	return values
}

func startsEmpty(declaration *tsgo.Node) bool {
	switch declaration.Kind {
	case tsgo.KindPropertyDeclaration:
		return declaration.Initializer() == nil
	case tsgo.KindVariableDeclaration:
		return declaration.Initializer() == nil && declaration.Parent.Parent.Kind == tsgo.KindVariableStatement
	}
	return false
}

// stored doubts the values of something that changes. A plain number or an empty text there mostly means "none".
func stored(values []value) []value {
	return each(values, func(v *value) {
		v.certainty = max(v.certainty, Stored)
		if v.kind == literal && v.argument == nil && (v.IsNumber || v.Text == "") {
			v.certainty = max(v.certainty, Replaced)
		}
	})
}

// mayKeepInitial reports whether a function can get past every assignment to one of its own variables.
func mayKeepInitial(declaration *tsgo.Node, targets []*tsgo.Node) bool {
	scope := scopeOf(declaration)
	return !isField(declaration) && !slices.ContainsFunc(targets, func(target *tsgo.Node) bool {
		return scopeOf(target) != scope || !isOptional(target, declaration)
	})
}

// isOptional reports whether a node is in an if statement that follows a declaration, and has no last else.
func isOptional(node, declaration *tsgo.Node) bool {
	for ; !contains(node, declaration); node = node.Parent {
		last := node
		for last != nil && last.Kind == tsgo.KindIfStatement {
			last = last.AsIfStatement().ElseStatement
		}
		if last == nil {
			return true
		}
	}
	return false
}

// targetsOf returns the expressions through which a declaration is given another value.
func (t *Tracer) targetsOf(declaration *tsgo.Node) []*tsgo.Node {
	if declaration.Kind == tsgo.KindVariableDeclaration && tsgo.IsVarConstLike(declaration) {
		return nil
	}
	name := scopedNameOf(declaration)
	if !t.writes.searched[name] {
		t.writes.searched[name] = true
		for _, mention := range t.index.mentionsOf(name) {
			t.noteWrite(mention, name)
		}
	}
	return t.writes.targets[declaration]
}

func (t *Tracer) noteWrite(mention *tsgo.Node, name scopedName) {
	target := assignedAt(mention)
	if target == nil {
		return
	}
	switch declaration := t.declarationOf(mention); {
	case declaration == nil || declaration.Kind == tsgo.KindPropertySignature:
		t.writes.untyped[name.name] = true
	case scopedNameOf(declaration) == name:
		t.writes.targets[declaration] = append(t.writes.targets[declaration], target)
	}
}

// assignedAt returns the target of an assignment that a mention names, or nil.
func assignedAt(mention *tsgo.Node) *tsgo.Node {
	if expression := expressionNamed(mention); expression != nil && tsgo.IsAssignmentTarget(tsgo.Rewrap(expression)) {
		return tsgo.Rewrap(expression)
	}
	return nil
}

// isPropertyAssigned reports whether a property of that name is assigned, on whatever object.
func (t *Tracer) isPropertyAssigned(name string) bool {
	if _, known := t.writes.properties[name]; !known {
		t.writes.properties[name] = slices.ContainsFunc(t.index.mentions[name], func(mention *tsgo.Node) bool {
			return expressionNamed(mention) != mention && assignedAt(mention) != nil
		})
	}
	return t.writes.properties[name]
}

// isFilled reports whether a table of that name may gain items.
func (t *Tracer) isFilled(name scopedName) bool {
	if _, known := t.writes.filled[name]; !known {
		t.writes.filled[name] = slices.ContainsFunc(t.index.mentionsOf(name), gainsItems)
	}
	return t.writes.filled[name]
}

func (t *Tracer) isEmptied(name scopedName) bool {
	if _, known := t.writes.emptied[name]; !known {
		t.writes.emptied[name] = slices.ContainsFunc(t.index.mentionsOf(name), losesItems)
	}
	return t.writes.emptied[name]
}

func losesItems(mention *tsgo.Node) bool {
	table := expressionNamed(mention)
	if table == nil {
		return false
	}
	access := tsgo.Rewrap(table).Parent
	return access.Kind == tsgo.KindPropertyAccessExpression &&
		slices.Contains([]string{"pop", "shift", "splice"}, access.Name().Text())
}

func gainsItems(mention *tsgo.Node) bool {
	table := expressionNamed(mention)
	if table == nil {
		return false
	}
	switch access := tsgo.Rewrap(table).Parent; access.Kind {
	case tsgo.KindElementAccessExpression:
		return access.Expression() == tsgo.Rewrap(table) && tsgo.IsAssignmentTarget(access)
	case tsgo.KindPropertyAccessExpression:
		return slices.Contains([]string{"push", "unshift", "splice", "set"}, access.Name().Text())
	}
	return false
}

// overridesOf returns the members of subclasses that take the place of a member of a class.
func (t *Tracer) overridesOf(member *tsgo.Node) []*tsgo.Node {
	if t.writes.overrides == nil {
		t.writes.overrides = map[*tsgo.Node][]*tsgo.Node{}
		for _, class := range t.index.subclasses {
			t.noteOverrides(class)
		}
	}
	return t.writes.overrides[member]
}

func (t *Tracer) noteOverrides(class *tsgo.Node) {
	base := t.baseOf(class)
	for depth := 0; base != nil && depth < maxDepth; depth++ {
		for _, member := range class.Members() {
			if inherited := base.Symbol().Members[nameOf(member)]; inherited != nil && !tsgo.IsStatic(member) {
				declaration := inherited.ValueDeclaration
				t.writes.overrides[declaration] = append(t.writes.overrides[declaration], member)
			}
		}
		base = t.baseOf(base)
	}
}

// baseOf returns the script's own class that a class extends, or nil.
func (t *Tracer) baseOf(class *tsgo.Node) *tsgo.Node {
	heritage := tsgo.GetExtendsHeritageClauseElement(class)
	if heritage == nil {
		return nil
	}
	base := t.evaluate(heritage.Expression(), nil)[0]
	if base.kind != function || !tsgo.IsClassLike(base.node) || base.node == class {
		return nil
	}
	return base.node
}

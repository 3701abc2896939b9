package uses

import (
	"slices"
	"strconv"

	tsgo "github.com/microsoft/typescript-go/shim"
)

func (t *Tracer) access(node *tsgo.Node, in *frame) []value {
	if node.Kind == tsgo.KindElementAccessExpression {
		return t.elementAccess(node, in)
	}
	// Members of enums, namespaces and classes are found by symbol; those of plain objects, by value.
	if t.index.memberNames[node.Name().Text()] && !isNamed(tsgo.GetLeftmostAccessExpression(node), "mod") {
		if declaration := t.declarationOf(node.Name()); declaration != nil && !belongsToPlainObject(declaration) {
			return t.member(declaration)
		}
	}
	return t.members(t.evaluate(node.Expression(), in), t.propertyName(node.Name(), in), node)
}

func belongsToPlainObject(declaration *tsgo.Node) bool {
	return declaration.Parent.Kind == tsgo.KindObjectLiteralExpression ||
		declaration.Kind == tsgo.KindPropertySignature || declaration.Kind == tsgo.KindMethodSignature
}

func (t *Tracer) elementAccess(node *tsgo.Node, in *frame) []value {
	name := node.AsElementAccessExpression().ArgumentExpression
	containers := t.evaluate(node.Expression(), in)
	switch {
	case hasKind(containers, key):
		return t.members(containers, t.possible(name, in), node)
	case len(containers) > 1 || containers[0].kind != unknown:
		return t.members(containers, t.evaluate(name, in), node)
	case tsgo.IsStringLiteralLike(name):
		return t.member(t.declarationOf(name))
	}
	return unknownValue
}

// members returns what each container holds under each name. access is the code that asks.
func (t *Tracer) members(containers, names []value, access *tsgo.Node) []value {
	var values []value
	for _, p := range pairs(containers, names) {
		var found []value
		switch p.left.kind {
		case nothing:
			continue
		case api:
			found = apiMember(p.left, p.right)
		case key:
			found = keyMember(p, access, len(containers) > 1)
		case object, list:
			found = t.tableMember(p, access)
		}
		if len(found) == 0 {
			found = unknownValue
		}
		values = append(values, found...)
		if len(values) > maxValues {
			break
		}
	}
	return distinct(t.effort.afford(values))
}

func apiMember(container, name *value) []value {
	switch {
	case container.Text != "" || name.kind != literal:
		return nil
	case name.Text == "stringkeys":
		return []value{{kind: key}}
	}
	return []value{{kind: api, Literal: name.Literal}}
}

// keyMember takes one more step below mod.stringkeys.
func keyMember(p pair, access *tsgo.Node, amongGroups bool) []value {
	group, name := p.left, p.right
	if name.kind == nothing || name.isString() && name.Text == "" {
		return []value{{kind: nothing}}
	}
	v := p.result(access)
	v.kind, v.path = key, group.path
	if group.open || name.kind != literal {
		v.open = true
		return []value{v}
	}
	written := nameIn(access)
	if group.node != nil && !contains(access, group.node) && group.argument != nil {
		// A function that is handed keys may know which of them are groups, and what each one holds.
		if group.certainty >= Conditional {
			v.certainty = max(v.certainty, MaybeText)
		} else if amongGroups {
			v.certainty = max(v.certainty, OneOfSeveral)
		}
	}
	next := step{name: name.Text, certainty: v.certainty, access: access, at: name.place(written)}
	next.isSpelt = name.node == tsgo.Unwrap(written) && tsgo.IsPropertyNameLiteral(name.node)
	if !next.isSpelt && isSecondLookup(access) {
		next.certainty = max(next.certainty, LastResort)
	}
	v.path = append(slices.Clip(group.path), next)
	v.node = written
	return []value{v}
}

// isSecondLookup reports whether an access is the b[name] of a[name] ?? b[name], which few names reach.
func isSecondLookup(access *tsgo.Node) bool {
	access = tsgo.Rewrap(access)
	operator := tsgo.OperatorOf(access.Parent)
	if operator != tsgo.KindQuestionQuestionToken && operator != tsgo.KindBarBarToken {
		return false
	}
	first := tsgo.Unwrap(access.Parent.AsBinaryExpression().Left)
	if tsgo.IsLogicalOrCoalescingBinaryExpression(first) {
		first = tsgo.Unwrap(first.AsBinaryExpression().Right)
	}
	return access.Parent.AsBinaryExpression().Right == access && first.Kind == tsgo.KindElementAccessExpression
}

// nameIn returns the part of an access that says which member it takes.
func nameIn(access *tsgo.Node) *tsgo.Node {
	switch access.Kind {
	case tsgo.KindPropertyAccessExpression:
		return access.Name()
	case tsgo.KindElementAccessExpression:
		return access.AsElementAccessExpression().ArgumentExpression
	case tsgo.KindBindingElement:
		return access.PropertyNameOrName()
	}
	return access
}

// tableMember looks a name up in an object or a list.
func (t *Tracer) tableMember(p pair, access *tsgo.Node) []value {
	container, name := *p.left, *p.right
	if name.kind != literal {
		return doubted(t.everyItem([]value{container}, access), OneOfSeveral)
	}
	if name.certainty.IsPossible() {
		// An entry of a table was written to be used, however the code comes by its name.
		name.certainty = min(name.certainty, OneOfSeveral)
	}
	if p.certainty == Unpaired {
		name.certainty = Unpaired
	}
	container.certainty = max(container.certainty, name.certainty)
	container.choices = merged(container.choices, name.choices)
	if container.kind == object {
		return within(container, t.property(container, name))
	}
	if name.Text == "length" && !slices.ContainsFunc(container.items, isSpread) {
		return within(container, numberValue(float64(len(container.items)), nil))
	}
	if position, err := strconv.Atoi(name.Text); err == nil && position >= 0 {
		return within(container, t.itemAt(container.items, position, container.frame))
	}
	return nil
}

// everyItem returns all that the containers hold. chooser is the code that takes them one at a time.
func (t *Tracer) everyItem(containers []value, chooser *tsgo.Node) []value {
	var values []value
	for _, container := range containers {
		parts := container.items
		if container.kind == object {
			parts = container.node.Properties()
		}
		if len(parts) == 0 {
			values = append(values, value{})
		}
		for _, part := range parts {
			var held []value
			if isSpread(part) || part.Kind == tsgo.KindSpreadAssignment {
				held = t.fromSpread(spreadQuestion{spread: part, in: container.frame, chooser: chooser})
			} else {
				held = chosen(t.held(part, container.frame), choice{chooser: chooser, item: part.Pos()})
			}
			values = append(values, within(container, held)...)
		}
		if len(values) > maxValues {
			break
		}
	}
	return distinct(t.effort.afford(values))
}

// spreadQuestion asks for one member of what is spread, by its name; or with a chooser, for all of them.
type spreadQuestion struct {
	spread, chooser *tsgo.Node
	in              *frame
	name            string
}

// fromSpread answers each question once, since a function that calls itself can spread a table into itself.
func (t *Tracer) fromSpread(q spreadQuestion) []value {
	if values, done := t.spreads[q]; done {
		return values
	}
	t.spreads[q] = unknownValue // what a cycle sees
	tables := t.evaluate(q.spread.Expression(), q.in)
	switch {
	case q.chooser != nil:
		t.spreads[q] = t.everyItem(tables, q.chooser)
	case isSpread(q.spread):
		t.spreads[q] = t.members(only(list, tables), textValue(q.name, nil), q.spread)
	default:
		t.spreads[q] = t.members(tables, textValue(q.name, nil), q.spread)
	}
	return t.spreads[q]
}

// held returns what an item of a list or a property of an object holds.
func (t *Tracer) held(part *tsgo.Node, in *frame) []value {
	var values []value
	switch part.Kind {
	case tsgo.KindMethodDeclaration, tsgo.KindGetAccessor:
		return t.declared(part, nil)
	case tsgo.KindPropertyAssignment:
		values = named(t.evaluate(part.Initializer(), in), part)
	case tsgo.KindShorthandPropertyAssignment:
		values = t.evaluate(part.Name(), in)
	default:
		return t.evaluate(part, in)
	}
	if t.isPropertyAssigned(nameOf(part)) {
		return append(doubted(values, Replaced), value{})
	}
	return values
}

// itemAt returns what a list of items, or of arguments, has at a position; or nil if it is shorter.
func (t *Tracer) itemAt(items []*tsgo.Node, position int, in *frame) []value {
	before := items[:min(position+1, len(items))]
	if spread := slices.IndexFunc(before, isSpread); spread >= 0 {
		return t.fromSpread(spreadQuestion{spread: items[spread], in: in, name: strconv.Itoa(position - spread)})
	}
	if position < len(items) {
		return t.evaluate(items[position], in)
	}
	return nil
}

// propertyTable finds a property of an object literal without reading all the others.
type propertyTable struct {
	// plain has the last property of each name; computed, the spreads and the properties with names in brackets.
	plain    map[string]*tsgo.Node
	computed []*tsgo.Node
}

func (t *Tracer) tableOf(literal *tsgo.Node) *propertyTable {
	if table := t.tables[literal]; table != nil {
		return table
	}
	table := &propertyTable{plain: map[string]*tsgo.Node{}}
	for _, property := range literal.Properties() {
		if property.Name() == nil || property.Name().Kind == tsgo.KindComputedPropertyName {
			table.computed = append(table.computed, property)
		} else {
			table.plain[property.Name().Text()] = property
		}
	}
	t.tables[literal] = table
	return table
}

func (t *Tracer) property(container, name value) []value {
	table := t.tableOf(container.node)
	plain := table.plain[name.Text]
	var values []value
	for _, later := range slices.Backward(table.computed) {
		if plain != nil && later.Pos() < plain.Pos() {
			break
		}
		if later.Kind == tsgo.KindSpreadAssignment {
			// What is spread may or may not replace what comes before it.
			spread := t.fromSpread(spreadQuestion{spread: later, in: container.frame, name: name.Text})
			if !hasKind(spread, unknown) {
				return append(values, spread...)
			}
			values = append(values, spread...)
			continue
		}
		written := t.propertyName(later.Name(), container.frame)
		if len(written) == 1 && written[0].kind == literal && written[0].Text == name.Text {
			return append(values, t.held(later, container.frame)...)
		}
	}
	if plain == nil {
		return values
	}
	if len(values) > 0 {
		return append(values, doubted(t.held(plain, container.frame), OneOfSeveral)...)
	}
	return t.held(plain, container.frame)
}

func (t *Tracer) propertyName(name *tsgo.Node, in *frame) []value {
	if name.Kind == tsgo.KindComputedPropertyName {
		return t.possible(name.Expression(), in)
	}
	return textValue(name.Text(), name)
}

package uses

import (
	"slices"
	"strconv"

	tsgo "github.com/microsoft/typescript-go/shim"
)

func (f *finder) access(node *tsgo.Node, in *frame) []value {
	if node.Kind == tsgo.KindElementAccessExpression {
		index := node.AsElementAccessExpression().ArgumentExpression
		containers := f.evaluate(node.Expression(), in)
		switch {
		case slices.ContainsFunc(containers, func(v value) bool { return v.kind == key }):
			return f.members(containers, f.possible(index, in), index)
		case tsgo.IsStringLiteralLike(index) && containers[0].kind == unknown:
			return f.declared(f.declarationOf(index), nil)
		case len(containers) == 1 && containers[0].kind == unknown:
			return unknownValue
		}
		return f.members(containers, f.evaluate(index, in), index)
	}
	// Members of enums, namespaces and classes are found by symbol; those of plain objects, by value.
	if root := tsgo.GetLeftmostAccessExpression(node); f.memberNames[node.Name().Text()] && (root.Kind != tsgo.KindIdentifier || root.Text() != "mod") {
		if declaration := f.declarationOf(node.Name()); declaration != nil && declaration.Parent.Kind != tsgo.KindObjectLiteralExpression &&
			declaration.Kind != tsgo.KindPropertySignature && declaration.Kind != tsgo.KindMethodSignature {
			return f.declared(declaration, nil)
		}
	}
	return f.members(f.evaluate(node.Expression(), in), f.propertyName(node.Name(), in), node.Name())
}

// members returns what each container holds under each name.
func (f *finder) members(containers, names []value, at *tsgo.Node) []value {
	if len(containers)*len(names) > maxValues {
		names = unknownValue
	}
	var values []value
	for _, container := range containers {
		for _, name := range names {
			var found []value
			switch container.kind {
			case api:
				found = apiMember(container, name)
			case key:
				found = []value{keyMember(container, name, at, len(containers) > 1, len(names) > 1)}
			case object:
				found = within(container, f.property(container, name))
			case list:
				found = within(container, f.item(container, name))
			}
			if len(found) == 0 {
				found = unknownValue
			}
			if name.doubtful && container.kind != key {
				found = doubted(found)
			}
			values = append(values, found...)
		}
	}
	return distinct(values)
}

func apiMember(container, name value) []value {
	switch {
	case container.Text != "" || name.kind != literal:
		return nil
	case name.Text == "stringkeys":
		return []value{{kind: key}}
	}
	return []value{{kind: api, Literal: name.Literal}}
}

func keyMember(group, name value, at *tsgo.Node, manyGroups, manyNames bool) value {
	if group.open = group.open || name.kind != literal; group.open {
		return group
	}
	next := step{name: name.Text, at: name.place(at)}
	if name.node != nil && (name.node.Kind == tsgo.KindIdentifier || tsgo.IsStringLiteralLike(name.node)) {
		next.written = name.node
	}
	// Of several groups or names, the code may know which go together.
	next.doubtful = group.doubtful || name.doubtful || group.argument != nil && !group.fannedOut ||
		manyGroups && (!group.fannedOut || manyNames) || len(group.path) > 0 && group.path[len(group.path)-1].doubtful
	group.path, group.fannedOut, group.node = append(slices.Clip(group.path), next), group.fannedOut || manyNames, at
	if name.argument != nil {
		group.argument, group.call, group.fannedOut = name.argument, name.call, true
	}
	return group
}

func (f *finder) property(container, name value) []value {
	var values []value
	for _, property := range slices.Backward(container.node.Properties()) {
		if property.Kind == tsgo.KindSpreadAssignment {
			// What is spread may or may not replace what comes before it.
			spread := f.members(f.evaluate(property.Expression(), container.frame), []value{name}, property)
			if name.kind == literal && !slices.ContainsFunc(spread, func(v value) bool { return v.kind == unknown }) {
				return spread
			}
			values = append(values, spread...)
			continue
		}
		if name.kind == literal {
			if written := f.propertyName(property.Name(), container.frame); len(written) != 1 || written[0].kind != literal || written[0].Text != name.Text {
				continue
			}
		}
		var held []value
		switch property.Kind {
		case tsgo.KindPropertyAssignment:
			held = named(f.evaluate(property.Initializer(), container.frame), property)
		case tsgo.KindShorthandPropertyAssignment:
			held = f.evaluate(property.Name(), container.frame)
		default:
			held = f.declared(property, nil)
		}
		if !tsgo.IsFunctionLike(property) && f.isAssigned(property) {
			held = append(doubted(held), value{})
		}
		if values = append(values, held...); name.kind == literal {
			break
		}
	}
	return values
}

func (f *finder) item(container, name value) []value {
	if name.kind == literal {
		index, err := strconv.Atoi(name.Text)
		if err != nil || index < 0 || index >= len(container.items) || slices.ContainsFunc(container.items[:index+1], isSpread) {
			return nil
		}
		return f.evaluate(container.items[index], container.frame)
	}
	var values []value
	for _, item := range container.items {
		if isSpread(item) {
			values = append(values, f.members(f.evaluate(item.Expression(), container.frame), unknownValue, item)...)
		} else {
			values = append(values, f.evaluate(item, container.frame)...)
		}
	}
	return values
}

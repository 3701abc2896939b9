package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

// Shown is a text that reaches the screen, through mod.Message or a textLabel.
type Shown struct {
	// At is the call that supplies it.
	At source.Span
	// Key is set for a path below mod.stringkeys. Otherwise Text is a literal; with Partial set, only its start.
	Key     *Key
	Text    string
	Partial bool
	// Built is set for a text that is put together from parts. Prefix is then its first part.
	Built  bool
	Prefix string
	// Written is the text that spells the literal, without quotes. Its File is nil if there is none.
	Written source.Span
	// IsArgument is set for a value that fills a placeholder of another text.
	IsArgument bool
	// Arguments is how many values go with the text, or -1 if that is not known.
	// Spare is how many more a wrapper adds by default, which the text may use or not.
	Arguments, Spare int
	// IsLabel is set for the textLabel of a widget, which is often replaced before anyone sees it.
	IsLabel bool
	// Alone is set when the arguments are this text's own: no other text shares them, and no chain of wrappers adds them.
	Alone bool
	// Doubtful is set when the code may well never show it.
	Doubtful bool
}

// sighting identifies a value at the place that supplies it. A wrapper may pass it to several calls of mod.Message.
type sighting struct {
	place      *tsgo.Node
	text       string
	isArgument bool
}

// counted is a number of arguments. It is open when a wrapper passes on as many as it is given.
type counted struct {
	count, spare int
	open, label  bool
}

func (f *finder) findShown() {
	index, counts, perPlace := map[sighting]int{}, map[sighting][]counted{}, map[*tsgo.Node]int{}
	var suppliers []*tsgo.Node
	add := func(expression *tsgo.Node, isArgument bool, count func(value) counted) {
		values := f.evaluate(expression, nil)
		if !isArgument {
			values = f.possible(expression, nil)
		}
		for _, v := range values {
			if v.kind != key && v.kind != partial && (v.kind != literal || v.IsNumber) {
				continue
			}
			id := sighting{v.place(expression), v.Text + joined(v.path), isArgument}
			if _, seen := index[id]; !seen {
				index[id], f.Shown = len(f.Shown), append(f.Shown, f.shown(v, id))
				suppliers = append(suppliers, supplier(v, expression))
				if perPlace[supplier(v, expression)]++; v.call != nil && !v.call.Contains(supplier(v, expression)) {
					perPlace[supplier(v, expression)]++
				}
			}
			shown := &f.Shown[index[id]]
			shown.Doubtful, counts[id] = shown.Doubtful && v.doubtful, append(counts[id], count(v))
		}
	}
	for _, call := range f.apiCalls("Message") {
		arguments := call.Arguments()
		if len(arguments) > 1+stringtable.MaxArguments && !slices.ContainsFunc(arguments, isSpread) {
			f.Overlong = append(f.Overlong, f.span(arguments[1+stringtable.MaxArguments]))
		}
		for i, argument := range arguments {
			add(argument, i > 0, func(v value) counted { return f.countArguments(call, v) })
		}
	}
	if f.mentions["ParseUI"] != nil {
		for _, mention := range f.mentions["textLabel"] {
			switch property := mention.Parent; {
			case property.Kind == tsgo.KindPropertyAssignment && property.Name() == mention:
				add(property.Initializer(), false, func(value) counted { return counted{label: true} })
			case property.Kind == tsgo.KindShorthandPropertyAssignment:
				add(mention, false, func(value) counted { return counted{label: true} })
			}
		}
	}
	for id, i := range index {
		agreed, shown := agree(counts[id]), &f.Shown[i]
		shown.Arguments, shown.Spare, shown.Alone = agreed.count, agreed.spare, perPlace[suppliers[i]] == 1
		shown.IsLabel = slices.ContainsFunc(counts[id], func(c counted) bool { return c.label })
	}
}

func supplier(v value, expression *tsgo.Node) *tsgo.Node {
	if v.argument != nil {
		return v.argument
	}
	return expression
}

func (f *finder) shown(v value, id sighting) Shown {
	shown := Shown{At: f.span(id.place), Text: v.Text, Partial: v.kind == partial, IsArgument: id.isArgument, Doubtful: true}
	switch {
	case v.kind == key:
		shown.Key = new(f.key(v, id.place))
	case v.node == nil:
	case tsgo.IsStringLiteralLike(v.node):
		shown.Written = f.spelling(v.node, v.Text)
	case v.node.Kind == tsgo.KindTemplateExpression:
		shown.Built, shown.Prefix = true, v.node.AsTemplateExpression().Head.Text()
	default:
		if shown.Built = true; shown.Partial {
			shown.Prefix = v.Text
		}
	}
	return shown
}

// agree returns the number of arguments that all the calls which show a text come to, or -1.
func agree(counts []counted) counted {
	most := slices.MaxFunc(counts, func(a, b counted) int { return a.count + a.spare - b.count - b.spare })
	isOpen := slices.ContainsFunc(counts, func(c counted) bool { return c.open })
	if slices.ContainsFunc(counts, func(c counted) bool { return c.count < 0 || !isOpen && c.count != most.count }) {
		return counted{count: -1}
	}
	return most
}

// countArguments counts the arguments of a call of mod.Message. Those that a wrapper only passes on
// count if the wrapper's own caller gave them.
func (f *finder) countArguments(message *tsgo.Node, text value) counted {
	var result counted
	for _, argument := range message.Arguments()[1:] {
		index, optional := f.forwarded(argument)
		switch {
		case !optional && !isSpread(argument):
			result.count++
			continue
		case !optional || index < 0 || text.call == nil || slices.ContainsFunc(text.call.Arguments(), isSpread) ||
			!slices.Contains(f.callersOf(scopeOf(message)), text.call) || f.passesOptional(text.call):
			return counted{count: -1}
		case isSpread(argument):
			result.count += max(len(text.call.Arguments())-index, 0)
		case index < len(text.call.Arguments()):
			result.count++
		case f.hasDefault(argument):
			result.spare++
		}
		result.open = true
	}
	return result
}

// hasDefault reports whether a forwarded argument has a value even when the wrapper's caller leaves it out.
func (f *finder) hasDefault(argument *tsgo.Node) bool {
	if argument = tsgo.Unwrap(argument); argument.Kind != tsgo.KindIdentifier {
		return tsgo.IsLogicalOrCoalescingBinaryExpression(argument)
	}
	declaration := f.declarationOf(argument)
	return declaration != nil && declaration.Initializer() != nil && !isNothing(declaration.Initializer())
}

func (f *finder) passesOptional(call *tsgo.Node) bool {
	return slices.ContainsFunc(call.Arguments(), func(argument *tsgo.Node) bool {
		_, optional := f.forwarded(argument)
		return optional
	})
}

// forwarded reports whether an argument is made from a parameter that callers may leave out, and which of theirs that is.
func (f *finder) forwarded(argument *tsgo.Node) (index int, optional bool) {
	tsgo.Walk(argument, func(node *tsgo.Node) bool {
		if node.Kind != tsgo.KindIdentifier || expressionNamed(node) != node {
			return !optional
		}
		declaration := f.declarationOf(node)
		switch {
		case declaration == nil:
		case declaration.Kind == tsgo.KindBindingElement && declaration.Parent.Kind == tsgo.KindArrayBindingPattern && declaration.Parent.Parent.Initializer() != nil:
			// const [a, b] = rest
			if whole := tsgo.Unwrap(declaration.Parent.Parent.Initializer()); whole.Kind == tsgo.KindIdentifier && whole.Pos() < node.Pos() && !declaration.Parent.Parent.Contains(node) {
				index, optional = f.forwarded(whole)
				index += slices.Index(declaration.Parent.Elements(), declaration)
			}
		case declaration.Kind != tsgo.KindParameter:
		case isRest(declaration):
			index, optional = positionOf(declaration), true
			if access := tsgo.Rewrap(node).Parent; access.Kind == tsgo.KindElementAccessExpression {
				index += int(f.evaluate(access.AsElementAccessExpression().ArgumentExpression, nil)[0].Number)
			}
		case declaration.QuestionToken() != nil || declaration.Initializer() != nil:
			// Of an optional list, it is not known how much is there.
			if index, optional = positionOf(declaration), true; tsgo.Rewrap(node).Parent.Kind == tsgo.KindElementAccessExpression || isSpread(argument) {
				index = -1
			}
		}
		return false
	})
	return index, optional
}

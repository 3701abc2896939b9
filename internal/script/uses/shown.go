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
	At        source.Span
	Certainty Certainty
	// Key is set for a path below mod.stringkeys. Otherwise Text is a literal; with Partial set, only its start.
	Key     *Key
	Text    string
	Partial bool
	// IsNumeral is set for a partial text that starts with a number which was turned into text.
	IsNumeral bool
	// Tag is the tag of a tagged template, which is partial too.
	Tag string
	// Built is set for a text that is put together from parts. Prefix is then its first part.
	Built  bool
	Prefix string
	// Written is the literal, without quotes, if it stands right where it is shown. Otherwise its File is nil.
	Written source.Span
	// IsArgument is set for a value that fills a placeholder of another text.
	IsArgument bool
	// Arguments is how many values go with the text, or -1 if that is not known.
	// Spare is how many more a wrapper adds by default, which the text may use or not.
	Arguments, Spare int
	// IsLabel is set for the textLabel of a widget, which is often replaced before anyone sees it.
	IsLabel bool
	// Alone is set when the arguments are this text's own: no other text shares them,
	// and no chain of wrappers adds them.
	Alone bool
}

// outlet is an expression whose value is shown.
type outlet struct {
	expression *tsgo.Node
	// message is the call of mod.Message, or nil for a textLabel.
	message *tsgo.Node
	// position is 0 for the text, and more for what fills its placeholders.
	position int
}

func (o outlet) isArgument() bool { return o.position > 0 }

func outletsOf(message *tsgo.Node) []outlet {
	var outlets []outlet
	for position, argument := range message.Arguments() {
		outlets = append(outlets, outlet{argument, message, position})
	}
	// mod.Message(...all) takes its arguments from the same list as its text.
	if len(outlets) == 1 && isSpread(outlets[0].expression) {
		for position := 1; position <= stringtable.MaxArguments; position++ {
			outlets = append(outlets, outlet{outlets[0].expression, message, position})
		}
	}
	return outlets
}

// sighting is a text at the place that supplies it. A wrapper may pass it to several outlets.
type sighting struct {
	shown    Shown
	supplier *tsgo.Node
	counts   []counted
}

type sightingIdentity struct {
	place      *tsgo.Node
	kind       kind
	text       string
	isArgument bool
}

// shownSearch collects the texts of all outlets.
type shownSearch struct {
	tracer     *Tracer
	keys       *keySearch
	sightings  []*sighting
	byIdentity map[sightingIdentity]*sighting
	// sharers counts the texts and the wrappers that share the arguments of a supplier.
	sharers map[*tsgo.Node]int
}

func (t *Tracer) findShown(found *Uses, keys *keySearch) {
	s := &shownSearch{
		tracer: t, keys: keys,
		byIdentity: map[sightingIdentity]*sighting{}, sharers: map[*tsgo.Node]int{},
	}
	for _, call := range t.apiCalls("Message").calls {
		arguments := call.Arguments()
		if len(arguments) > 1+stringtable.MaxArguments && !slices.ContainsFunc(arguments, isSpread) {
			found.Overlong = append(found.Overlong, t.span(arguments[1+stringtable.MaxArguments]))
		}
		for _, o := range outletsOf(call) {
			s.add(o)
		}
	}
	for _, label := range t.labels() {
		s.add(outlet{expression: label})
	}
	for _, seen := range s.sightings {
		agreed := agree(seen.counts)
		seen.shown.Arguments, seen.shown.Spare = agreed.count, agreed.spare
		seen.shown.Alone = s.sharers[seen.supplier] == 1
		found.Shown = append(found.Shown, seen.shown)
	}
}

// labels returns the values of every textLabel, if the script uses ParseUI.
func (t *Tracer) labels() []*tsgo.Node {
	if t.index.mentions["ParseUI"] == nil {
		return nil
	}
	var labels []*tsgo.Node
	for _, mention := range t.index.mentions["textLabel"] {
		switch property := mention.Parent; {
		case property.Kind == tsgo.KindPropertyAssignment && property.Name() == mention:
			labels = append(labels, property.Initializer())
		case property.Kind == tsgo.KindShorthandPropertyAssignment:
			labels = append(labels, mention)
		}
	}
	return labels
}

func (t *Tracer) valuesAt(o outlet) []value {
	switch spreads := isSpread(o.expression); {
	case spreads && o.expression == o.message.Arguments()[0]:
		return t.itemAt(o.message.Arguments(), o.position, nil)
	case spreads:
		return t.everyItem(t.evaluate(o.expression.Expression(), nil), o.expression)
	case o.isArgument():
		return t.evaluate(o.expression, nil)
	}
	return t.possible(o.expression, nil)
}

func (s *shownSearch) add(o outlet) {
	values := s.tracer.valuesAt(o)
	// Searching backwards from here finds some keys that searching forwards does not, such as those in lists.
	s.keys.record(o.expression, values, false, false)
	for _, v := range values {
		if v.kind != key && v.kind != partial && v.kind != numeral && !v.isString() {
			continue
		}
		seen := s.sightingOf(v, o)
		seen.shown.Certainty = min(seen.shown.Certainty, certaintyAt(v, o))
		if o.message == nil {
			seen.shown.IsLabel = true
			seen.counts = append(seen.counts, counted{})
		} else {
			seen.counts = append(seen.counts, s.tracer.countArguments(o.message, v))
		}
	}
}

// certaintyAt takes each side of mod.Message(a ? "x" : "y") for as certain as two calls would be.
func certaintyAt(v value, o outlet) Certainty {
	if v.certainty == Branch && v.place(o.expression) == v.node {
		return Certain
	}
	return v.certainty
}

func (s *shownSearch) sightingOf(v value, o outlet) *sighting {
	id := sightingIdentity{v.place(o.expression), v.kind, v.Text + joined(v.path), o.isArgument()}
	if seen := s.byIdentity[id]; seen != nil {
		return seen
	}
	seen := &sighting{shown: s.describe(v, o), supplier: v.supplier(o.expression)}
	s.byIdentity[id] = seen
	s.sightings = append(s.sightings, seen)
	s.sharers[seen.supplier]++
	if call := v.lastCall(); call != nil && !contains(call, seen.supplier) {
		s.sharers[seen.supplier]++
	}
	return seen
}

func (s *shownSearch) describe(v value, o outlet) Shown {
	t, place := s.tracer, v.place(o.expression)
	shown := Shown{
		At: t.span(place), Certainty: certaintyAt(v, o), Text: v.Text, IsArgument: o.isArgument(),
		Partial: v.kind == partial || v.kind == numeral, IsNumeral: v.kind == numeral,
	}
	switch {
	case v.kind == key:
		shown.Key = new(s.keys.describe(v, place))
	case v.node == nil:
	case tsgo.IsStringLiteralLike(v.node):
		if v.argument == nil && contains(o.expression, v.node) {
			shown.Written = t.spelling(v.node, v.Text)
		}
	case v.node.Kind == tsgo.KindTaggedTemplateExpression:
		shown.Built, shown.Tag = true, t.text(v.node.AsTaggedTemplateExpression().Tag)
	case v.node.Kind == tsgo.KindTemplateExpression:
		shown.Built, shown.Prefix = true, v.node.AsTemplateExpression().Head.Text()
	case shown.Partial:
		shown.Built, shown.Prefix = true, v.Text
	default:
		shown.Built = true
	}
	return shown
}

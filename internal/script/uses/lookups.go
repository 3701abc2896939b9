package uses

import (
	"math"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// Lookup is an id, or a name, that a script asks a getter for.
type Lookup struct {
	// The family is "" for an id that is compared with mod.GetObjId.
	spatial.Slot
	// Name is set instead of ID for a lookup by name.
	Name      string
	At        source.Span
	Certainty Certainty
	Constant  *Constant
}

// Constant is a name for an id.
type Constant struct {
	Name string
	At   source.Span
	// Group is shared by names that should differ: all plain constants, or the members of one enum or object.
	Group int
}

// CanAskFor reports whether a getter may be asked for a slot: it is given that id, however unsure, or an id that
// cannot be worked out, or it is passed around as a value. Comparing an id with mod.GetObjId asks for nothing.
func (u *Uses) CanAskFor(slot spatial.Slot) bool {
	return slot.Family != "" && (u.askedSlots[slot] || u.openFamilies[slot.Family])
}

func (t *Tracer) findLookups(found *Uses) {
	for _, name := range t.getters() {
		family, callers := spatial.Family(name), t.apiCalls(name)
		found.openFamilies[family] = callers.hasMore
		for _, call := range callers.calls {
			if len(call.Arguments()) > 0 {
				t.addLookups(found, family, call.Arguments()[0])
			}
		}
	}
	for _, call := range t.apiCalls("GetObjId").calls {
		if len(call.Arguments()) == 0 || t.isPlayerOrTeam(call.Arguments()[0]) {
			continue
		}
		for _, id := range t.withAliases(call) {
			for _, other := range comparedWith(id) {
				t.addLookups(found, "", other)
			}
		}
	}
}

// getters returns the getters that the script mentions.
func (t *Tracer) getters() []string {
	var names []string
	for name := range t.index.mentions {
		if strings.HasPrefix(name, "Get") && spatial.IsGetter(name) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// isPlayerOrTeam goes by the name, since the typings may be missing. Their ids are not a map's.
func (t *Tracer) isPlayerOrTeam(argument *tsgo.Node) bool {
	name := strings.ToLower(t.text(argument))
	return strings.Contains(name, "player") || strings.Contains(name, "team")
}

// withAliases returns an expression, and the uses of the variable that it is put in.
func (t *Tracer) withAliases(expression *tsgo.Node) []*tsgo.Node {
	all := []*tsgo.Node{expression}
	holder := holderOf(expression)
	if holder == nil || holder.Kind != tsgo.KindVariableDeclaration {
		return all
	}
	for _, mention := range t.index.mentionsIn(scopeOf(holder), nameOf(holder)) {
		if expressionNamed(mention) == mention && t.declarationOf(mention) == holder {
			all = append(all, mention)
		}
	}
	return all
}

// comparedWith returns the other side of a comparison, or the cases of a switch.
func comparedWith(id *tsgo.Node) []*tsgo.Node {
	id = tsgo.Rewrap(id)
	var others []*tsgo.Node
	switch parent := id.Parent; {
	case parent.Kind == tsgo.KindSwitchStatement:
		for _, clause := range parent.AsSwitchStatement().CaseBlock.AsCaseBlock().Clauses.Nodes {
			if clause.Kind == tsgo.KindCaseClause {
				others = append(others, clause.Expression())
			}
		}
	case !isComparison(tsgo.OperatorOf(parent)):
	case parent.AsBinaryExpression().Left == id:
		others = append(others, parent.AsBinaryExpression().Right)
	default:
		others = append(others, parent.AsBinaryExpression().Left)
	}
	return others
}

func (t *Tracer) addLookups(found *Uses, family spatial.Family, argument *tsgo.Node) {
	for _, v := range t.evaluate(argument, nil) {
		lookup := Lookup{Slot: spatial.Slot{Family: family}, Certainty: v.certainty}
		switch {
		case v.IsNumber && v.Number == math.Trunc(v.Number) && math.Abs(v.Number) <= 1<<53:
			lookup.ID = int(v.Number)
			found.askedSlots[lookup.Slot] = true
		case v.isString() && v.Text != "":
			lookup.Name = v.Text
		case v.kind == literal || v.kind == nothing:
			continue
		default:
			found.openFamilies[family] = true
			continue
		}
		// A loop over a range of ids is a search for those that exist, and names none of them.
		if v.certainty == Counted || v.isCounted() && !v.certainty.IsPossible() {
			continue
		}
		if family == "" {
			lookup.Certainty = max(lookup.Certainty, Tested)
		}
		lookup.At, lookup.Constant = t.span(v.place(argument)), t.constantOf(v)
		found.Lookups = append(found.Lookups, lookup)
	}
}

func (t *Tracer) constantOf(v value) *Constant {
	if v.constant == nil || nameOf(v.constant) == "" || tsgo.GetContainingFunction(v.constant) != nil {
		return nil
	}
	at := t.span(v.constant.Name())
	constant := &Constant{Name: at.Text(), At: at}
	if v.constant.Kind != tsgo.KindVariableDeclaration {
		constant.Group = v.constant.Parent.End()
	}
	return constant
}

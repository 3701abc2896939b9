package uses

import (
	"maps"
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
	Name string
	At   source.Span
	// Doubtful is set when the code may well never ask for it.
	Doubtful bool
	Constant *Constant
}

// Constant is a name for an id.
type Constant struct {
	Name string
	At   source.Span
	// Group is shared by names that should differ: all plain constants, or the members of one enum or object.
	Group int
}

func (f *finder) findLookups() {
	for _, name := range slices.Sorted(maps.Keys(f.mentions)) {
		if !strings.HasPrefix(name, "Get") || !spatial.IsGetter(name) {
			continue
		}
		calls := f.apiCalls(name)
		if len(calls) < len(f.mentions[name]) && slices.ContainsFunc(f.mentions[name], f.isHandedOn) {
			f.openFamilies[spatial.Family(name)] = true
		}
		for _, call := range calls {
			if len(call.Arguments()) > 0 {
				f.addLookups(spatial.Family(name), call.Arguments()[0])
			}
		}
	}
	for _, call := range f.apiCalls("GetObjId") {
		if len(call.Arguments()) == 0 || f.isPlayerOrTeam(call.Arguments()[0]) {
			continue
		}
		f.addComparisons(call)
		if holder := holderOf(call); holder != nil && holder.Kind == tsgo.KindVariableDeclaration {
			scope := scopeOf(holder)
			for _, mention := range f.mentions[nameOf(holder)] {
				if mention.Pos() > holder.Pos() && mention.End() <= scope.End() && expressionNamed(mention) == mention && f.declarationOf(mention) == holder {
					f.addComparisons(mention)
				}
			}
		}
	}
}

// isPlayerOrTeam goes by the name, since the typings may be missing. Their ids are not a map's.
func (f *finder) isPlayerOrTeam(argument *tsgo.Node) bool {
	name := strings.ToLower(f.text(argument))
	return strings.Contains(name, "player") || strings.Contains(name, "team")
}

func (f *finder) addComparisons(id *tsgo.Node) {
	id = tsgo.Rewrap(id)
	switch parent := id.Parent; {
	case parent.Kind == tsgo.KindSwitchStatement:
		for _, clause := range parent.AsSwitchStatement().CaseBlock.AsCaseBlock().Clauses.Nodes {
			if clause.Kind == tsgo.KindCaseClause {
				f.addLookups("", clause.Expression())
			}
		}
	case isComparison(operatorOf(parent)):
		other := parent.AsBinaryExpression().Left
		if other == id {
			other = parent.AsBinaryExpression().Right
		}
		f.addLookups("", other)
	}
}

func (f *finder) addLookups(family spatial.Family, argument *tsgo.Node) {
	for _, v := range f.evaluate(argument, nil) {
		if v.IsNumber {
			f.askedSlots[spatial.Slot{Family: family, ID: int(v.Number)}] = true
		} else if v.kind != literal {
			f.openFamilies[family] = true
		}
		if v.kind != literal || v.IsNumber && (v.Number != math.Trunc(v.Number) || math.Abs(v.Number) > 1<<53) || v.Text == "" {
			continue
		}
		lookup := Lookup{Slot: spatial.Slot{Family: family, ID: int(v.Number)}, At: f.span(v.place(argument)), Doubtful: v.doubtful || family == ""}
		if !v.IsNumber {
			lookup.Name = v.Text
		}
		if v.constant != nil && nameOf(v.constant) != "" && tsgo.GetContainingFunction(v.constant) == nil {
			at := f.span(v.constant.Name())
			lookup.Constant = &Constant{Name: at.Text(), At: at}
			if v.constant.Kind != tsgo.KindVariableDeclaration {
				lookup.Constant.Group = v.constant.Parent.End()
			}
		}
		f.Lookups = append(f.Lookups, lookup)
	}
}

// CanAskFor reports whether a getter may be asked for a slot: it is given that id, however unsure, or an id that
// cannot be worked out, or it is passed around as a value. Comparing an id with mod.GetObjId asks for nothing.
func (u *Uses) CanAskFor(slot spatial.Slot) bool {
	return slot.Family != "" && (u.askedSlots[slot] || u.openFamilies[slot.Family])
}

func (f *finder) isHandedOn(mention *tsgo.Node) bool {
	expression := expressionNamed(mention)
	return expression != nil && !tsgo.IsCallExpressionTarget(expression, false, true) && holderOf(expression) == nil
}

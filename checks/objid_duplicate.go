package checks

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var objidDuplicate = rule{
	id: "objid-duplicate", severity: finding.Error,
	summary: "Two objects of one family share an ObjId.",
	doc: "A family is the set of objects that one getter finds, such as all AreaTriggers or all props. " +
		"It is an error where a getter can ask for that id: the script names it, or gives that getter an id " +
		"that cannot be worked out, or the map has no script. " +
		"Otherwise it is a warning, since triggers may share an id on purpose. " +
		"Objects left at -1 or at their type's default are no duplicates. " +
		"In a plain Godot export an id must be unique in the whole file.",
	scope: eachMap,
	run: func(p *pass) {
		type kind struct {
			family  spatial.Family
			isAsked bool
		}
		kindOf := func(d duplicate) kind { return kind{d.holders[0].Family(), d.isAsked} }
		for _, alike := range groupBy(p.duplicates(), kindOf) {
			// So many come from one act, such as copying a group of objects.
			const many = 5
			if len(alike) > many {
				p.reportDuplicates(alike)
				continue
			}
			for _, one := range alike {
				p.reportDuplicate(one)
			}
		}
	},
}

// duplicate is the objects that share an id.
type duplicate struct {
	holders []*spatial.Object
	// free is an id that the second could take.
	free    int
	isAsked bool
}

func (p *pass) duplicates() []duplicate {
	var all []duplicate
	free := p.level.FreeIDs()
	for _, holders := range p.level.Holders() {
		if len(holders) < 2 {
			continue
		}
		all = append(all, duplicate{holders, free(holders[0].ID), p.canAskFor(holders[0])})
		for range holders[2:] {
			free(holders[0].ID) // keep in step with the ids that renumbering gives
		}
	}
	return all
}

// canAskFor reports whether a getter may be asked for the id of an object of the pass's map.
func (p *pass) canAskFor(object *spatial.Object) bool {
	scripted := where(p.revision.Mods, func(mod *analysis.Mod) bool {
		return mod.Script != nil && slices.Contains(mod.Maps, p.level)
	})
	slot := spatial.Slot{Family: object.Family(), ID: object.ID}
	return p.level.Format == spatial.Plain || len(scripted) == 0 ||
		slices.ContainsFunc(scripted, func(mod *analysis.Mod) bool { return mod.Script.Uses.CanAskFor(slot) })
}

// weigh says what follows from a duplicate, and softens the advice where the id may be shared on purpose.
func (d duplicate) weigh(f finding.Finding) finding.Finding {
	if d.isAsked {
		f.Effect = "Your script cannot tell them apart, so code meant for one can act on the other."
		return f
	}
	f.Severity = finding.Warning
	f.Effect = "No getter in your script asks for them, so this is fine if they are meant to act alike."
	f.Advice = "If they are not: i" + strings.TrimPrefix(f.Advice, "I")
	return f
}

func (p *pass) reportDuplicate(d duplicate) {
	second := d.holders[1]
	var others []string
	for _, other := range slices.Delete(slices.Clone(d.holders), 1, 2) {
		name := strings.TrimPrefix(other.Label(), second.Type+" ")
		if line := other.At("ObjId").Line(); line != second.At("ObjId").Line() {
			name += fmt.Sprintf(" (line %d)", line)
		}
		others = append(others, name)
	}
	verb := "does"
	if len(others) > 1 {
		verb = "do"
	}
	p.reportObject(second, "ObjId", d.weigh(finding.Finding{
		Subject: fmt.Sprint(d.holders[0].Family(), second.ID), Items: paths(d.holders),
		Headline: fmt.Sprintf("%s has ObjId %d, as %s %s.", second.Label(), second.ID, verb, spelling.List(others, 2)),
		Advice: fmt.Sprintf("In Godot, select %s, set Obj Id to an unused number (%d is free) "+
			"and export the map again. "+
			"Then use %[2]d wherever your script means it.", spelling.Quote(second.Name), d.free),
	}))
}

func (p *pass) reportDuplicates(alike []duplicate) {
	var items []string
	for _, d := range alike {
		items = append(items, paths(d.holders)...)
	}
	ids := each(alike, func(d duplicate) string { return strconv.Itoa(d.holders[0].ID) })
	one, other := alike[0].holders[0], alike[0].holders[1]
	p.reportObject(other, "ObjId", alike[0].weigh(finding.Finding{
		Subject: fmt.Sprint(one.Family(), alike[0].isAsked), Items: items,
		Headline: fmt.Sprintf("%d ObjIds are each held by several objects of one family: %s.", len(ids), few(ids)),
		Details:  []string{fmt.Sprintf("The first is that of %s and %s.", other.Label(), one.Label())},
		Advice: "In Godot, give each copy an Obj Id of its own, or -1 if the script does not need it, " +
			"and export the map again. The Ledger tab of report.html lists them all.",
	}))
}

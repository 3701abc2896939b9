package checks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var objidDuplicate = rule{
	id: "objid-duplicate", severity: finding.Error,
	summary: "Two objects of one family share an ObjId.",
	doc: "A family is the set of objects that one getter finds, such as all AreaTriggers or all props. " +
		"Objects left at -1 or at their type's default are no duplicates. " +
		"In a plain Godot export an id must be unique in the whole file.",
	scope: eachMap,
	run: func(p *pass) {
		free := p.level.FreeIDs()
		for _, holders := range p.level.Holders() {
			if len(holders) < 2 {
				continue
			}
			p.reportDuplicate(holders, free(holders[0].ID))
			for range holders[2:] {
				free(holders[0].ID) // keep in step with the ids that renumbering gives
			}
		}
	},
}

func (p *pass) reportDuplicate(holders []*spatial.Object, free int) {
	second := holders[1]
	var others []string
	for _, other := range slices.Delete(slices.Clone(holders), 1, 2) {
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
	p.reportObject(second, "ObjId", finding.Finding{
		Subject: fmt.Sprint(holders[0].Family(), second.ID), Items: paths(holders),
		Headline: fmt.Sprintf("%s has ObjId %d, as %s %s.", second.Label(), second.ID, verb, spelling.List(others, 2)),
		Effect:   "Your script cannot tell them apart, so code meant for one can act on the other.",
		Advice: fmt.Sprintf("In Godot, select %s, set Obj Id to an unused number (%d is free) and export the map again. "+
			"Then use %[2]d wherever your script means it.", spelling.Quote(second.Name), free),
	})
}

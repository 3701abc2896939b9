package checks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var objidDuplicate = rule{
	id: "objid-duplicate", severity: report.Error,
	summary: "Two objects of one family share an ObjId.",
	doc: "A family is the set of objects that one getter finds, such as all AreaTriggers or all props. Objects left at -1 or at " +
		"their type's default are no duplicates. In a plain Godot export an id must be unique in the whole file.",
	run: func(p *pass) {
		for _, m := range p.Maps {
			free := m.FreeIDs()
			for _, holders := range m.Holders() {
				if len(holders) < 2 {
					continue
				}
				first, second := holders[0], holders[1]
				others := each(slices.Delete(slices.Clone(holders), 1, 2), func(o *spatial.Object) string {
					name := strings.TrimPrefix(o.Label(), second.Type+" ")
					if line := o.At("ObjId").Line(); line != second.At("ObjId").Line() {
						return fmt.Sprintf("%s (line %d)", name, line)
					}
					return name
				})
				next := free(first.ID)
				f := p.reportObject(m, second, "ObjId", fmt.Sprint(first.Family(), first.ID),
					"%s has ObjId %d, as %s %s. Your script cannot tell them apart, so code meant for one can act on the other. "+
						"In Godot, select %s, set Obj Id to an unused number (%d is free) and export the map again. Then use %d wherever your script means it.",
					second.Label(), first.ID, map[bool]string{true: "does", false: "do"}[len(others) == 1], spelling.List(others, 3), spelling.Quote(second.Name), next, next)
				f.Items = paths(holders)
				for range holders[2:] {
					free(first.ID) // keep in step with the ids that renumbering gives
				}
			}
		}
	},
}

package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/spatial"
)

var objidAliased = rule{
	id: "objid-aliased", severity: report.Warning,
	summary: "Two named constants with one value reach the same getter.",
	doc: "It usually comes from copying a line and not changing the number. A constant that is defined as the other one is not reported, " +
		"nor are members of different objects or enums, which often stand for different maps.",
	run: func(p *pass) {
		type key struct {
			spatial.Slot
			group int
		}
		for _, mod := range p.scripted() {
			named := where(mod.Script.Uses.Lookups, func(l uses.Lookup) bool { return l.Constant != nil && l.Family != "" && l.ID > 0 })
			for _, same := range groupBy(named, func(l uses.Lookup) key { return key{l.Slot, l.Constant.Group} }) {
				first := same[0]
				for _, group := range groupBy(same, func(l uses.Lookup) string { return l.Constant.Name })[1:] {
					second := group[0].Constant
					p.reportf(second.At, fmt.Sprint(mod.Name, first.Slot), "%s and %s (%s) are both %d and both go to mod.%s, so they find the same object. "+
						"Give one its own id. If they are meant to be the same, define one as the other.",
						second.Name, first.Constant.Name, first.Constant.At, first.ID, first.Family)
				}
			}
		}
	},
}

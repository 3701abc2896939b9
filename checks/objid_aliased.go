package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/spatial"
)

var objidAliased = rule{
	id: "objid-aliased", severity: finding.Warning,
	summary: "Two named constants with one value reach the same getter.",
	doc: "It usually comes from copying a line and not changing the number. A constant that is defined as the other " +
		"one is not reported, nor are members of different objects or enums, which often stand for different maps.",
	run: func(p *pass) {
		type key struct {
			slot  spatial.Slot
			group int
		}
		named := where(p.mod.Script.Uses.Lookups, func(l uses.Lookup) bool {
			return l.Constant != nil && l.Family != "" && l.ID > 0
		})
		for _, same := range groupBy(named, func(l uses.Lookup) key { return key{l.Slot, l.Constant.Group} }) {
			byName := groupBy(same, func(l uses.Lookup) string { return l.Constant.Name })
			for _, later := range byName[1:] {
				p.reportAlias(same[0], later[0].Constant)
			}
		}
	},
}

func (p *pass) reportAlias(first uses.Lookup, second *uses.Constant) {
	p.report(finding.Finding{
		At: second.At, Subject: fmt.Sprint(p.mod.Name, first.Slot),
		Headline: fmt.Sprintf("%s and %s (%s) are both %d and both go to mod.%s.",
			second.Name, first.Constant.Name, first.Constant.At, first.ID, first.Family),
		Effect: "They find the same object.",
		Advice: "Give one its own id. If they are meant to be the same, define one as the other.",
	})
}

package checks

import (
	"fmt"
	"strconv"

	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var objidReused = rule{
	id: "objid-reused", severity: report.Notice,
	summary: "Objects of different families share an ObjId.",
	doc:     "This works, and EA's own maps do it. It matters only to code that compares mod.GetObjId across kinds of object. There is one finding per map.",
	run: func(p *pass) {
		for _, m := range p.Maps {
			firsts := each(m.Holders(), first)
			shared := where(groupBy(firsts, func(o *spatial.Object) int { return o.ID }), func(group []*spatial.Object) bool { return len(group) > 1 })
			if len(shared) == 0 {
				continue
			}
			ids := each(shared, func(group []*spatial.Object) string { return strconv.Itoa(group[0].ID) })
			more := ""
			if len(ids) > 1 {
				more = fmt.Sprintf(" (also shared between families: %s)", spelling.List(ids[1:], 6))
			}
			first, second := shared[0][0], shared[0][1]
			p.reportObject(m, second, "ObjId", "", "%s and %s both have ObjId %d%s. That works, because each has its own getter. "+
				"Take care only where you compare mod.GetObjId.", second.Label(), first.Label(), first.ID, more).Items = ids
		}
	},
}

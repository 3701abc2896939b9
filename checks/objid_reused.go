package checks

import (
	"fmt"
	"strconv"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/spatial"
)

var objidReused = rule{
	id: "objid-reused", severity: finding.Notice,
	summary: "Objects of different families share an ObjId.",
	doc: "This works, and EA's own maps do it. It matters only to code that compares mod.GetObjId across kinds of " +
		"object. There is one finding per map.",
	scope: eachMap,
	run: func(p *pass) {
		byID := groupBy(each(p.level.Holders(), first), func(o *spatial.Object) int { return o.ID })
		shared := where(byID, func(group []*spatial.Object) bool { return len(group) > 1 })
		if len(shared) == 0 {
			return
		}
		one, other := shared[0][0], shared[0][1]
		f := finding.Finding{
			Items:    each(shared, func(group []*spatial.Object) string { return strconv.Itoa(group[0].ID) }),
			Headline: fmt.Sprintf("%s and %s both have ObjId %d.", other.Label(), one.Label(), one.ID),
			Effect:   "That works, because each has its own getter.",
			Advice:   "Take care only where you compare mod.GetObjId.",
		}
		if len(shared) > 1 {
			f.Details = []string{"Also shared between families: " + few(f.Items[1:]) + "."}
		}
		p.reportObject(other, "ObjId", f)
	},
}

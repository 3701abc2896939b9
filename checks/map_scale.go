package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var mapScale = rule{
	id: "map-scale", severity: finding.Notice,
	summary: "An object's scale is not uniform.",
	doc: "Such an object may look or collide differently in the game than in Godot. " +
		"Differences below 1% are ignored. There is one finding per map.",
	scope: eachMap,
	run: func(p *pass) {
		stretched := where(p.level.Objects, isStretched)
		if len(stretched) == 0 {
			return
		}
		p.reportObject(stretched[0], "right", finding.Finding{
			Items: paths(stretched),
			Headline: fmt.Sprintf("the scale of %s is not uniform: %s.",
				spelling.Count(len(stretched), "object"), few(quoted(paths(stretched)))),
			Effect: "Such objects may look or collide differently in the game.",
			Advice: "If they do, give X, Y and Z the same Scale in Godot.",
		})
	},
}

func isStretched(o *spatial.Object) bool {
	axes, ok := o.Axes()
	x, y, z := axes[0].Length(), axes[1].Length(), axes[2].Length()
	return ok && !o.Static && max(x, y, z) > 1.01*min(x, y, z)
}

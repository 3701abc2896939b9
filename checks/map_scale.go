package checks

import (
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var mapScale = rule{
	id: "map-scale", severity: report.Notice,
	summary: "An object's scale is not uniform.",
	doc:     "Such an object may look or collide differently in the game than in Godot. Differences below 1% are ignored. There is one finding per map.",
	run: func(p *pass) {
		for _, m := range p.Maps {
			stretched := where(m.Objects, func(o *spatial.Object) bool {
				axes, ok := o.Axes()
				x, y, z := axes[0].Length(), axes[1].Length(), axes[2].Length()
				return ok && !o.Static && max(x, y, z) > 1.01*min(x, y, z)
			})
			if len(stretched) > 0 {
				p.reportObject(m, stretched[0], "right", "", "the scale of %s is not uniform: %s. Such objects may look or collide differently in the game. "+
					"If they do, give X, Y and Z the same Scale in Godot.",
					spelling.Count(len(stretched), "object"), spelling.List(quoted(paths(stretched)), 3)).Items = paths(stretched)
			}
		}
	},
}

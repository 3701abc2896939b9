package checks

import (
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var mapAsset = rule{
	id: "map-asset", severity: report.Warning,
	summary: "Your SDK's catalogue does not allow an asset on this level.",
	doc:     "It needs asset_types.json from the SDK's FbExportData folder. There is one finding per type and map. A type that the catalogue lacks is not reported.",
	run: func(p *pass) {
		for _, m := range p.Maps {
			level := m.Level()
			if m.Catalogue == nil || level == "" {
				continue
			}
			barred := where(m.Objects, func(o *spatial.Object) bool {
				asset := m.Catalogue.Type(o.Type)
				return !o.Static && asset != nil && !asset.AllowedOn(level)
			})
			for _, same := range groupBy(barred, func(o *spatial.Object) string { return o.Type }) {
				first := same[0]
				p.reportObject(m, first, "type", first.Type, "%s is not available on %s, so %s may not appear in the game. It is allowed on %s. "+
					"In Godot, replace it with an asset from this level's list and export the map again.",
					first.Type, level, spelling.List(quoted(paths(same)), 3), spelling.List(m.Catalogue.Type(first.Type).Levels, 4))
			}
		}
	},
}

package checks

import (
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var mapLink = rule{
	id: "map-link", severity: report.Error,
	summary: "A link names an object that is not in the map.",
	doc:     "It happens when a link points at a node that the exporter leaves out, such as a plain Node3D, or when a map is edited by hand.",
	run: func(p *pass) {
		for _, m := range p.Maps {
			for _, object := range m.Objects {
				for _, link := range object.Links() {
					var missing []string
					for _, target := range link.Targets {
						if m.Find(target.Text) == nil {
							missing = append(missing, target.Text)
						}
					}
					if len(missing) > 0 {
						p.reportObject(m, object, link.Property, object.Path+" "+link.Property, "%s of %s names %s, which the map does not hold. The link leads nowhere in the game. "+
							"In Godot, select %s, assign %s again and export the map.", link.Property, object.Label(), spelling.List(quoted(missing), 3), spelling.Quote(object.Name), link.Property).Items = missing
					}
				}
			}
		}
	},
}

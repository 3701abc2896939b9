package checks

import (
	"fmt"
	"path"

	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var mapStale = rule{
	id: "map-stale", severity: report.Warning,
	summary: "A scene no longer matches its exported map.",
	doc: "The scene is converted as EA's exporter would, and compared object by object. Order, formatting, differences below 0.0001 " +
		"and the known differences between SDK versions are ignored.",
	run: func(p *pass) {
		for _, m := range p.Maps {
			if len(m.Drifts) == 0 {
				continue
			}
			var described, objects []string
			for _, drift := range m.Drifts {
				described, objects = append(described, fmt.Sprintf("%s (%s)", spelling.Quote(drift.Path), drift.How)), append(objects, drift.Path)
			}
			f := p.reportf(m.Drifts[0].At, mapSubject(m, ""), "this scene differs from %s in %s: %s. Portal gets the map, not the scene. Export the map again in Godot, and commit it.",
				path.Base(m.File.Path), spelling.Count(len(objects), "object"), spelling.List(described, 15))
			f.Items, f.Map, f.Object = objects, m.File.Path, objects[0]
		}
	},
}

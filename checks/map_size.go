package checks

import (
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spatial"
)

var mapSize = rule{
	id: "map-size", severity: report.Warning,
	summary: "A converted map is over 3 MiB, Portal's reported limit.",
	doc:     "The size is that of the file to upload, so the minify step can bring a map under the limit.",
	run: func(p *pass) {
		for _, m := range p.Maps {
			if !m.IsExported() {
				continue
			}
			if size, minified := m.Size(m.Steps); size > spatial.SizeLimit {
				advice := "Remove objects that the mod does not need."
				if !minified {
					advice = `Add "convert: {minify: true}" to ` + project.ConfigName + ", or remove objects."
				}
				p.reportf(m.File.Start(), "", "this map is %s when converted. Portal is reported to refuse a map over %s. %s", kibibytes(size), kibibytes(spatial.SizeLimit), advice)
			}
		}
	},
}

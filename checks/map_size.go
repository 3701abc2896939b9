package checks

import (
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/spatial"
)

var mapSize = rule{
	id: "map-size", severity: finding.Warning,
	summary: "A converted map is over 3 MiB, Portal's reported limit.",
	doc:     "The size is that of the file to upload, so the minify step can bring a map under the limit.",
	scope:   eachMap,
	run: func(p *pass) {
		if !p.level.IsExported() {
			return
		}
		size, minified := p.level.Size(p.level.Steps)
		if size <= spatial.SizeLimit {
			return
		}
		advice := "Remove objects that the mod does not need."
		if !minified {
			advice = `Add "convert: {minify: true}" to ` + project.ConfigName + ", or remove objects."
		}
		p.report(finding.Finding{
			At:       p.level.File.Start(),
			Headline: "this map is " + kibibytes(size) + " when converted.",
			Effect:   "Portal is reported to refuse a map over " + kibibytes(spatial.SizeLimit) + ".",
			Advice:   advice,
		})
	},
}

package checks

import (
	"fmt"
	"path"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/scene"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var mapStale = rule{
	id: "map-stale", severity: finding.Warning,
	summary: "A scene no longer matches its exported map.",
	doc: "The scene is converted as EA's exporter would, and compared object by object. Order, formatting, " +
		"differences below 0.0001 and the known differences between SDK versions are ignored.",
	scope: eachMap, needs: []need{aComparableScene},
	run: func(p *pass) {
		drifts := p.level.Drifts
		if len(drifts) == 0 {
			return
		}
		described := each(drifts, func(d scene.Drift) string { return spelling.Quote(d.Path) + " (" + d.How + ")" })
		p.report(finding.Finding{
			At: drifts[0].At, Subject: p.subject(), Map: p.level.File.Path, Object: drifts[0].Path,
			Items: each(drifts, func(d scene.Drift) string { return d.Path }),
			Headline: fmt.Sprintf("this scene differs from %s in %s.",
				path.Base(p.level.File.Path), spelling.Count(len(drifts), "object")),
			Details: []string{few(described) + "."},
			Effect:  "Portal gets the map, not the scene.",
			Advice:  "Export the map again in Godot, and commit it.",
		})
	},
}

func aComparableScene(p *pass) lack {
	left := p.level.Uncompared
	pair := left.Scene + " was not compared with " + p.level.File.Path
	switch {
	case left.OtherExporter:
		return stopped(pair + ": that map was not made by EA's exporter, whose rules are the only ones known.")
	case left.Unlike:
		return stopped(pair + ": hardly any objects match. The map was minified, or comes from another scene.")
	case left.OtherSDK:
		return limited(p.level.File.Path + " was exported by another SDK version, so its vehicles were not compared " +
			"with your SDK's list. Check them in Godot before you export it again.")
	}
	return satisfied
}

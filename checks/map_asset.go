package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/spatial"
)

var mapAsset = rule{
	id: "map-asset", severity: finding.Warning,
	summary: "Your SDK's catalogue does not allow an asset on this level.",
	doc: "It needs asset_types.json from the SDK's FbExportData folder. There is one finding per type and map. " +
		"A type that the catalogue lacks is not reported.",
	scope: eachMap, needs: []need{aCatalogue},
	run: func(p *pass) {
		catalogue, level := p.level.Catalogue, p.level.Level()
		barred := where(p.level.Objects, func(o *spatial.Object) bool {
			asset := catalogue.Type(o.Type)
			return level != "" && !o.Static && asset != nil && !asset.AllowedOn(level)
		})
		for _, same := range groupBy(barred, func(o *spatial.Object) string { return o.Type }) {
			asset := same[0].Type
			p.reportObject(same[0], "type", finding.Finding{
				Subject:  asset,
				Headline: fmt.Sprintf("%s is not available on %s.", asset, level),
				Details:  []string{"It is allowed on " + few(catalogue.Type(asset).Levels) + "."},
				Effect:   few(quoted(paths(same))) + " may not appear in the game.",
				Advice:   "In Godot, replace it with an asset from this level's list and export the map again.",
			})
		}
	},
}

func aCatalogue(p *pass) lack {
	if p.level.Catalogue == nil {
		return unequipped("the SDK's asset_types.json was not found. " +
			`Copy it into the repository, or run "bf6portal sdk update --sdk FOLDER".`)
	}
	return satisfied
}

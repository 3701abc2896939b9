package checks

import (
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// neededLink is a link without which a type does not work. Any one of its properties will do.
type neededLink struct {
	properties     []string
	target, effect string
	severity       report.Severity
}

var neededLinks = map[string]neededLink{
	"hq_playerspawner": {properties: []string{"InfantrySpawns", "ForwardSpawns"}, target: "SpawnPoints", effect: "players cannot spawn there"},
	"playerspawner":    {properties: []string{"SpawnPoints"}, target: "SpawnPoints", effect: "players cannot spawn there"},
	"combatarea":       {properties: []string{"CombatVolume"}, target: "a PolygonVolume", effect: "it bounds nothing"},
	"areatrigger":      {properties: []string{"Area"}, target: "a PolygonVolume", effect: "it never fires"},
	"ai_waypointpath":  {properties: []string{"Waypoints"}, target: "a curve", effect: "bots have no path to follow"},
	// Most real capture points have no area, and serve as markers.
	"capturepoint": {properties: []string{"CaptureArea"}, target: "a PolygonVolume", effect: "it can be a marker but cannot be captured", severity: report.Notice},
}

var mapIncomplete = rule{
	id: "map-incomplete", severity: report.Warning,
	summary: "An object lacks a link that it needs, or the exporter would lose part of a scene.",
	doc: "HQs and PlayerSpawners need spawn points, AreaTriggers and CombatAreas a volume, and AI paths a curve. A CapturePoint without an area is a notice. " +
		"In a scene, the rule also reports your own sub-scenes, gameplay objects below Static, and values that EA's exporter misreads.",
	run: func(p *pass) {
		for _, m := range p.Maps {
			if m.Scene != nil {
				p.reportAll(m.Scene.Losses)
			}
			incomplete := where(m.Objects, func(o *spatial.Object) bool {
				needed, ok := neededLinks[strings.ToLower(o.Type)]
				return ok && m.Format == spatial.SDK && !slices.ContainsFunc(needed.properties, func(property string) bool { return len(o.Targets(property)) > 0 })
			})
			for _, same := range groupBy(incomplete, func(o *spatial.Object) string { return o.Type }) {
				first, needed, others := same[0], neededLinks[strings.ToLower(same[0].Type)], ""
				if len(same) > 1 {
					others = " The same goes for " + spelling.List(quoted(paths(same[1:])), 5) + "."
				}
				f := p.reportObject(m, first, needed.properties[0], first.Type, "%s has no %s, so %s.%s In Godot, select it, assign %s to %s and export the map again.",
					first.Label(), needed.properties[0], needed.effect, others, needed.target, needed.properties[0])
				f.Items, f.Severity = paths(same), needed.severity
			}
		}
	},
}

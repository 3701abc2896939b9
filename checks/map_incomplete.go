package checks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/scene"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var mapIncomplete = rule{
	id: "map-incomplete", severity: finding.Warning,
	summary: "An object lacks a link that it needs, or the exporter would lose part of a scene.",
	doc: "HQs and PlayerSpawners need spawn points, AreaTriggers and CombatAreas a volume, and AI paths a curve. " +
		"A CapturePoint without an area is a notice. In a scene, the rule also reports your own sub-scenes, " +
		"gameplay objects below Static, and values that EA's exporter misreads.",
	scope: eachMap,
	run: func(p *pass) {
		if p.level.Scene != nil {
			for _, f := range SceneLosses(p.level.Scene.Losses) {
				p.report(f)
			}
		}
		if p.level.Format != spatial.SDK {
			return
		}
		incomplete := where(p.level.Objects, lacksLink)
		for _, same := range groupBy(incomplete, func(o *spatial.Object) string { return o.Type }) {
			p.reportUnlinked(same)
		}
	},
}

// neededLink is a link without which a type does not work. Any one of its properties will do.
type neededLink struct {
	properties     []string
	target, effect string
	severity       finding.Severity
}

var neededLinks = map[string]neededLink{
	"hq_playerspawner": {
		properties: []string{"InfantrySpawns", "ForwardSpawns"},
		target:     "SpawnPoints", effect: "Players cannot spawn there.",
	},
	"playerspawner": {
		properties: []string{"SpawnPoints"},
		target:     "SpawnPoints", effect: "Players cannot spawn there.",
	},
	"combatarea":      {properties: []string{"CombatVolume"}, target: "a PolygonVolume", effect: "It bounds nothing."},
	"areatrigger":     {properties: []string{"Area"}, target: "a PolygonVolume", effect: "It never fires."},
	"ai_waypointpath": {properties: []string{"Waypoints"}, target: "a curve", effect: "Bots have no path to follow."},
	// Most real capture points have no area, and serve as markers.
	"capturepoint": {
		properties: []string{"CaptureArea"}, severity: finding.Notice,
		target: "a PolygonVolume", effect: "It can be a marker but cannot be captured.",
	},
}

func lacksLink(o *spatial.Object) bool {
	needed, ok := neededLinks[strings.ToLower(o.Type)]
	return ok && !slices.ContainsFunc(needed.properties, func(name string) bool { return len(o.Targets(name)) > 0 })
}

// reportUnlinked reports objects of one type that lack their link.
func (p *pass) reportUnlinked(same []*spatial.Object) {
	needed := neededLinks[strings.ToLower(same[0].Type)]
	property := needed.properties[0]
	f := finding.Finding{
		Subject: same[0].Type, Items: paths(same), Severity: needed.severity,
		Headline: fmt.Sprintf("%s has no %s.", same[0].Label(), property),
		Effect:   needed.effect,
		Advice: fmt.Sprintf("In Godot, select it, assign %s to %s and export the map again.",
			needed.target, property),
	}
	if len(same) > 1 {
		f.Details = []string{"The same goes for " + spelling.List(quoted(paths(same[1:])), 2) + "."}
	}
	p.reportObject(same[0], property, f)
}

// SceneLosses words what EA's exporter would lose of a scene. Losses with one cause are one finding.
func SceneLosses(losses []scene.Loss) []finding.Finding {
	cause := func(loss scene.Loss) string { return fmt.Sprint(loss.Kind, " ", loss.Property, " ", loss.What) }
	return each(groupBy(losses, cause), func(same []scene.Loss) finding.Finding {
		f := describeLoss(same[0])
		f.At, f.Subject = same[0].At, same[0].At.File.Path+" "+cause(same[0])
		f.Items = each(same, func(loss scene.Loss) string { return loss.Node })
		if len(same) > 1 {
			f.Details = []string{"The same goes for " + spelling.List(quoted(f.Items[1:]), 2) + "."}
		}
		return f
	})
}

func describeLoss(loss scene.Loss) finding.Finding {
	node := spelling.Quote(loss.Node)
	switch loss.Kind {
	case scene.BelowStatic:
		return finding.Finding{
			Headline: node + ` lies below the node "Static".`,
			Effect:   "The exporter leaves it out of the map.",
			Advice:   "In Godot, drag it out of Static.",
		}
	case scene.OwnScene:
		return finding.Finding{
			Headline: node + " is an instance of your own scene " + loss.What + ".",
			Effect:   "The exporter does not open it, so what that file holds is missing from the map.",
			Advice:   `In Godot, right-click the node and choose "Make Local".`,
		}
	case scene.MisreadValue:
		return finding.Finding{
			Headline: fmt.Sprintf("%s of %s is %s, which EA's exporter does not read properly.",
				loss.Property, node, loss.What),
			Effect: "The map may get a wrong value or none.",
			Advice: "In Godot, reset it or give it a simpler value.",
		}
	case scene.TooFewPoints:
		return finding.Finding{
			Headline: node + " has fewer than three points.",
			Effect:   "That stops EA's exporter.",
			Advice:   "In Godot, add points to it or delete it.",
		}
	}
	return finding.Finding{
		Headline: "the curve of " + node + " has no points.",
		Effect:   "That stops EA's exporter.",
		Advice:   "In Godot, draw the path or delete it.",
	}
}

package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var mapLink = rule{
	id: "map-link", severity: finding.Error,
	summary: "A link names an object that is not in the map.",
	doc: "It happens when a link points at a node that the exporter leaves out, such as a plain Node3D, " +
		"or when a map is edited by hand.",
	scope: eachMap,
	run: func(p *pass) {
		for _, object := range p.level.Objects {
			for _, link := range object.Links() {
				p.reportBrokenLink(object, link)
			}
		}
	},
}

func (p *pass) reportBrokenLink(object *spatial.Object, link spatial.Link) {
	var missing []string
	for _, target := range link.Targets {
		if p.level.Find(target.Text) == nil {
			missing = append(missing, target.Text)
		}
	}
	if len(missing) == 0 {
		return
	}
	p.reportObject(object, link.Property, finding.Finding{
		Subject: object.Path + " " + link.Property, Items: missing,
		Headline: fmt.Sprintf("%s of %s names %s, which the map does not hold.",
			link.Property, object.Label(), few(quoted(missing))),
		Effect: "The link leads nowhere in the game.",
		Advice: fmt.Sprintf("In Godot, select %s, assign %s again and export the map.",
			spelling.Quote(object.Name), link.Property),
	})
}

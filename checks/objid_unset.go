package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/spatial"
)

var objidUnset = rule{
	id: "objid-unset", severity: finding.Warning,
	summary: "A script looks up the id -1.",
	doc: "-1 is what Godot shows for an object without an id, and is often a placeholder that was never filled in. " +
		"It is not reported where the code tests it first, or where it is only one of several values.",
	run: func(p *pass) {
		for _, l := range p.mod.Script.Uses.Lookups {
			if l.ID == spatial.Unset && l.Certainty == uses.Certain {
				p.report(finding.Finding{
					At: l.At, Subject: fmt.Sprint(p.mod.Name, l.Family, l.At.Text()),
					Headline: fmt.Sprintf(`mod.%s is asked for -1, which means "no id".`, l.Family),
					Effect:   "It finds nothing.",
					Advice:   "In Godot, give the object an Obj Id, export the map again, and use that number here.",
				})
			}
		}
	},
}

package checks

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var objidMissing = rule{
	id: "objid-missing", severity: finding.Warning,
	summary: "A script looks up an id, or a name, that none of the mod's maps has in that family.",
	doc: "The argument of each getter is followed through constants, enums, arithmetic, imports, constant objects and wrapper functions. " +
		"An id that cannot be worked out, or that the code tests first, is not reported.",
	needs: []need{someLookup, allMaps},
	run: func(p *pass) {
		placed := placedObjects(p.mod)
		missing := where(p.mod.Script.Uses.Lookups, func(l uses.Lookup) bool { return !l.Doubtful && l.ID != spatial.Unset && !placed.has(l) })
		// Each id is reported once; and many of one family together, since a whole set of objects is then missing.
		const many = 3
		for _, family := range groupBy(each(groupBy(missing, wanted), first), func(l uses.Lookup) spatial.Family { return l.Family }) {
			groups := groupBy(family, func(l uses.Lookup) source.Span { return l.At })
			if len(groups) > many {
				groups = [][]uses.Lookup{family}
			}
			for _, group := range groups {
				l := group[0]
				p.report(finding.Finding{
					At: l.At, Subject: p.subject(wanted(l)), Items: each(group, wanted),
					Headline: fmt.Sprintf("mod.%s finds nothing in this mod's maps for %s.", l.Family, few(each(group, argumentOf))),
					Effect:   "The code that uses the result does nothing.",
					Advice:   strings.TrimSpace(placed.hint(l)),
				})
			}
		}
	},
}

func someLookup(p *pass) lack {
	if slices.ContainsFunc(p.mod.Script.Uses.Lookups, func(l uses.Lookup) bool { return l.Family != "" }) {
		return satisfied
	}
	return irrelevant
}

func argumentOf(l uses.Lookup) string {
	if l.Name != "" {
		return spelling.Quote(l.Name)
	}
	return strconv.Itoa(l.ID)
}

func wanted(l uses.Lookup) string { return string(l.Family) + " " + argumentOf(l) }

// placed indexes the objects of a mod's maps, by their ids in the file and in the build.
type placed struct {
	byID  map[int][]*spatial.Object
	names []string
	named map[string]bool
}

func placedObjects(mod *analysis.Mod) placed {
	all := placed{byID: map[int][]*spatial.Object{}, named: map[string]bool{}}
	for _, m := range mod.Maps {
		for _, object := range m.Objects {
			all.byID[object.EffectiveID()] = append(all.byID[object.EffectiveID()], object)
			all.names, all.named[object.Name], all.named[object.Path] = append(all.names, object.Name), true, true
		}
		for _, change := range m.Renumberings(m.Steps) {
			all.byID[change.To] = append(all.byID[change.To], change.Object)
		}
	}
	return all
}

func (all placed) has(l uses.Lookup) bool {
	if l.Name != "" {
		return all.named[l.Name]
	}
	return slices.ContainsFunc(all.byID[l.ID], func(o *spatial.Object) bool { return o.Family() == l.Family || o.Type == "" })
}

func (all placed) hint(l uses.Lookup) string {
	if l.Name != "" {
		return spelling.Hint(l.Name, all.names) + " Correct the name, or rename the object in Godot and export the map again."
	}
	others := where(all.byID[l.ID], (*spatial.Object).Numbered)
	switch {
	case len(others) == 0:
		return fmt.Sprintf(" Correct the id, or in Godot give the object Obj Id %d and export the map again.", l.ID)
	case others[0].Family() == "":
		return fmt.Sprintf(" %s has that id, but no getter finds that type of object. Give the id to an object that mod.%s finds.", others[0].Label(), l.Family)
	}
	return fmt.Sprintf(" ObjId %d belongs to %s. If you meant that object, use mod.%s; else correct the id, or add the object in Godot.", l.ID, others[0].Label(), others[0].Family())
}

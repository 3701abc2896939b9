package checks

import (
	"fmt"
	"slices"
	"strconv"
	"sync"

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
	doc: "The argument of each getter is followed through constants, enums, arithmetic, imports, constant objects " +
		"and wrapper functions. An id that cannot be worked out, that the code tests first, or that a loop counts " +
		"up to is not reported.",
	needs: []need{someLookup, allMaps, tracedIDs},
	run: func(p *pass) {
		placed := placedObjects(p.mod)
		missing := where(p.mod.Script.Uses.Lookups, func(l uses.Lookup) bool {
			return isMeant(l) && l.ID != spatial.Unset && !placed.has(l)
		})
		missing = each(groupBy(missing, wanted), first)
		for _, family := range groupBy(missing, func(l uses.Lookup) spatial.Family { return l.Family }) {
			for _, group := range byCause(family) {
				p.reportLookups(placed, group)
			}
		}
	},
}

// isMeant leaves out the results of a function with several, one of which mostly stands for "none".
func isMeant(l uses.Lookup) bool { return isReported(l.Certainty) && l.Certainty != uses.Returned }

// byCause keeps many ids of one family together, since a whole set of objects is then missing.
func byCause(family []uses.Lookup) [][]uses.Lookup {
	const many = 3
	byPlace := groupBy(family, func(l uses.Lookup) source.Span { return l.At })
	if len(byPlace) > many {
		return [][]uses.Lookup{family}
	}
	return byPlace
}

func (p *pass) reportLookups(all placed, group []uses.Lookup) {
	l := group[0]
	hint, advice := all.remedy(l)
	asked := few(each(group, argumentOf))
	p.report(finding.Finding{
		At: l.At, Subject: p.subject(wanted(l)), Items: each(group, wanted),
		Headline: fmt.Sprintf("mod.%s finds nothing in this mod's maps for %s.", l.Family, asked),
		Effect:   "The code that uses the result does nothing.",
		Hint:     hint,
		Advice:   advice,
	})
}

func tracedIDs(p *pass) lack { return untraced(p.mod.Script.Uses.UntracedIDs, "ids") }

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
	byID map[int][]*spatial.Object
	// names is made when first needed, for hints.
	names func() *spelling.Dictionary
	named map[string]bool
}

func placedObjects(mod *analysis.Mod) placed {
	all := placed{byID: map[int][]*spatial.Object{}, named: map[string]bool{}}
	var names []string
	all.names = sync.OnceValue(func() *spelling.Dictionary { return spelling.NewDictionary(names) })
	for _, m := range mod.Maps {
		for _, object := range m.Objects {
			all.byID[object.EffectiveID()] = append(all.byID[object.EffectiveID()], object)
			names = append(names, object.Name)
			all.named[object.Name], all.named[object.Path] = true, true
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
	return slices.ContainsFunc(all.byID[l.ID], func(o *spatial.Object) bool {
		return o.Family() == l.Family || o.Type == ""
	})
}

func (all placed) remedy(l uses.Lookup) (hint, advice string) {
	if l.Name != "" {
		hint = spelling.Suggest(all.names().Nearest(l.Name))
		return hint, "Correct the name, or rename the object in Godot and export the map again."
	}
	others := where(all.byID[l.ID], (*spatial.Object).Numbered)
	if len(others) == 0 {
		return "", fmt.Sprintf("Correct the id, or in Godot give the object Obj Id %d and export the map again.", l.ID)
	}
	other := others[0]
	if other.Family() == "" {
		hint = other.Label() + " has that id, but no getter finds that type of object."
		return hint, fmt.Sprintf("Give the id to an object that mod.%s finds.", l.Family)
	}
	hint = fmt.Sprintf("ObjId %d belongs to %s.", l.ID, other.Label())
	return hint, fmt.Sprintf("If you meant that object, use mod.%s; else correct the id, or add the object in Godot.",
		other.Family())
}

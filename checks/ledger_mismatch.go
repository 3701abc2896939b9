package checks

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/ledger"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var ledgerMismatch = rule{
	id: "ledger-mismatch", severity: finding.Warning,
	summary: "The ObjId ledger and the maps disagree.",
	doc: "A row is reported when no map has its id, when it names another kind of object or getter, or when its " +
		"getter asks for another id. Ids that the ledger lacks are listed in one finding. " +
		"The ledger.csv of a build is the corrected table.",
	scope: eachMod, needs: []need{aLedger, allMaps},
	run: func(p *pass) {
		var objects []*spatial.Object
		for _, m := range p.mod.Maps {
			objects = append(objects, m.Objects...)
		}
		objects = where(objects, func(o *spatial.Object) bool { return o.EffectiveID() != spatial.Unset })
		byID := slices.Clone(objects)
		slices.SortStableFunc(byID, func(a, b *spatial.Object) int {
			return cmp.Compare(a.EffectiveID(), b.EffectiveID())
		})
		for _, row := range p.mod.Ledger.Rows {
			if problem := rowProblem(row, byID); problem != "" {
				p.report(finding.Finding{
					At: row.At, Subject: p.mod.Ledger.File.Path + " " + row.ID,
					Headline: problem,
					Effect:   "Whoever trusts this row will use the wrong object.",
					Advice:   "Correct the row, or the map in Godot.",
				})
			}
		}
		p.reportUnlisted(objects)
	},
}

func aLedger(p *pass) lack {
	if p.mod.Ledger == nil {
		return irrelevant
	}
	return satisfied
}

func (p *pass) reportUnlisted(objects []*spatial.Object) {
	unlisted := where(objects, func(o *spatial.Object) bool {
		return o.Numbered() && o.Family() != "" && !p.mod.Ledger.Lists(o.ID)
	})
	var ids []string
	for _, same := range groupBy(unlisted, func(o *spatial.Object) int { return o.ID }) {
		ids = append(ids, fmt.Sprintf("%d (%s)", same[0].ID, same[0].Label()))
	}
	if len(ids) == 0 {
		return
	}
	advice := "Add the rows, which you can copy from ledger.csv in the build."
	if p.mod.Ledger.IsReplaceable {
		advice = "Add the rows, or copy ledger.csv from the build over this file."
	}
	p.report(finding.Finding{
		At: p.mod.Ledger.File.Start(), Items: ids,
		Headline: fmt.Sprintf("the ledger lacks %s that the maps use: %s.", spelling.Count(len(ids), "id"), few(ids)),
		Effect:   "Someone may give one of them to another object.",
		Advice:   advice,
	})
}

var getterArgument = regexp.MustCompile(`Get\w+\(\s*(\d+)\s*\)`)

// holdersOf returns the objects that a row lists, from all objects sorted by id.
func holdersOf(row ledger.Row, byID []*spatial.Object) []*spatial.Object {
	first := sort.Search(len(byID), func(i int) bool { return byID[i].EffectiveID() >= row.First })
	end := sort.Search(len(byID), func(i int) bool { return byID[i].EffectiveID() > row.Last })
	return byID[first:end]
}

func rowProblem(row ledger.Row, byID []*spatial.Object) string {
	if !row.HasID {
		// Anything without a digit is a heading, or a row that waits for its id.
		if strings.ContainsAny(row.ID, "0123456789") && row.ID != "-1" {
			return spelling.Quote(row.ID) + " is not an ObjId."
		}
		return ""
	}
	if match := getterArgument.FindStringSubmatch(row.Getter); match != nil {
		if id, err := strconv.Atoi(match[1]); err == nil && !row.Covers(id) {
			return fmt.Sprintf("this row is for ObjId %s, but its getter asks for %d.", row.ID, id)
		}
	}
	holders := holdersOf(row, byID)
	switch {
	case slices.ContainsFunc(holders, row.Describes):
		return ""
	case len(holders) > 0:
		written := spelling.Quote(strings.TrimSpace(row.Object + " " + row.Getter))
		return fmt.Sprintf("this row says %s, but ObjId %s is %s, found by mod.%s.",
			written, row.ID, holders[0].Label(), cmp.Or(holders[0].Family(), "GetObjId"))
	}
	return fmt.Sprintf("no object in this mod's maps has ObjId %s.", row.ID)
}

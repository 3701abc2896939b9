package checks

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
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
		for _, row := range p.mod.Ledger.Rows {
			if problem := rowProblem(row, objects); problem != "" {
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
		isListed := slices.ContainsFunc(p.mod.Ledger.Rows, func(row ledger.Row) bool { return row.Covers(o.ID) })
		return o.Numbered() && o.Family() != "" && !isListed
	})
	var ids []string
	for _, same := range groupBy(unlisted, func(o *spatial.Object) int { return o.ID }) {
		ids = append(ids, fmt.Sprintf("%d (%s)", same[0].ID, same[0].Label()))
	}
	if len(ids) == 0 {
		return
	}
	p.report(finding.Finding{
		At: p.mod.Ledger.File.Start(), Items: ids,
		Headline: fmt.Sprintf("the ledger lacks %s that the maps use: %s.", spelling.Count(len(ids), "id"), few(ids)),
		Effect:   "Someone may give one of them to another object.",
		Advice:   "Add the rows, or copy ledger.csv from the build over this file.",
	})
}

var getterArgument = regexp.MustCompile(`Get\w+\(\s*(\d+)\s*\)`)

func rowProblem(row ledger.Row, objects []*spatial.Object) string {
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
	holders := where(objects, func(o *spatial.Object) bool { return row.Covers(o.EffectiveID()) })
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

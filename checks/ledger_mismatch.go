package checks

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/org/bf6-portal-action/internal/ledger"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var ledgerMismatch = rule{
	id: "ledger-mismatch", severity: report.Warning,
	summary: "The ObjId ledger and the maps disagree.",
	doc: "A row is reported when no map has its id, when it names another kind of object or getter, or when its getter asks for another id. " +
		"Ids that the ledger lacks are listed in one finding. The ledger.csv of a build is the corrected table.",
	run: func(p *pass) {
		for _, mod := range p.Mods {
			if mod.Ledger == nil || !mod.MapsComplete || len(mod.Maps) == 0 {
				continue
			}
			var objects []*spatial.Object
			for _, m := range mod.Maps {
				objects = append(objects, where(m.Objects, func(o *spatial.Object) bool { return o.EffectiveID() != spatial.Unset })...)
			}
			for _, row := range mod.Ledger.Rows {
				if problem := rowProblem(row, objects); problem != "" {
					p.reportf(row.At, mod.Ledger.File.Path+" "+row.ID, "%s Whoever trusts this row will use the wrong object. Correct the row, or the map in Godot.", problem)
				}
			}
			unlisted := where(objects, func(o *spatial.Object) bool {
				return o.Numbered() && o.Family() != "" && !slices.ContainsFunc(mod.Ledger.Rows, func(row ledger.Row) bool { return row.Covers(o.ID) })
			})
			ids := each(groupBy(unlisted, func(o *spatial.Object) int { return o.ID }), func(same []*spatial.Object) string {
				return fmt.Sprintf("%d (%s)", same[0].ID, same[0].Label())
			})
			if len(ids) > 0 {
				p.reportf(mod.Ledger.File.Start(), "", "the ledger lacks %s that the maps use: %s. Someone may give one of them to another object. "+
					"Add the rows, or copy ledger.csv from the build over this file.", spelling.Count(len(ids), "id"), spelling.List(ids, 6)).Items = ids
			}
		}
	},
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
		return fmt.Sprintf("this row says %s, but ObjId %s is %s, found by mod.%s.",
			spelling.Quote(strings.TrimSpace(row.Object+" "+row.Getter)), row.ID, holders[0].Label(), cmp.Or(holders[0].Family(), "GetObjId"))
	}
	return fmt.Sprintf("no object in this mod's maps has ObjId %s.", row.ID)
}

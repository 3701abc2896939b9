package ledger

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// usualHeader names the columns of every written ledger. The first six are the ones that teams keep by hand.
var usualHeader = []string{
	"Purpose", "ObjId", "Godot object", "TypeScript getter", "Test result", "Notes", "Map", "Used at",
}

var getterName = regexp.MustCompile(`(?i)\bGet[A-Za-z]+`)

// Family returns the getter that the row names, or "".
func (r Row) Family() spatial.Family {
	if name := getterName.FindString(r.Getter); !strings.EqualFold(name, "GetObjId") {
		return spatial.Family(name)
	}
	return ""
}

// Covers reports whether the row lists the id.
func (r Row) Covers(id int) bool { return r.HasID && r.First <= id && id <= r.Last }

// Describes reports whether the row lists the object's id, and names no other kind of object.
func (r Row) Describes(object *spatial.Object) bool {
	if !r.Covers(object.EffectiveID()) {
		return false
	}
	if family := r.Family(); family != "" && !strings.EqualFold(string(family), string(object.Family())) {
		return false
	}
	typeName, _, _ := strings.Cut(r.Object, " ")
	return !spatial.IsGameplay(typeName) ||
		strings.EqualFold(typeName, object.Type) || strings.EqualFold(r.Object, object.Name)
}

// These match the cells that a build may have written, which hold nothing of the user's.
var (
	builtGetter = regexp.MustCompile(`(?i)^((mod\.)?Get\w+(\(\s*\d*\s*\))?;?)?$`)
	builtMap    = regexp.MustCompile(`(?i)\.(json|spatial|txt|tscn)$`)
	builtUses   = regexp.MustCompile(`(?i)^(.+\.m?[tj]s(\.txt)?:\d+)?$`)
)

// updated returns the row for an object. Words of the user's that stand in a cell which it fills go to the notes.
func (r Row) updated(object *spatial.Object, mapName, usedAt string) Row {
	wasBuilt := r.Map == mapName || builtMap.MatchString(r.Map)
	fill := func(cell *string, column, text string, isSpare bool) {
		// A range keeps its own row, and so its words.
		if !isSpare && *cell != "" && *cell != text && r.First == r.Last {
			r.Notes = strings.TrimPrefix(r.Notes+"; "+column+": "+*cell, "; ")
		}
		*cell = text
	}
	typeName, rest, _ := strings.Cut(r.Object, " ")
	names := []string{"", object.Name, object.Path}
	isNamed := slices.Contains(names, r.Object)
	if isNamed || strings.EqualFold(typeName, object.Type) || r.First != r.Last {
		wasRenamed := wasBuilt && !strings.Contains(rest, " ")
		fill(&r.Object, "Godot object", strings.TrimSpace(object.Type+" "+object.Path),
			isNamed || wasRenamed || slices.Contains(names, rest))
	}
	r.ID = fmt.Sprint(object.EffectiveID())
	fill(&r.Getter, "Getter", fmt.Sprintf("mod.%s(%s)", object.Family(), r.ID), builtGetter.MatchString(r.Getter))
	fill(&r.Map, "Map", mapName, wasBuilt)
	fill(&r.UsedAt, "Used at", usedAt, builtUses.MatchString(r.UsedAt))
	return r
}

// Use is a line of a script that looks up an id. Its family is "" when it compares with GetObjId.
type Use struct {
	spatial.Slot
	// Name is set instead of the id for a lookup by name.
	Name string
	At   source.Span
}

// usage has the places that look up each id, and each name.
type usage struct {
	bySlot map[spatial.Slot][]string
	byName map[string][]string
}

func usageOf(uses []Use) usage {
	u := usage{map[spatial.Slot][]string{}, map[string][]string{}}
	type line struct {
		spatial.Slot
		place string
	}
	seen := map[line]bool{}
	for _, use := range uses {
		place := use.At.String()
		if use.Name != "" {
			u.byName[use.Name] = append(u.byName[use.Name], place)
		} else if !seen[line{use.Slot, place}] {
			seen[line{use.Slot, place}] = true
			u.bySlot[use.Slot] = append(u.bySlot[use.Slot], place)
		}
	}
	return u
}

func (u usage) of(object *spatial.Object) string {
	id := object.EffectiveID()
	byGetter, byComparison := u.bySlot[spatial.Slot{Family: object.Family(), ID: id}], u.bySlot[spatial.Slot{ID: id}]
	return strings.Join(slices.Concat(byGetter, byComparison, u.byName[object.Name]), " ")
}

// listed returns the objects that get a row, by id: those with a number, and those that a script finds as 0.
func (u usage) listed(m *spatial.Map) []*spatial.Object {
	objects := slices.DeleteFunc(slices.Clone(m.Objects), func(o *spatial.Object) bool {
		foundAsZero := o.EffectiveID() == 0 && u.bySlot[spatial.Slot{Family: o.Family()}] != nil
		return o.Family() == "" || !o.Numbered() && !foundAsZero
	})
	slices.SortStableFunc(objects, func(a, b *spatial.Object) int {
		return cmp.Compare(a.EffectiveID(), b.EffectiveID())
	})
	return objects
}

// Table returns the header, a row for each id in the maps with what the user wrote about it, and then the
// user's rows that match no object or list a range, so that nothing of theirs is lost. own may be nil.
func Table(maps []*spatial.Map, uses []Use, own *Ledger) [][]string {
	if own == nil {
		own = &Ledger{}
	}
	usage := usageOf(uses)
	kept := make([]bool, len(own.Rows))
	table := [][]string{slices.Concat(usualHeader, own.OwnColumns)}
	for _, m := range maps {
		name := path.Base(m.File.Path)
		for _, object := range usage.listed(m) {
			var row Row
			if index := own.bestRow(object, name, kept); index >= 0 {
				row = own.Rows[index]
				kept[index] = row.First == row.Last
			}
			table = append(table, own.cells(row.updated(object, name, usage.of(object))))
		}
	}
	for i, row := range own.Rows {
		if kept[i] {
			continue
		}
		if builtUses.MatchString(row.UsedAt) {
			row.UsedAt = ""
		}
		table = append(table, own.cells(row))
	}
	return table
}

func (l *Ledger) cells(row Row) []string {
	cells := []string{row.Purpose, row.ID, row.Object, row.Getter, row.TestResult, row.Notes, row.Map, row.UsedAt}
	for position := range l.OwnColumns {
		cells = append(cells, row.Own[position])
	}
	return cells
}

// bestRow prefers the row for this map, then the one that names the object, then one for a single id,
// then one that no other object has taken.
func (l *Ledger) bestRow(object *spatial.Object, mapName string, taken []bool) int {
	best, bestScore := -1, -1
	for _, i := range l.rowsFor(object.EffectiveID()) {
		row := l.Rows[i]
		score := 0
		namesObject := strings.HasSuffix(row.Object, object.Name)
		for _, fits := range []bool{row.Map == mapName, namesObject, row.First == row.Last, !taken[i]} {
			score *= 2
			if fits {
				score++
			}
		}
		if score > bestScore && row.Describes(object) {
			best, bestScore = i, score
		}
	}
	return best
}

// CSV returns a table, below the title of own, as a file that a spreadsheet opens without running any of it.
// own may be nil.
func CSV(table [][]string, own *Ledger) []byte {
	if own != nil {
		table = slices.Concat(own.Title, table)
	}
	var out bytes.Buffer
	writer := csv.NewWriter(&out)
	writer.UseCRLF = true
	for _, row := range table {
		guarded := make([]string, len(row))
		for i, cell := range row {
			guarded[i] = guard(cell)
		}
		_ = writer.Write(guarded) // a buffer takes every write
	}
	writer.Flush()
	// Excel reads UTF-8 only after a byte-order mark.
	if bytes.ContainsFunc(out.Bytes(), func(r rune) bool { return r > 0x7f }) {
		return append([]byte("\uFEFF"), out.Bytes()...)
	}
	return out.Bytes()
}

// A spreadsheet set to semicolons starts a new cell inside ours, so those places are guarded too.
var (
	formulaStart = regexp.MustCompile(`((?:^|[;\t\r\n])[\s"]*)([-=+@])`)
	guardedStart = regexp.MustCompile(`((?:^|[;\t\r\n])[\s"]*)'([-=+@])`)
)

var signedNumber = regexp.MustCompile(`^[-+]\d+([.,]\d+)?$`)

func guard(cell string) string {
	if !strings.ContainsAny(cell, "-=+@") || signedNumber.MatchString(cell) {
		return cell
	}
	return formulaStart.ReplaceAllString(cell, "$1'$2")
}

func unguard(cell string) string { return guardedStart.ReplaceAllString(cell, "$1$2") }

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

// Header names the columns of a written ledger. The first six are the ones that teams keep by hand.
var Header = []string{"Purpose", "ObjId", "Godot object", "TypeScript getter", "Test result", "Notes", "Map", "Used at"}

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
	return !spatial.IsGameplay(typeName) || strings.EqualFold(typeName, object.Type) || strings.EqualFold(r.Object, object.Name)
}

// Use is a line of a script that looks up an id. Its family is "" when it compares with GetObjId.
type Use struct {
	spatial.Slot
	// Name is set instead of the id for a lookup by name.
	Name string
	At   source.Span
}

// Table returns a row for each id in the maps, with what the user wrote about it, and then
// the user's rows that match no object, so that nothing of theirs is lost.
func Table(maps []*spatial.Map, uses []Use, own *Ledger) [][]string {
	usedAt, namedAt := map[spatial.Slot][]string{}, map[string][]string{}
	for _, use := range uses {
		if place := use.At.String(); use.Name != "" {
			namedAt[use.Name] = append(namedAt[use.Name], place)
		} else if !slices.Contains(usedAt[use.Slot], place) {
			usedAt[use.Slot] = append(usedAt[use.Slot], place)
		}
	}
	var rows []Row
	if own != nil {
		rows = own.Rows
	}
	kept := make([]bool, len(rows))

	var table [][]string
	for _, m := range maps {
		name := path.Base(m.File.Path)
		objects := slices.DeleteFunc(slices.Clone(m.Objects), func(o *spatial.Object) bool {
			return !o.Numbered() && (o.EffectiveID() != 0 || usedAt[spatial.Slot{Family: o.Family()}] == nil) || o.Family() == ""
		})
		slices.SortStableFunc(objects, func(a, b *spatial.Object) int { return cmp.Compare(a.EffectiveID(), b.EffectiveID()) })
		for _, object := range objects {
			var written Row
			if index := bestRow(rows, object, name); index >= 0 {
				written, kept[index] = rows[index], true
			}
			id := object.EffectiveID()
			places := slices.Concat(usedAt[spatial.Slot{Family: object.Family(), ID: id}], usedAt[spatial.Slot{ID: id}], namedAt[object.Name])
			table = append(table, []string{written.Purpose, fmt.Sprint(id), strings.TrimSpace(object.Type + " " + object.Path),
				fmt.Sprintf("mod.%s(%d)", object.Family(), id), written.TestResult, written.Notes, name, strings.Join(places, " ")})
		}
	}
	for i, row := range rows {
		if !kept[i] {
			table = append(table, []string{row.Purpose, row.ID, row.Object, row.Getter, row.TestResult, row.Notes, "", ""})
		}
	}
	return table
}

func bestRow(rows []Row, object *spatial.Object, mapName string) int {
	best, bestScore := -1, -1
	for i, row := range rows {
		if !row.Describes(object) {
			continue
		}
		score := 0
		for _, fits := range []bool{row.Map == mapName, strings.HasSuffix(row.Object, object.Name), row.First == row.Last} {
			if score *= 2; fits {
				score++
			}
		}
		if score > bestScore {
			best, bestScore = i, score
		}
	}
	return best
}

// CSV returns a table as a file that a spreadsheet opens without running any of it.
func CSV(table [][]string) []byte {
	var out bytes.Buffer
	writer := csv.NewWriter(&out)
	writer.UseCRLF = true
	_ = writer.Write(Header) // a buffer takes every write
	for _, row := range table {
		guarded := make([]string, len(row))
		for i, cell := range row {
			guarded[i] = formulaStart.ReplaceAllString(cell, "$1'$2")
		}
		_ = writer.Write(guarded)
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

func unguard(cell string) string { return guardedStart.ReplaceAllString(cell, "$1$2") }

package spatial

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
)

// SizeLimit is the size above which Portal is reported to refuse a map.
const SizeLimit = 3 << 20

// Steps says which conversions to make. A nil step takes the default for the map's format.
type Steps struct{ NegateZ, Renumber, StripMetadata, Sort, Minify *bool }

// Renumbering is an id that the conversion changed.
type Renumbering struct {
	Object *Object
	To     int
}

// String describes the change.
func (r Renumbering) String() string {
	return fmt.Sprintf("%s: ObjId %d is now %d", r.Object.Label(), r.Object.ID, r.To)
}

// Converted is a map as it is uploaded.
type Converted struct {
	Document   *jsondoc.Value
	Renumbered []Renumbering
	Minified   bool
}

// Bytes returns the file to upload.
func (c Converted) Bytes() []byte {
	if c.Minified {
		return c.Document.Compact()
	}
	return c.Document.Indented()
}

func enabled(step *bool, byDefault bool) bool {
	if step == nil {
		return byDefault
	}
	return *step
}

// Renumberings returns the ids that Convert changes: the first holder keeps its id, later ones get unused ids.
func (m *Map) Renumberings(steps Steps) []Renumbering {
	if !enabled(steps.Renumber, m.Format == Plain) {
		return nil
	}
	var changes []Renumbering
	free := m.FreeIDs()
	for _, holders := range m.Holders() {
		for _, object := range holders[1:] {
			changes = append(changes, Renumbering{object, free(object.ID)})
		}
	}
	return changes
}

// minifies keeps a map small that came on one line, since that was done to fit Portal's limit.
func (m *Map) minifies(steps Steps) bool {
	return enabled(steps.Minify, m.Format == SDK && !strings.ContainsAny(strings.TrimSpace(m.File.Text), "\r\n"))
}

// Size returns the size of the converted file, and whether it is minified.
func (m *Map) Size(steps Steps) (size int, minified bool) {
	document := m.Document
	// Most maps need no change that alters their size, and copying one costs more than checking it.
	if enabled(steps.NegateZ, m.Format == Plain) || len(m.Renumberings(steps)) > 0 {
		document = m.Convert(steps).Document
	}
	strips := enabled(steps.StripMetadata, true)
	isStripped := func(key string) bool { return strips && IsMetadata(key) }
	return document.Size(!m.minifies(steps), isStripped), m.minifies(steps)
}

// Convert returns the map as Portal wants it. The map itself is not changed.
func (m *Map) Convert(steps Steps) Converted {
	converted := Converted{Document: m.Document.Clone(), Renumbered: m.Renumberings(steps), Minified: m.minifies(steps)}
	output, _ := FromDocument(m.File, converted.Document) // a copy of a map is a map

	newIDs := map[*Object]int{}
	for _, change := range converted.Renumbered {
		newIDs[change.Object] = change.To
	}
	objectOf := map[*jsondoc.Value]*Object{}
	for i, object := range output.Objects {
		objectOf[object.Value] = object
		if id, changed := newIDs[m.Objects[i]]; changed {
			object.ID = id
			written := object.Value.GetFold("ObjId")
			written.Kind, written.Text = jsondoc.Number, fmt.Sprint(id)
		}
	}
	if enabled(steps.StripMetadata, true) {
		stripMetadata(converted.Document)
	}
	if enabled(steps.NegateZ, m.Format == Plain) {
		negateZ(converted.Document)
	}
	if enabled(steps.Sort, m.Format == Plain) {
		for _, layer := range converted.Document.Members() {
			if entries := layer.Elements(); len(entries) > 0 && objectOf[entries[0]] != nil {
				slices.SortStableFunc(entries, func(a, b *jsondoc.Value) int {
					x, y := objectOf[a], objectOf[b]
					return cmp.Or(cmp.Compare(x.EffectiveID(), y.EffectiveID()), cmp.Compare(x.Path, y.Path))
				})
			}
		}
	}
	return converted
}

// IsMetadata reports whether a key is Godot's own bookkeeping.
func IsMetadata(key string) bool {
	if len(key) < len("_edit_") || key[0] != '_' && !strings.Contains(key, "/") {
		return false
	}
	key = strings.ToLower(key)
	return strings.HasPrefix(key, "metadata/") || strings.HasPrefix(key, "_edit_") || key == "__meta__"
}

func stripMetadata(value *jsondoc.Value) {
	value.Items = slices.DeleteFunc(value.Items, func(item *jsondoc.Value) bool { return IsMetadata(item.Key) })
	for _, item := range value.Items {
		stripMetadata(item)
	}
}

// negateZ flips every position and outline point, however deep, by its sign alone so that the digits survive.
func negateZ(value *jsondoc.Value) {
	var positions []*jsondoc.Value
	switch {
	case strings.EqualFold(value.Key, "position"):
		positions = []*jsondoc.Value{value}
	case strings.EqualFold(value.Key, "points"):
		positions = value.Elements()
	}
	for _, position := range positions {
		z := coordinate(position, 2)
		if number, _ := z.Numeric(); number != 0 {
			z.Text = strings.TrimPrefix("-"+z.Text, "--")
		}
	}
	for _, item := range value.Items {
		negateZ(item)
	}
}

// Uploaded returns the map with the ids that the converted file has.
func (m *Map) Uploaded(steps Steps) *Map {
	if len(m.Renumberings(steps)) == 0 {
		return m
	}
	uploaded, _ := FromDocument(m.File, m.Convert(steps).Document) // a converted map is a map
	return uploaded
}

// String is equal for steps that are set alike.
func (s Steps) String() string {
	text := ""
	for _, step := range []*bool{s.NegateZ, s.Renumber, s.StripMetadata, s.Sort, s.Minify} {
		if step == nil {
			text += "default "
		} else {
			text += strconv.FormatBool(*step) + " "
		}
	}
	return text
}

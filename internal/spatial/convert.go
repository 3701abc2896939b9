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
	// Most maps need no change that alters their size.
	if enabled(steps.NegateZ, m.Format == Plain) || len(m.Renumberings(steps)) > 0 {
		document = m.Convert(steps).Document
	}
	strips := enabled(steps.StripMetadata, true)
	isStripped := func(key string) bool { return strips && IsMetadata(key) }
	return document.Size(!m.minifies(steps), isStripped), m.minifies(steps)
}

// Convert returns the map as Portal wants it. The map itself is not changed.
func (m *Map) Convert(steps Steps) Converted {
	renumbered := m.Renumberings(steps)
	replaced := replacements{}
	for _, change := range renumbered {
		replaced.rewrite(change.Object.Value.GetFold("ObjId"), jsondoc.Number, strconv.Itoa(change.To))
	}
	if enabled(steps.NegateZ, m.Format == Plain) {
		replaced.negateZ(m.Document)
	}
	if enabled(steps.Sort, m.Format == Plain) {
		replaced.sortLayers(m, renumbered)
	}
	strips := enabled(steps.StripMetadata, true)
	document := m.Document.Rewritten(func(item *jsondoc.Value) *jsondoc.Value {
		if strips && IsMetadata(item.Key) {
			return nil
		}
		return cmp.Or(replaced[item], item)
	})
	return Converted{Document: document, Renumbered: renumbered, Minified: m.minifies(steps)}
}

// replacements holds what stands in the converted map for a value of the original.
type replacements map[*jsondoc.Value]*jsondoc.Value

func (r replacements) rewrite(value *jsondoc.Value, kind jsondoc.Kind, text string) {
	changed := *value
	changed.Kind, changed.Text = kind, text
	r[value] = &changed
}

// sortLayers orders the objects by their new ids, and then by path.
func (r replacements) sortLayers(m *Map, renumbered []Renumbering) {
	type rank struct {
		id   int
		path string
	}
	ranks := map[*jsondoc.Value]rank{}
	for _, object := range m.Objects {
		ranks[object.Value] = rank{object.EffectiveID(), object.Path}
	}
	for _, change := range renumbered {
		ranks[change.Object.Value] = rank{change.To, change.Object.Path}
	}
	byRank := func(a, b *jsondoc.Value) int {
		x, y := ranks[a], ranks[b]
		return cmp.Or(cmp.Compare(x.id, y.id), cmp.Compare(x.path, y.path))
	}
	// The entries of any other list rank alike, and so keep their order.
	for _, layer := range m.Document.Members() {
		if layer.Is(jsondoc.Array) {
			sorted := *layer
			sorted.Items = slices.SortedStableFunc(slices.Values(layer.Items), byRank)
			r[layer] = &sorted
		}
	}
}

// IsMetadata reports whether a key is Godot's own bookkeeping.
func IsMetadata(key string) bool {
	if len(key) < len("_edit_") || key[0] != '_' && !strings.Contains(key, "/") {
		return false
	}
	key = strings.ToLower(key)
	return strings.HasPrefix(key, "metadata/") || strings.HasPrefix(key, "_edit_") || key == "__meta__"
}

// negateZ flips every position and outline point, however deep, by its sign alone so that the digits survive.
func (r replacements) negateZ(value *jsondoc.Value) {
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
			r.rewrite(z, z.Kind, strings.TrimPrefix("-"+strings.TrimPrefix(z.Text, "+"), "--"))
		}
	}
	for _, item := range value.Items {
		r.negateZ(item)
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

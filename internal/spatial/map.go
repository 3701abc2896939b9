// Package spatial reads, converts and writes Portal's maps.
package spatial

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// Format is the kind of exporter that wrote a map.
type Format int

const (
	// SDK is the format of EA's exporter: "Portal_Dynamic" and "Static".
	SDK Format = iota
	// Plain is the format of teams' own Godot scripts: "objects".
	Plain
)

// The layers of the SDK's format.
const (
	DynamicLayer = "Portal_Dynamic"
	StaticLayer  = "Static"
)

// Map is a map's objects, each tied to its place in a file.
type Map struct {
	// File is the spatial JSON, or the scene that the map was converted from.
	File     *source.File
	Format   Format
	Document *jsondoc.Value
	Objects  []*Object

	byPath map[string]*Object
}

// Object is one entry of a map.
type Object struct {
	Name, Type string
	// Path identifies the object: its node path, or in the plain format its name.
	Path   string
	Static bool
	// ID is the ObjId; HasID is false when the entry has none that is a whole number.
	ID    int
	HasID bool
	Value *jsondoc.Value

	file *source.File
}

// maxObjects bounds the work that a file of tiny entries can cause.
const maxObjects = 100_000

// Read parses a map file in either format.
func Read(file *source.File) (*Map, *source.Fault) {
	document, problem := jsondoc.Parse(file)
	if problem != nil {
		return nil, problem
	}
	entries := 0
	for _, layer := range []string{DynamicLayer, StaticLayer, "objects"} {
		entries += len(document.GetFold(layer).Elements())
	}
	if entries > maxObjects {
		cause := fmt.Sprintf("this map holds more than the limit of %d objects.", maxObjects)
		return nil, source.NewFault(file.Start(), cause, "Portal takes far fewer: remove some, and export it again.")
	}
	return FromDocument(file, document)
}

// FromDocument returns the map in a document whose positions refer to file.
func FromDocument(file *source.File, document *jsondoc.Value) (*Map, *source.Fault) {
	m := &Map{File: file, Document: document}
	layers := []*jsondoc.Value{document.GetFold(DynamicLayer), document.GetFold(StaticLayer)}
	if layers[0] == nil {
		m.Format, layers = Plain, []*jsondoc.Value{document.GetFold("objects")}
	}
	if !layers[0].Is(jsondoc.Array) {
		return nil, source.NewFault(file.Start(), `this is not a map: it has no "Portal_Dynamic" or "objects" list.`,
			"Export it again from Godot.")
	}
	m.byPath = make(map[string]*Object, len(layers[0].Items))
	for layer, entries := range layers {
		for _, entry := range entries.Elements() {
			if !entry.Is(jsondoc.Object) {
				return nil, source.NewFault(entry.Span(file), "each entry of a map must be an object between { and }.",
					"Export the map again from Godot.")
			}
			m.add(entry, layer == 1)
		}
	}
	return m, nil
}

func (m *Map) add(entry *jsondoc.Value, static bool) {
	object := &Object{Static: static, Value: entry, file: m.File}
	object.Name, object.Type = entry.GetFold("name").Str(), entry.GetFold("type").Str()
	object.Path = cmp.Or(entry.GetFold("id").Str(), entry.GetFold("path").Str(), object.Name)
	object.Name = cmp.Or(object.Name, object.Path, object.Type)
	if number, ok := entry.GetFold("ObjId").Numeric(); ok && number == math.Trunc(number) && math.Abs(number) < 1<<53 {
		object.ID, object.HasID = int(number), true
	}
	m.Objects = append(m.Objects, object)
	if _, taken := m.byPath[object.Path]; !taken {
		m.byPath[object.Path] = object
	}
}

// Find returns the object with that path, or nil.
func (m *Map) Find(path string) *Object { return m.byPath[path] }

// Level returns the name of the level that the map is built on, or "".
func (m *Map) Level() string {
	for _, object := range m.Objects {
		for _, suffix := range []string{"_Terrain", "_Assets"} {
			if level, ok := strings.CutSuffix(object.Type, suffix); ok && object.Static {
				return level
			}
		}
	}
	return ""
}

// At returns the place of one of the object's properties, else that of its name.
func (o *Object) At(property string) source.Span {
	return cmp.Or(o.Value.GetFold(property), o.Value.GetFold("name"), o.Value).Span(o.file)
}

// Label names the object for a message: `AreaTrigger "Zone/Gate"`.
func (o *Object) Label() string {
	return strings.TrimSpace(fmt.Sprintf("%s %q", o.Type, cmp.Or(o.Path, o.Name)))
}

// Link is a property that names other objects.
type Link struct {
	Property string
	Targets  []*jsondoc.Value
}

// Links returns the properties that "linked" names, with their non-empty targets.
func (o *Object) Links() []Link {
	var links []Link
	for _, property := range o.Value.Get("linked").Elements() {
		links = append(links, Link{property.Str(), o.Targets(property.Str())})
	}
	return links
}

// Targets returns the ids that a link property holds.
func (o *Object) Targets(property string) []*jsondoc.Value {
	value := o.Value.Get(property)
	return slices.DeleteFunc(append([]*jsondoc.Value{value}, value.Elements()...), func(target *jsondoc.Value) bool {
		return target.Str() == "" || target.Text == "null" // the exporter may put a null in quotes
	})
}

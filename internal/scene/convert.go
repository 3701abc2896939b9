package scene

import (
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// Export is a converted scene. The positions in its map are the scene's.
type Export struct {
	Map *spatial.Map
	// Losses are the parts of the scene that EA's exporter drops or gets wrong without a word.
	Losses []Loss

	dropped map[string]bool // ids of nodes whose type is not known to be exported
	mangled map[[2]string]bool
}

// Convert makes the map that EA's exporter would.
func (s *Scene) Convert(options Options) *Export {
	nodes, byID := s.place()
	export := &Export{dropped: map[string]bool{}, mangled: map[[2]string]bool{}}
	c := &converter{scene: s, Options: options, byID: byID, export: export}
	dynamic, static := jsondoc.NewArray(), jsondoc.NewArray()
	for _, n := range nodes {
		switch {
		case n.isLandscape():
			static.Items = append(static.Items, c.entry(n))
		case source.Within(spatial.StaticLayer, n.id):
			c.export.dropped[n.id] = true
			if spatial.IsGameplay(n.typeName) {
				c.lose(BelowStatic, n, "")
			}
		case options.exports(n):
			dynamic.Items = append(dynamic.Items, c.entry(n))
		default:
			c.export.dropped[n.id] = true
			if n.get("instance") != nil && source.HasSuffix(n.resource, ".tscn") && options.owns(n.resource) {
				c.lose(OwnScene, n, n.resource)
			}
		}
	}
	dynamic.Items = append(dynamic.Items, c.paths...)
	document := jsondoc.NewObject(dynamic.As(spatial.DynamicLayer), static.As(spatial.StaticLayer))
	export.Map, _ = spatial.FromDocument(s.File, document) // every entry is an object, so this cannot fail
	return export
}

type converter struct {
	Options
	scene  *Scene
	byID   map[string]*node
	paths  []*jsondoc.Value
	export *Export
}

func (c *converter) lose(kind LossKind, n *node, what string) {
	c.export.Losses = append(c.export.Losses, Loss{Kind: kind, At: n.header, Node: n.id, What: what})
}

var neverExported = []string{"parent", "instance", "script", "transform", "shape", "node_paths", "id", "curve"}

// placed gives a value that the exporter makes up the position of what it was made from.
func placed(value *jsondoc.Value, from *jsondoc.Value) *jsondoc.Value {
	value.Start, value.End = from.Start, from.End
	return value
}

func (c *converter) entry(n *node) *jsondoc.Value {
	name := n.get("name")
	entry := placed(jsondoc.NewObject(), name)
	// The exporter writes plain values first, then those of constructors.
	for _, constructed := range []bool{false, true} {
		for _, p := range n.properties {
			isDropped := slices.Contains(neverExported, p.Key) || p.Key == "unique_id" && c.Rules.Later
			if p.constructed == constructed && !isDropped {
				entry.Items = append(entry.Items, c.property(n, p))
			}
		}
	}
	entry.Set("type", placed(jsondoc.NewString(n.typeName), name))
	category := c.category(n.typeName)
	if category != "polygonvolume" {
		from := n.get("transform")
		if from == nil {
			from = name
		}
		for i, key := range spatial.AxisKeys {
			entry.Set(key, placed(n.world.axes[i].JSON(), from))
		}
		entry.Set("position", placed(n.world.origin.JSON(), from))
	}
	entry.Set("id", placed(jsondoc.NewString(n.id), name))
	c.link(n, entry)
	c.shape(n, category, entry)
	if c.Rules.Later && slices.Contains(alwaysNumbered, strings.ToLower(n.typeName)) {
		if id := entry.Get("ObjId"); id == nil {
			entry.Set("ObjId", placed(jsondoc.NewNumber(0), name))
		} else if id.Text == "-1" {
			entry.Items = slices.DeleteFunc(entry.Items, func(item *jsondoc.Value) bool { return item == id })
		}
	}
	return entry
}

func (c *converter) property(n *node, p property) *jsondoc.Value {
	if p.mangled != "" {
		c.export.mangled[[2]string{n.id, p.Key}] = true
		// A link that was cleared is written as null, and means just that.
		isCleared := p.Is(jsondoc.Null) && n.links[p.Key]
		if p.Is(jsondoc.Object) || !spatial.IsMetadata(p.Key) && !isCleared {
			loss := Loss{Kind: MisreadValue, At: p.Span(c.scene.File), Node: n.id, Property: p.Key, What: p.mangled}
			c.export.Losses = append(c.export.Losses, loss)
		}
	}
	names := c.selections(n.typeName, p.Key)
	if index, ok := p.Float(); ok && len(names) > 0 {
		if index < 0 || index >= float64(len(names)) {
			index = 0
		}
		return placed(jsondoc.NewString(names[int(index)]), p.Value).As(p.Key)
	}
	return p.As(p.Key)
}

func (c *converter) link(n *node, entry *jsondoc.Value) {
	linked := placed(jsondoc.NewArray(), entry)
	for _, key := range n.get("node_paths").Elements() {
		written := entry.Get(key.Str())
		if written == nil {
			continue
		}
		resolved := &jsondoc.Value{}
		if target := c.byID[n.follow(written.Str())]; target != nil {
			resolved = jsondoc.NewString(target.id)
		} else if written.Is(jsondoc.Array) {
			resolved = jsondoc.NewArray()
			wanted := c.elementType(n.typeName, key.Text)
			for _, element := range written.Items {
				target := c.byID[n.follow(element.Str())]
				if target != nil && (wanted == "" || target.typeName == wanted) {
					resolved.Items = append(resolved.Items, placed(jsondoc.NewString(target.id), element))
				}
			}
		}
		entry.Set(key.Text, placed(resolved, written))
		linked.Items = append(linked.Items, key)
	}
	curve := n.get("curve")
	if c.scene.subResources[curve.Str()] != nil && strings.EqualFold(n.typeName, "AI_WaypointPath") {
		entry.Set("Waypoints", curve)
		linked.Items = append(linked.Items, jsondoc.NewString("Waypoints"))
		c.waypoints(n, c.scene.subResources[curve.Text])
	}
	if len(linked.Items) > 0 {
		entry.Set("linked", linked)
	}
}

package scene

import (
	"slices"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/spatial"
)

var defaultOutline = []float64{-5, -5, -5, 5, 5, 5, 5, -5}

// shape adds what a volume always has, after all its other keys.
func (c *converter) shape(n *node, category string, entry *jsondoc.Value) {
	last := func(key string, value *jsondoc.Value) {
		entry.Items = slices.DeleteFunc(entry.Items, func(item *jsondoc.Value) bool { return item.Key == key })
		entry.Items = append(entry.Items, value.As(key))
	}
	from := func(key string) *jsondoc.Value {
		if written := n.get(key); written != nil {
			return written
		}
		return entry
	}
	switch category {
	case "polygonvolume":
		height, _ := n.get("height").Float()
		last("height", placed(jsondoc.NewNumber(height), from("height")))
		last("points", placed(c.outline(n), from("points")))
	case "obbvolume":
		size := n.get("size")
		if size == nil {
			size = placed(jsondoc.NewArray(jsondoc.NewNumber(1), jsondoc.NewNumber(1), jsondoc.NewNumber(1)), entry)
		}
		last("size", size)
	}
}

func (c *converter) outline(n *node) *jsondoc.Value {
	flat := defaultOutline
	if written := n.get("points"); written != nil {
		flat = numbers(written)
	}
	frame := n.world
	if !c.Rules.Later {
		frame.axes = identity.axes
	}
	points := jsondoc.NewArray()
	for i := 0; i+1 < len(flat); i += 2 {
		points.Items = append(points.Items, frame.point(spatial.Vector{flat[i], 0, flat[i+1]}).JSON())
	}
	if len(points.Items) < 3 {
		c.lose(TooFewPoints, n, "")
	}
	return points
}

// waypoints adds the entry for a path's curve, which follows all nodes.
func (c *converter) waypoints(owner *node, curve *section) {
	id := curve.get("id")
	kind := placed(jsondoc.NewString("WaypointPath"), id)
	entry := placed(jsondoc.NewObject(id.As("name"), id.As("id"), kind.As("type")), id)
	for _, p := range curve.properties {
		switch {
		case p.Key == "closed" && c.Rules.Later:
			entry.Set("isClosed", p.Value)
		case !slices.Contains([]string{"id", "type", "_data", "point_count"}, p.Key):
			entry.Set(p.Key, p.Value)
		}
	}
	// Nine numbers a point: two handles, then the position.
	flat, points := numbers(curve.get("_data").Get("points")), jsondoc.NewArray()
	for i := 0; i+9 <= len(flat); i += 9 {
		points.Items = append(points.Items, owner.world.point(spatial.Vector(flat[i+6:i+9])).JSON())
	}
	if len(points.Items) == 0 {
		c.lose(EmptyCurve, owner, "")
	}
	entry.Set("points", placed(points, id))
	c.paths = append(c.paths, entry)
}

package scene

import (
	"cmp"
	"path"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// node is a section placed in the tree.
type node struct {
	*section
	name, parent, id   string
	typeName, resource string
	world              transform
	// links are the properties that name other nodes.
	links map[string]bool
}

// transform is a basis (right, up, front) and an origin.
type transform struct {
	axes   [3]spatial.Vector
	origin spatial.Vector
}

var identity = transform{axes: [3]spatial.Vector{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}

func (t transform) direction(v spatial.Vector) spatial.Vector {
	return t.axes[0].Times(v[0]).Plus(t.axes[1].Times(v[1])).Plus(t.axes[2].Times(v[2]))
}

func (t transform) point(v spatial.Vector) spatial.Vector { return t.direction(v).Plus(t.origin) }

func (t transform) of(local transform) transform {
	axes := [3]spatial.Vector{t.direction(local.axes[0]), t.direction(local.axes[1]), t.direction(local.axes[2])}
	return transform{axes, t.point(local.origin)}
}

// maxCoordinate keeps products of coordinates finite, and so writable as JSON.
const maxCoordinate = 1e12

func (t transform) bounded() transform {
	for _, v := range []*spatial.Vector{&t.axes[0], &t.axes[1], &t.axes[2], &t.origin} {
		for axis := range v {
			v[axis] = min(max(v[axis], -maxCoordinate), maxCoordinate)
		}
	}
	return t
}

func numbers(list *jsondoc.Value) []float64 {
	all := make([]float64, len(list.Elements()))
	for i, element := range list.Elements() {
		number, _ := element.Float()
		all[i] = min(max(number, -maxCoordinate), maxCoordinate)
	}
	return all
}

// localTransform reads Transform3D, which lists the basis row by row.
func localTransform(s *section) transform {
	n := numbers(s.get("transform"))
	if len(n) != 12 {
		return identity
	}
	axes := [3]spatial.Vector{{n[0], n[3], n[6]}, {n[1], n[4], n[7]}, {n[2], n[5], n[8]}}
	return transform{axes, spatial.Vector(n[9:])}
}

// place returns the nodes below the root that are not hidden, with their ids and world transforms.
func (s *Scene) place() ([]*node, map[string]*node) {
	var nodes []*node
	byID := map[string]*node{}
	// A node inside a sub-scene keeps its local transform, as does all below it.
	rooted := map[string]transform{".": identity}
	for _, section := range s.nodes {
		n := &node{section: section, name: section.get("name").Str(), parent: section.get("parent").Str()}
		n.world = localTransform(section)
		n.id = strings.TrimPrefix(n.parent+"/"+n.name, "./")
		if n.parent == "" || strings.Contains(strings.ToLower(n.id), "hidden") {
			continue
		}
		n.links = map[string]bool{}
		for _, key := range section.get("node_paths").Elements() {
			n.links[key.Text] = true
		}
		n.resource = cmp.Or(section.get("instance").Str(), section.get("script").Str())
		n.typeName = cmp.Or(section.get("type").Str(), "Node3D")
		if n.resource != "" {
			n.typeName = strings.TrimSuffix(path.Base(n.resource), path.Ext(n.resource))
		}
		if parent, ok := rooted[n.parent]; ok {
			n.world = parent.of(n.world).bounded()
			rooted[n.id] = n.world
		}
		nodes, byID[n.id] = append(nodes, n), n
	}
	return nodes, byID
}

// follow returns the id that a NodePath means from this node.
func (n *node) follow(nodePath string) string {
	base := n.id
	for strings.HasPrefix(nodePath, "../") {
		if base == "." {
			return ""
		}
		base, nodePath = path.Dir(base), strings.TrimPrefix(nodePath, "../")
	}
	if base == "." {
		return nodePath
	}
	return base + "/" + nodePath
}

// isLandscape reports whether the node is the terrain or the scenery that comes with a level.
func (n *node) isLandscape() bool {
	isNamedSo := strings.HasSuffix(n.name, "_Terrain") || strings.HasSuffix(n.name, "_Assets")
	return isNamedSo && n.parent == spatial.StaticLayer
}

package report

import (
	"math"
	"path"
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/diff"
	"github.com/org/bf6-portal-action/internal/spatial"
)

type pageMap struct {
	Path    string       `json:"path"`
	Name    string       `json:"name"`
	Level   string       `json:"level"`
	Objects []pageObject `json:"objects,omitempty"`
}

type pageObject struct {
	Path string `json:"path"`
	Name string `json:"name"`
	Type string `json:"type"`
	ID   *int   `json:"id,omitempty"`
	Team string `json:"team,omitempty"`
	// At is x, height and z. Front, From and each point of Outline are x and z.
	At      [3]float64   `json:"at"`
	Front   *[2]float64  `json:"front,omitempty"`
	Outline [][2]float64 `json:"outline,omitempty"`
	Links   []string     `json:"links,omitempty"`
	Change  diff.Status  `json:"change,omitempty"`
	Details []string     `json:"details,omitempty"`
	From    *[2]float64  `json:"from,omitempty"`
}

func (r *Report) pageMap(m *analysis.Map) pageMap {
	objects := slices.Clone(m.Objects)
	changeOf := map[*spatial.Object]diff.Object{}
	for _, change := range r.changedObjects(m) {
		changeOf[change.Latest()] = change
		if change.Status() == diff.Removed {
			objects = append(objects, change.Before)
		}
	}
	page := pageMap{Path: m.File.Path, Name: path.Base(m.File.Path), Level: m.Level()}
	page.Objects = make([]pageObject, 0, len(objects))
	for _, object := range objects {
		position, placed := object.Position()
		if !placed || object.Static {
			continue
		}
		drawn := newPageObject(object, position)
		if change, ok := changeOf[object]; ok {
			drawn.Change, drawn.Details, drawn.From = change.Status(), change.Described(), movedFrom(change, position)
		}
		page.Objects = append(page.Objects, drawn)
	}
	return page
}

func (r *Report) changedObjects(m *analysis.Map) []diff.Object {
	if r.Changes == nil {
		return nil
	}
	for _, change := range r.Changes.Maps {
		if change.Path == m.File.Path {
			return slices.Concat(change.Gameplay, change.Props)
		}
	}
	return nil
}

// movedFrom returns nil for an object that has not moved.
func movedFrom(change diff.Object, position spatial.Vector) *[2]float64 {
	if change.Status() != diff.Changed {
		return nil
	}
	from, placed := change.Before.Position()
	if !placed || from.Near(position) {
		return nil
	}
	return new(fromAbove(from))
}

func centimetres(metres float64) float64 {
	if math.IsNaN(metres) {
		return 0
	}
	return math.Round(min(max(metres, -1e9), 1e9)*100) / 100
}

func fromAbove(v spatial.Vector) [2]float64 { return [2]float64{centimetres(v[0]), centimetres(v[2])} }

func newPageObject(object *spatial.Object, position spatial.Vector) pageObject {
	drawn := pageObject{
		Path: object.Path, Name: object.Name, Type: object.Type, Team: object.Value.Get("Team").Str(),
		At: [3]float64{centimetres(position[0]), centimetres(position[1]), centimetres(position[2])},
	}
	if object.Numbered() {
		drawn.ID = &object.ID
	}
	points := object.Points()
	if axes, ok := object.Axes(); ok && spatial.IsGameplay(object.Type) {
		drawn.Front = new(fromAbove(axes[2]))
		if size, isBox := spatial.ReadVector(object.Value.Get("size")); isBox {
			points = append(points, corners(position, axes[0].Times(size[0]), axes[2].Times(size[2]))...)
		}
	}
	for _, point := range points {
		drawn.Outline = append(drawn.Outline, fromAbove(point))
	}
	for _, link := range object.Links() {
		for _, target := range link.Targets {
			drawn.Links = append(drawn.Links, target.Text)
		}
	}
	return drawn
}

func corners(middle, width, depth spatial.Vector) []spatial.Vector {
	var points []spatial.Vector
	for _, side := range [][2]float64{{-0.5, -0.5}, {-0.5, 0.5}, {0.5, 0.5}, {0.5, -0.5}} {
		points = append(points, middle.Plus(width.Times(side[0])).Plus(depth.Times(side[1])))
	}
	return points
}

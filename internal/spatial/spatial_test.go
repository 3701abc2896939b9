package spatial_test

import (
	"testing"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

const (
	sdkMap = `{"Extra": 1.50, "Portal_Dynamic": [
		{"name": "B", "type": "MCOM", "ObjId": 7.0, "position": {"x": 1, "y": 2, "z": 3.10},
		"metadata/_edit_lock_": true, "front": {"z": 1}},
		{"name": "A", "type": "MCOM", "ObjId": 7, "points": [{"z": -1e-05}, {"z": 0}]},
		{"name": "C", "type": "Sector", "ObjId": 7}]}`
	plainMap = `{"objects": [
		{"Name": "B", "ObjId": 7, "Position": {"X": 1, "Z": 3.10},
		"Own": {"__meta__": {}, "_edit_group_": true, "kept": "é"}},
		{"Name": "A", "ObjId": 7, "position": {"z": -2}},
		{"Name": "C", "ObjId": 8},
		{"Name": "D", "ObjId": 7}]}`
)

func TestConvert(t *testing.T) {
	on, off := new(true), new(false)
	for name, c := range map[string]struct {
		in    string
		steps spatial.Steps
		want  string
	}{
		"SDK defaults": {sdkMap, spatial.Steps{},
			`{"Extra":1.50,"Portal_Dynamic":[` +
				`{"name":"B","type":"MCOM","ObjId":7.0,"position":{"x":1,"y":2,"z":3.10},"front":{"z":1}},` +
				`{"name":"A","type":"MCOM","ObjId":7,"points":[{"z":-1e-05},{"z":0}]},` +
				`{"name":"C","type":"Sector","ObjId":7}]}`},
		"SDK reversed": {sdkMap, spatial.Steps{NegateZ: on, Renumber: on, StripMetadata: off, Sort: on},
			`{"Extra":1.50,"Portal_Dynamic":[` +
				`{"name":"B","type":"MCOM","ObjId":7.0,"position":{"x":1,"y":2,"z":-3.10},"metadata` +
				`/_edit_lock_":true,"front":{"z":1}},` +
				`{"name":"C","type":"Sector","ObjId":7},` +
				`{"name":"A","type":"MCOM","ObjId":8,"points":[{"z":1e-05},{"z":0}]}]}`},
		"plain defaults": {plainMap, spatial.Steps{},
			`{"objects":[{"Name":"B","ObjId":7,"Position":{"X":1,"Z":-3.10},"Own":{"kept":"\u00e9"}},` +
				`{"Name":"C","ObjId":8},{"Name":"A","ObjId":9,"position":{"z":2}},{"Name":"D","ObjId":10}]}`},
	} {
		m, problem := spatial.Read(source.NewFile("m.json", []byte(c.in)))
		if problem != nil {
			t.Fatal(problem)
		}
		c.steps.Minify = on
		for range 2 { // converting must not change the map
			if got := string(m.Convert(c.steps).Bytes()); got != c.want {
				t.Errorf("%s:\n%s\nwant:\n%s", name, got, c.want)
			}
		}
	}
}

func FuzzMap(f *testing.F) {
	f.Add(sdkMap)
	f.Add(plainMap)
	f.Add(`{"Portal_Dynamic": [{"linked": ["a"], "a": ["b", null], "right": [1, 2, 3]}],
		"Static": [{"type": "X_Terrain"}],}`)
	f.Fuzz(func(t *testing.T, text string) {
		m, problem := spatial.Read(source.NewFile("m.json", []byte(text)))
		if problem != nil {
			_ = problem.Error() // its place must lie in the file
			return
		}
		steps := spatial.Steps{NegateZ: new(true), Renumber: new(true), Sort: new(true)}
		written := m.Convert(steps).Bytes()
		again, problem := spatial.Read(source.NewFile("m.json", written))
		if problem != nil {
			t.Fatalf("%s: %v", written, problem)
		}
		size, _ := m.Size(steps)
		if size != len(written) || len(again.Objects) != len(m.Objects) || len(again.Renumberings(steps)) > 0 {
			t.Errorf("size %d, objects or ids are wrong in %s", size, written)
		}
		for _, object := range m.Objects {
			if differences := spatial.Compare(object, object, nil); len(differences) > 0 {
				t.Errorf("%s differs from itself: %v", object.At("ObjId"), differences)
			}
		}
	})
}

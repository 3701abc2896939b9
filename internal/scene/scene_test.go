package scene_test

import (
	"encoding/json"
	"fmt"
	"math"
	"path"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/scene"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

func TestMain(m *testing.M) { fixture.RunSeeded(m) }

const header = `[gd_scene format=3]
[ext_resource type="PackedScene" path="res://objects/Gameplay/HQ_PlayerSpawner.tscn" id="hq"]
[ext_resource type="Script" path="res://addons/bf_portal/PolygonVolume.gd" id="volume"]
[ext_resource type="PackedScene" path="res://objects/SpawnPoint.tscn" id="spawn"]
[ext_resource type="PackedScene" path="res://objects/AI_WaypointPath.tscn" id="path"]
[ext_resource type="PackedScene" path="res://objects/MCOM.tscn" id="mcom"]
[ext_resource type="PackedScene" path="res://objects/Lamp.tscn" id="lamp"]
[ext_resource type="PackedScene" path="res://mine/Tower.tscn" id="own"]
[sub_resource type="Curve3D" id="curve"]
closed = true
_data = {
&"points": PackedVector3Array(9, 9, 9, 9, 9, 9, 1, 2, 3),
"tilts": PackedFloat32Array(0)
}
point_count = 1
[node name="MP_Dumbo" type="Node3D"]
transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 99, 99, 99)
`

const level = header + `
[node name="Main HQ" parent="." unique_id=5 ` +
	`node_paths=PackedStringArray("HQArea", "InfantrySpawns", "Gone") instance=ExtResource("hq")]
transform = Transform3D(0, 0, 2, 0, 2, 0, -2, 0, 0, 100, 5, 50)
Team = 2
HQArea = NodePath("Zone")
InfantrySpawns = [NodePath("../Tower/Spawn"), NodePath("Zone"), NodePath("../MyHiddenSpawn")]
Gone = NodePath("./Zone")
[node name="Zone" type="Node3D" parent="Main HQ"]
script = ExtResource("volume")
points = PackedVector2Array(0, 0, 1, 0, 0, 1)
[node name="Tower" parent="." instance=ExtResource("own")]
transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 10, 0)
[node name="Spawn" parent="Tower" instance=ExtResource("spawn")]
[node name="Inside" parent="Tower/Roof" instance=ExtResource("lamp")]
Shade = 1
tint = Color(1, 0.5, 0, 1)
[node name="MyHiddenSpawn" parent="." instance=ExtResource("spawn")]
[node name="Route" parent="Tower" instance=ExtResource("path")]
curve = SubResource("curve")
[node name="Bomb" parent="." instance=ExtResource("mcom")]
[node name="Static" type="Node3D" parent="."]
[node name="MP_Dumbo_Terrain" type="Node3D" parent="Static"]
[node name="Lost" parent="Static" instance=ExtResource("lamp")]`

func convert(t interface{ Fatal(...any) }, text string, options scene.Options) *spatial.Map {
	parsed, problem := scene.Parse(source.NewFile("level.tscn", []byte(text)))
	if problem != nil {
		t.Fatal(problem)
	}
	return parsed.Convert(options).Map
}

func TestConvert(t *testing.T) {
	catalogue, _ := spatial.ReadCatalogue(source.NewFile("", []byte(`{"AssetTypes": [{"type": "LAMP",
		"properties": [{"name": "Shade", "type": "selection", "selections": ["Dark", "Light"]}]}]}`)))
	const allPaths = "Main HQ,Main HQ/Zone,Tower/Spawn,Tower/Roof/Inside,Tower/Route,Bomb,curve,Static/MP_Dumbo_Terrain"
	const upright = `"right":{"x":1,"y":0,"z":0},"up":{"x":0,"y":1,"z":0},"front":{"x":0,"y":0,"z":1}`
	for name, c := range map[string]struct {
		options scene.Options
		paths   string
		has     []string
	}{
		"1.2": {scene.Options{}, allPaths, []string{
			`{"name":"Main HQ","unique_id":5,"Team":"Team2","InfantrySpawns":["Tower/Spawn"],` +
				`"HQArea":"Main HQ/Zone","Gone":null,"type":"HQ_PlayerSpawner",` +
				`"right":{"x":0,"y":0,"z":-2},"up":{"x":0,"y":2,"z":0},"front":{"x":2,"y":0,"z":0},` +
				`"position":{"x":100,"y":5,"z":50},` +
				`"id":"Main HQ","linked":["HQArea","InfantrySpawns","Gone"]}`,
			`{"name":"Zone","type":"PolygonVolume","id":"Main HQ/Zone","height":0,` +
				`"points":[{"x":100,"y":5,"z":50},{"x":101,"y":5,"z":50},{"x":100,"y":5,"z":51}]}`,
			`"position":{"x":0,"y":10,"z":0},"id":"Tower/Spawn"`,
			`"Shade":1,"tint":[1,0.5,0,1],"type":"Lamp",` + upright + `,"position":{"x":0,"y":0,"z":0}`,
			`"Waypoints":"curve","linked":["Waypoints"]`,
			`"closed":true,"points":[{"x":1,"y":12,"z":3}]`, `"id":"Bomb"}`,
		}},
		"later": {scene.Options{Rules: scene.Versions["later"]}, "", []string{
			`{"name":"Main HQ","Team"`,
			`"points":[{"x":100,"y":5,"z":50},{"x":100,"y":5,"z":48},{"x":102,"y":5,"z":50}]`,
			`"isClosed":true`, `"id":"Bomb","ObjId":0}`,
		}},
		"catalogue": {
			scene.Options{Catalogue: catalogue}, "Tower/Roof/Inside,Static/MP_Dumbo_Terrain",
			[]string{`"Shade":"Light"`},
		},
	} {
		m := convert(t, source.ToCRLF(level), c.options)
		var paths []string
		for _, object := range m.Objects {
			paths = append(paths, object.Path)
		}
		if c.paths != "" && strings.Join(paths, ",") != c.paths {
			t.Errorf("%s exports %v", name, paths)
		}
		for _, part := range c.has {
			if written := string(m.Document.Compact()); !strings.Contains(written, part) {
				t.Errorf("%s lacks %s:\n%s", name, part, written)
			}
		}
	}
	if at := convert(t, level, scene.Options{}).Find("Main HQ").At("Team"); at.Text() != "Team = 2" {
		t.Errorf("Team is said to be at %q", at.Text())
	}
}

func TestAMapIsStaleExactlyWhereItsSceneWasEdited(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text, parents := header, []string{"."}
		for i := range rapid.IntRange(1, 8).Draw(t, "nodes") {
			parent := rapid.SampledFrom(parents).Draw(t, "parent")
			sine, cosine := math.Sincos(rapid.Float64Range(0, 6).Draw(t, "angle"))
			kind := rapid.SampledFrom([]string{"hq", "volume", "lamp", "mcom"}).Draw(t, "kind")
			text += fmt.Sprintf("[node name=\"n%d\" parent=%q instance=ExtResource(%q)]\n", i, parent, kind)
			text += fmt.Sprintf("transform = Transform3D(%g, 0, %g, 0, 1, 0, %g, 0, %g, 7, %d, 3)\n",
				cosine, sine, -sine, cosine, i)
			parents = append(parents, path.Join(parent, fmt.Sprint("n", i)))
		}
		rules := scene.Versions[rapid.SampledFrom([]string{"1.0", "1.2", "later"}).Draw(t, "version")]
		written := convert(t, text, scene.Options{Rules: rules}).Document.Indented()
		exported, _ := spatial.Read(source.NewFile("m.json", written))
		for edit, want := range map[string]int{"": 0, "ObjId = 77\n": 1} {
			edited, _ := scene.Parse(source.NewFile("level.tscn", []byte(text+edit)))
			drifts := edited.Compare(exported, scene.Options{}).Drifts
			if len(drifts) != want || want == 1 && drifts[0].Path != parents[len(parents)-1] {
				t.Fatalf("after %q: %v", edit, drifts)
			}
		}
	})
}

func FuzzScene(f *testing.F) {
	f.Add(level)
	f.Add("[node name=\"a\"]\n[node name=\"b\" parent=\".\"]\n" +
		"x = Array[int]([1, null])\ny = \"a\\\"\n\\u00e9\"\nz = Object(Node,\"a\":inf)")
	f.Fuzz(func(t *testing.T, text string) {
		parsed, problem := scene.Parse(source.NewFile("level.tscn", []byte(text)))
		if problem != nil {
			_ = problem.Error() // its place must lie in the file
			return
		}
		export := parsed.Convert(scene.Options{})
		if written := export.Map.Document.Compact(); !json.Valid(written) {
			t.Errorf("not JSON: %s", written)
		}
		for _, object := range export.Map.Objects {
			_ = object.At("ObjId").Text()
		}
		parsed.Compare(export.Map, scene.Options{})
	})
}

func TestACommentInTheStyleOfAScriptIsExplained(t *testing.T) {
	_, problem := scene.Parse(source.NewFile("level.tscn", []byte(header+"# the north gate\n")))
	if problem == nil || !strings.Contains(problem.Error(), `Start each comment with ";"`) {
		t.Error(problem)
	}
}

func TestATransformThatWasEditedByHandIsNotTakenForNone(t *testing.T) {
	for written, want := range map[string]string{
		`"Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 4, 5, 6)"`: "stands in quotes",
		`Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 4,5, 5, 6)`: "needs 12 numbers",
	} {
		_, fault := scene.Parse(source.NewFile("a.tscn", []byte("[node name=\"A\"]\ntransform = "+written)))
		if fault == nil || !strings.Contains(fault.Cause, want) || fault.At.Line() != 2 {
			t.Errorf("%s: %v", written, fault)
		}
	}
}

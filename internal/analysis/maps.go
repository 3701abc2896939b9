package analysis

import (
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/scene"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// Map is an exported map, or what a scene without one would be exported as.
type Map struct {
	*spatial.Map
	// Scene is the converted scene, or nil. Drifts is how the exported map differs from it.
	Scene     *scene.Export
	Drifts    []scene.Drift
	Catalogue *spatial.Catalogue
	Steps     spatial.Steps
	// Upload returns the converted file. It is nil for a scene without a map.
	Upload func() []byte
	// Uncompared says why a scene was not compared with the map, or not in full.
	Uncompared Uncompared

	invalid []source.Fault
}

// Uncompared is a scene that could not be held against its map. The zero value is none.
type Uncompared struct {
	Scene string
	// OtherExporter is set for a map that EA's exporter did not make; Unlike, when hardly any objects match;
	// OtherSDK, when only the vehicles were left out.
	OtherExporter, Unlike, OtherSDK bool
}

// IsExported reports whether the map is a file to upload.
func (m *Map) IsExported() bool { return m.Upload != nil }

// levelKey is all that a Map is made from.
type levelKey struct {
	exported             *spatial.Map
	scenePath, sceneText string
	catalogue            *spatial.Catalogue
	ownResources         string
}

// minOverlap is the share of ids below which a scene is not taken for a map's source.
const minOverlap = 0.2

func (a *Analyser) readMaps(r *Revision) {
	if len(r.Project.MapFiles)+len(r.Project.SceneFiles) == 0 {
		return
	}
	catalogue := a.readCatalogue(r)
	options := scene.Options{Catalogue: catalogue, Own: scene.OwnResources(r.Project.Files)}
	resources := strings.Join(slices.DeleteFunc(slices.Clone(r.Project.Files), func(name string) bool { return !source.HasSuffix(name, ".tscn", ".gd") }), "\x00")

	type pair struct{ exported, scene string }
	var pairs []pair
	sceneOf := pairByName(r.Project.MapFiles, r.Project.SceneFiles)
	lone := slices.Clone(r.Project.SceneFiles)
	for _, name := range r.Project.MapFiles {
		pairs = append(pairs, pair{name, sceneOf[name]})
		lone = slices.DeleteFunc(lone, func(scene string) bool { return scene == sceneOf[name] })
	}
	for _, name := range lone {
		pairs = append(pairs, pair{scene: name})
	}
	level := func(p pair) *Map {
		m := &Map{}
		key := levelKey{exported: read(r.Project.Tree, p.exported, a.parseMap, &m.invalid), catalogue: catalogue, ownResources: resources}
		sceneFile := read(r.Project.Tree, p.scene, func(file *source.File) (*source.File, *source.Fault) { return file, nil }, &m.invalid)
		if sceneFile != nil {
			key.scenePath, key.sceneText = sceneFile.Path, sceneFile.Text
		}
		invalid := m.invalid
		*m = *a.levels.Get(key, func() *Map { return newMap(key.exported, sceneFile, options) })
		m.invalid, m.Steps = slices.Concat(invalid, m.invalid), spatial.Steps(r.Project.Config.Convert)
		if key.exported != nil {
			m.Upload = sync.OnceValue(func() []byte { return m.Convert(m.Steps).Bytes() })
		}
		return m
	}
	levels := memo.Parallel(pairs, level)
	for exported, lone := range pairByContent(levels) {
		levels[exported], levels[lone] = level(pair{pairs[exported].exported, pairs[lone].scene}), &Map{}
	}
	for _, m := range levels {
		r.Invalid = append(r.Invalid, m.invalid...)
		if m.Map != nil {
			r.Maps = append(r.Maps, m)
		}
	}
}

func (a *Analyser) parseMap(file *source.File) (*spatial.Map, *source.Fault) {
	result := a.maps.Get([2]string{file.Path, file.Text}, func() parsed[spatial.Map] {
		m, problem := spatial.Read(file)
		return parsed[spatial.Map]{m, problem}
	})
	return result.value, result.problem
}

func (a *Analyser) readCatalogue(r *Revision) *spatial.Catalogue {
	sdk := r.Project.SDKFor(".")
	return read(sdk.Tree, sdk.Catalogue, func(file *source.File) (*spatial.Catalogue, *source.Fault) {
		result := a.catalogues.Get(file.Text, func() parsed[spatial.Catalogue] {
			catalogue, problem := spatial.ReadCatalogue(file)
			return parsed[spatial.Catalogue]{catalogue, problem}
		})
		return result.value, result.problem
	}, &r.Invalid)
}

func newMap(exported *spatial.Map, sceneFile *source.File, options scene.Options) *Map {
	m := &Map{Map: exported, Catalogue: options.Catalogue}
	if sceneFile == nil {
		return m
	}
	parsed, problem := scene.Parse(sceneFile)
	switch {
	case problem != nil:
		m.invalid = []source.Fault{*problem}
	case exported == nil:
		m.Scene = parsed.Convert(options)
		m.Map = m.Scene.Map
	case exported.Format == spatial.Plain:
		m.Uncompared = Uncompared{Scene: sceneFile.Path, OtherExporter: true}
	default:
		comparison := parsed.Compare(exported, options)
		if comparison.Export.Overlap(exported) < minOverlap {
			m.Uncompared = Uncompared{Scene: sceneFile.Path, Unlike: true}
			break
		}
		m.Scene, m.Drifts = comparison.Export, comparison.Drifts
		if comparison.OtherSDK {
			m.Uncompared = Uncompared{Scene: sceneFile.Path, OtherSDK: true}
		}
	}
	return m
}

// pairByName gives each map the scene of the same name, where each is the other's nearest.
func pairByName(maps, scenes []string) map[string]string {
	nearest := func(name string, others []string) string {
		best, bestDepth, tied := "", -1, false
		for _, other := range others {
			if strings.EqualFold(path.Base(project.Stem(other)), path.Base(project.Stem(name))) {
				if depth := len(strings.TrimPrefix(project.CommonDir([]string{name, other}), ".")); depth >= bestDepth {
					best, bestDepth, tied = other, depth, depth == bestDepth
				}
			}
		}
		if tied {
			return ""
		}
		return best
	}
	sceneOf := map[string]string{}
	for _, name := range maps {
		if found := nearest(name, scenes); found != "" && nearest(found, maps) == name {
			sceneOf[name] = found
		}
	}
	return sceneOf
}

// pairByContent pairs a map and a scene of different names when they are the only ones left on their level
// and hold nearly the same objects. It maps the index of the map to that of the scene.
func pairByContent(levels []*Map) map[int]int {
	onLevel := map[string][]int{}
	for i, m := range levels {
		if m.Map != nil && m.Level() != "" && len(m.invalid) == 0 && m.Uncompared.Scene == "" && (m.Scene == nil || !m.IsExported()) {
			onLevel[m.Level()] = append(onLevel[m.Level()], i)
		}
	}
	pairs := map[int]int{}
	for _, found := range onLevel {
		exported, lone := levels[found[0]], levels[found[len(found)-1]]
		if len(found) == 2 && exported.IsExported() && !lone.IsExported() &&
			lone.Scene.Overlap(exported.Map) > 0.8 && len(exported.Objects)*5 > len(lone.Objects)*4 {
			pairs[found[0]] = found[1]
		}
	}
	return pairs
}

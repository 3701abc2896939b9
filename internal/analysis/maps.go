package analysis

import (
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

// mapReader reads the maps and scenes of one revision.
type mapReader struct {
	analyser *Analyser
	project  *project.Project
	options  scene.Options
	// resources stands for the files that options.Own depends on.
	resources string
}

func (a *Analyser) readMaps(r *Revision) {
	pairs := pairByName(r.Project)
	if len(pairs) == 0 {
		return
	}
	resources := slices.DeleteFunc(slices.Clone(r.Project.Files), func(name string) bool {
		return !source.HasSuffix(name, ".tscn", ".gd")
	})
	options := scene.Options{Catalogue: a.readCatalogue(r), Own: scene.OwnResources(resources)}
	reader := mapReader{a, r.Project, options, strings.Join(resources, "\x00")}

	levels := memo.Parallel(pairs, reader.read)
	for exported, lone := range pairByContent(levels) {
		levels[exported], levels[lone] = reader.read(pair{pairs[exported].exported, pairs[lone].scene}), &Map{}
	}
	for _, m := range levels {
		r.Invalid = append(r.Invalid, m.invalid...)
		if m.Map != nil {
			r.Maps = append(r.Maps, m)
		}
	}
}

func (r mapReader) read(p pair) *Map {
	var invalid []source.Fault
	key := levelKey{catalogue: r.options.Catalogue, ownResources: r.resources}
	key.exported = read(r.project.Tree, p.exported, r.analyser.parseMap, &invalid)
	sceneFile := read(r.project.Tree, p.scene, asItIs, &invalid)
	if sceneFile != nil {
		key.scenePath, key.sceneText = sceneFile.Path, sceneFile.Text
	}
	// A copy, since the steps are this revision's.
	m := *r.analyser.levels.Get(key, func() *Map { return newMap(key.exported, sceneFile, r.options) })
	m.invalid, m.Steps = slices.Concat(invalid, m.invalid), spatial.Steps(r.project.Config.Convert)
	if key.exported != nil {
		converted := conversionKey{key.exported, m.Steps.String()}
		m.Upload = sync.OnceValue(func() []byte {
			return r.analyser.conversions.Get(converted, func() []byte { return m.Convert(m.Steps).Bytes() })
		})
	}
	return &m
}

type conversionKey struct {
	exported *spatial.Map
	steps    string
}

func asItIs(file *source.File) (*source.File, *source.Fault) { return file, nil }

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
		m.Scene.Acquit(exported)
		if comparison.OtherSDK {
			m.Uncompared = Uncompared{Scene: sceneFile.Path, OtherSDK: true}
		}
	}
	return m
}

package analysis

import (
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/project/survey"
)

// pair is a map and the scene that it was exported from. Either may be "".
type pair struct{ exported, scene string }

// pairByName gives each map the nearest scene of its name, unless that scene is another mod's and has a nearer map.
// The scenes that are left follow the maps.
func pairByName(p *project.Project) []pair {
	maps, scenes := byStem(p.MapFiles), byStem(p.SceneFiles)
	var pairs []pair
	paired := map[string]bool{}
	for _, name := range p.MapFiles {
		scene := nearest(name, scenes[stemOf(name)])
		if scene != "" && nearest(scene, maps[stemOf(name)]) != name && !shareMod(p, name, scene) {
			scene = ""
		}
		paired[scene] = true
		pairs = append(pairs, pair{name, scene})
	}
	for _, scene := range p.SceneFiles {
		if !paired[scene] {
			pairs = append(pairs, pair{scene: scene})
		}
	}
	return pairs
}

func stemOf(name string) string { return strings.ToLower(path.Base(project.Stem(name))) }

func byStem(names []string) map[string][]string {
	grouped := map[string][]string{}
	for _, name := range names {
		grouped[stemOf(name)] = append(grouped[stemOf(name)], name)
	}
	return grouped
}

// nearest returns the one of others that shares the most folders with name, or "" if there is not just one.
func nearest(name string, others []string) string {
	best, most := "", -1
	for _, other := range others {
		switch closeness := survey.Closeness(name, other); {
		case closeness > most:
			best, most = other, closeness
		case closeness == most:
			best = ""
		}
	}
	return best
}

func shareMod(p *project.Project, exported, scene string) bool {
	return slices.ContainsFunc(p.Mods, func(mod *project.Mod) bool {
		return slices.Contains(mod.MapFiles, exported) && slices.Contains(mod.SceneFiles, scene)
	})
}

// pairByContent pairs a map and a scene of different names when they are the only ones left on their level
// and hold nearly the same objects. It maps the index of the map to that of the scene.
func pairByContent(levels []*Map) map[int]int {
	onLevel := map[string][]int{}
	for i, m := range levels {
		if m.isSingle() {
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

// isSingle reports whether a map of a known level has no scene, or a scene no map.
func (m *Map) isSingle() bool {
	isRead := m.Map != nil && len(m.invalid) == 0 && m.Uncompared.Scene == ""
	return isRead && m.Level() != "" && (m.Scene == nil || !m.IsExported())
}

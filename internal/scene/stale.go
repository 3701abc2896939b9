package scene

import (
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// Drift is one object that differs between a scene and its map.
type Drift struct {
	Path string
	At   source.Span
	// How says what the scene has that the map lacks.
	How string
}

// Comparison is a scene held against its exported map.
type Comparison struct {
	Export *Export
	Drifts []Drift
	// OtherSDK is set when the map fits best with other vehicle names than the catalogue's.
	OtherSDK bool

	rules Rules
}

// Overlap returns the share of a map's objects, from 0 to 1, that the scene has under the same id.
func (e *Export) Overlap(exported *spatial.Map) float64 {
	shared, total := 0, 0
	for _, object := range exported.Objects {
		if !object.Static {
			total++
			if e.Map.Find(object.Path) != nil || e.dropped[object.Path] {
				shared++
			}
		}
	}
	if total == 0 {
		return 1
	}
	return float64(shared) / float64(total)
}

// Compare finds what changed in the scene since the map was exported. A map does not name its SDK,
// so it is judged by the version whose rules explain it best.
func (s *Scene) Compare(exported *spatial.Map, options Options) Comparison {
	best := s.compareBy(Rules{}, exported, options)
	best = s.betterOf(best, Rules{Later: true}, exported, options)
	for _, vehicles := range [][]string{vehicles2025Nov, vehiclesLater, vehicles2025Oct} {
		best = s.betterOf(best, Rules{Later: best.rules.Later, Vehicles: vehicles}, exported, options)
	}
	return best
}

func (s *Scene) betterOf(best Comparison, rules Rules, exported *spatial.Map, options Options) Comparison {
	if len(best.Drifts) == 0 {
		return best
	}
	if other := s.compareBy(rules, exported, options); len(other.Drifts) < len(best.Drifts) {
		return other
	}
	return best
}

func (s *Scene) compareBy(rules Rules, exported *spatial.Map, options Options) Comparison {
	options.Rules = rules
	export := s.Convert(options)
	return Comparison{
		Export: export, Drifts: export.drifts(exported, options), rules: rules,
		OtherSDK: rules.Vehicles != nil && options.Catalogue != nil,
	}
}

func (e *Export) drifts(exported *spatial.Map, options Options) []Drift {
	exportedTypes := map[string]bool{}
	for _, object := range exported.Objects {
		exportedTypes[object.Type] = true
	}
	var drifts []Drift
	for _, now := range e.Map.Objects {
		old := exported.Find(now.Path)
		if old == nil {
			if spatial.IsGameplay(now.Type) || exportedTypes[now.Type] || options.Catalogue.Type(now.Type) != nil {
				drifts = append(drifts, Drift{now.Path, now.At("name"), "not in the map"})
			}
			continue
		}
		// Two paths may share one curve, and then one id.
		if e.Map.Find(now.Path) != now {
			continue
		}
		isExcused := func(d spatial.Difference) bool { return e.excuses(d.Property, old, now, options) }
		differences := slices.DeleteFunc(spatial.Compare(old, now, nil), isExcused)
		if len(differences) > 0 {
			var texts []string
			for _, difference := range differences {
				texts = append(texts, difference.Text)
			}
			drifts = append(drifts, Drift{now.Path, now.At(differences[0].Property), strings.Join(texts, ", ")})
		}
	}
	for _, old := range exported.Objects {
		if e.Map.Find(old.Path) == nil && !e.dropped[old.Path] {
			drifts = append(drifts, Drift{old.Path, e.Map.File.Start(), "no longer in the scene"})
		}
	}
	return drifts
}

// excuses reports whether a difference comes from the exporter, not from an edit.
func (e *Export) excuses(key string, old, now *spatial.Object, options Options) bool {
	inMap, inScene := old.Value.Get(key), now.Value.Get(key)
	switch {
	case e.mangled[[2]string{now.Path, key}]:
		return true
	case key == "ObjId":
		hasNone := old.EffectiveID() <= 0 && now.EffectiveID() <= 0 && (inMap == nil || inScene == nil)
		return hasNone && slices.Contains(alwaysNumbered, strings.ToLower(now.Type))
	case key == "closed" || key == "isClosed":
		return isClosed(old) == isClosed(now)
	case inMap.Is(jsondoc.String) && inScene.Is(jsondoc.Number):
		return true // a selection whose names only the catalogue has
	case inMap.Is(jsondoc.Number) && inScene.Is(jsondoc.String):
		index, _ := inMap.Float() // a selection that the map's SDK did not know yet
		return float64(slices.Index(options.selections(now.Type, key), inScene.Text)) == index
	case inMap == nil && inScene != nil:
		return options.isDefault(now.Type, inScene)
	case inScene == nil && inMap != nil:
		return options.isDefault(now.Type, inMap)
	}
	return false
}

func isClosed(o *spatial.Object) bool {
	return o.Value.Get("closed").True() || o.Value.Get("isClosed").True()
}

func (o Options) isDefault(typeName string, value *jsondoc.Value) bool {
	declared, known := o.declared(typeName, value.Key)
	names := o.selections(typeName, value.Key)
	if index, ok := declared.Default.Float(); ok && index >= 0 && index < float64(len(names)) {
		return value.Text == names[int(index)]
	}
	switch number, isNumber := value.Float(); {
	case declared.Default != nil:
		return spatial.Equal(declared.Default, value)
	case strings.EqualFold(typeName, "HQ_PlayerSpawner") && (value.Key == "Team" || value.Key == "AltTeam"):
		return value.Text == map[string]string{"Team": "Team1", "AltTeam": "Team2"}[value.Key]
	case len(names) > 0:
		return value.Text == names[0]
	case value.Text == "" && len(value.Items) == 0:
		return true
	default:
		// Godot leaves defaults out, so an unknown property that is written is taken to be none.
		return known && (isNumber && number == 0 || value.Text == "false")
	}
}

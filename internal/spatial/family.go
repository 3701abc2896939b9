package spatial

import (
	"slices"
	"strings"
)

// Family is the set of objects within which an ObjId must be unique, named by the getter that finds them.
type Family string

// Props is the family of every type without a getter of its own.
const Props Family = "GetSpatialObject"

// Unset is the ObjId of an object that has none.
const Unset = -1

// typeFamilies has the gameplay types. Those without a getter have no family.
var typeFamilies = map[string]Family{
	"areatrigger": "GetAreaTrigger", "capturepoint": "GetCapturePoint", "hq_playerspawner": "GetHQ",
	"playerspawner": "GetSpawnPoint", "mcom": "GetMCOM", "sector": "GetSector", "lootspawner": "GetLootSpawner",
	"ringoffire": "GetRingOfFire", "fixedcamera": "GetFixedCamera", "vehiclespawner": "GetVehicleSpawner",
	"stationaryemplacementspawner": "GetEmplacementSpawner", "ai_spawner": "GetSpawner",
	"ai_waypointpath": "GetWaypointPath", "interactpoint": "GetInteractPoint", "worldicon": "GetWorldIcon",
	"spawnpoint": "", "deploycam": "", "combatarea": "", "surroundingcombatarea": "",
	"polygonvolume": "", "obbvolume": "", "waypointpath": "", "bomb": "",
}

var prefixFamilies = []struct {
	prefix string
	family Family
}{{"fx_", "GetVFX"}, {"vfx_", "GetVFX"}, {"sfx_", "GetSFX"}}

var zeroByDefault = []string{
	"hq_playerspawner", "capturepoint", "mcom", "sector", "vehiclespawner", "stationaryemplacementspawner", "deploycam",
}

// FamilyOf returns the family of a type, or "" when no getter finds it.
func FamilyOf(typeName string) Family {
	typeName = strings.ToLower(typeName)
	if family, ok := typeFamilies[typeName]; ok {
		return family
	}
	for _, entry := range prefixFamilies {
		if strings.HasPrefix(typeName, entry.prefix) {
			return entry.family
		}
	}
	return Props
}

// IsGetter reports whether mod.<name> looks up a map object.
func IsGetter(name string) bool {
	for _, family := range typeFamilies {
		if string(family) == name {
			return name != ""
		}
	}
	return slices.Contains([]Family{Props, "GetVFX", "GetSFX"}, Family(name))
}

// IsGameplay reports whether a type takes part in the rules of a match, unlike props and effects.
func IsGameplay(typeName string) bool {
	_, ok := typeFamilies[strings.ToLower(typeName)]
	return ok
}

// Family returns the object's family.
func (o *Object) Family() Family { return FamilyOf(o.Type) }

// DefaultID returns the ObjId that the object has when none is written.
func (o *Object) DefaultID() int {
	if slices.Contains(zeroByDefault, strings.ToLower(o.Type)) {
		return 0
	}
	return Unset
}

// EffectiveID returns the ObjId that a script finds the object by.
func (o *Object) EffectiveID() int {
	if o.HasID {
		return o.ID
	}
	return o.DefaultID()
}

// Numbered reports whether the author gave the object an id.
func (o *Object) Numbered() bool { return o.HasID && o.ID != Unset && o.ID != o.DefaultID() }

// Slot is an id within the set of objects that must not share it.
type Slot struct {
	Family Family
	ID     int
}

// Holders groups the numbered objects by slot, in the order of the file.
// In the plain format an id must be unique in the whole file.
func (m *Map) Holders() [][]*Object {
	var groups [][]*Object
	index := map[Slot]int{}
	for _, object := range m.Objects {
		if !object.Numbered() {
			continue
		}
		slot := Slot{ID: object.ID}
		if m.Format == SDK {
			slot.Family = object.Family()
			if slot.Family == "" {
				continue
			}
		}
		if _, seen := index[slot]; !seen {
			index[slot] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[slot]] = append(groups[index[slot]], object)
	}
	return groups
}

// FreeIDs returns a function that hands out ids which no object of the map has, each once.
func (m *Map) FreeIDs() func(after int) int {
	// next skips runs of taken ids, so that thousands of duplicates stay cheap.
	next := map[int]int{}
	for _, object := range m.Objects {
		if object.HasID {
			next[object.ID] = object.ID + 1
		}
	}
	return func(after int) int {
		start := max(after, 0) + 1
		id := start
		for next[id] != 0 {
			id = next[id]
		}
		for passed := start; passed != id; {
			following := next[passed]
			next[passed] = id + 1
			passed = following
		}
		next[id] = id + 1
		return id
	}
}

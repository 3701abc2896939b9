package scene

import (
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// Rules are the parts of the export that differ between SDK versions.
type Rules struct {
	// Later is the behaviour after SDK 1.2.2.0: outlines turn and scale with their node,
	// some types always get an ObjId, and unique_id is dropped.
	Later bool
	// Vehicles names each VehicleType by index. When nil, the catalogue decides.
	Vehicles []string
}

var (
	vehicles2025Oct = strings.Fields(
		"Abrams Leopard Cheetah CV90 Gepard UH60 Eurocopter AH64 Vector Quadbike Flyer60 JAS39 F22 F16 M2Bradley SU57")
	vehicles2025Nov = slices.Concat(vehicles2025Oct[:10], []string{"GolfCart", "Marauder"},
		vehicles2025Oct[10:], []string{"UH60_Pax", "Marauder_Pax", "RHIB"})
	vehiclesLater = slices.Concat(vehicles2025Nov[:7], []string{"AH6M"},
		vehicles2025Nov[7:], []string{"DirtBike", "DirtBike_Pax", "AH6M_Pax"})
)

// Versions are the exporters that are known, by the name that a user gives.
var Versions = map[string]Rules{
	"1.0":   {Vehicles: vehicles2025Oct},
	"1.2":   {Vehicles: vehicles2025Nov},
	"later": {Later: true, Vehicles: vehiclesLater},
}

var teams = func() []string {
	names := []string{"TeamNeutral"}
	for team := 1; team <= 128; team++ {
		names = append(names, fmt.Sprint("Team", team))
	}
	return append(names, "TeamIdCount")
}()

var priorities = []string{"AICommanderWorldPriority_0", "AICommanderWorldPriority_1", "AICommanderWorldPriority_2"}

// knownSelections stands in for the catalogue, by "type.property" with the type in lower case.
var knownSelections = map[string][]string{
	"hq_playerspawner.Team":       teams,
	"hq_playerspawner.AltTeam":    teams,
	"capturepoint.InitialOwner":   teams,
	"vehiclespawner.MatchingTeam": teams,
	"vehiclespawner.VehicleType":  vehicles2025Nov,
	"capturepoint.FlagPoleSize":   {"Medium", "Small", "High", "Payload", "Interior"},
	"capturepoint.OutlineSetting": {"Projected", "Flat", "Disabled"},
	"worldicon.iconImagePicker":   icons,

	"capturepoint.TacticalAdvicePriorityLevel_Team1": priorities,
	"capturepoint.TacticalAdvicePriorityLevel_Team2": priorities,
	"mcom.TacticalAdvicePriorityLevel_Team1":         priorities,
	"mcom.TacticalAdvicePriorityLevel_Team2":         priorities,

	"stationaryemplacementspawner.StationaryEmplacementType": {"BGM71TOW", "GDF009", "M2MG"},
}

var icons = strings.Fields(`Skull Assist SquadPing Alert Explosion BombArmed Hazard Flag Bomb Diffuse EMP DangerPing
	FilledPing Cross Triangle Eye`)

var knownElementTypes = map[string]string{
	"InfantrySpawns":            "SpawnPoint",
	"ForwardSpawns":             "SpawnPoint",
	"SpawnPoints":               "SpawnPoint",
	"AlternateSpawns":           "SpawnPoint",
	"InfantrySpawnPoints_Team1": "SpawnPoint",
	"InfantrySpawnPoints_Team2": "SpawnPoint",
	"CapturePoints":             "CapturePoint",
	"MCOMs":                     "MCOM",
}

// alwaysNumbered are the types for which later exporters write ObjId 0 for none, and nothing for -1.
var alwaysNumbered = []string{"bomb", "capturepoint", "deploycam", "mcom", "ringoffire", "sector"}

// Options are what a conversion depends on besides the scene.
type Options struct {
	Rules     Rules
	Catalogue *spatial.Catalogue
	// Own reports whether the user's repository holds a resource, which makes it their own prefab or script.
	Own func(resource string) bool
}

func (o Options) declared(typeName, key string) (spatial.Property, bool) {
	if asset := o.Catalogue.Type(typeName); asset != nil {
		declared, ok := asset.Properties[key]
		return declared, ok
	}
	return spatial.Property{}, false
}

func (o Options) selections(typeName, key string) []string {
	if key == "VehicleType" && o.Rules.Vehicles != nil {
		return o.Rules.Vehicles
	}
	if declared, ok := o.declared(typeName, key); ok {
		return declared.Selections
	}
	return knownSelections[strings.ToLower(typeName)+"."+key]
}

func (o Options) elementType(typeName, key string) string {
	if declared, ok := o.declared(typeName, key); ok && strings.HasPrefix(declared.Type, "Array[") {
		return strings.TrimSuffix(strings.TrimPrefix(declared.Type, "Array["), "]")
	}
	return knownElementTypes[key]
}

func (o Options) category(typeName string) string {
	if asset := o.Catalogue.Type(typeName); asset != nil && asset.Category != "" {
		return asset.Category
	}
	return strings.ToLower(typeName)
}

// exports reports whether the exporter knows a node's type.
func (o Options) exports(n *node) bool {
	if o.Catalogue != nil {
		return o.Catalogue.Type(n.typeName) != nil
	}
	holdsIt := func(dir string) bool { return strings.HasPrefix(n.resource, dir) }
	fromSDK := slices.ContainsFunc([]string{"objects/", "scripts/", "addons/bf_portal/"}, holdsIt)
	// Some keep the SDK's own objects in their repository too.
	return fromSDK && (spatial.IsGameplay(n.typeName) || !o.owns(n.resource))
}

func (o Options) owns(resource string) bool { return o.Own != nil && o.Own(resource) }

// OwnResources returns an Options.Own for a repository with these files.
func OwnResources(files []string) func(string) bool {
	held := map[string]bool{}
	for _, name := range files {
		name = strings.ToLower(name)
		// A whole SDK in the repository says nothing about what is the user's own.
		if strings.HasSuffix(name, "/hq_playerspawner.tscn") {
			return nil
		}
		if !source.HasSuffix(name, ".tscn", ".gd") {
			continue
		}
		// Godot's project may start at any folder.
		parts := strings.Split(name, "/")
		for first := range parts {
			held[strings.Join(parts[first:], "/")] = true
		}
	}
	return func(resource string) bool { return held[strings.ToLower(resource)] }
}

package play

import (
	"math"
	"strings"

	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

// StepLimit is how many turns of loops and calls of the API a script may take without waiting.
// model/budget.ts counts them.
const StepLimit = 500_000

// setup is what the model is told. model/setup.ts describes its fields.
type setup struct {
	api
	Strings   []text      `json:"strings"`
	Level     string      `json:"level"`
	HasMap    bool        `json:"hasMap"`
	Objects   []mapObject `json:"objects"`
	Steps     []step      `json:"steps"`
	Variant   variant     `json:"variant"`
	StepLimit int         `json:"stepLimit"`
}

type text struct {
	Key  stringtable.Key `json:"key"`
	Text string          `json:"text"`
}

type mapObject struct {
	Type     string         `json:"type"`
	ID       int            `json:"id"`
	Position spatial.Vector `json:"position"`
}

type step struct {
	Action string  `json:"action"`
	Name   string  `json:"name"`
	Number float64 `json:"number"`
	Player int     `json:"player"`
}

// variant is one set of answers to what nobody has documented.
type variant struct {
	JoinsBeforeStart    bool   `json:"joinsBeforeStart"`
	HandlesAreIdentical bool   `json:"handlesAreIdentical"`
	FindsNewestWidget   bool   `json:"findsNewestWidget"`
	SpawnerEventFirst   bool   `json:"spawnerEventFirst"`
	ReusesPlayerIDs     bool   `json:"reusesPlayerIds"`
	FirstPlayerID       int    `json:"firstPlayerId"`
	MadeUp              string `json:"madeUp"`
	Seed                int    `json:"seed"`
	Rounds              int    `json:"rounds"`
}

// leakRounds is how many rounds a leak must grow for, at least.
const leakRounds = 4

// The first variant gives the pictures. The second is its opposite. The third plays on for longer, since a kill feed
// or a pool of widgets grows for a while and then stops.
var variants = []variant{
	{HandlesAreIdentical: true, FindsNewestWidget: true, SpawnerEventFirst: true,
		MadeUp: "low", Seed: 20_251_010, Rounds: leakRounds},
	{JoinsBeforeStart: true, ReusesPlayerIDs: true, FirstPlayerID: 1,
		MadeUp: "high", Seed: 987_654_321, Rounds: leakRounds},
	{JoinsBeforeStart: true, HandlesAreIdentical: true, FindsNewestWidget: true, FirstPlayerID: 7,
		MadeUp: "random", Seed: 1_357_924_680, Rounds: 3 * leakRounds},
}

func newSetup(shape api, input Input) setup {
	s := setup{api: shape, Strings: []text{}, Objects: []mapObject{}, Steps: []step{}, StepLimit: StepLimit}
	for _, entry := range input.Strings.Root.Texts() {
		s.Strings = append(s.Strings, text{entry.Key, entry.Text})
	}
	for _, one := range input.Steps {
		s.Steps = append(s.Steps, step{string(one.Action), one.Name, one.Number, one.Player})
	}
	if input.Map != nil {
		s.HasMap, s.Level, s.Objects = true, input.Map.Level(), objectsOf(input.Map)
	}
	return s
}

// objectsOf returns the objects that a script can find, or get events from.
func objectsOf(m *spatial.Map) []mapObject {
	objects := []mapObject{}
	for _, object := range m.Objects {
		family := object.Family()
		if object.Static || family == "" || object.EffectiveID() == spatial.Unset {
			continue
		}
		position, _ := object.Position()
		if length := position.Length(); math.IsNaN(length) || math.IsInf(length, 0) {
			position = spatial.Vector{}
		}
		objects = append(objects, mapObject{strings.TrimPrefix(string(family), "Get"), object.EffectiveID(), position})
	}
	return objects
}

func picturesAskedFor(steps []project.Step) []string {
	var names []string
	for _, one := range steps {
		if one.Action == project.Picture {
			names = append(names, one.Name)
		}
	}
	return names
}

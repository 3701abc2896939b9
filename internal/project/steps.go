package project

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// Action is what a step of a dry run does.
type Action string

// The actions that are told apart outside the model.
const (
	Join    Action = "join"
	Deploy  Action = "deploy"
	Picture Action = "picture"
	Rounds  Action = "rounds"
)

// Step is one entry of the setting "play".
type Step struct {
	At     source.Span
	Action Action
	// Name is that of a button or a picture. Number is an ObjId, a count of players, or seconds.
	Name   string
	Number float64
	// Player counts from 1, in the order of joining. It is EveryPlayer for all.
	Player int
}

// EveryPlayer is the Player of a step that all players do.
const EveryPlayer = 0

const (
	maxPlayers     = 64
	maxWaitSeconds = 600
)

// stepForm says how an action is written.
type stepForm struct {
	// read takes the value after the colon. It is nil for an action that has none.
	read func(*configReader, *yaml.Node, *Step)
	// example is given for an action that cannot do without its value.
	example string
	// takesPlayer is set when a line "player:" may follow.
	takesPlayer bool
}

var stepForms = map[Action]stepForm{
	Join:       {read: (*configReader).stepCount},
	Deploy:     {read: (*configReader).stepPlayer, takesPlayer: true},
	"kill":     {read: (*configReader).stepPlayer, takesPlayer: true},
	"leave":    {read: (*configReader).stepPlayer, takesPlayer: true},
	"click":    {read: (*configReader).stepButton, example: "ReadyButton", takesPlayer: true},
	"interact": {read: (*configReader).stepObject, example: "500", takesPlayer: true},
	"enter":    {read: (*configReader).stepObject, example: "600", takesPlayer: true},
	"exit":     {read: (*configReader).stepObject, example: "600", takesPlayer: true},
	"capture":  {read: (*configReader).stepObject, example: "201", takesPlayer: true},
	"wait":     {read: (*configReader).stepSeconds, example: "5"},
	Picture:    {read: (*configReader).stepPicture, example: "lobby"},
	Rounds:     {},
}

// StepsFor returns the steps of a mod's dry run, or none for the standard match.
func (c *Config) StepsFor(mod *Mod) []Step {
	for _, written := range c.Mods {
		if written.Name == mod.Name && len(written.Steps) > 0 {
			return written.Steps
		}
	}
	return c.Steps
}

var (
	pictureName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,39}$`)
	deviceName  = regexp.MustCompile(`^(con|prn|aux|nul|com\d|lpt\d)$`)
)

// IsPictureName reports whether a name can be a file's on every system.
func IsPictureName(name string) bool {
	return pictureName.MatchString(name) && !deviceName.MatchString(name)
}

func (r *configReader) steps(target *[]Step) func(*yaml.Node) {
	return func(node *yaml.Node) {
		if node.Tag == "!!bool" {
			r.fail(node, `here, "play" lists the steps of a match.`,
				`To turn the dry run on, use --play, or put "play: true" under "with:" in the workflow.`)
			return
		}
		for _, item := range items(node) {
			step := r.step(item)
			isRepeated := slices.ContainsFunc(*target, func(earlier Step) bool {
				return earlier.Action == step.Action && earlier.Name == step.Name
			})
			if isRepeated && (step.Action == Picture || step.Action == Rounds) {
				r.fail(item, "this step is listed twice.", "Keep one, or give each picture a name of its own.")
			}
			*target = append(*target, step)
		}
	}
}

// step reads "deploy", or "click: Ready" with an optional line "player: 2".
func (r *configReader) step(node *yaml.Node) Step {
	if node.Alias != nil {
		node = node.Alias
	}
	action, value, player := r.stepParts(node)
	step := Step{At: r.span(node), Action: Action(strings.ToLower(action.Value)), Number: 1, Player: 1}
	if step.Action == Deploy {
		step.Player = EveryPlayer
	}
	form, ok := stepForms[step.Action]
	switch {
	case !ok:
		r.failUnknownStep(action)
	case value == nil && form.example != "":
		r.fail(action, fmt.Sprintf("%q needs a value.", step.Action),
			fmt.Sprintf(`Write it like "%s: %s".`, step.Action, form.example))
	case value != nil && form.read == nil:
		r.fail(value, fmt.Sprintf("%q takes no value.", step.Action), "Remove it.")
	case value != nil:
		form.read(r, value, &step)
	}
	if player != nil && !form.takesPlayer {
		r.fail(player, fmt.Sprintf("%q is not done by a player.", step.Action), `Remove "player".`)
	} else if player != nil {
		r.stepPlayer(player, &step)
	}
	return step
}

// stepParts takes a step apart. value and player are nil when they are absent.
func (r *configReader) stepParts(node *yaml.Node) (action, value, player *yaml.Node) {
	action = node
	for i := 0; node.Kind == yaml.MappingNode && i+1 < len(node.Content); i += 2 {
		key, after := node.Content[i], node.Content[i+1]
		switch {
		case key.Value == "player":
			player = after
		case action != node:
			r.fail(key, "this step has two actions.", `Start each step with "- ", on a line of its own.`)
		case after.Tag == "!!null":
			action = key
		default:
			action, value = key, after
		}
	}
	return action, value, player
}

func (r *configReader) failUnknownStep(action *yaml.Node) {
	var known []string
	for _, name := range slices.Sorted(maps.Keys(stepForms)) {
		known = append(known, string(name))
	}
	hint := spelling.Suggest(spelling.Nearest(action.Value, known))
	if hint == "" {
		hint = "Use one of: " + strings.Join(known, ", ") + `. A value follows a colon and a space: "wait: 5".`
	}
	r.fail(action, fmt.Sprintf("there is no step called %q.", action.Value), hint)
}

func (r *configReader) wholeNumber(node *yaml.Node, least, most int, meaning string) int {
	number, err := strconv.Atoi(r.text(node))
	if err != nil || number < least || number > most {
		r.fail(node, fmt.Sprintf("%q is not allowed here.", node.Value), "Use "+meaning+".")
	}
	return number
}

func (r *configReader) stepCount(node *yaml.Node, step *Step) {
	meaning := fmt.Sprintf("a number of players, from 1 to %d", maxPlayers)
	step.Number = float64(r.wholeNumber(node, 1, maxPlayers, meaning))
}

func (r *configReader) stepPlayer(node *yaml.Node, step *Step) {
	if strings.EqualFold(node.Value, "all") {
		step.Player = EveryPlayer
		return
	}
	step.Player = r.wholeNumber(node, 1, math.MaxInt32, `"all", or a player's number: 1 is the first who joined`)
}

func (r *configReader) stepObject(node *yaml.Node, step *Step) {
	step.Number = float64(r.wholeNumber(node, 0, math.MaxInt32, "the object's ObjId"))
}

func (r *configReader) stepButton(node *yaml.Node, step *Step) { step.Name = r.text(node) }

func (r *configReader) stepSeconds(node *yaml.Node, step *Step) {
	seconds, err := strconv.ParseFloat(r.text(node), 64)
	if isInRange := seconds > 0 && seconds <= maxWaitSeconds; err != nil || !isInRange {
		r.fail(node, fmt.Sprintf("%q is not allowed here.", node.Value),
			fmt.Sprintf("Use a number of seconds, such as 5 or 0.5, up to %d.", maxWaitSeconds))
	}
	step.Number = seconds
}

func (r *configReader) stepPicture(node *yaml.Node, step *Step) {
	step.Name = strings.ToLower(strings.ReplaceAll(r.text(node), " ", "-"))
	if !IsPictureName(step.Name) {
		r.fail(node, fmt.Sprintf("the name becomes a file's name, and %q cannot be one.", node.Value),
			"Use up to 40 letters, digits and hyphens.")
	}
}

package spatial

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// Difference is one way in which two versions of an object differ.
type Difference struct {
	Property string
	Verb     Verb
	// Text describes it: "moved 4.9 m", "ObjId 5 -> 6".
	Text string
}

// Verb is the kind of a difference, as a word for a summary.
type Verb string

// The kinds of difference.
const (
	Moved      Verb = "moved"
	Turned     Verb = "turned"
	Scaled     Verb = "scaled"
	Reshaped   Verb = "reshaped"
	Renamed    Verb = "renamed"
	Renumbered Verb = "renumbered"
	Relinked   Verb = "relinked"
	Changed    Verb = "changed"
)

// editorKeys leak from Godot into a map and mean nothing to the game.
var editorKeys = []string{"color", "visible", "physics_interpolation_mode", "groups", "index", "unique_id"}

// identityKeys are compared as what they stand for, not as properties.
var identityKeys = []string{"name", "id", "path", "linked", "objid", "position", "points", "right", "up", "front"}

// Compare returns how an object differs from an earlier version, ignoring its name and place in the tree.
// renamed maps an earlier path to its present one, so that a link which follows a rename is no change.
func Compare(before, after *Object, renamed map[string]string) []Difference {
	differences := compareGeometry(before, after)
	if before.EffectiveID() != after.EffectiveID() {
		text := fmt.Sprintf("ObjId %s → %s", idText(before), idText(after))
		differences = append(differences, Difference{"ObjId", Renumbered, text})
	}
	var seen []string
	for _, member := range slices.Concat(after.Value.Members(), before.Value.Members()) {
		key := strings.ToLower(member.Key)
		isCompared := !slices.Contains(identityKeys, key) && !slices.Contains(editorKeys, key) && !IsMetadata(key)
		if !isCompared || slices.Contains(seen, key) {
			continue
		}
		seen = append(seen, key)
		old, now := before.Value.GetFold(key), after.Value.GetFold(key)
		switch {
		case before.isLink(member.Key) || after.isLink(member.Key):
			if text := compareLinks(before.Targets(member.Key), after.Targets(member.Key), renamed); text != "" {
				text = "relinked " + member.Key + ": " + text
				differences = append(differences, Difference{member.Key, Relinked, text})
			}
		case !Equal(old, now):
			text := fmt.Sprintf("%s %s → %s", member.Key, valueText(old), valueText(now))
			differences = append(differences, Difference{member.Key, Changed, text})
		}
	}
	return differences
}

func (o *Object) isLink(property string) bool {
	namesIt := func(name *jsondoc.Value) bool { return name.Str() == property }
	return slices.ContainsFunc(o.Value.Get("linked").Elements(), namesIt)
}

func idText(o *Object) string {
	if o.EffectiveID() == Unset {
		return "none"
	}
	return fmt.Sprint(o.EffectiveID())
}

func valueText(value *jsondoc.Value) string {
	switch {
	case value == nil:
		return "default"
	case value.Is(jsondoc.String):
		return spelling.Shorten(value.Text, 40)
	}
	return spelling.Shorten(string(value.Compact()), 40)
}

func compareLinks(before, after []*jsondoc.Value, renamed map[string]string) string {
	var old, now []string
	for _, target := range before {
		if path, ok := renamed[target.Text]; ok {
			old = append(old, path)
		} else {
			old = append(old, target.Text)
		}
	}
	for _, target := range after {
		now = append(now, target.Text)
	}
	if slices.Equal(old, now) {
		return ""
	}
	var parts []string
	if gained := without(now, old); len(gained) > 0 {
		parts = append(parts, "now "+spelling.List(gained, 2))
	}
	if lost := without(old, now); len(lost) > 0 {
		parts = append(parts, "no longer "+spelling.List(lost, 2))
	}
	if len(parts) == 0 {
		return "in another order"
	}
	return strings.Join(parts, ", ")
}

func without(paths, others []string) []string {
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return slices.Contains(others, path) })
}

func compareGeometry(before, after *Object) []Difference {
	from, hadPosition := before.Position()
	to, hasPosition := after.Position()
	shift := to.Plus(from.Times(-1))
	oldPoints, newPoints := before.Points(), after.Points()
	if !slices.EqualFunc(oldPoints, newPoints, func(a, b Vector) bool { return a.Near(b) || a.Plus(shift).Near(b) }) {
		return []Difference{{"points", Reshaped, "reshaped"}}
	}
	var differences []Difference
	if hadPosition && hasPosition && !from.Near(to) {
		differences = append(differences, Difference{"position", Moved, "moved " + amount(shift.Length()) + " m"})
	}
	old, hadAxes := before.Axes()
	now, hasAxes := after.Axes()
	if !hadAxes || !hasAxes {
		return differences
	}
	var turned, scaled bool
	chords := 0.0
	for i := range old {
		if old[i].Near(now[i]) {
			continue
		}
		oldLength, newLength := max(old[i].Length(), 1e-12), max(now[i].Length(), 1e-12)
		chord := now[i].Times(1 / newLength).Plus(old[i].Times(-1 / oldLength))
		chords += chord.Dot(chord)
		turned = turned || chord.Length() > Tolerance
		scaled = scaled || math.Abs(oldLength-newLength) > Tolerance
	}
	if turned {
		// For a rotation by a, the squared chords of the three axes add up to 8 sin²(a/2).
		degrees := 2 * math.Asin(min(math.Sqrt(chords/8), 1)) * 180 / math.Pi
		differences = append(differences, Difference{"front", Turned, "turned " + amount(degrees) + "°"})
	}
	if scaled {
		differences = append(differences, Difference{"up", Scaled, "scaled"})
	}
	return differences
}

func amount(number float64) string {
	if number < 0.1 {
		return fmt.Sprintf("%.1g", number)
	}
	return strings.TrimSuffix(fmt.Sprintf("%.1f", number), ".0")
}

// Equal compares two values, ignoring key order, quotes around a number, and differences within the tolerance.
func Equal(a, b *jsondoc.Value) bool {
	if a.Is(jsondoc.Number) || b.Is(jsondoc.Number) {
		x, isX := a.Numeric()
		y, isY := b.Numeric()
		if isX && isY {
			return math.Abs(x-y) <= Tolerance
		}
	}
	if a == nil || b == nil || a.Kind != b.Kind {
		return a == b
	}
	switch a.Kind {
	case jsondoc.Array:
		return slices.EqualFunc(a.Items, b.Items, Equal)
	case jsondoc.Object:
		differs := func(member *jsondoc.Value) bool { return !Equal(a.Get(member.Key), b.GetFold(member.Key)) }
		return len(a.Items) == len(b.Items) && !slices.ContainsFunc(a.Items, differs)
	}
	return a.Text == b.Text
}

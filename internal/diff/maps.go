package diff

import (
	"fmt"
	"path"
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// Map is what changed in a map.
type Map struct {
	Path   string
	Status Status
	// OldPath is set when the file was moved.
	OldPath string
	// Size is the number of objects in an added or removed map.
	Size int
	// Gameplay has the objects that rules or scripts depend on; Props, the scenery.
	Gameplay, Props []Object
}

// Object is a changed object. Before is nil for an added one, and After for a removed one.
type Object struct {
	Before, After *spatial.Object
	// Details describe a change: "moved 4.9 m".
	Details []string
}

// Status returns what happened to the object.
func (o Object) Status() Status {
	switch {
	case o.Before == nil:
		return Added
	case o.After == nil:
		return Removed
	}
	return Changed
}

// Latest returns the object as it is, or as it last was.
func (o Object) Latest() *spatial.Object {
	if o.After != nil {
		return o.After
	}
	return o.Before
}

func compareMaps(base, head *analysis.Revision) []Map {
	unreadable := func(r *analysis.Revision, m *analysis.Map) bool {
		return slices.ContainsFunc(r.Invalid, func(p source.Fault) bool { return p.At.File.Path == m.File.Path })
	}
	// A scene that gains or loses its exported map has not itself been removed or added.
	isSceneOf := func(r *analysis.Revision, m *analysis.Map) bool {
		return slices.Contains(r.Project.SceneFiles, m.File.Path)
	}

	olds, nows := slices.Clone(base.Maps), slices.Clone(head.Maps)
	var changes []Map
	for _, key := range []func(*analysis.Map) string{
		func(m *analysis.Map) string { return m.File.Path },
		func(m *analysis.Map) string { return path.Base(m.File.Path) },
		func(m *analysis.Map) string { return m.Level() + path.Ext(m.File.Path) + path.Dir(m.File.Path) },
	} {
		match(&olds, &nows, key, true, func(old, now *analysis.Map) {
			change := compareMap(old.Map, now.Map)
			if len(change.Gameplay)+len(change.Props) > 0 || change.OldPath != "" {
				changes = append(changes, change)
			}
		})
	}
	for _, now := range nows {
		if !unreadable(base, now) && !isSceneOf(base, now) {
			changes = append(changes, Map{Path: now.File.Path, Status: Added, Size: len(now.Objects)})
		}
	}
	for _, old := range olds {
		if !unreadable(head, old) && !isSceneOf(head, old) {
			changes = append(changes, Map{Path: old.File.Path, Status: Removed, Size: len(old.Objects)})
		}
	}
	return changes
}

// match pairs the things that have the same non-empty key, and takes them out of both lists.
// With unique set, a key that several things have pairs nothing.
func match[T comparable](olds, nows *[]T, key func(T) string, unique bool, pair func(old, now T)) {
	waiting, rivals, paired := map[string][]T{}, map[string]int{}, map[T]bool{}
	keys := make([]string, len(*nows))
	for _, old := range *olds {
		k := key(old)
		waiting[k] = append(waiting[k], old)
	}
	for i, now := range *nows {
		keys[i] = key(now)
		rivals[keys[i]]++
	}
	for i, now := range *nows {
		if k := keys[i]; k != "" && len(waiting[k]) > 0 && (!unique || len(waiting[k]) == 1 && rivals[k] == 1) {
			pair(waiting[k][0], now)
			paired[waiting[k][0]], paired[now], waiting[k] = true, true, waiting[k][1:]
		}
	}
	isPaired := func(thing T) bool { return paired[thing] }
	*olds, *nows = slices.DeleteFunc(*olds, isPaired), slices.DeleteFunc(*nows, isPaired)
}

func compareMap(old, now *spatial.Map) Map {
	change := Map{Path: now.File.Path, Status: Changed}
	if old.File.Path != now.File.Path {
		change.OldPath = old.File.Path
	}
	if old == now {
		return change
	}
	place := func(o *spatial.Object) string {
		position, _ := o.Position()
		return fmt.Sprintf("%s %.2f", o.Type, position.Plus(spatial.Vector{0.0013, 0.0013, 0.0013})) // off the round numbers that authors type
	}
	olds, nows := slices.Clone(old.Objects), slices.Clone(now.Objects)
	earlier, renamed := map[*spatial.Object]*spatial.Object{}, map[string]string{}
	for _, pass := range []struct {
		key    func(*spatial.Object) string
		unique bool
	}{
		{func(o *spatial.Object) string { return o.Path }, true},
		{func(o *spatial.Object) string { return fmt.Sprint(o.Path, place(o), o.ID) }, false},
		{func(o *spatial.Object) string { return fmt.Sprint(place(o), o.Name) }, false},
		{func(o *spatial.Object) string {
			return map[bool]string{true: fmt.Sprint(o.Type, " ", o.ID)}[o.Numbered()]
		}, true},
		{place, false},
		{func(o *spatial.Object) string { return o.Type + " " + o.Name }, true},
		{func(o *spatial.Object) string { return o.Path }, false},
	} {
		match(&olds, &nows, pass.key, pass.unique, func(before, after *spatial.Object) { earlier[after], renamed[before.Path] = before, after.Path })
	}
	add := func(object Object) {
		matters := func(o *spatial.Object) bool { return o != nil && (spatial.IsGameplay(o.Type) || o.Numbered()) }
		if matters(object.Before) || matters(object.After) {
			change.Gameplay = append(change.Gameplay, object)
		} else {
			change.Props = append(change.Props, object)
		}
	}
	for _, after := range now.Objects {
		if before := earlier[after]; before == nil {
			add(Object{After: after})
		} else if details := describe(before, after, renamed); len(details) > 0 {
			add(Object{before, after, details})
		}
	}
	for _, before := range olds {
		add(Object{Before: before})
	}
	// A prop with an id matters to scripts, but less than an objective does.
	isProp := func(object Object) int { return map[bool]int{false: 1}[spatial.IsGameplay(object.Latest().Type)] }
	slices.SortStableFunc(change.Gameplay, func(a, b Object) int { return isProp(a) - isProp(b) })
	return change
}

func describe(before, after *spatial.Object, renamed map[string]string) []string {
	var details []string
	// The children of a renamed object have new paths, but nothing happened to them.
	if before.Path != after.Path && (before.Name != after.Name || renamed[path.Dir(before.Path)] != path.Dir(after.Path)) {
		details = append(details, "renamed from "+before.Path)
	}
	for _, difference := range spatial.Compare(before, after, renamed) {
		details = append(details, difference.Text)
	}
	return details
}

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
	Details       []spatial.Difference
}

// Described returns the details as words: "moved 4.9 m".
func (o Object) Described() []string {
	var texts []string
	for _, detail := range o.Details {
		texts = append(texts, detail.Text)
	}
	return texts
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

// placeOf is equal for objects of one type in one place.
func placeOf(o *spatial.Object) string {
	position, _ := o.Position()
	// The offset keeps rounding away from the round numbers that authors type.
	return fmt.Sprintf("%s %.2f", o.Type, position.Plus(spatial.Vector{0.0013, 0.0013, 0.0013}))
}

func idOf(o *spatial.Object) string {
	if !o.Numbered() {
		return ""
	}
	return fmt.Sprint(o.Type, " ", o.ID)
}

// likenesses are the ways to recognise an object in another revision, the surest first.
var likenesses = []struct {
	key    func(*spatial.Object) string
	unique bool
}{
	{func(o *spatial.Object) string { return o.Path }, true},
	{func(o *spatial.Object) string { return fmt.Sprint(o.Path, placeOf(o), o.ID) }, false},
	{func(o *spatial.Object) string { return fmt.Sprint(placeOf(o), o.Name) }, false},
	{idOf, true},
	{placeOf, false},
	{func(o *spatial.Object) string { return o.Type + " " + o.Name }, true},
	{func(o *spatial.Object) string { return o.Path }, false},
}

func compareMap(old, now *spatial.Map) Map {
	change := Map{Path: now.File.Path, Status: Changed}
	if old.File.Path != now.File.Path {
		change.OldPath = old.File.Path
	}
	if old == now {
		return change
	}
	olds, nows := slices.Clone(old.Objects), slices.Clone(now.Objects)
	earlier, renamed := map[*spatial.Object]*spatial.Object{}, map[string]string{}
	for _, likeness := range likenesses {
		match(&olds, &nows, likeness.key, likeness.unique, func(before, after *spatial.Object) {
			earlier[after], renamed[before.Path] = before, after.Path
		})
	}
	for _, after := range now.Objects {
		if before := earlier[after]; before == nil {
			change.add(Object{After: after})
		} else if details := describe(before, after, renamed); len(details) > 0 {
			change.add(Object{before, after, details})
		}
	}
	for _, before := range olds {
		change.add(Object{Before: before})
	}
	slices.SortStableFunc(change.Gameplay, func(a, b Object) int { return a.rank() - b.rank() })
	return change
}

func (m *Map) add(object Object) {
	matters := func(o *spatial.Object) bool { return o != nil && (spatial.IsGameplay(o.Type) || o.Numbered()) }
	if matters(object.Before) || matters(object.After) {
		m.Gameplay = append(m.Gameplay, object)
	} else {
		m.Props = append(m.Props, object)
	}
}

// rank puts a prop with an id, which matters to scripts, after the objectives, which matter more.
func (o Object) rank() int {
	if spatial.IsGameplay(o.Latest().Type) {
		return 0
	}
	return 1
}

func describe(before, after *spatial.Object, renamed map[string]string) []spatial.Difference {
	differences := spatial.Compare(before, after, renamed)
	// The children of a renamed object have new paths, but nothing happened to them.
	followsParent := before.Name == after.Name && renamed[path.Dir(before.Path)] == path.Dir(after.Path)
	if before.Path == after.Path || followsParent {
		return differences
	}
	rename := spatial.Difference{Property: "name", Verb: spatial.Renamed, Text: "renamed from " + before.Path}
	return append([]spatial.Difference{rename}, differences...)
}

// Package diff says what changed between two revisions, in terms of objects, keys and handlers.
package diff

import (
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

// Changes is everything that differs between a base and a head.
type Changes struct {
	Mods []Mod
	Maps []Map
}

// Status is what happened to a thing.
type Status string

// The statuses.
const (
	Added   Status = "added"
	Removed Status = "removed"
	Changed Status = "changed"
)

// Mod is what changed in a mod's script and strings.
type Mod struct {
	Name   string
	Status Status
	// Scripts are the source files that differ in more than their line endings.
	Scripts  []Item
	Handlers []Item
	Strings  []String
}

// Item is a named thing that was added, removed or changed.
type Item struct {
	Name   string
	Status Status
}

// String is a changed text. A renamed one has OldKey set.
type String struct {
	Status      Status
	Key, OldKey string
	Old, New    string
}

// Placeholders returns how many arguments the text needed before, and needs now.
func (s String) Placeholders() (before, after int) {
	return stringtable.Placeholders(s.Old), stringtable.Placeholders(s.New)
}

// Compare returns what the head changes.
func Compare(base, head *analysis.Revision) *Changes {
	changes := &Changes{Maps: compareMaps(base, head)}
	for _, now := range head.Mods {
		old := base.Mod(now.Name)
		if old == nil {
			changes.Mods = append(changes.Mods, Mod{Name: now.Name, Status: Added})
		} else if now.Script != nil && old.Script != nil {
			if mod := compareMod(old, now); len(mod.Scripts)+len(mod.Handlers)+len(mod.Strings) > 0 {
				changes.Mods = append(changes.Mods, mod)
			}
		}
	}
	for _, old := range base.Mods {
		if head.Mod(old.Name) == nil {
			changes.Mods = append(changes.Mods, Mod{Name: old.Name, Status: Removed})
		}
	}
	return changes
}

func compareMod(old, now *analysis.Mod) Mod {
	mod := Mod{Name: now.Name, Status: Changed}
	// What a broken file imports is not known, and must not look as if it were gone.
	readable := len(old.Script.Syntax)+len(now.Script.Syntax) == 0
	before := map[string]*source.File{}
	for _, file := range old.Script.Files {
		before[file.Path] = file
	}
	for _, file := range now.Script.Files {
		switch was := before[file.Path]; {
		case was == nil && readable:
			mod.Scripts = append(mod.Scripts, Item{file.Path, Added})
		case was != nil && was != file && source.ToLF(was.Text) != source.ToLF(file.Text):
			mod.Scripts = append(mod.Scripts, Item{file.Path, Changed})
		}
		delete(before, file.Path)
	}
	if !readable {
		return mod
	}
	for _, file := range old.Script.Files {
		if before[file.Path] != nil {
			mod.Scripts = append(mod.Scripts, Item{file.Path, Removed})
		}
	}
	for _, name := range now.Script.Handlers {
		if was, is := old.Script.Linked.Exports(name), now.Script.Linked.Exports(name); was != is && old.Script.Complete() == now.Script.Complete() {
			mod.Handlers = append(mod.Handlers, Item{name, map[bool]Status{true: Added, false: Removed}[is]})
		}
	}
	if old.Strings.Complete && now.Strings.Complete {
		mod.Strings = compareStrings(old.Strings.Table, now.Strings.Table)
	}
	return mod
}

func compareStrings(old, now *stringtable.Table) []String {
	textAt := func(table *stringtable.Table, key stringtable.Key) *stringtable.Entry {
		if entry, depth := table.Follow(key); depth == len(key) && !entry.IsGroup() {
			return entry
		}
		return nil
	}
	var changed, added, removed []String
	for _, entry := range old.Root.Texts() {
		if textAt(now, entry.Key) == nil {
			removed = append(removed, String{Status: Removed, Key: entry.Key.String(), Old: entry.Text})
		}
	}
	for _, entry := range now.Root.Texts() {
		change := String{Status: Changed, Key: entry.Key.String(), New: entry.Text}
		if was := textAt(old, entry.Key); was != nil {
			if change.Old = was.Text; change.Old != change.New {
				changed = append(changed, change)
			}
		} else if index := slices.IndexFunc(removed, func(gone String) bool { return gone.Old == entry.Text }); index >= 0 && len(old.Saying(entry.Text)) == 1 {
			change.OldKey, change.Old = removed[index].Key, entry.Text
			changed, removed = append(changed, change), slices.Delete(removed, index, index+1)
		} else {
			change.Status = Added
			added = append(added, change)
		}
	}
	return slices.Concat(changed, removed, added)
}

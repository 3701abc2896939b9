// Package diff says what changed between two revisions, in terms of objects, keys and handlers.
package diff

import (
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/script"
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
	Scripts  []Script
	Handlers []Handler
	Strings  []String
}

// Script is a source file that was added, removed or changed. Only a changed one has its texts.
type Script struct {
	Name     string
	Status   Status
	Old, New string
}

// Handler is an event handler that was added or removed.
type Handler struct {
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
		switch {
		case old == nil:
			changes.Mods = append(changes.Mods, Mod{Name: now.Name, Status: Added})
		case now.Script != nil && old.Script != nil:
			mod := compareMod(old, now)
			if len(mod.Scripts)+len(mod.Handlers)+len(mod.Strings) > 0 {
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
	mod := Mod{Name: now.Name, Status: Changed, Scripts: compareScripts(old.Script.Files, now.Script.Files)}
	// What a broken file imports is not known, and must not look as if it were gone.
	if len(old.Script.Syntax)+len(now.Script.Syntax) > 0 {
		mod.Scripts = slices.DeleteFunc(mod.Scripts, func(s Script) bool { return s.Status != Changed })
		return mod
	}
	if old.Script.Complete() == now.Script.Complete() {
		mod.Handlers = compareHandlers(old.Script, now.Script)
	}
	if old.Strings.Complete && now.Strings.Complete {
		mod.Strings = compareStrings(old.Strings.Table, now.Strings.Table)
	}
	return mod
}

func compareScripts(old, now []*source.File) []Script {
	var scripts []Script
	before := map[string]*source.File{}
	for _, file := range old {
		before[file.Path] = file
	}
	for _, file := range now {
		was := before[file.Path]
		switch {
		case was == nil:
			scripts = append(scripts, Script{Name: file.Path, Status: Added})
		case was.Text != file.Text && source.ToLF(was.Text) != source.ToLF(file.Text):
			scripts = append(scripts, Script{Name: file.Path, Status: Changed, Old: was.Text, New: file.Text})
		}
		delete(before, file.Path)
	}
	for _, file := range old {
		if before[file.Path] != nil {
			scripts = append(scripts, Script{Name: file.Path, Status: Removed})
		}
	}
	return scripts
}

func compareHandlers(old, now *script.Script) []Handler {
	var handlers []Handler
	for _, name := range now.Handlers {
		was, is := old.Linked.Exports(name), now.Linked.Exports(name)
		switch {
		case is && !was:
			handlers = append(handlers, Handler{name, Added})
		case was && !is:
			handlers = append(handlers, Handler{name, Removed})
		}
	}
	return handlers
}

// textAt returns nil unless the key leads to a text.
func textAt(table *stringtable.Table, key stringtable.Key) *stringtable.Entry {
	entry, depth := table.Follow(key)
	if depth < len(key) || entry.IsGroup() {
		return nil
	}
	return entry
}

func compareStrings(old, now *stringtable.Table) []String {
	var changed, added, removed []String
	// movable has the old key of each text that only one key had, and that key has lost.
	movable := map[string]string{}
	for _, entry := range old.Root.Texts() {
		if textAt(now, entry.Key) != nil {
			continue
		}
		removed = append(removed, String{Status: Removed, Key: entry.Key.String(), Old: entry.Text})
		if len(old.Saying(entry.Text)) == 1 {
			movable[entry.Text] = entry.Key.String()
		}
	}
	renamed := map[string]bool{}
	for _, entry := range now.Root.Texts() {
		key, was := entry.Key.String(), textAt(old, entry.Key)
		oldKey, isMoved := movable[entry.Text]
		switch {
		case was == nil && isMoved && !renamed[oldKey]:
			renamed[oldKey] = true
			changed = append(changed, String{Changed, key, oldKey, entry.Text, entry.Text})
		case was == nil:
			added = append(added, String{Status: Added, Key: key, New: entry.Text})
		case was.Text != entry.Text:
			changed = append(changed, String{Status: Changed, Key: key, Old: was.Text, New: entry.Text})
		}
	}
	removed = slices.DeleteFunc(removed, func(gone String) bool { return renamed[gone.Key] })
	return slices.Concat(changed, removed, added)
}

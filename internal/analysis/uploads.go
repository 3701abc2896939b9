package analysis

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// The names of a mod's files in a build.
const (
	ScriptName  = "Script.ts"
	StringsName = "Strings.json"
)

// Upload is a file that Portal takes.
type Upload struct {
	// Path starts at the mod's folder in the build.
	Path    string
	Content []byte
	// Limit is the size that Portal is reported to allow, or 0 if none is known.
	Limit int
	// Map is nil for the script and the strings.
	Map *Map
}

// Uploads returns the files to upload that could be made.
func (m *Mod) Uploads() []Upload {
	var uploads []Upload
	if m.Script != nil && m.Script.Upload != nil {
		uploads = append(uploads, Upload{Path: ScriptName, Content: m.Script.Upload, Limit: script.SizeLimit})
	}
	if m.Script != nil && m.Strings.Complete {
		uploads = append(uploads, Upload{Path: StringsName, Content: m.Strings.upload()})
	}
	names := m.mapNames()
	exported := slices.DeleteFunc(slices.Clone(m.Maps), func(level *Map) bool { return !level.IsExported() })
	maps := memo.Parallel(exported, func(level *Map) Upload {
		return Upload{Path: "maps/" + names[level], Content: level.Upload(), Limit: spatial.SizeLimit, Map: level}
	})
	return append(uploads, maps...)
}

// Lacks names what the mod's build should hold and does not.
func (m *Mod) Lacks() []string {
	var lacking []string
	if m.Script != nil && m.Script.Upload == nil {
		lacking = append(lacking, ScriptName)
	}
	if m.Script != nil && !m.Strings.Complete {
		lacking = append(lacking, StringsName)
	}
	for _, name := range m.MapFiles {
		if !slices.ContainsFunc(m.Maps, func(level *Map) bool { return level.File.Path == name }) {
			lacking = append(lacking, path.Base(name))
		}
	}
	return lacking
}

// Namesakes returns the groups of the mod's exported maps that have one file name and one level,
// and so cannot all be the current one.
func (m *Mod) Namesakes() [][]*Map {
	var order []string
	groups := map[string][]*Map{}
	for _, level := range m.Maps {
		if !level.IsExported() {
			continue
		}
		key := strings.ToLower(path.Base(level.File.Path)) + "\x00" + level.Level()
		groups[key] = append(groups[key], level)
		if len(groups[key]) == 2 {
			order = append(order, key)
		}
	}
	var namesakes [][]*Map
	for _, key := range order {
		namesakes = append(namesakes, groups[key])
	}
	return namesakes
}

// Current returns the only one of some namesakes that matches its scene, or nil.
func Current(namesakes []*Map) *Map {
	differs := func(m *Map) bool { return m.Scene == nil || len(m.Drifts) > 0 }
	matching := slices.DeleteFunc(slices.Clone(namesakes), differs)
	if len(matching) != 1 {
		return nil
	}
	return matching[0]
}

// Doubted returns the maps that may be old copies of another.
func (m *Mod) Doubted() map[*Map]bool {
	doubted := map[*Map]bool{}
	for _, namesakes := range m.Namesakes() {
		for _, level := range namesakes {
			doubted[level] = level != Current(namesakes)
		}
	}
	return doubted
}

// mapNames gives each exported map a file name. One that may be an old copy, or whose name is taken,
// gets that of its folder too.
func (m *Mod) mapNames() map[*Map]string {
	names, taken, doubted := map[*Map]string{}, map[string]bool{}, m.Doubted()
	for _, level := range m.Maps {
		if !level.IsExported() {
			continue
		}
		name := project.SafeFileName(path.Base(level.File.Path))
		if doubted[level] || taken[strings.ToLower(name)] {
			name = project.SafeFileName(project.Meaningful(path.Dir(level.File.Path)) + "-" + name)
		}
		for n, wanted := 2, name; taken[strings.ToLower(name)]; n++ {
			name = fmt.Sprint(n, "-", wanted)
		}
		names[level], taken[strings.ToLower(name)] = name, true
	}
	return names
}

// Parts returns what gets a folder in the build: the mods, and then the maps of no mod, as a mod without a name.
func (r *Revision) Parts() []*Mod {
	loose := r.Loose()
	if len(loose) == 0 {
		return r.Mods
	}
	return append(slices.Clip(r.Mods), &Mod{Mod: &project.Mod{}, Maps: loose})
}

// Main returns the mod that single outputs speak of, or nil.
func (r *Revision) Main() *Mod {
	if main := r.Project.Main(); main != nil {
		return r.Mod(main.Name)
	}
	return nil
}

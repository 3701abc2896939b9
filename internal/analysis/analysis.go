// Package analysis reads everything in one revision of a project, so that rules need do no I/O.
package analysis

import (
	"context"
	"slices"
	"sync"

	"github.com/org/bf6-portal-action/internal/experience"
	"github.com/org/bf6-portal-action/internal/ledger"
	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/play"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// Revision is a project, read.
type Revision struct {
	Project *project.Project
	Mods    []*Mod
	// Maps has every exported map, and every scene without one.
	Maps []*Map
	// Invalid are the files that could not be read.
	Invalid []source.Fault
	// Texts are the scripts, strings and maps that the user edits. It is set by TrackEndings.
	Texts []Text
}

// Mod is a mod, read. Script and Strings are nil for a mod of maps alone.
type Mod struct {
	*project.Mod
	Script  *script.Script
	Strings *Strings
	Maps    []*Map
	// MapsComplete is set when every one of its maps could be read.
	MapsComplete bool
	Ledger       *ledger.Ledger
	Experience   *experience.Experience
	// Play is nil unless a dry run was asked for.
	Play *play.Result

	invalid []source.Fault
}

// Analyser reads revisions, and does once what they have in common. It is safe for concurrent use.
type Analyser struct {
	Scripts script.Builder

	maps        memo.Map[[2]string, parsed[spatial.Map]]
	catalogues  memo.Map[string, parsed[spatial.Catalogue]]
	levels      memo.Map[levelKey, *Map]
	conversions memo.Map[conversionKey, []byte]
	matches     play.Runner
}

type parsed[T any] struct {
	value   *T
	problem *source.Fault
}

// Finish ends a run.
func (a *Analyser) Finish() {
	a.Scripts.Finish()
	a.maps.Sweep()
	a.catalogues.Sweep()
	a.levels.Sweep()
	a.matches.Finish()
	a.conversions.Sweep()
}

// Analyse reads a project.
func (a *Analyser) Analyse(ctx context.Context, p *project.Project, options script.Options) *Revision {
	r := &Revision{Project: p}
	var maps sync.WaitGroup
	maps.Go(func() { a.readMaps(r) })
	mods := memo.Parallel(p.Mods, func(found *project.Mod) *Mod {
		mod := &Mod{Mod: found, Script: a.Scripts.Build(ctx, p, found, options)}
		if mod.Script != nil {
			mod.readStrings(p)
		}
		mod.Ledger = read(p.Tree, found.LedgerFile, ledger.Read, &mod.invalid)
		mod.Experience = read(p.Tree, found.ExperienceFile, experience.Read, &mod.invalid)
		return mod
	})
	maps.Wait()
	r.Mods = mods
	for _, mod := range mods {
		r.attachMaps(mod)
		r.Invalid = append(r.Invalid, mod.invalid...)
	}
	return r
}

// read parses a file, if there is one, and notes why it cannot.
func read[T any](
	tree *source.Tree, name string, parse func(*source.File) (*T, *source.Fault), invalid *[]source.Fault,
) *T {
	if name == "" {
		return nil
	}
	var value *T
	file, problem := tree.Load(name)
	if problem == nil {
		value, problem = parse(file)
	}
	if problem != nil {
		*invalid = append(*invalid, *problem)
	}
	return value
}

func (r *Revision) attachMaps(mod *Mod) {
	isMap, isScene := setOf(mod.MapFiles), setOf(mod.SceneFiles)
	exported := 0
	for _, m := range r.Maps {
		if isMap[m.File.Path] {
			exported++
		}
		if isMap[m.File.Path] || isScene[m.File.Path] {
			mod.Maps = append(mod.Maps, m)
		}
	}
	isInScene := func(fault source.Fault) bool { return isScene[fault.At.File.Path] }
	mod.MapsComplete = exported == len(mod.MapFiles) && !slices.ContainsFunc(r.Invalid, isInScene)
}

func setOf[T comparable](items []T) map[T]bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return set
}

// Loose returns the maps that belong to no mod.
func (r *Revision) Loose() []*Map {
	var attached []*Map
	for _, mod := range r.Mods {
		attached = append(attached, mod.Maps...)
	}
	isAttached := setOf(attached)
	return slices.DeleteFunc(slices.Clone(r.Maps), func(m *Map) bool { return isAttached[m] })
}

// Mod returns the mod of that name, or nil. It accepts a nil revision.
func (r *Revision) Mod(name string) *Mod {
	if r != nil {
		if index := slices.IndexFunc(r.Mods, func(mod *Mod) bool { return mod.Name == name }); index >= 0 {
			return r.Mods[index]
		}
	}
	return nil
}

// Files returns the script and strings files that the user wrote.
func (m *Mod) Files() []*source.File {
	if m.Script == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Concat(m.Script.Files, m.Strings.Files), (*source.File).InPackage)
}

// Paths returns the name of every file that went into the mod, or would have if it could be read.
func (m *Mod) Paths() map[string]bool {
	paths := map[string]bool{m.LedgerFile: true, m.ExperienceFile: true}
	for _, name := range slices.Concat(m.MapFiles, m.SceneFiles, m.StringFiles) {
		paths[name] = true
	}
	for _, level := range m.Maps {
		paths[level.File.Path] = true
		if level.Scene != nil {
			paths[level.Scene.Map.File.Path] = true
		}
	}
	for _, fault := range m.invalid {
		paths[fault.At.File.Path] = true
	}
	if m.Script != nil {
		for _, file := range slices.Concat(m.Script.Files, m.Strings.Files) {
			paths[file.Path] = true
		}
	}
	return paths
}

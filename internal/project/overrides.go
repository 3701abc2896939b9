package project

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
)

// applyConfig replaces the discovered mods with those of the config, if it lists any.
func (f *finder) applyConfig() error {
	if len(f.Config.Mods) == 0 {
		return nil
	}
	var mods []*Mod
	for _, written := range f.Config.Mods {
		mod, err := f.configuredMod(written)
		if err != nil {
			return err
		}
		if written.Name != "" && slices.ContainsFunc(mods, func(other *Mod) bool { return strings.EqualFold(other.Name, mod.Name) }) {
			return source.NewFault(written.At,
				fmt.Sprintf("two mods are called %q, and would be built into one folder.", mod.Name), "Rename one.")
		}
		mods = append(mods, mod)
	}
	f.Mods = mods
	return nil
}

func (f *finder) configuredMod(written ModConfig) (*Mod, error) {
	var failure error
	expand := func(wanted func(string) bool, patterns ...Pattern) (names []string) {
		for _, pattern := range patterns {
			if pattern.Text == "" {
				continue
			}
			matched, err := pattern.expand(f.Tree, func(name string) bool {
				return wanted(name) && !f.Config.Ignores(name) && !source.Within(cmp.Or(f.options.Out, DefaultOut), name)
			})
			if failure == nil && !f.options.Lenient {
				failure = err
			}
			names = append(names, slices.DeleteFunc(matched, func(name string) bool { return slices.Contains(names, name) })...)
		}
		return names
	}
	one := func(pattern Pattern) string {
		names := expand(func(string) bool { return true }, pattern)
		if len(names) > 1 && failure == nil {
			failure = source.NewFault(pattern.At,
				fmt.Sprintf("%q matches %d files, and this setting takes one.", pattern.Text, len(names)), "Name it in full.")
		}
		return cmp.Or(names...)
	}

	mod := &Mod{Entry: one(written.Entry), Sources: expand(isScript, written.Sources...)}
	// What the config leaves unsaid comes from the discovered mod that it speaks of.
	for _, found := range f.Mods {
		unspecified := written.Entry.Text == "" && written.Sources == nil
		if found.Entry == mod.Entry || unspecified && (found.Name == written.Name || len(f.Mods)+len(f.Config.Mods) == 2) {
			*mod = *found
		}
	}
	if mod.Dir == "" {
		mod.Dir = f.folderOf(append([]string{mod.Entry}, mod.Sources...))
	}
	mod.Name = cmp.Or(written.Name, mod.Name, f.projectName(mod.Dir))
	if written.Strings != nil {
		mod.StringFiles, mod.OnlyNamedStrings = expand(func(name string) bool { return source.HasSuffix(name, ".json") }, written.Strings...), true
	}
	mod.listsMaps = written.Maps != nil
	if mod.listsMaps {
		for _, name := range expand(func(name string) bool { return sniff(f.Tree, name) == mapFile || isScene(f.Tree, name) }, written.Maps...) {
			if source.HasSuffix(name, ".tscn") {
				mod.SceneFiles = append(mod.SceneFiles, name)
			} else {
				mod.MapFiles = append(mod.MapFiles, name)
			}
		}
	}
	mod.LedgerFile, mod.ExperienceFile = one(written.Ledger), one(written.Experience)
	if failure == nil && !f.options.Lenient && mod.Entry == "" && len(mod.Sources) == 0 && !mod.listsMaps {
		failure = source.NewFault(written.At, "this mod names no script.",
			`Add "entry: src/index.ts", or "sources" for files that share one scope.`)
	}
	return mod, failure
}

// folderOf returns the folder that a configured mod's maps and strings are looked for in.
func (f *finder) folderOf(scripts []string) string {
	scripts = slices.DeleteFunc(scripts, func(name string) bool { return name == "" })
	if len(f.Config.Mods) == 1 || len(scripts) == 0 {
		return "."
	}
	dir := CommonDir(scripts)
	if strings.EqualFold(path.Base(dir), "src") {
		return path.Dir(dir)
	}
	return dir
}

// CommonDir returns the deepest folder that holds all the files.
func CommonDir(names []string) string {
	dir := path.Dir(names[0])
	for dir != "." && slices.ContainsFunc(names, func(name string) bool { return !source.Within(dir, name) }) {
		dir = path.Dir(dir)
	}
	return dir
}

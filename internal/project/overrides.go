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
		isNamesake := func(other *Mod) bool { return strings.EqualFold(other.Name, mod.Name) }
		if written.Name != "" && slices.ContainsFunc(mods, isNamesake) {
			return source.NewFault(written.At,
				fmt.Sprintf("two mods are called %q, and would be built into one folder.", mod.Name), "Rename one.")
		}
		mods = append(mods, mod)
	}
	f.Mods = mods
	return nil
}

// expander turns the config's patterns into files, and keeps the first failure.
type expander struct {
	*finder
	failure error
}

func (e *expander) all(wanted func(string) bool, patterns ...Pattern) []string {
	out := cmp.Or(e.options.Out, DefaultOut)
	counts := func(name string) bool { return wanted(name) && !e.Config.Ignores(name) && !source.Within(out, name) }
	var names []string
	for _, pattern := range patterns {
		if pattern.Text == "" {
			continue
		}
		matched, err := pattern.expand(e.Tree, counts)
		if e.failure == nil && !e.options.Lenient {
			e.failure = err
		}
		names = append(names, where(matched, func(name string) bool { return !slices.Contains(names, name) })...)
	}
	return names
}

func (e *expander) one(pattern Pattern) string {
	names := e.all(func(string) bool { return true }, pattern)
	if len(names) > 1 && e.failure == nil {
		cause := fmt.Sprintf("%q matches %d files, and this setting takes one.", pattern.Text, len(names))
		e.failure = source.NewFault(pattern.At, cause, "Name it in full.")
	}
	return cmp.Or(names...)
}

func (f *finder) configuredMod(written ModConfig) (*Mod, error) {
	files := &expander{finder: f}
	mod := &Mod{Entry: files.one(written.Entry), Sources: files.all(isScript, written.Sources...)}
	// What the config leaves unsaid comes from the discovered mod that it speaks of.
	namesNoScript := written.Entry.Text == "" && written.Sources == nil
	isOnlyOne := len(f.Mods) == 1 && len(f.Config.Mods) == 1
	for _, found := range f.Mods {
		if found.Entry == mod.Entry || namesNoScript && (found.Name == written.Name || isOnlyOne) {
			*mod = *found
		}
	}
	if mod.Dir == "" {
		mod.Dir = f.folderOf(append([]string{mod.Entry}, mod.Sources...))
	}
	mod.Name = cmp.Or(written.Name, mod.Name, f.projectName(mod.Dir))
	if written.Strings != nil {
		isJSON := func(name string) bool { return source.HasSuffix(name, ".json") }
		mod.StringFiles, mod.OnlyNamedStrings = files.all(isJSON, written.Strings...), true
	}
	mod.listsMaps = written.Maps != nil
	isLevel := func(name string) bool { return sniff(f.Tree, name) == mapFile || isScene(f.Tree, name) }
	for _, name := range files.all(isLevel, written.Maps...) {
		if source.HasSuffix(name, ".tscn") {
			mod.SceneFiles = append(mod.SceneFiles, name)
		} else {
			mod.MapFiles = append(mod.MapFiles, name)
		}
	}
	mod.LedgerFile, mod.ExperienceFile = files.one(written.Ledger), files.one(written.Experience)
	isEmpty := mod.Entry == "" && len(mod.Sources) == 0 && !mod.listsMaps
	if files.failure == nil && !f.options.Lenient && isEmpty {
		return mod, source.NewFault(written.At, "this mod names no script.",
			`Add "entry: src/index.ts", or "sources" for files that share one scope.`)
	}
	return mod, files.failure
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

package project

import (
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/source"
)

// findCompanions adds the files that serve a mod without being imported by it.
func (f *finder) findCompanions() {
	f.namedStrings, f.oldStrings = map[string]bool{}, map[string]bool{}
	var unnamed memo.Map[[2]string, []string]
	for _, mod := range f.Mods {
		if f.Config.Generate != nil {
			mod.GenerateKeys = *f.Config.Generate
		}
		for _, name := range mod.StringFiles {
			f.namedStrings[name] = f.namedStrings[name] || bareName(name) != "" && bareName(name) == bareName(mod.Entry)
		}
		folders := [2]string{mod.Dir, path.Dir(mod.Entry)}
		mod.UnnamedStrings = unnamed.Get(folders, func() []string { return f.unnamedStrings(mod) })
	}
	for _, name := range f.Files {
		switch {
		case IsStringsName(name):
			f.addSpareStrings(name)
		case source.HasSuffix(name, ".d.ts") && !f.isLeftOut(name) && !IsTypings(f.Tree, name):
			for _, mod := range f.owners(name) {
				if source.Within(mod.Dir, name) {
					mod.Declarations = append(mod.Declarations, name)
				}
			}
		}
	}
}

func (f *finder) addSpareStrings(name string) {
	f.oldStrings[name] = f.isCopy(name) || oldStringsName.MatchString(path.Base(name)) &&
		len(where(f.filesBy[path.Dir(name)], IsStringsName)) > 1
	if f.oldStrings[name] {
		f.leaveOut(oldCopy, name)
	}
	if f.oldStrings[name] || f.isLeftOut(name) {
		return
	}
	for _, mod := range f.owners(name) {
		mayBeOwn := !f.namedStrings[name] || path.Dir(name) == path.Dir(mod.Entry)
		if mayBeOwn && !slices.Contains(mod.SpareStrings, name) {
			mod.SpareStrings = append(mod.SpareStrings, name)
		}
	}
}

// unnamedStrings returns the JSON files near a mod's entry that are nothing else that we know.
func (f *finder) unnamedStrings(mod *Mod) []string {
	near := f.filesBy[mod.Dir]
	if dir := path.Dir(mod.Entry); dir != mod.Dir {
		near = slices.Concat(f.filesBy[dir], near)
	}
	names := where(near, func(name string) bool {
		base := strings.ToLower(path.Base(name))
		isSettings := strings.HasPrefix(base, "package") || strings.HasPrefix(base, "tsconfig")
		isJSON := source.HasSuffix(name, ".json", ".json.txt", "strings.txt")
		return isJSON && !IsStringsName(name) && !isSettings && !f.isAsset(name)
	})
	// Some tools keep the written strings with their output.
	for _, dir := range f.outputDirs {
		if path.Dir(dir) == mod.Dir {
			names = append(names, where(f.Tree.Walk(dir), IsStringsName)...)
		}
	}
	return names
}

// IsOthersStrings reports whether a strings file beside a mod's sources is an old copy, or is named for another mod.
func (p *Project) IsOthersStrings(mod *Mod, name string) bool {
	return p.oldStrings[name] || p.namedStrings[name] && !slices.Contains(mod.StringFiles, name)
}

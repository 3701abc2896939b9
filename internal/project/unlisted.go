package project

import (
	"path"
	"slices"
	"strings"
)

// toolFolders belong to programs. What they hold is a cache or an old copy.
var toolFolders = strings.Fields(`node_modules .git .godot .history .cache .yarn .pnpm-store .venv venv .idea .vs
	.npm .local .config godotproject python dist build ` + DefaultOut)

const (
	// unlistedStart is how deep in the project a hidden or ignored folder may lie;
	// unlistedDepth, how far it is entered.
	unlistedStart = 2
	unlistedDepth = 4
)

// unlistedFiles returns those of EA's files, and other declarations, that lie where the listing does not look:
// in hidden folders such as .lib, and in those that git ignores.
func (f *finder) unlistedFiles() []string {
	listed := map[string]bool{}
	for _, name := range slices.Concat(f.Dirs, f.Files) {
		listed[name] = true
	}
	starts := slices.DeleteFunc(slices.Clone(f.Dirs), func(dir string) bool {
		return strings.Count(dir, "/") >= unlistedStart
	})
	for _, mod := range f.Mods {
		if strings.Count(mod.Dir, "/") >= unlistedStart {
			starts = append(starts, mod.Dir)
		}
	}
	slices.Sort(starts)
	var names []string
	for _, dir := range slices.Compact(starts) {
		names = append(names, f.unlistedIn(dir, listed, unlistedDepth)...)
	}
	// Above the project nothing is listed, and the other folders are other projects.
	for _, dir := range f.Tree.Ancestors(".")[1:] {
		for _, entry := range f.Tree.ReadDir(dir) {
			name := path.Join(dir, entry.Name())
			if entry.IsDir() && strings.HasPrefix(entry.Name(), ".") && !isToolFolder(name) {
				names = append(names, f.unlistedIn(name, listed, unlistedDepth-1)...)
			}
		}
	}
	return names
}

func (f *finder) unlistedIn(dir string, listed map[string]bool, depth int) []string {
	var names []string
	for _, entry := range f.Tree.ReadDir(dir) {
		name := path.Join(dir, entry.Name())
		switch {
		case listed[name] || name == f.options.Out || f.Config.Ignores(name):
		case entry.IsDir():
			if depth > 0 && !isToolFolder(name) {
				names = append(names, f.unlistedIn(name, listed, depth-1)...)
			}
		case isDeclarations(name) || isModlib(name) || isCatalogue(name):
			names = append(names, name)
		}
	}
	return names
}

func isToolFolder(dir string) bool {
	return slices.Contains(toolFolders, strings.ToLower(path.Base(dir)))
}

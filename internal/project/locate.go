package project

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
)

// rootMarks are the files that make a folder the top of a project.
var rootMarks = []string{ConfigName, ".bf6portal.yaml", "package.json", ".git", "src/index.ts", "src/main.ts"}

// Around returns the folder of the project that a folder of this machine lies in, looking upward as git does.
// A folder that is empty, or holds a whole mod of its own, is its own project.
func Around(dir string) string {
	start, err := filepath.Abs(dir)
	if err != nil || isRoot(start) {
		return dir
	}
	if entries, _ := os.ReadDir(start); len(entries) == 0 {
		return dir
	}
	own := look(start)
	for _, above := range foldersAbove(start) {
		whole := look(above)
		if whole == nil || len(whole.Mods) == 0 {
			continue
		}
		inside, _ := filepath.Rel(above, start)
		if own != nil && holdsWholeMod(own, whole, filepath.ToSlash(inside)) {
			return dir
		}
		return filepath.Join(dir, strings.Repeat("../", strings.Count(filepath.ToSlash(inside), "/")+1))
	}
	return dir
}

func isRoot(dir string) bool {
	return slices.ContainsFunc(rootMarks, func(mark string) bool {
		_, err := os.Lstat(filepath.Join(dir, mark))
		return err == nil
	})
}

// foldersAbove returns the folders that may be the project, nearest first. The search ends at the repository's
// root, and never takes in the user's home, where anything may lie.
func foldersAbove(start string) []string {
	home, _ := os.UserHomeDir()
	var folders []string
	for below, dir := start, filepath.Dir(start); dir != below && dir != home; below, dir = dir, filepath.Dir(dir) {
		name := filepath.Base(below)
		lastWord := name[strings.LastIndexAny(name, " _-")+1:]
		isPart := sourcesName.MatchString(name) || levelsFolder.MatchString(lastWord) || name == DefaultOut
		if dir != filepath.Dir(dir) && (isRoot(dir) || isPart && below == start) {
			folders = append(folders, dir)
		}
		if _, err := os.Lstat(filepath.Join(dir, ".git")); err == nil {
			break
		}
	}
	return folders
}

// look returns what a folder holds without its config, or nil.
func look(dir string) *Project {
	disk, err := source.OpenProject(dir)
	if err != nil {
		return nil
	}
	defer disk.Close()
	found, _ := Find(disk.Tree, &Config{}, Options{Lenient: true})
	return found
}

// holdsWholeMod reports whether a folder inside a project has mods that need nothing from the rest.
func holdsWholeMod(own, whole *Project, inside string) bool {
	if slices.ContainsFunc(own.Mods, func(mod *Mod) bool { return mod.established }) {
		// A lone index.ts is a mod anywhere else, but not in the src folder of one.
		return !slices.ContainsFunc(whole.Mods, func(mod *Mod) bool {
			return !mod.SharesDir && mod.Dir != inside && source.Within(sourceFolder(mod), inside)
		})
	}
	reachesOut := func(mod *Mod) bool {
		return !source.Within(inside, mod.Dir) && source.Within(sourceFolder(mod), inside)
	}
	return len(own.Mods) > 0 && !slices.ContainsFunc(whole.Mods, reachesOut)
}

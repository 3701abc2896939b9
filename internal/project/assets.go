package project

import (
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// findAssets finds the maps, scenes, ledgers and saved experiences, and gives each to its mod.
func (f *finder) findAssets() {
	files := slices.DeleteFunc(slices.Clone(f.Files), func(name string) bool { return f.isLeftOut(name) || isSDKData(name) })
	kinds := memo.Parallel(files, func(name string) fileKind { return sniff(f.Tree, name) })
	ledgers, experiences := map[*Mod][]string{}, map[*Mod][]string{}
	for _, mod := range f.Mods {
		f.MapFiles, f.SceneFiles = append(f.MapFiles, mod.MapFiles...), append(f.SceneFiles, mod.SceneFiles...)
	}
	claimed := slices.Concat(f.MapFiles, f.SceneFiles)
	for i, name := range files {
		switch {
		case slices.Contains(claimed, name):
		case kinds[i] == mapFile:
			f.MapFiles = append(f.MapFiles, name)
			f.give(name, func(mod *Mod) *[]string { return &mod.MapFiles })
		case isScene(f.Tree, name) && !f.isStockScene(name, files):
			f.SceneFiles = append(f.SceneFiles, name)
			f.give(name, func(mod *Mod) *[]string { return &mod.SceneFiles })
		case kinds[i] == experienceFile:
			if owners := f.owners(name); len(owners) == 1 {
				experiences[owners[0]] = append(experiences[owners[0]], name)
			}
		case isLedger(f.Tree, name):
			for _, mod := range f.owners(name) {
				ledgers[mod] = append(ledgers[mod], name)
			}
		}
	}
	slices.Sort(f.MapFiles)
	slices.Sort(f.SceneFiles)
	f.MapFiles, f.SceneFiles = slices.Compact(f.MapFiles), slices.Compact(f.SceneFiles)
	for _, mod := range f.Mods {
		// A workbook beside the CSV that was saved from it is no second ledger.
		texts := slices.DeleteFunc(slices.Clone(ledgers[mod]), func(name string) bool { return !source.HasSuffix(name, ".csv", ".tsv", ".md") })
		if len(texts) > 0 {
			ledgers[mod] = texts
		}
		f.choose(&mod.LedgerFile, "ledger", ledgers[mod])
		f.choose(&mod.ExperienceFile, "experience", experiences[mod])
	}
}

func (f *finder) give(name string, list func(*Mod) *[]string) {
	for _, mod := range f.owners(name) {
		if !mod.hasMaps {
			*list(mod) = append(*list(mod), name)
		}
	}
}

func (f *finder) choose(chosen *string, setting string, candidates []string) {
	switch {
	case *chosen != "" || len(candidates) == 0:
	case len(candidates) == 1:
		*chosen = candidates[0]
	default:
		f.skip(setting, spelling.Count(len(candidates), "file")+" in "+CommonDir(candidates)+" could be the "+setting+
			`, so none was used. Choose one with "`+setting+`" in `+ConfigName+".")
	}
}

// owners returns the nearest mods above or beside a file.
func (f *finder) owners(name string) []*Mod {
	for dir := path.Dir(name); ; dir = path.Dir(dir) {
		var here, below []*Mod
		for _, mod := range f.Mods {
			if mod.Dir == dir {
				here = append(here, mod)
			} else if source.Within(dir, mod.Dir) {
				below = append(below, mod)
			}
		}
		if len(here) == 0 && !slices.ContainsFunc(below, func(mod *Mod) bool { return mod.Dir != below[0].Dir }) {
			here = below
		}
		named := slices.DeleteFunc(slices.Clone(here), func(mod *Mod) bool {
			return !strings.Contains(strings.ToLower(path.Base(name)), strings.ToLower(mod.Name))
		})
		if len(named) > 0 {
			return named
		}
		if len(here) > 0 || dir == "." {
			return here
		}
	}
}

// isSDKData reports whether a file is one of the SDK's own blank levels or props.
func isSDKData(name string) bool {
	name = "/" + strings.ToLower(name)
	return slices.ContainsFunc([]string{"/fbexportdata/", "/godotproject/static/", "/godotproject/raw/", "/addons/", "/gdplugins/"},
		func(folder string) bool { return strings.Contains(name, folder) })
}

// isStockScene reports whether a scene is a level as the SDK ships it, with no map exported from it.
func (f *finder) isStockScene(name string, files []string) bool {
	level := path.Base(Stem(name))
	return f.Tree.IsFile(path.Join(name, "../../../FbExportData/levels", level+".spatial.json")) &&
		!slices.ContainsFunc(files, func(other string) bool { return other != name && path.Base(Stem(other)) == level })
}

package project

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// asset is a file that is neither script nor strings.
type asset struct {
	name string
	kind fileKind
}

// assets returns the maps, scenes, ledgers and saved experiences, whoever's they are.
func (f *finder) assets() []asset {
	if f.found == nil {
		names := where(f.Files, func(name string) bool { return !isSDKData(name) && f.standingOf(name) != library })
		all := memo.Parallel(names, func(name string) asset { return asset{name, kindOf(f.Tree, name)} })
		all = where(all, func(a asset) bool { return a.kind != otherFile })
		f.found = append([]asset{}, where(all, func(a asset) bool { return !f.isStockScene(a, all) })...)
	}
	return f.found
}

func (f *finder) isAsset(name string) bool {
	if f.assetNames == nil {
		f.assetNames = map[string]bool{}
		for _, a := range f.assets() {
			f.assetNames[a.name] = true
		}
	}
	return f.assetNames[name]
}

func (a asset) isLevel() bool { return a.kind == mapFile || a.kind == sceneFile }

func (f *finder) hasOwnMaps() bool {
	return slices.ContainsFunc(f.assets(), func(a asset) bool { return a.isLevel() && f.standingOf(a.name) <= inSDK })
}

// findAssets gives each asset to its mod.
func (f *finder) findAssets() {
	if len(f.Mods) == 0 {
		f.best = f.bestLevel()
	}
	claimed := map[string]bool{}
	for _, mod := range f.Mods {
		f.MapFiles, f.SceneFiles = append(f.MapFiles, mod.MapFiles...), append(f.SceneFiles, mod.SceneFiles...)
	}
	for _, name := range slices.Concat(f.MapFiles, f.SceneFiles) {
		claimed[name] = true
	}
	ledgers, experiences := map[*Mod][]string{}, map[*Mod][]string{}
	var namesakes []string
	for _, a := range f.assets() {
		owners := f.owners(a.name)
		switch {
		case claimed[a.name]:
		case f.isLeftOut(a.name):
			if a.isLevel() {
				f.leaveOut(omissionFor(f.standingOf(a.name)), a.name)
			}
		case a.isLevel():
			f.addLevel(a, owners)
		case a.kind == experienceFile && len(owners) == 1:
			experiences[owners[0]] = append(experiences[owners[0]], a.name)
		case a.kind == ledgerFile:
			for _, mod := range owners {
				ledgers[mod] = append(ledgers[mod], a.name)
			}
		case a.kind == ledgerInNameOnly && len(owners) > 0:
			namesakes = append(namesakes, a.name)
		}
	}
	slices.Sort(f.MapFiles)
	slices.Sort(f.SceneFiles)
	f.MapFiles, f.SceneFiles = slices.Compact(f.MapFiles), slices.Compact(f.SceneFiles)
	for _, mod := range f.Mods {
		mod.LedgerFile = f.choose(mod.LedgerFile, "ledger", withoutWorkbooks(ledgers[mod]))
		mod.ExperienceFile = f.choose(mod.ExperienceFile, "experience", experiences[mod])
	}
	for _, name := range namesakes {
		if !slices.ContainsFunc(f.owners(name), func(mod *Mod) bool { return mod.LedgerFile != "" }) {
			f.noteNamesake(name)
		}
	}
}

// noteNamesake says why a file that is named like a ledger was not taken for one.
func (f *finder) noteNamesake(name string) {
	reason := name + ` is named like a ledger, but has no table with a column called "ObjId".`
	if file, err := f.Tree.Peek(name); err == nil {
		if damage := file.Damage(); damage != nil {
			reason = name + " is named like a ledger, but " + damage.Cause + " " + damage.Remedy
		}
	}
	f.notes = append(f.notes, finding.Skipped{Check: "ledger", Reason: reason, Files: []string{name}})
}

// bestLevel returns the best standing that a map or a scene has.
func (f *finder) bestLevel() standing {
	best := backup
	for _, a := range f.assets() {
		if a.isLevel() {
			best = min(best, f.standingOf(a.name))
		}
	}
	if best == backup && !slices.ContainsFunc(f.assets(), asset.isLevel) {
		return ownWork
	}
	return best
}

var godotsOwn = regexp.MustCompile(`(?i)/(GodotProject/levels|export|FbExportData/levels)/`)

// isLeftOut reports whether a file stands worse than the mods do. What lies with a mod's own entry never does.
func (f *finder) isLeftOut(name string) bool {
	standing := f.standingOf(name)
	// An SDK in the project is where Godot keeps the user's levels.
	if standing <= f.best || standing == inSDK && godotsOwn.MatchString(name) {
		return false
	}
	return !slices.ContainsFunc(f.Mods, func(mod *Mod) bool {
		script := cmp.Or(mod.Entry, cmp.Or(mod.Sources...))
		if script == "" || f.folderStanding(path.Dir(script)) < standing {
			return false
		}
		return f.folderStanding(CommonDir([]string{script, name})) >= standing
	})
}

func (f *finder) addLevel(a asset, owners []*Mod) {
	owners = where(owners, func(mod *Mod) bool { return !mod.listsMaps })
	if a.kind == sceneFile {
		f.SceneFiles = append(f.SceneFiles, a.name)
		for _, mod := range owners {
			mod.SceneFiles = append(mod.SceneFiles, a.name)
		}
		return
	}
	if len(owners) > 0 && !slices.ContainsFunc(owners, func(mod *Mod) bool { return !f.hasTwin(mod, a.name) }) {
		f.leaveOut(sameMap, a.name)
		return
	}
	f.MapFiles = append(f.MapFiles, a.name)
	for _, mod := range owners {
		mod.MapFiles = append(mod.MapFiles, a.name)
	}
}

// hasTwin reports whether a mod already has a map of the same name and content.
func (f *finder) hasTwin(mod *Mod, name string) bool {
	return slices.ContainsFunc(mod.MapFiles, func(other string) bool {
		if !strings.EqualFold(path.Base(other), path.Base(name)) {
			return false
		}
		a, errA := f.Tree.Read(name)
		b, errB := f.Tree.Read(other)
		return errA == nil && errB == nil && source.ToLF(a.Text) == source.ToLF(b.Text)
	})
}

// withoutWorkbooks drops a workbook beside the CSV that was saved from it, which is no second ledger.
func withoutWorkbooks(ledgers []string) []string {
	texts := where(ledgers, func(name string) bool { return source.HasSuffix(name, ".csv", ".tsv", ".md") })
	if len(texts) > 0 {
		return texts
	}
	return ledgers
}

// choose returns the file that the config names, or else the only candidate.
func (f *finder) choose(configured, setting string, candidates []string) string {
	if configured != "" || len(candidates) <= 1 {
		return cmp.Or(configured, cmp.Or(candidates...))
	}
	reason := spelling.Count(len(candidates), "file") + " in " + CommonDir(candidates) + " could be the " + setting +
		`, so none was used. Choose one with "` + setting + `" in ` + ConfigName + "."
	f.notes = append(f.notes, finding.Skipped{Check: setting, Reason: reason, Files: candidates})
	return ""
}

// owners returns the nearest mods above or beside a file. A script that was found by its handlers alone
// takes nothing from a mod that a layout names, unless it is nearer. A file that lies near none
// goes to the mod whose name it starts with.
func (f *finder) owners(name string) []*Mod {
	if nearest := nearestMods(f.Mods, name); len(nearest) > 0 {
		return nearest
	}
	established := where(f.Mods, func(mod *Mod) bool { return mod.established })
	if nearest := nearestMods(established, name); len(nearest) > 0 {
		return nearest
	}
	base := strings.ToLower(path.Base(name))
	return where(f.Mods, func(mod *Mod) bool {
		rest, found := strings.CutPrefix(base, strings.ToLower(mod.Name))
		return found && strings.IndexAny(rest, "-_. ") == 0
	})
}

func nearestMods(mods []*Mod, name string) []*Mod {
	for dir := path.Dir(name); ; dir = path.Dir(dir) {
		here := where(mods, func(mod *Mod) bool { return mod.Dir == dir })
		if len(here) == 0 {
			below := where(mods, func(mod *Mod) bool { return source.Within(dir, mod.Dir) })
			if !slices.ContainsFunc(below, func(mod *Mod) bool { return mod.Dir != below[0].Dir }) {
				here = below
			}
		}
		named := where(here, func(mod *Mod) bool {
			return strings.Contains(strings.ToLower(path.Base(name)), strings.ToLower(mod.Name))
		})
		if len(named) > 0 {
			return named
		}
		if len(here) > 0 || dir == "." {
			return here
		}
	}
}

// isStockScene reports whether a scene is a level as the SDK ships it, with no map exported from it.
func (f *finder) isStockScene(scene asset, all []asset) bool {
	level := path.Base(Stem(scene.name))
	if scene.kind != sceneFile || !strings.HasPrefix(level, "MP_") {
		return false
	}
	godot := path.Dir(path.Dir(scene.name))
	isInSDK := f.find(godot, "static/"+level+"_Terrain.tscn") != "" ||
		f.find(path.Dir(godot), "FbExportData/levels/"+level+".spatial.json") != ""
	isExport := func(other asset) bool { return other.kind == mapFile && path.Base(Stem(other.name)) == level }
	return isInSDK && !slices.ContainsFunc(all, isExport)
}

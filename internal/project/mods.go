package project

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/project/survey"
	"github.com/org/bf6-portal-action/internal/source"
)

// findMods takes the mods of the known layouts, and then every other script that starts one.
func (f *finder) findMods() {
	f.Mods = f.layoutMods()
	f.nameLayoutMods()
	f.Mods = append(f.Mods, f.movedMods()...)
	candidates := f.Mods
	f.Mods = nil
	for f.best = ownWork; f.best < library; f.best++ {
		if f.best == shipped && f.hasOwnMaps() {
			break
		}
		f.Mods = f.modsOfStanding(candidates)
		if len(f.Mods) > 0 {
			return
		}
	}
	f.best = ownWork
	f.Mods = f.lastResortMods()
}

// nameLayoutMods settles their names first, so that no name depends on which other scripts are found to be mods.
func (f *finder) nameLayoutMods() {
	named := where(f.Mods, func(mod *Mod) bool { return !f.isInExamplesOrSDK(mod.Dir) })
	if len(named) == 0 {
		named = f.Mods
	}
	nameMods(named, nil)
	for _, mod := range named {
		mod.established = true
	}
	if len(named) == 1 {
		named[0].isMain = true
	}
}

func (f *finder) isInExamplesOrSDK(dir string) bool {
	for ; dir != "."; dir = path.Dir(dir) {
		if exampleFolder.MatchString(path.Base(dir)) || f.isSDKRoot(dir) {
			return true
		}
	}
	return false
}

// modsOfStanding returns the mods among the scripts that stand no worse than f.best.
func (f *finder) modsOfStanding(layouts []*Mod) []*Mod {
	mods := where(layouts, func(mod *Mod) bool {
		if mod.declared {
			return f.folderStanding(mod.Dir) <= f.best
		}
		return f.standingOf(mod.Entry) <= f.best
	})
	names := where(f.scripts, func(name string) bool {
		isKnownBundle := len(mods) > 0 && isNamedAsBundle(name) && !slices.ContainsFunc(mods, startsAt(name))
		return f.standingOf(name) <= f.best && !isKnownBundle
	})
	neighbours := f.survey.Neighbours(names)
	for _, mod := range mods {
		f.gather(mod, neighbours)
	}
	// A file with a strings file of its own name may still be only a part.
	mods = where(mods, func(mod *Mod) bool { return !mod.SharesDir || f.mayStandAlone(mod, mods) })
	for _, script := range f.survey.All(names) {
		if f.startsMod(script) && !f.isPartOfAny(script.Path, mods) {
			mods = append(mods, f.contentMod(script.Path, neighbours))
		}
	}
	return f.withoutLooseParts(withoutParts(f.withoutBundles(mods)))
}

func startsAt(name string) func(*Mod) bool { return func(mod *Mod) bool { return mod.Entry == name } }

func (f *finder) isPartOfAny(name string, mods []*Mod) bool {
	return slices.ContainsFunc(mods, func(mod *Mod) bool {
		return !mod.byContent && (mod.group.Has(name) || slices.Contains(mod.Sources, name))
	})
}

func (f *finder) mayStandAlone(mod *Mod, mods []*Mod) bool {
	return !slices.ContainsFunc(mods, func(other *Mod) bool {
		return other != mod && other.group.Has(mod.Entry) && !mod.group.Has(other.Entry)
	})
}

// gather finds a mod's files, and lists those that only a global name leads to.
func (f *finder) gather(mod *Mod, neighbours *survey.Neighbours) {
	home := mod.Dir
	if mod.declared || !mod.SharesDir {
		home = sourceFolder(mod)
	}
	mod.group = neighbours.Group(mod.Entry, home)
	if mod.Sources == nil && len(mod.group.Pasted) > 0 {
		mod.Sources = slices.Sorted(slices.Values(append(slices.Clip(mod.group.Pasted), mod.Entry)))
	}
}

// sourceFolder returns the folder, directly in the mod's own, that holds its entry.
func sourceFolder(mod *Mod) string {
	dir := path.Dir(mod.Entry)
	for dir != mod.Dir && dir != "." && path.Dir(dir) != mod.Dir {
		dir = path.Dir(dir)
	}
	return dir
}

// startsMod reports whether a script gives Portal handlers: its own, or those of what it imports.
func (f *finder) startsMod(script *survey.Script) bool {
	if len(script.Handlers) > 0 {
		return true
	}
	// A library exports something, and a tool needs Node.
	if len(script.Exported) > 0 || len(script.Pulls)+len(script.Packages) == 0 || usesNode(script) {
		return false
	}
	return slices.ContainsFunc(f.survey.Reach(script.Path), func(reached *survey.Script) bool {
		return len(reached.Handlers) > 0 || slices.ContainsFunc(reached.Packages, eventsPackage.MatchString)
	})
}

var (
	// eventsPackage is a part of a package that exports the handlers on the mod's behalf.
	eventsPackage = regexp.MustCompile(`^[^.].*bf6.*/events|^bf6.*/events`)
	nodeImport    = regexp.MustCompile(
		`^(node:.*|(fs|path|os|child_process|url|util|assert)(/.*)?|vitest|@jest/.*|esbuild)$`)
)

func usesNode(script *survey.Script) bool {
	return slices.ContainsFunc(script.Packages, nodeImport.MatchString) ||
		slices.Contains(script.Wanted, "require") || slices.Contains(script.Wanted, "process")
}

// withoutParts drops the scripts that another mod pulls in. Of several that pull each other in, the best entry stays.
func withoutParts(mods []*Mod) []*Mod {
	return where(mods, func(mod *Mod) bool {
		return !mod.byContent && !mod.SharesDir || !slices.ContainsFunc(mods, func(other *Mod) bool {
			if other == mod || !other.group.Has(mod.Entry) {
				return false
			}
			if !mod.group.Has(other.Entry) {
				return !mod.established || other.established || len(mod.group.Entry.Handlers) == 0
			}
			return isBetterEntry(other, mod)
		})
	})
}

func isBetterEntry(one, other *Mod) bool {
	switch a, b := one.group.Entry, other.group.Entry; {
	case one.byContent != other.byContent:
		return other.byContent
	case isEntryName(a.Path) != isEntryName(b.Path):
		return isEntryName(a.Path)
	case len(a.Handlers) != len(b.Handlers):
		return len(a.Handlers) > len(b.Handlers)
	}
	return one.Entry < other.Entry
}

// withoutLooseParts drops the scripts among a mod's sources that are more likely an experiment, or a part that
// lacks its import, than a mod. One that repeats the mod's handlers is another mod,
// unless a build tool is told which is meant.
func (f *finder) withoutLooseParts(mods []*Mod) []*Mod {
	return where(mods, func(mod *Mod) bool {
		isLoose := mod.byContent && slices.ContainsFunc(mods, func(owner *Mod) bool {
			sources := sourceFolder(owner)
			if owner.SharesDir || sources == owner.Dir || !source.Within(sources, mod.Entry) {
				return false
			}
			repeatsHandlers := slices.ContainsFunc(mod.group.Scripts, owner.group.Clashes)
			return owner.declared || isNamedAsTrial(mod.Entry) || !repeatsHandlers
		})
		if isLoose {
			f.leaveOut(notImported, mod.Entry)
		}
		return !isLoose
	})
}

var trialName = regexp.MustCompile(`(?i)(^|[-_. ])(tests?|scratch|temp|tmp)($|[-_. \d])`)

func isNamedAsTrial(name string) bool { return trialName.MatchString(path.Base(Stem(name))) }

// lastResortMods returns the scripts with handlers that only a project without any other mod is searched for:
// those that forgot "export", JavaScript, text files, and what lies in dist or build.
func (f *finder) lastResortMods() []*Mod {
	names := where(f.Files, func(name string) bool { return isScript(name) || source.HasSuffix(name, ".js", ".mjs") })
	names = append(names, where(f.Files, f.isScriptSavedAsText)...)
	for _, dir := range f.outputDirs {
		names = append(names, where(f.Tree.Walk(dir), isScript)...)
	}
	names = where(names, func(name string) bool {
		return f.standingOf(name) <= inSDK && !f.Config.Ignores(name) &&
			f.hasHandler(name) && !usesNode(f.survey.Of(name))
	})
	// A build's other forms add nothing to its plain one.
	plain := where(names, func(name string) bool { return isScript(name) && !strings.Contains(name, ".min.") })
	if len(plain) > 0 {
		names = plain
	}
	neighbours := f.survey.Neighbours(where(f.scripts, func(name string) bool { return f.standingOf(name) <= inSDK }))
	var mods []*Mod
	for _, name := range names {
		mods = append(mods, f.contentMod(name, neighbours))
	}
	return withoutParts(mods)
}

// isScriptSavedAsText finds what Notepad makes of a script. Notes that merely quote code do not parse.
func (f *finder) isScriptSavedAsText(name string) bool {
	if !source.HasSuffix(name, ".txt") || f.standingOf(name) > inSDK || !f.hasHandler(name) {
		return false
	}
	script := f.survey.Of(name)
	return !script.Obscure && len(script.Handlers) > 0
}

func (f *finder) hasHandler(name string) bool {
	file, err := f.Tree.Read(name)
	if err != nil || !strings.Contains(file.Text, "On") {
		return false
	}
	hasHandler, _ := survey.Sniff(file.Text)
	return hasHandler
}

// contentMod returns the mod of a script that only its handlers show to be one.
func (f *finder) contentMod(entry string, neighbours *survey.Neighbours) *Mod {
	mod := &Mod{Entry: entry, Dir: f.homeOf(entry), SharesDir: true, byContent: true}
	mod.Name, mod.StringFiles = f.standaloneName(mod), f.nearestStrings(entry)
	f.gather(mod, neighbours)
	return mod
}

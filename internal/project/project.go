// Package project finds the mods and maps in a file tree, and reads the config that overrides it.
package project

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/project/survey"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// DefaultOut is the folder that a build is written to.
const DefaultOut = "portal-build"

// ErrNothingFound is returned for a folder that holds no mod and no map.
var ErrNothingFound = errors.New("found neither a mod nor a map. " +
	"A mod is a .ts file that exports a handler, such as OnGameModeStarted; a map is a spatial JSON file. " +
	`Run this in your mod's folder, start one with "bf6portal init", or name your files in ` + ConfigName)

// Project is what a folder holds.
type Project struct {
	Tree   *source.Tree
	Config *Config
	Mods   []*Mod
	// MapFiles and SceneFiles list every one, also those that belong to no mod.
	MapFiles, SceneFiles []string
	// Files and Dirs are what was searched.
	Files, Dirs []string
	// Handlers is a script of the user's that has handlers and is in no mod, or "".
	Handlers     string
	BadManifests []BadManifest
	// LackingMaps is a map, or the only folder of maps, that a sparse checkout leaves out, or "".
	LackingMaps string

	omitted map[omission][]string
	notes   []finding.Skipped
	// namedStrings marks the strings files that are named after a mod; oldStrings, the old copies.
	namedStrings, oldStrings map[string]bool
	namedSDK                 SDK
	sdkFiles                 []string
}

// Mod is the set of files that make one Portal experience.
type Mod struct {
	Name, Dir string
	// Entry is the file that the mod starts from. It is empty when Sources alone make the mod.
	Entry string
	// Sources are joined whether or not anything imports them, and share one scope.
	Sources []string
	// Declarations are the mod's own .d.ts files.
	Declarations []string

	// StringFiles are those that the config or the mod's name selects.
	StringFiles []string
	// SharesDir is set when the other string files beside the entry may be other mods'.
	SharesDir bool
	// OnlyNamedStrings is set when the config lists the strings; those of packages still count.
	OnlyNamedStrings bool
	// SpareStrings may be the mod's when none stands beside its sources.
	SpareStrings []string
	// UnnamedStrings are other files near it, which are its strings only if they hold its keys.
	UnnamedStrings []string
	// GenerateKeys and WarnUnusedKeys are the behaviours of bf6mod.
	GenerateKeys, WarnUnusedKeys bool

	MapFiles, SceneFiles       []string
	LedgerFile, ExperienceFile string
	SDK                        SDK

	group *survey.Group
	// declared is set when a build tool is told of the entry; byContent, when only its handlers show it.
	declared, byContent bool
	// established is set for a mod that a layout names. isMain is set when it is the only such mod.
	established, isMain bool
	// listsMaps is set when the config lists the maps.
	listsMaps bool
}

// Options are what the command line or the action adds to the config.
type Options struct {
	// Out is the build folder, which is never read, as a name in the tree.
	Out string
	// SDK is a folder that the user named; it may lie outside the repository.
	SDK *source.Tree
	// FallbackSDK is one that the user named earlier. It serves what has no typings of its own.
	FallbackSDK *source.Tree
	// Lenient drops what the config names and the tree lacks, as an older revision may.
	Lenient bool
	// Parse replaces link.Parse, so that the build need not read a script again.
	Parse func(*source.File) *link.Module
}

// Find discovers the project in a tree.
func Find(tree *source.Tree, config *Config, options Options) (*Project, error) {
	f := newFinder(tree, config, options)
	f.findMods()
	if err := f.applyConfig(); err != nil {
		return nil, err
	}
	f.findAssets()
	f.findLackingMaps()
	f.noteScripts()
	f.noteMisnamedConfigs()
	if len(f.Mods)+len(f.MapFiles)+len(f.SceneFiles) == 0 && !options.Lenient {
		return nil, f.nothingFound()
	}
	isNamed := func(mod *Mod) bool { return mod.established && len(config.Mods) == 0 }
	nameMods(where(f.Mods, func(mod *Mod) bool { return !isNamed(mod) }), where(f.Mods, isNamed))
	f.findBadManifests()
	f.findCompanions()
	if err := f.findSDKs(); err != nil {
		return nil, err
	}
	f.fallBackOn(options.FallbackSDK)
	return f.Project, nil
}

// Main returns the mod that single outputs, such as the action's "script", speak of: the only one, or else
// the only one that a layout names. It returns nil if there is no such mod.
func (p *Project) Main() *Mod {
	if len(p.Mods) == 1 {
		return p.Mods[0]
	}
	index := slices.IndexFunc(p.Mods, func(mod *Mod) bool { return mod.isMain })
	if index < 0 || len(p.Config.Mods) > 0 {
		return nil
	}
	return p.Mods[index]
}

type finder struct {
	*Project
	options Options
	// filesBy lists the files by folder; byLowerName has each under its name in lower case.
	filesBy     map[string][]string
	byLowerName map[string]string
	scripts     []string
	survey      *survey.Survey
	// outputDirs are the folders of other tools' builds, which are not listed.
	outputDirs []string
	// notCheckedOut are the files and folders that a sparse checkout leaves out.
	notCheckedOut []string
	parsed        memo.Map[string, parsedJSON]
	generated     memo.Map[string, bool]
	standings     map[string]standing
	// best is the standing that the mods were taken from.
	best  standing
	moved []movedEntry
	// found and assetNames are nil until they are asked for.
	found      []asset
	assetNames map[string]bool
}

func newFinder(tree *source.Tree, config *Config, options Options) *finder {
	f := &finder{
		Project: &Project{Tree: tree, Config: config, omitted: map[omission][]string{}},
		options: options, filesBy: map[string][]string{}, byLowerName: map[string]string{},
		standings: map[string]standing{},
	}
	listing := tree.List(f.skipsFolder)
	f.Files, f.Dirs = slices.DeleteFunc(listing.Files, config.Ignores), listing.Dirs
	for _, name := range f.Files {
		f.filesBy[path.Dir(name)] = append(f.filesBy[path.Dir(name)], name)
		if lower := strings.ToLower(name); f.byLowerName[lower] == "" {
			f.byLowerName[lower] = name
		}
	}
	f.scripts = where(f.Files, isScript)
	if options.Parse == nil {
		options.Parse = link.Parse
	}
	f.survey = survey.New(tree, f.scripts, options.Parse)
	for _, unread := range listing.Unread {
		f.notes = append(f.notes, LeftOutLine([]string{unread.Path}, fmt.Sprintf("not read: %v.", unread.Err)))
		if errors.Is(unread.Err, source.ErrSparse) {
			f.notCheckedOut = append(f.notCheckedOut, unread.Path)
		}
	}
	return f
}

// findLackingMaps goes by names, since what is left out cannot be read.
func (f *finder) findLackingMaps() {
	for _, name := range f.notCheckedOut {
		isMap := source.HasSuffix(name, ".spatial.json") && !f.Config.Ignores(name)
		if isMap || len(f.MapFiles) == 0 && levelsFolder.MatchString(name) {
			f.LackingMaps = name
			return
		}
	}
}

func (f *finder) skipsFolder(dir string) bool {
	name := strings.ToLower(path.Base(dir))
	switch {
	case dir == f.options.Out || name == DefaultOut || f.Config.Ignores(dir) || isSDKBulk(dir):
		return true
	case name == "dist" || name == "build":
		if !f.isOurBuild(dir) {
			f.outputDirs = append(f.outputDirs, dir)
		}
		return true
	}
	return f.isOurBuild(dir)
}

func (f *finder) isOurBuild(dir string) bool {
	manifest, err := f.Tree.Read(path.Join(dir, "manifest.json"))
	return err == nil && strings.Contains(manifest.Text, `"generator": "bf6portal"`)
}

// nothingFound adds to the error what was seen, since that may be what the user meant.
func (f *finder) nothingFound() error {
	err := ErrNothingFound
	for _, line := range f.LeftOut(func(string) bool { return false }) {
		err = fmt.Errorf("%w\nLeft out %s", err, line.Reason)
	}
	return err
}

// find returns the listed file of a name in a folder, in any letter case, or "".
func (f *finder) find(dir, name string) string {
	wanted := path.Join(dir, name)
	found := f.byLowerName[strings.ToLower(wanted)]
	if found != "" && found != wanted && slices.Contains(f.filesBy[path.Dir(wanted)], wanted) {
		return wanted
	}
	return found
}

func (f *finder) scriptsIn(dir string) []string {
	return where(f.scripts, func(name string) bool { return source.Within(dir, name) })
}

func where[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

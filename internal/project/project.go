// Package project finds the mods and maps in a file tree, and reads the config that overrides it.
package project

import (
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
)

// DefaultOut is the folder that a build is written to.
const DefaultOut = "portal-build"

// NoScript names the skipped check in a project whose scripts fit no layout.
const NoScript = "script"

// ErrNothingFound is returned for a folder that holds no mod and no map.
var ErrNothingFound = errors.New("found neither a mod nor a map. Looked for a package.json script with --entrypoint, " +
	"src/index.ts, src/main.ts, mods/Script.ts, X.ts beside X.strings.json, and spatial JSON files. " +
	`Run this in your mod's folder, start one with "bf6portal init", or name your files in ` + ConfigName)

// Project is what a folder holds.
type Project struct {
	Tree   *source.Tree
	Config *Config
	Mods   []*Mod
	// MapFiles and SceneFiles list every one, also those that belong to no mod.
	MapFiles, SceneFiles []string
	// Files and Dirs are what was searched.
	Files []string
	Dirs  []string
	// Skipped tells what was seen and left out.
	Skipped []finding.Skipped

	namedSDK SDK
	sdkFiles []string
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

	// StringFiles are those named by the config or the layout.
	StringFiles []string
	// SharesDir is set when the other string files in Dir may be other mods'.
	SharesDir bool
	// OnlyNamedStrings is set when the config lists the strings; those of packages still count.
	OnlyNamedStrings bool
	// SpareStrings may be the mod's when none stands beside its sources.
	SpareStrings []string
	// GenerateKeys and WarnUnusedKeys are the behaviours of bf6mod.
	GenerateKeys, WarnUnusedKeys bool

	MapFiles, SceneFiles       []string
	LedgerFile, ExperienceFile string
	SDK                        SDK

	hasMaps bool // the config lists the maps
}

// Options are what the command line or the action adds to the config.
type Options struct {
	// Out is the build folder, which is never read, as a name in the tree.
	Out string
	// SDK is a folder that the user named; it may lie outside the repository.
	SDK *source.Tree
	// Lenient drops what the config names and the tree lacks, as an older revision may.
	Lenient bool
}

// Find discovers the project in a tree.
func Find(tree *source.Tree, config *Config, options Options) (*Project, error) {
	listing := tree.List(func(dir string) bool { return dir == options.Out || config.Ignores(dir) || isBuildOutput(tree, dir) })
	f := &finder{Project: &Project{Tree: tree, Config: config, Dirs: listing.Dirs}, options: options}
	f.Files = slices.DeleteFunc(listing.Files, config.Ignores)

	f.findMods()
	if err := f.applyConfig(); err != nil {
		return nil, err
	}
	f.findAssets()
	if len(f.Mods)+len(f.MapFiles)+len(f.SceneFiles) == 0 && !options.Lenient {
		return nil, ErrNothingFound
	}
	f.noteStrayScripts()
	nameMods(f.Mods)
	for _, mod := range f.Mods {
		if config.Generate != nil {
			mod.GenerateKeys = *config.Generate
		}
		f.findCompanions(mod)
	}
	return f.Project, f.findSDKs()
}

type finder struct {
	*Project
	options Options
	// leftOut are folders of spare examples and vendored SDKs.
	leftOut []string
}

func (f *finder) skip(check, reason string) {
	f.Skipped = append(f.Skipped, finding.Skipped{Check: check, Reason: reason})
}

// filesIn returns the listed files below dir that pass a test.
func (f *finder) filesIn(dir string, wanted func(string) bool) []string {
	var names []string
	for _, name := range f.Files {
		if source.Within(dir, name) && wanted(name) {
			names = append(names, name)
		}
	}
	return names
}

// findCompanions adds the files that serve a mod without being imported by it.
func (f *finder) findCompanions(mod *Mod) {
	own := func(name string) bool { return !f.isLeftOut(name) && slices.Contains(f.owners(name), mod) }
	mod.Declarations = f.filesIn(mod.Dir, func(name string) bool {
		return source.HasSuffix(name, ".d.ts") && own(name) && !IsTypings(f.Tree, name)
	})
	mod.SpareStrings = f.filesIn(".", func(name string) bool { return IsStringsName(name) && own(name) })
}

func isBuildOutput(tree *source.Tree, dir string) bool {
	if slices.Contains([]string{DefaultOut, "dist", "build"}, strings.ToLower(path.Base(dir))) {
		return true
	}
	manifest, err := tree.Read(path.Join(dir, "manifest.json"))
	return err == nil && strings.Contains(manifest.Text, `"generator": "bf6portal"`)
}

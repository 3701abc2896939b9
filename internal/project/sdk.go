package project

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/source"
)

// SDK is where a mod's copy of EA's files is. Each name is empty when the file was not found.
type SDK struct {
	Tree *source.Tree
	// Typings is the file that declares "mod"; Catalogue is asset_types.json.
	Typings, Modlib, Catalogue string
	// Candidates are all the typings that were found, the best first, which is Typings.
	Candidates []Candidate
	// Fallback serves when the mod has no typings, not even as a package. It may be nil.
	Fallback *SDK
}

// Candidate is a file that may serve as the typings.
type Candidate struct {
	Path string
	// Partial is set for one that has little of the API, and so comes after the package.
	Partial bool

	version SDKVersion
}

var (
	typingsPlaces = []string{
		"SDK/mod/index.d.ts", "code/mod/index.d.ts", "code/types/mod/index.d.ts", "types/mod/index.d.ts",
		"mod/index.d.ts", "index.d.ts",
	}
	modlibPlaces = []string{
		"SDK/modlib/index.ts", "code/modlib/index.ts", "types/modlib/index.ts", "modlib/index.ts",
		"node_modules/modlib/index.ts",
	}
	cataloguePlaces = []string{
		"FbExportData/asset_types.json", "asset_types.json", "types/asset_types.json", "SDK/asset_types.json",
	}
)

func isCatalogue(name string) bool { return strings.EqualFold(path.Base(name), "asset_types.json") }

func isDeclarations(name string) bool { return source.HasSuffix(name, ".d.ts") }

// sdkSearch looks for EA's files in each of dirs: in their usual places, then among files.
// The usual places are tried even when git ignores them, as many projects do.
type sdkSearch struct {
	tree        *source.Tree
	dirs, files []string
}

func (s sdkSearch) find() SDK {
	sdk := SDK{
		Tree:       s.tree,
		Candidates: s.typings(),
		Modlib:     s.first(modlibPlaces, isModlib),
		Catalogue:  s.first(cataloguePlaces, isCatalogue),
	}
	if len(sdk.Candidates) > 0 {
		sdk.Typings = sdk.Candidates[0].Path
	}
	return sdk
}

func (s sdkSearch) in(dir string, places []string, fits func(string) bool) []string {
	var names []string
	for _, place := range places {
		if name, ok := findFile(s.tree, path.Join(dir, place)); ok {
			names = append(names, name)
		}
	}
	for _, name := range s.files {
		if source.Within(dir, name) && fits(name) {
			names = append(names, name)
		}
	}
	return names
}

// findFile also sees into a downloaded package, which no folder lists.
func findFile(tree *source.Tree, name string) (string, bool) {
	if found, ok := tree.Find(name); ok {
		return found, true
	}
	return name, tree.IsFile(name)
}

func (s sdkSearch) first(places []string, fits func(string) bool) string {
	for _, dir := range s.dirs {
		if names := s.in(dir, places, fits); len(names) > 0 {
			return names[0]
		}
	}
	return ""
}

// typings ranks whole ones before partial ones, then the nearest, then the newest.
func (s sdkSearch) typings() []Candidate {
	var whole, partial []Candidate
	seen := map[string]bool{}
	for _, dir := range s.dirs {
		var equals []Candidate
		for _, name := range s.in(dir, typingsPlaces, isDeclarations) {
			if seen[name] || isBelowTypings(s.tree, name) {
				continue
			}
			seen[name] = true
			if grade := gradeTypings(s.tree, name); grade >= typingsByPlace {
				version := SDK{Tree: s.tree, Typings: name}.Version()
				equals = append(equals, Candidate{Path: name, Partial: grade < wholeTypings, version: version})
			}
		}
		slices.SortStableFunc(equals, func(a, b Candidate) int { return b.version.Compare(a.version) })
		for _, candidate := range equals {
			if candidate.Partial {
				partial = append(partial, candidate)
			} else {
				whole = append(whole, candidate)
			}
		}
	}
	return append(whole, partial...)
}

// isBelowTypings reports whether a file lies in a subfolder of the SDK's "mod", where only parts are kept.
func isBelowTypings(tree *source.Tree, name string) bool {
	above := path.Dir(path.Dir(name))
	return path.Base(above) == "mod" && gradeTypings(tree, path.Join(above, "index.d.ts")) != noTypings
}

// NamedSDK returns the SDK in a folder that the user named, which must hold some of it.
func NamedSDK(tree *source.Tree, dir string) (SDK, error) {
	search := sdkSearch{tree: tree, dirs: []string{dir}}
	sdk := search.find()
	// The user vouches for the folder, so its index need not look like the typings.
	if index := path.Join(dir, "index.d.ts"); sdk.Typings == "" && gradeTypings(tree, index) != noTypings {
		sdk.Typings, sdk.Candidates = index, []Candidate{{Path: index}}
	}
	if sdk.Typings == "" {
		search.files = tree.Walk(dir)
		sdk = search.find()
	}
	if cmp.Or(sdk.Typings, sdk.Modlib, sdk.Catalogue) == "" {
		return sdk, fmt.Errorf("the SDK folder %q holds no typings (mod/index.d.ts), modlib or asset_types.json; "+
			"name the folder that you unpacked the Portal SDK into", path.Base(path.Join(tree.Name, dir)))
	}
	return sdk, nil
}

// SDKFor returns the SDK that serves the files in dir.
func (p *Project) SDKFor(dir string) SDK {
	if p.namedSDK.Tree != nil {
		return p.namedSDK
	}
	return sdkSearch{p.Tree, p.Tree.Ancestors(dir), p.sdkFiles}.find()
}

// fallBackOn offers the SDK in a folder, which may be nil, for what has no typings of its own.
func (p *Project) fallBackOn(folder *source.Tree) {
	if folder == nil || p.namedSDK.Tree != nil {
		return
	}
	var lacking []*Mod
	for _, mod := range p.Mods {
		if mod.SDK.Typings == "" {
			lacking = append(lacking, mod)
		}
	}
	own := p.SDKFor(".")
	if len(lacking) == 0 && own.Typings != "" {
		return
	}
	fallback, err := NamedSDK(folder, ".")
	if err != nil {
		return // the folder has been emptied since
	}
	for _, mod := range lacking {
		mod.SDK.Fallback = &fallback
	}
	if own.Typings == "" && own.Catalogue == "" && !p.hasTypingsPackage() {
		p.namedSDK = fallback
	}
}

func (p *Project) hasTypingsPackage() bool {
	hasIt := func(mod *Mod) bool { return packages.Has(p.Tree, mod.Dir, packages.Typings) }
	return packages.Has(p.Tree, ".", packages.Typings) || slices.ContainsFunc(p.Mods, hasIt)
}

func (f *finder) findSDKs() error {
	if err := f.openNamedSDK(); err != nil && !f.options.Lenient {
		return err
	}
	unlisted := f.unlistedFiles()
	for _, name := range slices.Concat(f.Files, unlisted) {
		if isModlib(name) || isCatalogue(name) || isDeclarations(name) && gradeTypings(f.Tree, name) >= typingsByPlace {
			f.sdkFiles = append(f.sdkFiles, name)
		}
	}
	// Authors keep declarations of their own beside the typings, in hidden folders too.
	declarations := slices.DeleteFunc(unlisted, func(name string) bool {
		return !isHiddenDeclarations(name) || IsTypings(f.Tree, name)
	})
	byDir := map[string]SDK{}
	for _, mod := range f.Mods {
		if _, isKnown := byDir[mod.Dir]; !isKnown {
			byDir[mod.Dir] = f.SDKFor(mod.Dir)
		}
		mod.SDK = byDir[mod.Dir]
		for _, name := range declarations {
			if source.Within(mod.Dir, name) {
				mod.Declarations = append(mod.Declarations, name)
			}
		}
	}
	return nil
}

// isHiddenDeclarations accepts a file directly in a folder such as .lib, unless it describes modlib.
func isHiddenDeclarations(name string) bool {
	isHidden := strings.HasPrefix(path.Base(path.Dir(name)), ".") && path.Dir(name) != "."
	return isHidden && isDeclarations(name) && !source.HasSuffix(name, "/modlib.d.ts")
}

func (f *finder) openNamedSDK() (err error) {
	if f.options.SDK != nil {
		f.namedSDK, err = NamedSDK(f.options.SDK, ".")
		return err
	}
	if f.Config.SDK.Text == "" {
		return nil
	}
	dir, err := f.Config.SDK.locate(f.Tree)
	if err != nil {
		return err
	}
	f.namedSDK, err = NamedSDK(f.Tree, dir)
	if err != nil {
		return source.NewFault(f.Config.SDK.At, err.Error()+".", "")
	}
	return nil
}

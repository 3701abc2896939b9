package project

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
)

// SDK is where a mod's copy of EA's files is. Each name is empty when the file was not found.
type SDK struct {
	Tree *source.Tree
	// Typings is the index.d.ts that declares "mod"; Catalogue is asset_types.json.
	Typings, Modlib, Catalogue string
}

var (
	typingsPlaces   = []string{"SDK/mod/index.d.ts", "code/mod/index.d.ts", "code/types/mod/index.d.ts", "types/mod/index.d.ts", "mod/index.d.ts", "index.d.ts"}
	modlibPlaces    = []string{"SDK/modlib/index.ts", "code/modlib/index.ts", "types/modlib/index.ts", "modlib/index.ts", "node_modules/modlib/index.ts"}
	cataloguePlaces = []string{"FbExportData/asset_types.json", "asset_types.json", "types/asset_types.json", "SDK/asset_types.json"}
)

func isSDKRoot(tree *source.Tree, dir string) bool {
	return tree.IsFile(path.Join(dir, "FbExportData/level_info.json")) || tree.IsFile(path.Join(dir, "sdk.version.json"))
}

// FindSDK looks for EA's files in their usual places in each of dirs, then among files.
// The usual places are tried even when git ignores them, as many projects do.
func FindSDK(tree *source.Tree, dirs, files []string) SDK {
	first := func(places []string, fits func(string) bool) string {
		for _, dir := range dirs {
			for _, place := range places {
				if name, ok := tree.Find(path.Join(dir, place)); ok && fits(name) {
					return name
				}
			}
			for _, name := range files {
				if source.Within(dir, name) && fits(name) {
					return name
				}
			}
		}
		return ""
	}
	return SDK{
		Tree: tree,
		Typings: first(typingsPlaces, func(name string) bool {
			return source.HasSuffix("/"+name, "/index.d.ts", "/mod.d.ts") && IsTypings(tree, name)
		}),
		Modlib:    first(modlibPlaces, isModlib),
		Catalogue: first(cataloguePlaces, func(name string) bool { return strings.EqualFold(path.Base(name), "asset_types.json") }),
	}
}

// NamedSDK returns the SDK in a folder that the user named, which must hold some of it.
func NamedSDK(tree *source.Tree, dir string) (SDK, error) {
	sdk := FindSDK(tree, []string{dir}, nil)
	if sdk.Typings == "" {
		sdk = FindSDK(tree, []string{dir}, tree.Walk(dir))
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
	return FindSDK(p.Tree, p.Tree.Ancestors(dir), p.sdkFiles)
}

func (f *finder) findSDKs() error {
	var err error
	switch {
	case f.options.SDK != nil:
		f.namedSDK, err = NamedSDK(f.options.SDK, ".")
	case f.Config.SDK.Text != "":
		var dir string
		if dir, err = f.Config.SDK.locate(f.Tree); err == nil {
			if f.namedSDK, err = NamedSDK(f.Tree, dir); err != nil {
				err = source.NewFault(f.Config.SDK.At, err.Error()+".", "")
			}
		}
	}
	if err != nil && !f.options.Lenient {
		return err
	}
	f.sdkFiles = slices.DeleteFunc(slices.Clone(f.Files), func(name string) bool {
		return !source.HasSuffix(name, ".d.ts", "/index.ts", "asset_types.json")
	})
	for _, mod := range f.Mods {
		mod.SDK = f.SDKFor(mod.Dir)
	}
	return nil
}

package setup

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

// PublishedSDK returns the newest published typings, or else those that the lockfile names.
func PublishedSDK(ctx context.Context, store *packages.Store, tree *source.Tree) (project.SDK, error) {
	newest, err := store.Newest(ctx, tree, ".", packages.Typings)
	if err == nil {
		return project.NamedSDK(newest, ".")
	}
	if dir, lockedErr := store.Provide(ctx, tree, ".", packages.Typings); lockedErr == nil {
		return project.NamedSDK(tree, dir)
	} else if !errors.Is(lockedErr, packages.ErrUndeclared) {
		err = lockedErr
	}
	if errors.Is(err, packages.ErrNoRegistry) {
		err = errors.New("no lockfile lists it, and neither npm_config_registry nor an .npmrc names a registry")
	}
	return project.SDK{}, fmt.Errorf(`cannot get %s: %w. To copy the typings from the SDK that you unpacked, run "bf6portal sdk update --sdk FOLDER"`, packages.Typings, err)
}

// UpdateSDK copies typings, modlib and the catalogue to where the project has them, or else into types/.
// It returns a line about each part.
func UpdateSDK(disk *source.Disk, config *project.Config, from project.SDK) (lines []string, err error) {
	found, err := project.Find(disk.Tree, config, project.Options{Lenient: true})
	if err != nil {
		return nil, err
	}
	own, home := found.SDKFor("."), cmp.Or(config.SDK.Text, "types")
	if strings.Contains(own.Modlib, "node_modules/") {
		own.Modlib = ""
	}
	parts := []struct {
		from, to string
		files    func() []string
	}{
		{from.Typings, cmp.Or(own.Typings, path.Join(home, "mod/index.d.ts")), func() []string { return withReferences(from.Tree, from.Typings, map[string]bool{}) }},
		{from.Modlib, cmp.Or(own.Modlib, path.Join(home, "modlib/index.ts")), func() []string { return from.Tree.Walk(path.Dir(from.Modlib)) }},
		{from.Catalogue, cmp.Or(own.Catalogue, path.Join(home, "asset_types.json")), func() []string { return []string{from.Catalogue} }},
	}
	// Everything is read before anything is written, so that a damaged source changes nothing.
	contents := map[string][]byte{}
	var order []string
	for _, part := range parts {
		if part.from == "" {
			continue
		}
		outcome := part.to + " is up to date."
		for _, name := range part.files() {
			if !source.Within(path.Dir(part.from), name) {
				return nil, fmt.Errorf("%s refers to %s, outside its folder, so nothing was copied", part.from, name)
			}
			target := path.Join(path.Dir(part.to), strings.TrimPrefix(name, path.Dir(part.from)+"/"))
			if name == part.from {
				target = part.to
			}
			content, err := from.Tree.ReadRaw(name)
			if err != nil {
				return nil, fmt.Errorf("cannot read %s, so nothing was copied: %w", name, err)
			}
			if current, _ := disk.ReadRaw(target); !bytes.Equal(current, content) {
				contents[target], order, outcome = content, append(order, target), "Updated "+part.to+" from "+from.Tree.Name+"."
			}
		}
		lines = append(lines, outcome)
	}
	for _, name := range order {
		if err := disk.Write(name, contents[name]); err != nil {
			return nil, fmt.Errorf("cannot write %s: %w", name, err)
		}
	}
	return lines, nil
}

func withReferences(tree *source.Tree, name string, seen map[string]bool) []string {
	if seen[name] {
		return nil
	}
	seen[name] = true
	names := []string{name}
	if file, err := tree.Read(name); err == nil {
		for _, reference := range tsgo.References(file.Text) {
			if source.HasSuffix(reference, ".d.ts") {
				names = append(names, withReferences(tree, path.Join(path.Dir(name), reference), seen)...)
			}
		}
	}
	return names
}

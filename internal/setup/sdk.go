package setup

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"strings"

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
	dir, lockedErr := store.Provide(ctx, tree, ".", packages.Typings)
	if lockedErr == nil {
		return project.NamedSDK(tree, dir)
	}
	if !errors.Is(lockedErr, packages.ErrUndeclared) {
		err = lockedErr
	}
	if errors.Is(err, packages.ErrNoRegistry) {
		err = errors.New("npm is not installed, and neither npm_config_registry nor an .npmrc names a registry")
	}
	return project.SDK{}, fmt.Errorf("cannot get %s: %w. To copy the typings from the SDK that you unpacked, "+
		`run "bf6portal sdk update --sdk FOLDER"`, packages.Typings, err)
}

// sdkPart is the typings, modlib or the catalogue: a main file, and the files that go with it.
type sdkPart struct {
	from, to string
	files    []string
}

// fileCopy is a file to write.
type fileCopy struct {
	name    string
	content []byte
}

// UpdateSDK copies typings, modlib and the catalogue to where the project has them, or else into types/.
// It returns a line about each part.
func UpdateSDK(disk *source.Disk, config *project.Config, from project.SDK) (lines []string, err error) {
	found, err := project.Find(disk.Tree, config, project.Options{Lenient: true})
	if err != nil {
		return nil, err
	}
	own := found.SDKFor(".")
	if offered, current := from.Version(), own.Version(); offered.IsKnown() && offered.Compare(current) < 0 {
		return []string{fmt.Sprintf("Nothing was copied: %s is version %s, and %s has only %s. "+
			"To go back to that, delete the file first.", own.Typings, current, from.Tree.Name, offered)}, nil
	}
	// Everything is read before anything is written, so that a damaged source changes nothing.
	var copies []fileCopy
	for _, part := range sdkParts(from, own, cmp.Or(config.SDK.Text, "types")) {
		changed, err := part.changes(from.Tree, disk.Tree)
		if err != nil {
			return nil, err
		}
		copies = append(copies, changed...)
		if len(changed) == 0 {
			lines = append(lines, part.to+" is up to date.")
		} else {
			lines = append(lines, "Updated "+part.to+" from "+from.Tree.Name+".")
		}
	}
	for _, file := range copies {
		if err := disk.Write(file.name, file.content); err != nil {
			return nil, fmt.Errorf("cannot write %s: %w", file.name, err)
		}
	}
	return lines, nil
}

func sdkParts(from, own project.SDK, home string) []sdkPart {
	if strings.Contains(own.Modlib, "node_modules/") {
		own.Modlib = ""
	}
	// Typings under another name may be the author's own work, and are left as they are.
	if !source.HasSuffix("/"+own.Typings, "/index.d.ts", "/mod.d.ts") {
		own.Typings = ""
	}
	var parts []sdkPart
	if from.Typings != "" {
		to := cmp.Or(own.Typings, path.Join(home, "mod/index.d.ts"))
		parts = append(parts, sdkPart{from.Typings, to, project.WithReferences(from.Tree, from.Typings)})
	}
	if from.Modlib != "" {
		to := cmp.Or(own.Modlib, path.Join(home, "modlib/index.ts"))
		parts = append(parts, sdkPart{from.Modlib, to, from.Tree.Walk(path.Dir(from.Modlib))})
	}
	if from.Catalogue != "" {
		to := cmp.Or(own.Catalogue, path.Join(home, "asset_types.json"))
		parts = append(parts, sdkPart{from.Catalogue, to, []string{from.Catalogue}})
	}
	return parts
}

// changes returns the part's files that the project lacks or has otherwise.
func (p sdkPart) changes(from, to *source.Tree) ([]fileCopy, error) {
	var copies []fileCopy
	for _, name := range p.files {
		if !source.Within(path.Dir(p.from), name) {
			return nil, fmt.Errorf("%s refers to %s, outside its folder, so nothing was copied", p.from, name)
		}
		target := path.Join(path.Dir(p.to), strings.TrimPrefix(name, path.Dir(p.from)+"/"))
		if name == p.from {
			target = p.to
		}
		content, err := from.ReadRaw(name)
		if err != nil {
			return nil, fmt.Errorf("cannot read %s, so nothing was copied: %w", name, err)
		}
		if current, _ := to.ReadRaw(target); !bytes.Equal(current, content) {
			copies = append(copies, fileCopy{target, content})
		}
	}
	return copies, nil
}

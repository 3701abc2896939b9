// Package packages provides the npm packages that a mod imports, without Node: from node_modules,
// or downloaded into a cache. Nothing in a package is run, and no credential is sent.
package packages

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"regexp"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/source"
)

// Typings is the package that holds the declarations of Portal's API.
const Typings = "bf6-portal-mod-types"

// ErrUndeclared is returned for a package that is not installed and that no package.json or lockfile lists.
var ErrUndeclared = errors.New("no package.json lists it")

// ErrNoRegistry is returned when nothing says where a package is to be had.
var ErrNoRegistry = errors.New(`nothing says where to download it. Run "npm install" and commit package-lock.json ` +
	`(take it out of .gitignore), or run "npm ci" or "npm install" first`)

// Store finds and downloads packages. Each is downloaded once.
type Store struct {
	// CacheDir keeps downloads between runs; when empty, nothing is kept.
	CacheDir string
	// Registry is the one that the user's environment names, if any.
	Registry string
	// UserConfig is the content of the user's own .npmrc.
	UserConfig string
	// Transport replaces the default one, for tests.
	Transport http.RoundTripper

	archives memo.Map[release, result[fs.FS]]
	indexes  memo.Map[string, result[*jsondoc.Value]]
	json     memo.Map[string, *jsondoc.Value]
}

type result[T any] struct {
	value T
	err   error
}

// release is one downloadable version of a package.
type release struct{ url, integrity string }

var validName = regexp.MustCompile(`^(@[\w~-][\w.~-]*/)?[\w~-][\w.~-]*$`)

// NameOf returns the package that an import specifier names, or "" if it names none.
func NameOf(specifier string) string {
	parts := strings.SplitN(specifier, "/", 3)
	name := parts[0]
	if strings.HasPrefix(name, "@") && len(parts) > 1 {
		name += "/" + parts[1]
	}
	if !validName.MatchString(name) {
		return ""
	}
	return name
}

// Provide returns the folder of the package that a file in dir gets for name,
// after downloading it and mounting it in the tree if it is not installed.
func (s *Store) Provide(ctx context.Context, tree *source.Tree, dir, name string) (string, error) {
	for _, ancestor := range tree.Ancestors(dir) {
		installed := path.Join(ancestor, "node_modules", name)
		// Only the repository itself is asked, so that the answer does not depend on what other mods mounted.
		if _, err := fs.Stat(tree.FS(), tree.FromRoot(installed)); err == nil {
			return installed, nil
		}
	}
	wanted, err := s.findDependency(tree, dir, name)
	if err != nil {
		return "", err
	}
	if folder, local := wanted.localFolder(); local {
		if !tree.Inside(folder) {
			return "", source.ErrOutside
		}
		files, err := fs.Sub(tree.FS(), tree.FromRoot(folder))
		if err == nil {
			tree.Mount(wanted.place, files)
		}
		return wanted.place, err
	}
	chosen, err := s.choose(ctx, tree, dir, wanted)
	if err != nil {
		return "", err
	}
	files, err := s.files(ctx, chosen)
	if err != nil {
		return "", err
	}
	tree.Mount(wanted.place, files)
	return wanted.place, nil
}

// Newest returns the latest version of a package, as a tree of its own.
func (s *Store) Newest(ctx context.Context, tree *source.Tree, dir, name string) (*source.Tree, error) {
	registry, err := s.registryFor(tree, dir, name)
	if errors.Is(err, ErrNoRegistry) {
		// The lockfile's address for one version shows which registry the user has.
		if locked, _ := s.findDependency(tree, dir, name); strings.HasPrefix(locked.url, "https://") {
			if base, _, found := strings.Cut(locked.url, "/"+name+"/-/"); found {
				registry, err = base, nil
			}
		}
	}
	if err != nil {
		return nil, err
	}
	chosen, version, err := s.lookUp(ctx, registry, name, "latest")
	if err != nil {
		return nil, err
	}
	files, err := s.files(ctx, chosen)
	if err != nil {
		return nil, err
	}
	return source.NewTree(files, ".", name+" "+version), nil
}

func (s *Store) choose(ctx context.Context, tree *source.Tree, dir string, wanted dependency) (release, error) {
	if wanted.url != "" {
		if !strings.HasPrefix(wanted.url, "https://") {
			return release{}, errors.New(`its address in the lockfile is not https, so it was not downloaded. Run "npm ci" first`)
		}
		return wanted.release, nil
	}
	registry, err := s.registryFor(tree, dir, wanted.name)
	if err != nil {
		return release{}, err
	}
	chosen, _, err := s.lookUp(ctx, registry, wanted.name, wanted.versions)
	if wanted.integrity != "" {
		chosen.integrity = wanted.integrity
	}
	return chosen, err
}

func (s *Store) files(ctx context.Context, chosen release) (fs.FS, error) {
	got := s.archives.Get(chosen, func() result[fs.FS] {
		archive, err := s.archive(ctx, chosen)
		if err != nil {
			return result[fs.FS]{err: err}
		}
		files, err := unpack(archive)
		if err != nil {
			return result[fs.FS]{err: fmt.Errorf("its archive was refused: %w", err)}
		}
		return result[fs.FS]{value: files}
	})
	return got.value, got.err
}

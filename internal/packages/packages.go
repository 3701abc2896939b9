// Package packages provides the npm packages that a mod imports, without Node: from node_modules,
// or downloaded into a cache. Nothing in a package is run, and no credential is sent.
package packages

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"net/http"
	"path"
	"regexp"
	"strings"
	"sync"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/source"
)

// Typings is the package that holds the declarations of Portal's API.
const Typings = "bf6-portal-mod-types"

// Store finds and downloads packages. Each is downloaded once.
type Store struct {
	// CacheDir keeps downloads between runs; when empty, nothing is kept.
	CacheDir string
	// Registry is the one that the user's environment names, if any.
	Registry string
	// UserConfig is the content of the user's own .npmrc.
	UserConfig string
	// AskNPM lets the store run the user's npm for a registry, when nothing else names one.
	AskNPM bool
	// Offline allows only what is installed or in the cache.
	Offline bool
	// Transport replaces the default one, for tests.
	Transport http.RoundTripper

	askOnce     sync.Once
	npmRegistry string
	npmFailure  error
	archives    memo.Map[release, result[fs.FS]]
	indexes     memo.Map[[2]string, result[*jsondoc.Value]]
	json        memo.Map[string, *jsondoc.Value]
	flatLocks   memo.Map[string, *flatLock]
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

// Has reports whether a package is installed or listed for the files in dir.
func Has(tree *source.Tree, dir, name string) bool {
	_, isListed := new(Store).findDependency(tree, dir, name)
	return isListed || installed(tree, dir, name) != ""
}

func installed(tree *source.Tree, dir, name string) string {
	for _, ancestor := range tree.Ancestors(dir) {
		if folder := path.Join(ancestor, "node_modules", name); isInRepository(tree, folder) {
			return folder
		}
	}
	return ""
}

// isInRepository leaves mounts aside, so that the answer does not depend on what other mods have asked for.
func isInRepository(tree *source.Tree, name string) bool {
	_, err := fs.Stat(tree.FS(), tree.FromRoot(name))
	return err == nil
}

// Provide returns the folder of the package that a file in dir gets for name,
// after downloading it and mounting it in the tree if it is not installed.
func (s *Store) Provide(ctx context.Context, tree *source.Tree, dir, name string) (string, error) {
	if folder := installed(tree, dir, name); folder != "" {
		// Without its manifest, the package would only seem to lack the file that is imported.
		if manifest := path.Join(folder, "package.json"); tree.IsFile(manifest) && s.readJSON(tree, manifest) == nil {
			return "", unavailable(`Delete its folder, and run "npm install".`, "%s is not valid JSON", manifest)
		}
		return folder, nil
	}
	wanted, isListed := s.findDependency(tree, dir, name)
	if !isListed {
		return "", ErrUndeclared
	}
	files, err := s.filesOf(ctx, tree, dir, wanted)
	if err != nil {
		return "", err
	}
	tree.Mount(wanted.place, files)
	return wanted.place, nil
}

func (s *Store) filesOf(ctx context.Context, tree *source.Tree, dir string, wanted dependency) (fs.FS, error) {
	if wanted.folder != "" {
		return localFiles(tree, wanted.folder)
	}
	chosen, err := s.choose(ctx, tree, dir, wanted)
	if err != nil {
		return nil, err
	}
	return s.files(ctx, chosen)
}

func localFiles(tree *source.Tree, folder string) (fs.FS, error) {
	if !tree.Inside(folder) {
		return nil, unavailable("Copy it into the repository.", "its folder lies outside the repository")
	}
	if info, err := tree.Stat(folder); err != nil || !info.IsDir() {
		return nil, unavailable(installFirst, "it comes from %s, which is not a folder of the repository", folder)
	}
	return fs.Sub(tree.FS(), tree.FromRoot(folder))
}

// Newest returns the latest version of a package, as a tree of its own.
func (s *Store) Newest(ctx context.Context, tree *source.Tree, dir, name string) (*source.Tree, error) {
	registry, err := s.registryFor(ctx, tree, dir, name)
	if errors.Is(err, ErrNoRegistry) {
		// The lockfile's address for one version shows which registry the user has.
		locked, _ := s.findDependency(tree, dir, name)
		if base, _, found := strings.Cut(locked.url, "/"+name+"/-/"); found && isHTTPS(base) {
			registry, err = base, nil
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

// choose takes the lockfile's word where that is enough, and otherwise asks the registry.
func (s *Store) choose(ctx context.Context, tree *source.Tree, dir string, wanted dependency) (release, error) {
	if wanted.isFromGit() {
		return release{}, unavailable(installFirst, "it comes from git or a web address, not from a registry")
	}
	if isHTTPS(wanted.url) || s.keptArchive(wanted.integrity) != nil {
		return wanted.release, nil
	}
	registry, err := s.registryFor(ctx, tree, dir, wanted.name)
	if errors.Is(err, ErrNoRegistry) && wanted.url != "" {
		err = unavailable(installFirst, "its address in the lockfile is not https, so it was not downloaded")
	}
	if err != nil {
		return release{}, err
	}
	chosen, _, err := s.lookUp(ctx, registry, wanted.name, wanted.versions)
	chosen.integrity = cmp.Or(wanted.integrity, chosen.integrity)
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
			err = unavailable("Use another version of it.", "its archive was refused: %v", err)
		}
		return result[fs.FS]{files, err}
	})
	return got.value, got.err
}

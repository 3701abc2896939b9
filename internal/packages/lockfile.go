package packages

import (
	"cmp"
	"path"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// dependency is what a project says about a package.
type dependency struct {
	release
	name string
	// versions is an exact version from a lockfile, or a range from a package.json.
	versions string
	// declaredIn is the folder of the file that says so; place is where npm would install it.
	declaredIn, place string
}

func (d dependency) localFolder() (string, bool) {
	folder, local := strings.CutPrefix(d.versions, "file:")
	return path.Join(d.declaredIn, source.Slashes(folder)), local || strings.HasPrefix(folder, "./") || strings.HasPrefix(folder, "../")
}

func (s *Store) readJSON(tree *source.Tree, name string) *jsondoc.Value {
	file, err := tree.Read(name)
	if err != nil {
		return nil
	}
	return s.json.Get(file.Text, func() *jsondoc.Value {
		value, _ := jsondoc.Parse(file) // a broken file lists nothing
		return value
	})
}

// findDependency looks a package up as Node would from dir: in the lockfile, else in package.json.
func (s *Store) findDependency(tree *source.Tree, dir, name string) (dependency, error) {
	ancestors := tree.Ancestors(dir)
	for i, root := range ancestors {
		lock := cmp.Or(s.readJSON(tree, path.Join(root, "npm-shrinkwrap.json")), s.readJSON(tree, path.Join(root, "package-lock.json")))
		for _, holder := range ancestors[:i+1] {
			place := path.Join(holder, "node_modules", name)
			entry := lockEntry(lock, strings.TrimPrefix(tree.FromRoot(place), tree.FromRoot(root)+"/"))
			if entry == nil {
				continue
			}
			found := dependency{release{entry.Get("resolved").Str(), entry.Get("integrity").Str()}, name, entry.Get("version").Str(), root, place}
			if entry.Get("link").True() {
				found.versions = "file:" + found.url
			}
			return found, nil
		}
	}
	for _, root := range ancestors {
		manifest := s.readJSON(tree, path.Join(root, "package.json"))
		// A package shares its peers with the project, and its own development tools are not installed.
		lists := []string{"dependencies", "devDependencies", "optionalDependencies"}
		if strings.Contains(root, "node_modules/") {
			lists = lists[:1]
		}
		for _, list := range lists {
			if versions := manifest.Get(list).Get(name); versions != nil {
				return dependency{name: name, versions: versions.Str(), declaredIn: root, place: path.Join(root, "node_modules", name)}, nil
			}
		}
	}
	return dependency{}, ErrUndeclared
}

func lockEntry(lock *jsondoc.Value, place string) *jsondoc.Value {
	if packages := lock.Get("packages"); packages != nil {
		return packages.Get(place)
	}
	// The first lockfile format nests as the folders do.
	names, ok := strings.CutPrefix(place, "node_modules/")
	if !ok {
		return nil
	}
	for name := range strings.SplitSeq(names, "/node_modules/") {
		lock = lock.Get("dependencies").Get(name)
	}
	return lock
}

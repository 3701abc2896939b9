package packages

import (
	"cmp"
	"path"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// fromNPMLock looks a package up as Node would from dir, in the folders that npm's lockfile lays out.
func (s *Store) fromNPMLock(tree *source.Tree, dir, name string) (dependency, bool) {
	ancestors := tree.Ancestors(dir)
	for i, root := range ancestors {
		lock := cmp.Or(
			s.readJSON(tree, tree.Settings(root, "npm-shrinkwrap.json")),
			s.readJSON(tree, tree.Settings(root, "package-lock.json")),
		)
		for _, holder := range ancestors[:i+1] {
			place := path.Join(holder, "node_modules", name)
			entry := npmLockEntry(lock, strings.TrimPrefix(tree.FromRoot(place), tree.FromRoot(root)+"/"))
			if entry == nil {
				continue
			}
			address, versions := entry.Get("resolved").Str(), entry.Get("version").Str()
			if entry.Get("link").True() {
				versions = "file:" + address
			}
			found := parseDependency(cmp.Or(entry.Get("name").Str(), name), versions, root)
			found.place, found.release = place, release{address, entry.Get("integrity").Str()}
			return found, true
		}
	}
	return dependency{}, false
}

func npmLockEntry(lock *jsondoc.Value, place string) *jsondoc.Value {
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

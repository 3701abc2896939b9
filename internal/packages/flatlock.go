package packages

import (
	"path"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
)

// flatLock is a lockfile that lists versions without laying out folders, as Yarn's and pnpm's do.
// Its folders are named from the lockfile's own.
type flatLock struct {
	// chosen has the answer to each "name@range" that the lockfile spells out.
	chosen map[string]dependency
	// versions has every locked version, by the package's name.
	versions map[string]map[string]dependency
}

func newFlatLock() *flatLock {
	return &flatLock{chosen: map[string]dependency{}, versions: map[string]map[string]dependency{}}
}

func (l *flatLock) add(d dependency) {
	if l.versions[d.name] == nil {
		l.versions[d.name] = map[string]dependency{}
	}
	l.versions[d.name][d.versions] = d
}

// answer returns the locked version for what a package.json asks.
func (l *flatLock) answer(name, written string, asked dependency) (dependency, bool) {
	for _, request := range []string{name + "@" + written, name + "@npm:" + written} {
		if locked, ok := l.chosen[request]; ok {
			return locked, true
		}
	}
	var versions []string
	for version := range l.versions[asked.name] {
		versions = append(versions, version)
	}
	best := highest(versions, asked.versions)
	return l.versions[asked.name][best], best != ""
}

var flatLockFormats = []struct {
	file  string
	parse func(text string) *flatLock
}{{"pnpm-lock.yaml", parsePNPMLock}, {"yarn.lock", parseYarnLock}}

// pin reads what the package.json in dir asks, and makes it exact if a lockfile there or above has the answer.
// isOnlyVersion tells that the lockfile has no other version of the package.
func (s *Store) pin(tree *source.Tree, dir, name, written string) (found dependency, isOnlyVersion bool) {
	asked := parseDependency(name, written, dir)
	if asked.folder != "" {
		return asked, false
	}
	for _, root := range tree.Ancestors(dir) {
		for _, format := range flatLockFormats {
			file, err := tree.Read(tree.Settings(root, format.file))
			if err != nil || file.InPackage() {
				continue
			}
			lock := s.flatLocks.Get(file.Text, func() *flatLock { return format.parse(source.OnlyLF(file.Text)) })
			if locked, ok := lock.answer(name, written, asked); ok {
				return locked.within(tree, root), len(lock.versions[locked.name]) == 1
			}
		}
	}
	return asked, false
}

// within returns a locked dependency with the folder that holds it, if the project at root has one.
func (d dependency) within(tree *source.Tree, root string) dependency {
	if d.folder != "" {
		d.folder = folderFrom(root, d.folder)
		return d
	}
	// pnpm installs the packages that others need where Node's search from a link does not come by.
	stored := strings.Replace(d.name, "/", "+", 1) + "@" + d.versions
	if folder := path.Join(root, "node_modules/.pnpm", stored, "node_modules", d.name); isInRepository(tree, folder) {
		d.folder = folder
	}
	return d
}

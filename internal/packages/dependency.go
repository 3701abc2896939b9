package packages

import (
	"path"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// dependency is what a project says about a package.
type dependency struct {
	release
	// name is the registry's, which an alias hides from the imports.
	name string
	// versions is an exact version from a lockfile, or a range or a tag from a package.json.
	versions string
	// folder holds the package's files, when they are in the repository.
	folder string
	// place is where the package would be installed.
	place string
}

// parseDependency reads what a file in dir writes after a package's name.
func parseDependency(name, written, dir string) dependency {
	written = strings.TrimSpace(written)
	if target, ok := strings.CutPrefix(written, "npm:"); ok {
		realName, versions := splitAtVersion(target)
		if NameOf(realName) != realName || versions == "" && isRange(target) {
			return dependency{name: name, versions: target} // Yarn writes "npm:" before a plain range too
		}
		return dependency{name: realName, versions: versions}
	}
	for _, protocol := range []string{"file:", "link:", "portal:"} {
		if folder, ok := strings.CutPrefix(written, protocol); ok {
			return dependency{name: name, folder: folderFrom(dir, folder)}
		}
	}
	if strings.HasPrefix(written, ".") {
		return dependency{name: name, folder: folderFrom(dir, written)}
	}
	return dependency{name: name, versions: written}
}

func folderFrom(dir, written string) string {
	folder := source.Slashes(written)
	if path.IsAbs(folder) || strings.Contains(folder, ":") {
		return folder
	}
	return path.Join(dir, folder)
}

// splitAtVersion parts "name@versions", where the name may start with "@" too.
func splitAtVersion(text string) (name, versions string) {
	if text == "" {
		return "", ""
	}
	rest, versions, _ := strings.Cut(text[1:], "@")
	return text[:1] + rest, versions
}

func (d dependency) isFromGit() bool {
	isAddress := strings.Contains(d.versions, "/") && !isHTTPS(d.url)
	return isAddress || strings.HasPrefix(d.url, "git") || strings.HasPrefix(d.versions, "git")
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

// findDependency returns what the files in dir get for a name: by npm's lockfile, else by the nearest
// package.json that lists it, made exact by Yarn's or pnpm's lockfile.
func (s *Store) findDependency(tree *source.Tree, dir, name string) (dependency, bool) {
	if locked, ok := s.fromNPMLock(tree, dir, name); ok {
		return locked, true
	}
	for _, holder := range tree.Ancestors(dir) {
		manifest := s.readJSON(tree, tree.Settings(holder, "package.json"))
		written, isPeer := listed(manifest, name, isPackageFolder(holder))
		if written == nil {
			continue
		}
		found, isOnlyVersion := s.pin(tree, holder, name, written.Str())
		found.place = path.Join(holder, "node_modules", name)
		if !isPackageFolder(holder) {
			return found, true
		}
		// Two copies of a package would each keep their own state, so one is shared wherever npm would share it.
		project := projectOf(holder)
		shared, isListed := s.findDependency(tree, project, name)
		switch {
		case isListed && (isPeer || shared.serves(found)):
			return shared, true
		case !isListed && (isPeer || isOnlyVersion):
			found.place = path.Join(project, "node_modules", name)
		}
		return found, true
	}
	return dependency{}, false
}

// listed returns what a package.json asks of a package, or nil. A package's development tools are not installed.
func listed(manifest *jsondoc.Value, name string, isPackage bool) (versions *jsondoc.Value, isPeer bool) {
	lists := []string{"optionalDependencies", "dependencies"}
	if !isPackage {
		lists = append(lists, "devDependencies")
	}
	for _, list := range lists {
		if versions := manifest.Get(list).Get(name); versions != nil {
			return versions, false
		}
	}
	return manifest.Get("peerDependencies").Get(name), true
}

// serves reports whether whoever asks for other can use d.
func (d dependency) serves(other dependency) bool {
	if d.name != other.name || d.folder != other.folder {
		return false
	}
	return d.versions == other.versions || satisfies(strings.TrimLeft(d.versions, "^~="), other.versions)
}

func isPackageFolder(dir string) bool { return strings.Contains("/"+dir+"/", "/node_modules/") }

// projectOf returns the folder whose node_modules holds dir.
func projectOf(dir string) string {
	before, _, _ := strings.Cut("/"+dir+"/", "/node_modules/")
	return path.Join(".", before)
}

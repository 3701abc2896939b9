package packages

import (
	"cmp"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"
)

// pnpmLock is pnpm-lock.yaml, in formats 5 to 9. A lone project was written at the top until format 9.
type pnpmLock struct {
	Lone      pnpmProject `yaml:",inline"`
	Importers map[string]pnpmProject
	Packages  map[string]struct {
		Resolution struct{ Integrity, Tarball string }
	}
}

type pnpmProject struct {
	Specifiers   map[string]string
	Dependencies map[string]pnpmChoice
	Development  map[string]pnpmChoice `yaml:"devDependencies"`
	Optional     map[string]pnpmChoice `yaml:"optionalDependencies"`
}

type pnpmChoice struct{ Specifier, Version string }

// UnmarshalYAML also reads format 5, which has the version alone.
func (c *pnpmChoice) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		return node.Decode(&c.Version)
	}
	type fields pnpmChoice
	return node.Decode((*fields)(c))
}

func parsePNPMLock(text string) *flatLock {
	lock := newFlatLock()
	// The project's document is the last; one before it locks pnpm itself.
	documents := strings.Split(text, "\n---\n")
	var written pnpmLock
	_ = yaml.Unmarshal([]byte(documents[len(documents)-1]), &written) // what cannot be read locks nothing

	for _, key := range slices.Sorted(maps.Keys(written.Packages)) {
		if name, version := splitPNPMKey(key); name != "" {
			resolution := written.Packages[key].Resolution
			locked := release{resolution.Tarball, resolution.Integrity}
			lock.add(dependency{name: name, versions: version, release: locked})
		}
	}
	written.Lone.addTo(lock, ".")
	for _, dir := range slices.Sorted(maps.Keys(written.Importers)) {
		written.Importers[dir].addTo(lock, dir)
	}
	return lock
}

func (p pnpmProject) addTo(lock *flatLock, dir string) {
	for _, list := range []map[string]pnpmChoice{p.Development, p.Dependencies, p.Optional} {
		for name, choice := range list {
			request := name + "@" + cmp.Or(choice.Specifier, p.Specifiers[name])
			if folder, ok := strings.CutPrefix(choice.Version, "link:"); ok {
				lock.chosen[request] = dependency{name: name, folder: path.Join(dir, folder)}
				continue
			}
			realName, version := splitPNPMKey(choice.Version) // an alias has the whole key
			if realName == "" {
				realName, version = splitPNPMKey(name + "@" + choice.Version)
			}
			if locked, ok := lock.versions[realName][version]; ok {
				lock.chosen[request] = locked
			}
		}
	}
}

// pnpmKey matches "/name/1.0.0_peers", "/name@1.0.0(peers)" and "name@1.0.0(peers)".
var pnpmKey = regexp.MustCompile(`^/?((?:@[^/@]+/)?[^/@(]+)[/@](\d+\.\d+\.\d+[^_(]*)`)

func splitPNPMKey(key string) (name, version string) {
	match := pnpmKey.FindStringSubmatch(key)
	if match == nil || isRange(strings.Split(match[1], "_")[0]) {
		return "", ""
	}
	return match[1], match[2]
}

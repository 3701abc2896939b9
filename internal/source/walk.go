package source

import (
	"path"
	"slices"
	"strings"

	"github.com/go-git/go-git/v5/plumbing/format/gitignore"
)

// Walk returns every file below dir, sorted by folder, without entering git's folder, installed
// packages or linked folders.
func (t *Tree) Walk(dir string) []string {
	var names []string
	for _, entry := range t.ReadDir(dir) {
		name := t.FromProject(path.Join(t.FromRoot(dir), entry.Name()))
		switch {
		case !entry.IsDir():
			names = append(names, name)
		case entry.Name() != ".git" && entry.Name() != "node_modules":
			names = append(names, t.Walk(name)...)
		}
	}
	return names
}

// Listing is the part of a project folder that the user keeps in git.
type Listing struct {
	Files, Dirs []string
}

// List walks the project folder, leaving out hidden files, installed packages, what git ignores,
// and the folders that skipDir names.
func (t *Tree) List(skipDir func(dir string) bool) Listing {
	var inherited []gitignore.Pattern
	for _, dir := range slices.Backward(t.Ancestors(".")[1:]) {
		inherited = append(inherited, t.ignorePatterns(dir)...)
	}
	// A project in an ignored folder was asked for by name, so the rules above it do not apply.
	if gitignore.NewMatcher(inherited).Match(t.segments("."), true) {
		inherited = nil
	}

	var listing Listing
	var walk func(dir string, patterns []gitignore.Pattern)
	walk = func(dir string, patterns []gitignore.Pattern) {
		listing.Dirs = append(listing.Dirs, dir)
		patterns = slices.Concat(patterns, t.ignorePatterns(dir))
		ignored := gitignore.NewMatcher(patterns)
		for _, entry := range t.ReadDir(dir) {
			name := path.Join(dir, entry.Name())
			switch {
			case strings.HasPrefix(entry.Name(), ".") || ignored.Match(t.segments(name), entry.IsDir()):
			case !entry.IsDir():
				listing.Files = append(listing.Files, name)
			case entry.Name() != "node_modules" && !skipDir(name):
				walk(name, patterns)
			}
		}
	}
	walk(".", inherited)
	return listing
}

func (t *Tree) segments(name string) []string {
	if rooted := t.FromRoot(name); rooted != "." {
		return strings.Split(rooted, "/")
	}
	return nil
}

func (t *Tree) ignorePatterns(dir string) []gitignore.Pattern {
	file, err := t.Read(path.Join(dir, ".gitignore"))
	if err != nil {
		return nil
	}
	var patterns []gitignore.Pattern
	for line := range strings.Lines(file.Text) {
		if line = strings.TrimRight(line, "\r\n"); strings.TrimSpace(line) != "" && line[0] != '#' {
			patterns = append(patterns, gitignore.ParsePattern(line, t.segments(dir)))
		}
	}
	return patterns
}

package project

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// Pattern is a path or a glob from the config. As on Windows, letter case does not matter.
type Pattern struct {
	Text string
	At   source.Span
}

// Matches reports whether the pattern names the file or a folder above it.
func (p Pattern) Matches(name string) bool {
	pattern, name := strings.ToLower(p.Text), strings.ToLower(name)
	// Brackets are far more often part of a folder's name than a character class.
	literal := strings.NewReplacer("[", `\[`, "]", `\]`).Replace(pattern)
	return slices.ContainsFunc([]string{literal, literal + "/**", pattern}, func(glob string) bool {
		matched, _ := doublestar.Match(glob, name) // a malformed glob matches nothing
		return matched
	})
}

// Ignores reports whether the "ignore" setting covers a file.
func (c *Config) Ignores(name string) bool {
	return slices.ContainsFunc(c.Ignore, func(p Pattern) bool { return p.Matches(name) })
}

// locate returns the file or folder that a path names.
func (p Pattern) locate(tree *source.Tree) (string, error) {
	name, found := tree.Find(p.Text)
	if !found {
		name = p.Text
	}
	if _, err := tree.Stat(name); errors.Is(err, source.ErrOutside) {
		return "", source.NewFault(p.At, fmt.Sprintf("cannot use %q: %v.", p.Text, err), "")
	}
	if !found {
		var neighbours []string
		for _, entry := range tree.ReadDir(path.Dir(name)) {
			neighbours = append(neighbours, path.Join(path.Dir(name), entry.Name()))
		}
		cause := fmt.Sprintf("%q matches no file.%s", p.Text, spelling.Hint(p.Text, neighbours))
		return "", source.NewFault(p.At, cause,
			"Paths start from the project's folder.")
	}
	return name, nil
}

// expand returns the files that a pattern names. A glob or a folder yields only the wanted ones.
func (p Pattern) expand(tree *source.Tree, wanted func(string) bool) ([]string, error) {
	name, err := p.locate(tree)
	if err == nil && tree.IsFile(name) {
		return []string{name}, nil
	}
	dir := p.Text
	for strings.ContainsAny(dir, "*?[{") {
		dir = path.Dir(dir)
	}
	var names []string
	if dir, ok := tree.Find(dir); ok {
		names = slices.DeleteFunc(tree.Walk(dir), func(name string) bool { return !p.Matches(name) || !wanted(name) })
	}
	switch {
	case len(names) > 0:
		return names, nil
	case err != nil:
		return nil, err
	}
	return nil, source.NewFault(p.At,
		fmt.Sprintf("the folder %q holds no file of the kind that this setting needs.", p.Text), "")
}

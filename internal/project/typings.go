package project

import (
	"path"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// IsTypings reports whether a declaration file is Portal's typings, or a part that they refer to.
// A file that only adds to "mod" is not.
func IsTypings(tree *source.Tree, name string) bool {
	grade := gradeTypings(tree, name)
	return grade >= typingsByPlace || grade == addsToMod && isPartOfTypings(tree, name)
}

// typingsGrade is how much a file looks like the typings.
type typingsGrade int

const (
	noTypings typingsGrade = iota
	addsToMod
	// typingsByPlace has little of the API, but lies where the SDK keeps it.
	typingsByPlace
	wholeTypings
)

// typingsMarks are declarations that every version of the typings has. A file that adds to them may have one or two.
var typingsMarks = [][2]string{
	{"type", "Player"}, {"type", "Message"}, {"function", "Message"}, {"function", "Wait"},
	{"const", "stringkeys"}, {"namespace", "EventHandlerSignatures"},
}

const enoughMarks = 3

func gradeTypings(tree *source.Tree, name string) typingsGrade {
	file, err := tree.Read(name)
	if err != nil || !strings.Contains(file.Text, "mod") {
		return noTypings
	}
	marks := map[[2]string]bool{}
	if version, _ := TypingsVersion(file); version.IsKnown() {
		marks[[2]string{"version"}] = true
	}
	declaresMod, before := false, ""
	for token := range tsgo.Tokens(file.Text) {
		pair := [2]string{before, token.Text}
		declaresMod = declaresMod || pair == [2]string{"namespace", "mod"}
		if declaresMod && slices.Contains(typingsMarks, pair) {
			marks[pair] = true
		}
		if len(marks) >= enoughMarks {
			return wholeTypings
		}
		before = token.Text
	}
	switch {
	case !declaresMod:
		return noTypings
	case source.HasSuffix("/"+name, "/mod/index.d.ts"):
		return typingsByPlace
	}
	return addsToMod
}

// isPartOfTypings looks for typings that refer to a file, in its folder and the one above, as the SDK lays them out.
func isPartOfTypings(tree *source.Tree, name string) bool {
	for _, dir := range []string{path.Dir(name), path.Join(path.Dir(name), "..")} {
		index := path.Join(dir, "index.d.ts")
		if slices.Contains(References(tree, index), name) && gradeTypings(tree, index) >= typingsByPlace {
			return true
		}
	}
	return false
}

// References returns the declaration files that a file names in /// <reference path> lines.
func References(tree *source.Tree, name string) []string {
	file, err := tree.Read(name)
	if err != nil {
		return nil
	}
	var names []string
	for _, reference := range tsgo.References(file.Text) {
		if source.HasSuffix(reference, ".d.ts") {
			names = append(names, path.Join(path.Dir(name), source.Slashes(reference)))
		}
	}
	return names
}

// WithReferences returns a declaration file and all that it refers to, directly or not.
func WithReferences(tree *source.Tree, name string) []string {
	names, seen := []string{name}, map[string]bool{name: true}
	for i := 0; i < len(names); i++ {
		for _, reference := range References(tree, names[i]) {
			if !seen[reference] {
				seen[reference] = true
				names = append(names, reference)
			}
		}
	}
	return names
}

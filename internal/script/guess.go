package script

import (
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// guess is the file that a failed import may mean. The zero value is none.
type guess struct {
	file, specifier string
	// isClose is set when the names are equal or one slip apart, and no other file comes as close.
	isClose bool
}

// guess tries other capitals, slashes for backslashes and a leading "./", and then the names beside the missing one.
func (g *graph) guess(r pending) guess {
	written := strings.ReplaceAll(r.Request.Specifier, `\`, "/")
	stem := withoutExtension(written)
	extension := written[len(stem):]
	wanted := path.Join(r.Dir, stem)
	fits := func(name string) bool {
		return source.HasSuffix(name, ".json") == (extension == ".json") && name != r.At.File.Path
	}
	for _, suffix := range []string{".ts", ".d.ts", ".js", "/index.ts", ".json"} {
		if found, ok := g.Tree.Find(wanted + suffix); ok && fits(found) {
			return guess{found, respell(stem, found[:len(found)-len(suffix)]) + extension, true}
		}
	}
	if !r.IsRelative() {
		return guess{}
	}
	name, beside := path.Base(wanted), g.importablesIn(path.Dir(wanted), extension == ".json")
	isOwn := func(stem string) bool { return beside.files[stem] == r.At.File.Path }
	around := slices.DeleteFunc(slices.Clone(beside.stems.Around(name)), isOwn)
	nearest := beside.stems.Nearest(name)
	if isOwn(nearest) {
		nearest = spelling.Nearest(name, around)
	}
	if nearest == "" {
		return guess{}
	}
	return guess{beside.files[nearest], respell(stem, nearest) + extension, spelling.OnlySlip(name, around) == nearest}
}

// importables are the scripts of a folder, or its JSON files, by the names that an import would give them.
type importables struct {
	files map[string]string
	stems *spelling.Dictionary
}

type importablesKey struct {
	dir    string
	isJSON bool
}

func (g *graph) importablesIn(dir string, isJSON bool) importables {
	return g.importables.Get(importablesKey{dir, isJSON}, func() importables {
		extension := ".ts"
		if isJSON {
			extension = ".json"
		}
		files := map[string]string{}
		var stems []string
		for _, entry := range g.Tree.ReadDir(dir) {
			found := path.Join(dir, entry.Name())
			if entry.IsDir() {
				found += "/index.ts"
			}
			if source.HasSuffix(found, extension) && g.Tree.IsFile(found) {
				stem := withoutExtension(entry.Name())
				files[stem], stems = found, append(stems, stem)
			}
		}
		return importables{files, spelling.NewDictionary(stems)}
	})
}

// respell keeps the author's "./" and "../", and takes the rest of a path from the file's real name.
func respell(written, actual string) string {
	parts, actualParts := strings.Split(written, "/"), strings.Split(actual, "/")
	for i := 1; i <= min(len(parts), len(actualParts)) && !strings.HasPrefix(parts[len(parts)-i], "."); i++ {
		parts[len(parts)-i] = actualParts[len(actualParts)-i]
	}
	if !strings.HasPrefix(parts[0], ".") {
		parts = slices.Insert(parts, 0, ".")
	}
	return strings.Join(parts, "/")
}

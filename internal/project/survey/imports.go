package survey

import (
	"path"
	"strings"

	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// follow notes where an import leads. It forgives what the build will not, such as wrong capitals,
// so that a mistake in an import does not split a mod in two.
func (s *Survey) follow(script *Script, request *link.Request) {
	specifier := strings.ReplaceAll(request.Specifier, `\`, "/")
	isRelative := strings.HasPrefix(specifier, ".")
	var found string
	if isRelative {
		found = s.fileAt(path.Join(path.Dir(script.Path), specifier))
	} else if !IsPortalLibrary(specifier) {
		found = s.fileByAlias(script.Path, specifier)
	}
	switch {
	case found != "":
		script.Pulls = append(script.Pulls, found)
		script.ImportsFiles = script.ImportsFiles || len(request.Names) > 0 && !IsPortalLibrary(specifier)
	case !isRelative || IsPortalLibrary(specifier):
		script.Packages = append(script.Packages, specifier)
	case !request.Optional && !source.HasSuffix(specifier, ".json", ".d.ts"):
		script.Obscure = true
	}
}

// importPath returns the shortest spelling of a script's path in an import, in lower case.
func importPath(name string) string {
	name = strings.ToLower(name)
	if source.HasSuffix(name, ".ts", ".mts", ".js", ".mjs") {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	return strings.TrimSuffix(name, "/index")
}

func (s *Survey) fileAt(name string) string {
	if found := s.byLowerName[strings.ToLower(name)]; found != "" {
		return found
	}
	for _, suffix := range []string{".ts", ".mts", ".js", "/index.ts", "/index.js"} {
		if found := s.byLowerName[path.Clean(importPath(name)+suffix)]; found != "" {
			return found
		}
	}
	return ""
}

// fileByAlias guesses what a tsconfig's "paths" make of "@/ui/hud" or "src/ui/hud": the nearest file that ends so.
func (s *Survey) fileByAlias(from, specifier string) string {
	wanted := importPath(specifier)
	endings := []string{strings.TrimLeft(wanted, "@~#/")}
	if _, rest, found := strings.Cut(wanted, "/"); found && endings[0] != wanted {
		endings = append(endings, rest)
	}
	for _, ending := range endings {
		best := ""
		for _, name := range s.byEnding[path.Base(ending)] {
			fits := name != from && strings.HasSuffix("/"+importPath(name), "/"+ending)
			if fits && (best == "" || Closeness(from, name) > Closeness(from, best)) {
				best = name
			}
		}
		if best != "" {
			return best
		}
	}
	return ""
}

// Closeness counts the folders that two files' paths share.
func Closeness(a, b string) int {
	shared := 0
	for i := 0; i < min(len(a), len(b)) && a[i] == b[i]; i++ {
		if a[i] == '/' {
			shared++
		}
	}
	return shared
}

package resolve

import (
	"cmp"
	"encoding/json"
	"path"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// tsConfig is what a tsconfig.json and those that it extends say about imports. Folders are names in the tree.
type tsConfig struct {
	baseURL, pathsDir string
	paths             map[string][]string
	verbatim          bool
}

func (c tsConfig) pathsBase() string { return cmp.Or(c.baseURL, c.pathsDir) }

type tsConfigFile struct {
	Extends         json.RawMessage
	CompilerOptions struct {
		BaseURL              *string
		Paths                map[string][]string
		VerbatimModuleSyntax *bool
	}
}

// Verbatim reports whether the files in dir keep their unused imports.
func Verbatim(tree *source.Tree, dir string) bool {
	for _, ancestor := range tree.Ancestors(dir) {
		if name := path.Join(ancestor, "tsconfig.json"); tree.IsFile(name) {
			return readTSConfig(tree, name).verbatim
		}
	}
	return false
}

func readTSConfig(tree *source.Tree, name string) tsConfig {
	var config tsConfig
	config.apply(tree, name, map[string]bool{})
	return config
}

// apply takes what it can: many a mod extends a tsconfig that lies in the SDK, outside the repository.
func (c *tsConfig) apply(tree *source.Tree, name string, seen map[string]bool) {
	file, err := tree.Read(name)
	if err != nil || seen[name] || strings.Count(file.Text, "[")+strings.Count(file.Text, "{") > 10*source.MaxNesting {
		return
	}
	seen[name] = true
	written, _ := tsgo.DecodeConfig[tsConfigFile](file.Text) // a setting of the wrong type is left out
	dir := path.Dir(name)

	parents := make([]string, 1)
	if json.Unmarshal(written.Extends, &parents[0]) != nil {
		_ = json.Unmarshal(written.Extends, &parents)
	}
	for _, parent := range parents {
		if strings.HasPrefix(parent, ".") {
			c.apply(tree, strings.TrimSuffix(path.Join(dir, source.Slashes(parent)), ".json")+".json", seen)
		}
	}
	options := written.CompilerOptions
	if options.BaseURL != nil {
		c.baseURL = path.Join(dir, source.Slashes(*options.BaseURL))
	}
	if options.Paths != nil {
		c.paths, c.pathsDir = options.Paths, dir
	}
	if options.VerbatimModuleSyntax != nil {
		c.verbatim = *options.VerbatimModuleSyntax
	}
}

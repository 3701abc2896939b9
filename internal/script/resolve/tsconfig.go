package resolve

import (
	"bytes"
	"cmp"
	"encoding/json"
	"path"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// tsConfig is what a tsconfig.json and those that it extends say about imports. Folders are names in the tree.
type tsConfig struct {
	baseURL, pathsDir string
	paths             map[string][]string
	verbatim          bool
	faults            []source.Fault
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

// Settings is what the nearest tsconfig.json means for the files of a folder.
type Settings struct {
	// Verbatim is set when they keep their unused imports.
	Verbatim bool
	// Faults are those of the tsconfig.json, and of the files that it extends.
	Faults []source.Fault
}

// SettingsFor returns the settings of the files in dir.
func SettingsFor(tree *source.Tree, dir string) Settings {
	for _, ancestor := range tree.Ancestors(dir) {
		if name := tree.Settings(ancestor, "tsconfig.json"); tree.IsFile(name) {
			config := readTSConfig(tree, name)
			return Settings{Verbatim: config.verbatim, Faults: config.faults}
		}
	}
	return Settings{}
}

func readTSConfig(tree *source.Tree, name string) tsConfig {
	var config tsConfig
	config.apply(tree, name, map[string]bool{})
	return config
}

// apply takes what it can: many a mod extends a tsconfig that lies in the SDK, outside the repository.
func (c *tsConfig) apply(tree *source.Tree, name string, seen map[string]bool) {
	if seen[name] || !tree.IsFile(name) {
		return
	}
	seen[name] = true
	file, fault := tree.Load(name)
	if fault == nil {
		fault = syntaxFault(file)
	}
	if fault != nil {
		c.faults = append(c.faults, *fault)
	}
	if file == nil || strings.Count(file.Text, "[")+strings.Count(file.Text, "{") > 10*source.MaxNesting {
		return
	}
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

// syntaxFault reads a file as JSON, once the comments and trailing commas that a tsconfig.json may have are blanked.
func syntaxFault(file *source.File) *source.Fault {
	// The compiler's scanner passes over the marks of a conflict, and one of its sides.
	if damage := file.Damage(); damage != nil && strings.TrimSpace(file.Text) != "" {
		return damage
	}
	plain := bytes.Repeat([]byte{' '}, len(file.Text))
	var before tsgo.Token
	for token := range tsgo.Tokens(file.Text) {
		copy(plain[token.Start:], token.Text)
		closes := token.Kind == tsgo.KindCloseBraceToken || token.Kind == tsgo.KindCloseBracketToken
		if closes && before.Kind == tsgo.KindCommaToken {
			plain[before.Start] = ' '
		}
		before = token
	}
	if before.End == 0 {
		return nil // the compiler takes an empty file for one without settings
	}
	_, fault := jsondoc.Parse(&source.File{Path: file.Path, Text: string(plain), Encoding: file.Encoding})
	if fault != nil {
		fault.At.File = file
	}
	return fault
}

package resolve

import (
	"encoding/json"
	"fmt"
	"hash/maphash"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

func isImportable(name string) bool {
	return source.HasSuffix(name, ".ts", ".mts", ".js", ".mjs", ".json")
}

var seed = maphash.MakeSeed()

// Signature is equal for two trees in which every import resolves alike.
func Signature(tree *source.Tree, files []string) uint64 {
	var hash maphash.Hash
	hash.SetSeed(seed)
	for _, name := range append(settingsAbove(tree), files...) {
		if isImportable(name) {
			_, _ = hash.WriteString(name + "\x00")
		}
		if steersImports(name) {
			if file, err := tree.Read(name); err == nil {
				_, _ = hash.WriteString(file.Text)
			}
		}
	}
	return hash.Sum64()
}

var settingsFiles = []string{
	"package.json", "package-lock.json", "npm-shrinkwrap.json", "yarn.lock", "pnpm-lock.yaml", "tsconfig.json",
}

func steersImports(name string) bool {
	base := strings.ToLower(path.Base(name))
	return slices.Contains(settingsFiles, base) || strings.HasPrefix(base, "tsconfig")
}

func settingsAbove(tree *source.Tree) []string {
	var names []string
	for _, dir := range tree.Ancestors(".") {
		for _, base := range settingsFiles {
			if name := tree.Settings(dir, base); tree.IsFile(name) {
				names = append(names, name)
			}
		}
	}
	return names
}

func (r *Resolver) osPath(rooted string) string {
	return filepath.Join(r.root, filepath.FromSlash(rooted))
}

func (r *Resolver) mirror(tree *source.Tree, files, folders []string) error {
	var names []string
	if r.root == "" {
		if err := r.create(); err != nil {
			return err
		}
		names = append(settingsAbove(tree), files...)
	}
	for _, folder := range folders {
		if !r.folders[folder] {
			r.folders[folder] = true
			names = append(names, tree.Walk(folder)...)
		}
	}
	made := map[string]bool{}
	for _, name := range names {
		rooted := mirrorName(tree.FromRoot(name))
		if !isImportable(name) || r.mirrored[rooted] != "" || !filepath.IsLocal(filepath.FromSlash(rooted)) {
			continue
		}
		if dir := path.Dir(rooted); !made[dir] {
			made[dir] = true
			if os.MkdirAll(r.osPath(dir), 0o700) != nil {
				continue // a name that this system refuses cannot be imported here either
			}
		}
		if os.WriteFile(r.osPath(rooted), r.settings(tree, name), 0o600) == nil {
			r.mirrored[rooted] = name
		}
	}
	return nil
}

func (r *Resolver) create() error {
	holder, err := os.MkdirTemp("", "bf6portal-")
	if err == nil {
		holder, err = filepath.EvalSymlinks(holder)
	}
	if err != nil {
		return err
	}
	r.root, r.mirrored, r.folders = filepath.Join(holder, "repository"), map[string]string{}, map[string]bool{}
	// These stop esbuild's search for settings before it reaches the folders above.
	for _, barrier := range []string{"package.json", "tsconfig.json"} {
		if err := os.WriteFile(filepath.Join(holder, barrier), []byte("{}"), 0o600); err != nil {
			return err
		}
	}
	return os.Mkdir(r.root, 0o700)
}

// mirrorName spells in lower case what an import does not spell out: the extension, and "index".
func mirrorName(rooted string) string {
	dir, base := path.Split(rooted)
	lower := strings.ToLower(base)
	if strings.HasPrefix(lower, "index.") || lower == "tsconfig.json" || lower == "package.json" {
		return dir + lower
	}
	return strings.TrimSuffix(rooted, path.Ext(base)) + strings.ToLower(path.Ext(base))
}

// settings returns what the mirror holds for a file: only what esbuild needs, and nothing that it could fail on.
func (r *Resolver) settings(tree *source.Tree, name string) []byte {
	switch strings.ToLower(path.Base(name)) {
	case "package.json":
		manifest, kept := jsondoc.Read(tree, name), jsondoc.NewObject()
		for _, key := range []string{"name", "exports", "imports", "source", "module", "main", "types", "typings"} {
			if value := manifest.Get(key); value != nil {
				kept.Set(key, value)
			}
		}
		return kept.Compact()
	case "tsconfig.json":
		return r.mirroredTSConfig(tree, readTSConfig(tree, name))
	case "jsconfig.json":
		return []byte("{}")
	}
	return nil
}

func (r *Resolver) mirroredTSConfig(tree *source.Tree, config tsConfig) []byte {
	options := struct {
		BaseURL string              `json:"baseUrl,omitempty"`
		Paths   map[string][]string `json:"paths"`
	}{Paths: map[string][]string{}}
	for pattern, targets := range config.paths {
		for _, written := range targets {
			if target := path.Join(config.pathsBase(), source.Slashes(written)); tree.Inside(target) {
				options.Paths[pattern] = append(options.Paths[pattern], r.osPath(tree.FromRoot(target)))
			}
		}
	}
	if config.baseURL != "" && tree.Inside(config.baseURL) {
		options.BaseURL = r.osPath(tree.FromRoot(config.baseURL))
	}
	encoded, _ := json.Marshal(options) // strings always encode
	return fmt.Appendf(nil, `{"compilerOptions": %s}`, encoded)
}

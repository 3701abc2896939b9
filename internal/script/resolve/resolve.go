// Package resolve finds the file that an import names, with esbuild.
//
// esbuild reads only the real disk, while a tree may be a git revision or hold downloaded packages.
// So esbuild is shown a mirror in a temporary folder: every script as an empty file, and the settings
// that steer resolution. The mirror has no links, so nothing can lead it out of the repository.
package resolve

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/source"
)

// Import is a specifier as written in a file of some folder.
type Import struct{ Dir, Specifier string }

// Resolver resolves imports for trees that have the same files and settings. It is safe for concurrent use.
type Resolver struct {
	mu sync.Mutex
	// root is the mirror's folder, or "" while there is none.
	root string
	// mirrored maps the names in the mirror to those in the tree.
	mirrored map[string]string
	folders  map[string]bool
	known    map[Import]string
}

// Resolve returns the file for each import, or "" where there is none.
// files are the project's own; packageDirs are the packages that the imports may name.
func (r *Resolver) Resolve(
	tree *source.Tree, files, packageDirs []string, imports []Import,
) (map[Import]string, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.known == nil {
		r.known = map[Import]string{}
	}
	for index, name := range memo.Parallel(imports, func(i Import) string { return plainly(tree, i) }) {
		if name != "" {
			r.known[imports[index]] = name
		}
	}
	open := func() []Import {
		return slices.DeleteFunc(slices.Clone(imports), func(i Import) bool { return r.known[i] != "" })
	}
	// Most imports need only the first attempt. Types may come from a package that has no code,
	// and a file may lie outside the project's folder, or be ignored by git.
	for _, attempt := range []struct {
		folders []string
		types   bool
	}{{packageDirs, false}, {nil, true}, {[]string{tree.FromProject(".")}, false}} {
		if len(open()) == 0 {
			break
		}
		if err := r.mirror(tree, files, attempt.folders); err != nil {
			return nil, fmt.Errorf("cannot use the temporary folder: %w", err)
		}
		if err := r.ask(tree, open(), attempt.types); err != nil {
			return nil, err
		}
	}
	resolved := map[Import]string{}
	for _, i := range imports {
		resolved[i] = r.known[i]
	}
	return resolved, nil
}

// plainly returns the file for an import that names a .ts file by its exact path, which needs no mirror; or "".
func plainly(tree *source.Tree, i Import) string {
	last := path.Base(i.Specifier)
	isRelative := strings.HasPrefix(i.Specifier, "./") || strings.HasPrefix(i.Specifier, "../")
	if !isRelative || strings.HasSuffix(i.Specifier, "/") || last == "." || last == ".." {
		return ""
	}
	name := path.Join(i.Dir, i.Specifier)
	if !isImportable(name) {
		name += ".ts"
	}
	if found, _ := tree.Find(name); found != name || !strings.HasSuffix(name, ".ts") || !tree.IsFile(name) {
		return ""
	}
	return name
}

// Release deletes the mirror. What was resolved is remembered.
func (r *Resolver) Release() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.root != "" {
		_ = os.RemoveAll(filepath.Dir(r.root))
		r.root = ""
	}
}

const probeSpace = "probe"

// probe is a made-up file that holds the imports of one folder.
type probe struct{ dir, text string }

// probes are served to esbuild under the names "probe:0", "probe:1" and so on.
type probes []probe

func (p probes) setUp(build api.PluginBuild) {
	build.OnResolve(api.OnResolveOptions{Filter: "^" + probeSpace + ":"}, resolveProbe)
	build.OnLoad(api.OnLoadOptions{Filter: "."}, p.load)
}

func resolveProbe(args api.OnResolveArgs) (api.OnResolveResult, error) {
	return api.OnResolveResult{Path: strings.TrimPrefix(args.Path, probeSpace+":"), Namespace: probeSpace}, nil
}

func (p probes) load(args api.OnLoadArgs) (api.OnLoadResult, error) {
	index, err := strconv.Atoi(args.Path)
	if err == nil && args.Namespace == probeSpace && index >= 0 && index < len(p) {
		return api.OnLoadResult{Contents: &p[index].text, ResolveDir: p[index].dir}, nil
	}
	return api.OnLoadResult{Contents: new(""), Loader: api.LoaderJS}, nil
}

// ask bundles one made-up file per folder. An import() with a catch may fail without failing the rest.
func (r *Resolver) ask(tree *source.Tree, imports []Import, types bool) error {
	lines := map[string][]string{}
	for _, i := range imports {
		lines[i.Dir] = append(lines[i.Dir], "import("+jsondoc.Quote(i.Specifier)+").catch(() => {});")
	}
	dirs := slices.Sorted(maps.Keys(lines))
	var entry strings.Builder
	var files probes
	for index, dir := range dirs {
		fmt.Fprintf(&entry, "import \"%s:%d\";\n", probeSpace, index)
		files = append(files, probe{r.osPath(tree.FromRoot(dir)), strings.Join(lines[dir], "\n")})
	}
	options := api.BuildOptions{
		Stdin: &api.StdinOptions{Contents: entry.String()}, AbsWorkingDir: r.root,
		Bundle: true, Metafile: true, LogLevel: api.LogLevelSilent,
		Platform: api.PlatformNeutral, Format: api.FormatESModule, PreserveSymlinks: true,
		MainFields: []string{"source", "module", "main"}, Conditions: []string{"source", "module"},
		ResolveExtensions: []string{".ts", ".mts", ".js", ".mjs", ".d.ts", ".json"},
		Plugins:           []api.Plugin{{Name: probeSpace, Setup: files.setUp}},
	}
	if types {
		options.MainFields, options.Conditions = []string{"types", "typings"}, []string{"types"}
	}
	result := api.Build(options)
	if len(result.Errors) > 0 {
		return errors.New(strings.ReplaceAll(result.Errors[0].Text, r.root, ""))
	}
	var meta struct {
		Inputs map[string]struct {
			Imports []struct{ Path, Original string }
		}
	}
	if err := json.Unmarshal([]byte(result.Metafile), &meta); err != nil {
		return err
	}
	for index, dir := range dirs {
		for _, found := range meta.Inputs[fmt.Sprintf("%s:%d", probeSpace, index)].Imports {
			if name := r.mirrored[found.Path]; name != "" && found.Original != "" {
				r.known[Import{dir, found.Original}] = name
			}
		}
	}
	return nil
}

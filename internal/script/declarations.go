package script

import (
	"context"
	"path"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// supplier is a file that gives a name to all others, without an import.
type supplier struct {
	path string
	// merges is set for an interface, to which any number of files may add.
	merges bool
}

// ambientSearch finds the files that a mod's code relies on without importing them.
type ambientSearch struct {
	graph *graph
	mod   *project.Mod
	// inDeclarations is what the .d.ts files supply; inScripts, what other files do. That is read only at need.
	inDeclarations, inScripts map[string][]supplier
	// global are the names that the files so far give to all others; private, those of modules.
	global, private map[string]bool
	// surveyed counts the files whose names are in those.
	surveyed int
}

// addDeclarations adds the mod's own declarations that its code relies on, since Portal will not have them.
func (g *graph) addDeclarations(ctx context.Context, mod *project.Mod) {
	additions := g.findAdditions(mod)
	declarations := slices.Concat(mod.Declarations, additions)
	search := &ambientSearch{
		graph: g, mod: mod, inDeclarations: g.suppliers(declarations),
		global: map[string]bool{}, private: map[string]bool{},
	}
	for _, name := range declarations {
		if m := g.parse(name); slices.ContainsFunc(m.Globals(), extendsTheLanguage) || g.extendsAFile(m) {
			g.addAmbient(ctx, name)
		}
	}
	// The list grows as files are added.
	for i := 0; i < len(g.list); i++ {
		m := g.list[i]
		g.addCompanion(ctx, m)
		for _, name := range m.FreeNames() {
			search.supply(ctx, m, name)
		}
		for _, global := range m.Globals() {
			search.merge(ctx, global.Name, search.inDeclarations)
		}
	}
	// The script has no say in what Portal offers, so these stay out of it, and only explain its errors.
	for _, name := range additions {
		if g.byName[name] == nil {
			g.additions = append(g.additions, g.parse(name))
		}
	}
}

func extendsTheLanguage(global link.Global) bool {
	return global.IsInterface() && tsgo.LanguageGlobals()[global.Name]
}

// extendsAFile reports whether a declaration file has a `declare module "./x"` for one of the script's files.
func (g *graph) extendsAFile(m *link.Module) bool {
	for _, specifier := range m.ExtendedFiles() {
		stem := strings.TrimSuffix(path.Join(path.Dir(m.File.Path), specifier), ".js")
		if g.byName[stem] != nil || g.byName[stem+".ts"] != nil || g.byName[stem+"/index.ts"] != nil {
			return true
		}
	}
	return false
}

func (g *graph) addAmbient(ctx context.Context, name string) {
	if g.byName[name] == nil {
		g.follow(ctx, []string{name})
		g.input.Ambient = append(g.input.Ambient, g.byName[name])
	}
}

func (g *graph) suppliers(files []string) map[string][]supplier {
	suppliers := map[string][]supplier{}
	for i, m := range memo.Parallel(files, g.parse) {
		for _, global := range m.Globals() {
			suppliers[global.Name] = append(suppliers[global.Name], supplier{files[i], global.IsInterface()})
		}
	}
	return suppliers
}

// supply adds the file that declares a name which another file lacks.
func (s *ambientSearch) supply(ctx context.Context, user *link.Module, name string) {
	s.survey()
	mayBorrow := !user.IsModule() || user.NoCheck || len(s.mod.Sources) > 0
	// A global interface is meant rather than another file's private name.
	isInterface := slices.ContainsFunc(s.inDeclarations[name], s.addsToInterface)
	if link.IsBuiltIn(name) || s.global[name] || s.private[name] && mayBorrow && !isInterface {
		return
	}
	suppliers := s.inDeclarations
	if suppliers[name] == nil {
		if s.inScripts == nil {
			s.inScripts = s.graph.suppliers(s.scriptsNearby())
		}
		suppliers = s.inScripts
	}
	if suppliers[name] != nil {
		s.graph.addAmbient(ctx, suppliers[name][0].path)
		s.merge(ctx, name, suppliers)
	}
}

// merge adds the files that add to a global interface.
func (s *ambientSearch) merge(ctx context.Context, name string, suppliers map[string][]supplier) {
	for _, other := range suppliers[name] {
		if s.addsToInterface(other) {
			s.graph.addAmbient(ctx, other.path)
		}
	}
}

// addsToInterface is false for a file that only repeats the script's declarations, for an editor's sake.
func (s *ambientSearch) addsToInterface(other supplier) bool {
	if !other.merges {
		return false
	}
	s.survey()
	return !s.graph.parse(other.path).IsMirror(func(name string) bool { return s.global[name] })
}

func (s *ambientSearch) survey() {
	for _, m := range s.graph.list[s.surveyed:] {
		for _, global := range m.Globals() {
			s.global[global.Name] = true
		}
		for _, name := range m.DeclaredNames() {
			s.private[name] = true
		}
	}
	s.surveyed = len(s.graph.list)
}

// scriptsNearby returns the scripts that nothing imports, in the mod's source folder and its folders for types.
func (s *ambientSearch) scriptsNearby() []string {
	dirs := []string{path.Dir(s.graph.list[0].File.Path)}
	if s.mod.Entry != "" {
		dirs[0] = path.Dir(s.mod.Entry)
	}
	for _, name := range []string{"types", "typings", "@types"} {
		dirs = append(dirs, path.Join(s.mod.Dir, name))
	}
	var scripts []string
	for _, name := range s.graph.Files {
		isScript := source.HasSuffix(name, ".ts") && !source.HasSuffix(name, ".d.ts", ".test.ts", ".spec.ts")
		isNearby := slices.ContainsFunc(dirs, func(dir string) bool { return source.Within(dir, name) })
		// In a folder of several mods, what lies deeper is another's.
		isOwn := !s.mod.SharesDir || path.Dir(name) == dirs[0]
		if isScript && isNearby && isOwn && s.graph.byName[name] == nil {
			scripts = append(scripts, name)
		}
	}
	return scripts
}

// addCompanion adds the declaration file that stands beside a JavaScript file.
func (g *graph) addCompanion(ctx context.Context, m *link.Module) {
	stem, extension := strings.TrimSuffix(m.File.Path, path.Ext(m.File.Path)), path.Ext(m.File.Path)
	name := stem + ".d" + strings.Replace(extension, "js", "ts", 1)
	if !link.IsJavaScript(m.File.Path) || !g.Tree.IsFile(name) {
		return
	}
	// A package's declarations may import much that its code does not need.
	if companion := g.parse(name); m.File.InPackage() && len(companion.Requests)+len(companion.Syntax) > 0 {
		return
	}
	g.follow(ctx, []string{name})
	if g.input.Companions == nil {
		g.input.Companions = map[*link.Module]*link.Module{}
	}
	g.input.Companions[m] = g.byName[name]
}

// maxAddition tells a few names that an author adds to "mod" from a part of some copy of the typings.
const maxAddition = 16 << 10

// findAdditions returns the mod's declaration files that add to "mod".
func (g *graph) findAdditions(mod *project.Mod) []string {
	var additions []string
	for _, name := range g.Files {
		if !link.IsDeclarations(name) || !source.Within(mod.Dir, name) || name == mod.SDK.Typings {
			continue
		}
		file, err := g.Tree.Read(name)
		if err == nil && len(file.Text) <= maxAddition && len(g.parse(name).AddsToMod()) > 0 {
			additions = append(additions, name)
		}
	}
	return additions
}

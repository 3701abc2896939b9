package script

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"maps"
	"path"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// Typings tells what a script was checked against.
type Typings struct {
	// Unusable says why there were none to check against, and how to supply them. It is "" if there were.
	Unusable string
	// Path is the file that declares "mod", within the project or the SDK's folder. It is "" if there is none.
	Path    string
	Origin  Origin
	Version project.SDKVersion
	// At is the place in the user's own files for a finding about the typings as a whole: their version, if
	// they are a file of the project, and otherwise the start of the script.
	At source.Span
}

// Origin is where typings come from.
type Origin int

// The origins.
const (
	FromProject Origin = iota
	FromPackage
	// FromFolder is an SDK outside the project that was named for this run; FromFallback, for an earlier one.
	FromFolder
	FromFallback
)

// typings are the declarations that a script is checked against.
type typings struct {
	builder *Builder
	// files are the API's declarations and modlib's sources, by the names that a program knows them by.
	files map[string]*source.File
	// roots are the API's declarations, starting with the main one.
	roots    []string
	origin   Origin
	handlers []string
	hash     uint64
	// missing says why there are none.
	missing string
}

// typingsDir is where a program has the API's declarations.
const typingsDir = "/sdk/"

const howToSupply = `Run "bf6portal sdk update" to copy them into the project, ` +
	`with "--sdk FOLDER" if you have unpacked the SDK.`

var hashSeed = maphash.MakeSeed()

func (b *Builder) findTypings(ctx context.Context, tree *source.Tree, mod *project.Mod, options Options) *typings {
	t := &typings{builder: b, files: map[string]*source.File{}}
	search := typingsSearch{typings: t, project: tree, verify: !options.SkipTypes}
	search.run(ctx, mod, options.Typings)

	if t.origin == FromFallback && mod.SDK.Modlib == "" {
		t.addModlib(*mod.SDK.Fallback)
	} else {
		t.addModlib(mod.SDK)
	}
	for _, name := range t.roots {
		t.handlers = append(t.handlers, handlerNames(t.files[name].Text)...)
	}
	if len(t.handlers) == 0 {
		t.handlers = KnownHandlers
	}
	for _, name := range slices.Sorted(maps.Keys(t.files)) {
		t.hash = t.hash*31 + maphash.String(hashSeed, name) ^ maphash.String(hashSeed, t.files[name].Text)
	}
	return t
}

// typingsSearch tries typings until some can be used.
type typingsSearch struct {
	*typings
	project *source.Tree
	// verify is set when the typings are to be compiled, and not only read for the names of handlers.
	verify bool
	// firstFlaw is why the best ones could not be used.
	firstFlaw string
}

func (s *typingsSearch) run(ctx context.Context, mod *project.Mod, replacement project.SDK) {
	own, origin := mod.SDK, FromProject
	switch {
	case replacement.Tree != nil:
		own, origin = replacement, FromPackage
	case own.Tree != s.project:
		origin = FromFolder
	}
	firstPartial := slices.IndexFunc(own.Candidates, func(c project.Candidate) bool { return c.Partial })
	if firstPartial < 0 || origin != FromProject {
		firstPartial = len(own.Candidates)
	}
	fallback := own.Fallback
	found := s.try(own.Tree, own.Candidates[:firstPartial], origin) ||
		s.verify && s.tryPackage(ctx, mod.Dir) ||
		s.try(own.Tree, own.Candidates[firstPartial:], origin) ||
		fallback != nil && s.try(fallback.Tree, fallback.Candidates, FromFallback)
	if !found {
		s.missing = cmp.Or(s.firstFlaw, "Portal's typings were not found. "+howToSupply)
	}
}

func (s *typingsSearch) tryPackage(ctx context.Context, dir string) bool {
	installed, err := s.builder.Packages.Provide(ctx, s.project, dir, packages.Typings)
	if errors.Is(err, packages.ErrUndeclared) {
		return false
	}
	if err != nil {
		remedy := packages.Remedy(err)
		if errors.Is(err, packages.ErrNoRegistry) && s.builder.Packages.AskNPM {
			remedy = `Install Node.js, whose npm knows the address, or run "bf6portal sdk update --sdk FOLDER".`
		}
		flaw := fmt.Sprintf("the package %q is not installed: %v. %s", packages.Typings, err, remedy)
		s.firstFlaw = cmp.Or(s.firstFlaw, strings.TrimSpace(flaw))
		return false
	}
	sdk, _ := project.NamedSDK(s.project, installed) // a package without typings has no candidates
	return s.try(s.project, sdk.Candidates, FromPackage)
}

// try takes the first of the candidates that can be used.
func (s *typingsSearch) try(tree *source.Tree, candidates []project.Candidate, origin Origin) bool {
	for _, candidate := range candidates {
		flaw := s.load(tree, candidate.Path)
		if flaw == "" && s.verify {
			flaw = s.flaw()
		}
		if flaw == "" {
			s.origin = origin
			return true
		}
		s.firstFlaw = cmp.Or(s.firstFlaw, flaw+" "+howToSupply)
		s.roots = nil
		clear(s.files)
	}
	return false
}

// load adds a declaration file and those that it refers to, or says why it cannot.
func (t *typings) load(tree *source.Tree, main string) (flaw string) {
	for _, name := range project.WithReferences(tree, main) {
		file, fault := tree.Load(name)
		if fault != nil {
			return fmt.Sprintf("the typings need %s: %s", name, fault.Cause)
		}
		inProgram := path.Join(typingsDir, strings.ToLower(tree.FromRoot(name)))
		t.files[inProgram], t.roots = file, append(t.roots, inProgram)
	}
	return ""
}

// flaw says why the typings cannot be checked against, or returns "".
func (t *typings) flaw() string {
	parsed := memo.Parallel(t.roots, t.parsed)
	for i, file := range parsed {
		if isDamaged(file) {
			return fmt.Sprintf("the typings in %s are damaged.", t.files[t.roots[i]].Path)
		}
	}
	if !declaresGlobalMod(parsed[0]) {
		return fmt.Sprintf(`the typings in %s were changed so that "mod" is no longer global.`,
			t.files[t.roots[0]].Path)
	}
	return ""
}

func isDamaged(file *tsgo.SourceFile) bool { return file == nil || len(tsgo.SyntaxErrors(file)) > 0 }

func declaresGlobalMod(file *tsgo.SourceFile) bool {
	if file.ExternalModuleIndicator == nil {
		return file.Locals["mod"] != nil
	}
	return slices.ContainsFunc(file.Statements.Nodes, func(statement *tsgo.Node) bool {
		return tsgo.IsGlobalScopeAugmentation(statement) && statement.Symbol().Exports["mod"] != nil
	})
}

// describe returns the public facts. script is one of the user's own files.
func (t *typings) describe(script *source.File) Typings {
	facts := Typings{Unusable: t.missing, Origin: t.origin, At: script.Start()}
	if facts.Unusable != "" {
		return facts
	}
	file := t.files[t.roots[0]]
	version, at := project.TypingsVersion(file)
	facts.Path, facts.Version = file.Path, version
	if t.origin == FromProject {
		facts.At = at
	}
	return facts
}

// Portal declares a console. Which of its methods besides log exist is not known, so all are allowed.
const (
	consoleName = "/console.d.ts"
	consoleText = "declare const console: { log(...values: any[]): void; " +
		"[method: string]: (...values: any[]) => void };"
)

func (t *typings) parsed(name string) *tsgo.SourceFile {
	file := t.files[name]
	switch {
	case file != nil:
	case name == consoleName:
		file = &source.File{Text: consoleText}
	case name == tsgo.ModlibPath:
		file = &source.File{Text: modlibDeclarations}
	default:
		return nil
	}
	return t.builder.declarations.Get([2]string{name, file.Text}, func() *tsgo.SourceFile {
		if link.TooDeep(file) != nil {
			return nil
		}
		return tsgo.ParseDeclarations(name, file.Text)
	})
}

// program returns the script with the typings, or without when it is only to be searched for uses.
func (t *typings) program(script *tsgo.SourceFile, typed bool) *tsgo.Program {
	roots := []string{consoleName, scriptName}
	if typed {
		roots = slices.Concat(t.roots, roots)
	} else {
		t = &typings{builder: t.builder}
	}
	return tsgo.NewProgram(roots, func(name string) *tsgo.SourceFile {
		if name == scriptName {
			return script
		}
		return t.parsed(name)
	})
}

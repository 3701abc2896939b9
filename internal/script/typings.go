package script

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"path"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// Typings tells what a script was checked against.
type Typings struct {
	// Unusable says why there were none to check against, and how to supply them. It is "" if there were.
	Unusable  string
	HasModlib bool
	// Path is the file that declares "mod", within the project or the SDK's folder. It is "" if there is none.
	Path    string
	Version project.SDKVersion
	// At is the place in the user's own files for a finding about the typings as a whole: their version, if
	// they are a file of the project, and otherwise the start of the script.
	At source.Span
}

// typings are the declarations that a script is checked against.
type typings struct {
	project.SDK
	builder *Builder
	// from is the tree that holds the API's declarations.
	from *source.Tree
	// files are the API's declarations and modlib's sources, by the names that a program knows them by.
	files    map[string]*source.File
	roots    []string
	handlers []string
	hash     uint64
	// missing says why there are none.
	missing string
}

const howToSupply = `Add "` + packages.Typings + `" to package.json and commit package-lock.json, ` +
	`or copy the SDK's typings in with "bf6portal sdk update --sdk FOLDER".`

var hashSeed = maphash.MakeSeed()

func (b *Builder) findTypings(ctx context.Context, tree *source.Tree, mod *project.Mod, options Options) *typings {
	t := &typings{SDK: mod.SDK, builder: b, files: map[string]*source.File{}}
	api := mod.SDK
	if options.Typings.Tree != nil {
		api = options.Typings
	}
	var err error
	if api.Typings == "" && !options.SkipTypes {
		api, err = b.packagedTypings(ctx, tree, mod.Dir)
	}
	switch {
	case err != nil && !errors.Is(err, packages.ErrUndeclared):
		t.missing = fmt.Sprintf("the typings package %q is not installed: %v.", packages.Typings, err)
	case api.Typings == "":
		t.missing = "Portal's typings were not found. " + howToSupply
	default:
		t.from = api.Tree
		t.addTypings(api.Tree, api.Typings)
	}
	if t.Modlib != "" {
		dir := path.Dir(t.Modlib)
		for _, name := range t.Tree.Walk(dir) {
			if file, err := t.Tree.Read(name); source.HasSuffix(name, ".ts") && err == nil {
				t.add(path.Join(path.Dir(tsgo.ModlibPath), strings.ToLower(strings.TrimPrefix(name, dir))), file)
			}
		}
	}
	if len(t.handlers) == 0 {
		t.handlers = KnownHandlers
	}
	// Parsing starts now, while the imports are followed.
	for _, name := range t.roots {
		if !options.SkipTypes {
			go t.parsed(name)
		}
	}
	return t
}

func (b *Builder) packagedTypings(ctx context.Context, tree *source.Tree, dir string) (project.SDK, error) {
	installed, err := b.Packages.Provide(ctx, tree, dir, packages.Typings)
	if err != nil {
		return project.SDK{}, err
	}
	return project.NamedSDK(tree, installed)
}

// describe returns the public facts. The script is the user's own file, in the given tree.
func (t *typings) describe(tree *source.Tree, script *source.File, flaw string) Typings {
	facts := Typings{Unusable: cmp.Or(t.missing, flaw), HasModlib: t.Modlib != "", At: script.Start()}
	if facts.Unusable != "" {
		return facts
	}
	file := t.files[t.roots[0]]
	version, at := project.TypingsVersion(file)
	facts.Path, facts.Version = file.Path, version
	if t.from == tree && !file.InPackage() {
		facts.At = at
	}
	return facts
}

func (t *typings) add(name string, file *source.File) {
	t.files[name] = file
	t.hash = t.hash*31 + maphash.String(hashSeed, name) ^ maphash.String(hashSeed, file.Text)
}

// addTypings adds a declaration file and those that it refers to.
func (t *typings) addTypings(tree *source.Tree, name string) {
	inProgram := "/sdk/" + strings.ToLower(tree.FromRoot(name))
	if t.files[inProgram] != nil {
		return
	}
	file, problem := tree.Load(name)
	if problem != nil {
		t.missing = fmt.Sprintf("%s: %s %s", name, problem.Cause, howToSupply)
		return
	}
	t.add(inProgram, file)
	t.roots = append(t.roots, inProgram)
	t.handlers = append(t.handlers, handlerNames(file.Text)...)
	for _, reference := range tsgo.References(file.Text) {
		t.addTypings(tree, path.Join(path.Dir(name), reference))
	}
}

// flaw says why a program's typings cannot be checked against, or returns "".
func (t *typings) flaw(program *tsgo.Program) string {
	for _, name := range t.roots {
		if parsed := t.parsed(name); parsed == nil || len(tsgo.SyntaxErrors(parsed)) > 0 {
			return fmt.Sprintf("the typings in %s are damaged. %s", t.files[name].Path, howToSupply)
		}
	}
	if program.GetGlobalSymbol("mod", tsgo.SymbolFlagsNamespace, nil) == nil {
		return fmt.Sprintf(`%s was changed so that "mod" is no longer global. %s`, t.files[t.roots[0]].Path, howToSupply)
	}
	return ""
}

// handlerNames returns the functions in the namespace EventHandlerSignatures.
func handlerNames(text string) (names []string) {
	start := strings.Index(text, "namespace EventHandlerSignatures")
	if start < 0 {
		return nil
	}
	var before tsgo.Token
	depth := 0
	for token := range tsgo.Tokens(text[start:]) {
		switch {
		case before.Kind == tsgo.KindFunctionKeyword:
			names = append(names, token.Text)
		case token.Kind == tsgo.KindOpenBraceToken:
			depth++
		case token.Kind == tsgo.KindCloseBraceToken:
			if depth--; depth == 0 {
				return names
			}
		}
		before = token
	}
	return names
}

// Portal declares a console. Which of its methods besides log exist is not known, so all are allowed.
const (
	consoleName = "/console.d.ts"
	consoleText = "declare const console: { log(...values: any[]): void; [method: string]: (...values: any[]) => void };"
	untypedName = "/untyped.d.ts"
	untypedText = `declare module "modlib";`
)

func (t *typings) parsed(name string) *tsgo.SourceFile {
	file := t.files[name]
	switch {
	case name == consoleName:
		file = &source.File{Text: consoleText}
	case name == untypedName:
		file = &source.File{Text: untypedText}
	case file == nil:
		return nil
	}
	return t.builder.declarations.Get([2]string{name, file.Text}, func() *tsgo.SourceFile {
		if link.TooDeep(file) != nil {
			return nil
		}
		return tsgo.Parse(name, file.Text)
	})
}

// program returns the script with the typings, or by itself when it is only to be searched for uses.
func (t *typings) program(script *tsgo.SourceFile, typed bool) *tsgo.Program {
	roots := []string{consoleName, scriptName}
	if typed {
		roots = slices.Concat(t.roots, roots)
	}
	if !typed || t.Modlib == "" {
		roots = append(roots, untypedName)
	}
	return tsgo.NewProgram(roots, func(name string) *tsgo.SourceFile {
		switch {
		case name == scriptName:
			return script
		case !typed && t.files[name] != nil:
			return nil
		}
		return t.parsed(name)
	})
}

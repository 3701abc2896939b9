package tsgo

import (
	"context"
	"embed"
	"slices"
	"strings"
	"sync"

	"github.com/microsoft/typescript-go/internal/ast"
	"github.com/microsoft/typescript-go/internal/bundled"
	"github.com/microsoft/typescript-go/internal/checker"
	"github.com/microsoft/typescript-go/internal/collections"
	"github.com/microsoft/typescript-go/internal/compiler"
	"github.com/microsoft/typescript-go/internal/core"
	"github.com/microsoft/typescript-go/internal/jsnum"
	"github.com/microsoft/typescript-go/internal/tsoptions"
	"github.com/microsoft/typescript-go/internal/tspath"
	"github.com/microsoft/typescript-go/internal/vfs"
	"github.com/microsoft/typescript-go/internal/vfs/iovfs"
)

// ModlibPath is where a program looks for the module "modlib".
const ModlibPath = "/modlib/index.ts"

// portalOptions are the options that Portal checks an upload with.
var portalOptions = &core.CompilerOptions{
	Strict:                     core.TSTrue,
	Target:                     core.ScriptTargetES2020,
	Lib:                        []string{"lib.es2020.d.ts"},
	Module:                     core.ModuleKindESNext,
	ModuleResolution:           core.ModuleResolutionKindBundler,
	Types:                      []string{},
	NoEmit:                     core.TSTrue,
	SkipLibCheck:               core.TSTrue,
	AllowImportingTsExtensions: core.TSTrue,
	AllowJs:                    core.TSTrue, // for the sources; an upload has none
	Checkers:                   new(1),
	PathsBasePath:              "/",
	Paths: collections.NewOrderedMapFromList([]collections.MapEntry[string, []string]{
		{Key: "modlib", Value: []string{ModlibPath}},
	}),
}

var (
	libraryFS = bundled.WrapFS(iovfs.From(embed.FS{}, true))
	libraries sync.Map // of func() *SourceFile, by name
)

func library(name string) *SourceFile {
	load, _ := libraries.LoadOrStore(name, sync.OnceValue(func() *SourceFile {
		if text, ok := libraryFS.ReadFile(name); ok {
			return Parse(name, text)
		}
		return nil
	}))
	return load.(func() *SourceFile)()
}

// ReadLibrary parses the language's own declarations, which every program needs, and returns their names.
var ReadLibrary = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	empty := newProgram([]string{"/none.ts"}, func(name string) *SourceFile { return Parse(name, "") })
	for _, file := range empty.SourceFiles() {
		for name := range file.Locals {
			names[name] = true
		}
	}
	return names
})

// host serves files that are already parsed, so that many programs can share them.
type host struct {
	compiler.CompilerHost
	load func(name string) *SourceFile
}

func (h host) GetSourceFile(options ast.SourceFileParseOptions) *SourceFile {
	if strings.HasPrefix(options.FileName, bundled.LibPath()) {
		return library(options.FileName)
	}
	return h.load(options.FileName)
}

type hostFS struct {
	vfs.FS
	load func(name string) *SourceFile
}

func (f hostFS) FileExists(name string) bool {
	isScript := strings.HasSuffix(name, ".ts") || strings.HasSuffix(name, ".js")
	return f.FS.FileExists(name) || isScript && f.load(name) != nil
}
func (f hostFS) DirectoryExists(string) bool { return true }
func (f hostFS) Realpath(name string) string { return name }

func newProgram(roots []string, load func(name string) *SourceFile) *compiler.Program {
	paths := tspath.ComparePathsOptions{UseCaseSensitiveFileNames: true, CurrentDirectory: "/"}
	return compiler.NewProgram(compiler.ProgramOptions{
		Host:   host{compiler.NewCompilerHost("/", hostFS{libraryFS, load}, bundled.LibPath(), nil, nil), load},
		Config: tsoptions.NewParsedCommandLine(portalOptions, roots, paths),
	})
}

// Program is a set of files under Portal's options. It is not safe for concurrent use.
type Program struct {
	*checker.Checker
	program *compiler.Program
}

// NewProgram returns the program of the root files.
// load returns a file by name, or nil; it must be safe for concurrent use.
func NewProgram(roots []string, load func(name string) *SourceFile) *Program {
	program := newProgram(roots, load)
	only, release := program.GetTypeChecker(context.Background())
	release()
	return &Program{only, program}
}

// TypeErrors checks one file of the program.
func (p *Program) TypeErrors(file *SourceFile) []Diagnostic {
	return convert(p.program.GetSemanticDiagnostics(context.Background(), file))
}

// TypeErrorsIn checks only some of a file's top-level statements; the rest are read for their types.
// It swaps the file's list of statements for a moment, so nothing else may be reading the file,
// and the program cannot check the file again.
func (p *Program) TypeErrorsIn(file *SourceFile, statements []*Node) []Diagnostic {
	all := file.Statements.Nodes
	restore := func() { file.Statements.Nodes = all }
	defer restore()
	file.Statements.Nodes = statements
	// The checker takes the list, and asks whether to go on before each statement. From then on it must see
	// the whole file, or it would miss what the other statements assign.
	found := convert(p.program.GetSemanticDiagnostics(whenAsked{context.Background(), restore}, file))
	const unusedDirective = 2578
	return slices.DeleteFunc(found, func(d Diagnostic) bool {
		holdsIt := func(s *Node) bool { return s.Pos() <= d.Start && d.End <= s.End() }
		isAtEnd := d.Start >= file.EndOfFileToken.Pos()
		return d.Code == unusedDirective && !isAtEnd && !slices.ContainsFunc(statements, holdsIt)
	})
}

// whenAsked is a context that does something whenever it is asked whether it is cancelled.
type whenAsked struct {
	context.Context
	do func()
}

func (c whenAsked) Err() error {
	c.do()
	return nil
}

// IsAny reports whether nothing is known about an expression's type.
func (p *Program) IsAny(node *Node) bool {
	return p.GetTypeAtLocation(node).Flags()&checker.TypeFlagsAny != 0
}

// MayBeCalled is false when an expression's type shows that it is no function.
func (p *Program) MayBeCalled(node *Node) bool {
	return slices.ContainsFunc(p.GetTypeAtLocation(node).Distributed(), func(member *checker.Type) bool {
		return member.Flags()&checker.TypeFlagsAnyOrUnknown != 0 || p.GetPropertyOfType(member, "apply") != nil
	})
}

// Literal is a string or a number that a type stands for.
type Literal struct {
	Text     string
	Number   float64
	IsNumber bool
}

// Literals returns every value of an expression's type, if that is a literal, an enum or a union of them.
func (p *Program) Literals(node *Node) []Literal {
	var literals []Literal
	for _, member := range p.GetTypeAtLocation(node).Distributed() {
		if member.Flags()&checker.TypeFlagsNullable != 0 {
			continue
		}
		if !member.IsStringLiteral() && !member.IsNumberLiteral() {
			return nil
		}
		switch value := member.AsLiteralType().Value().(type) {
		case string:
			literals = append(literals, Literal{Text: value})
		case jsnum.Number:
			literals = append(literals, NumberLiteral(float64(value)))
		}
	}
	return literals
}

// NumberLiteral returns a number with the text that JavaScript gives it.
func NumberLiteral(number float64) Literal {
	return Literal{jsnum.Number(number).String(), number, true}
}

// EnumValue returns the value of an enum's member.
func (p *Program) EnumValue(member *Node) (Literal, bool) {
	switch value := p.GetConstantValue(member).(type) {
	case string:
		return Literal{Text: value}, true
	case jsnum.Number:
		return NumberLiteral(float64(value)), true
	}
	return Literal{}, false
}

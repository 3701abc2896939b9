// Package tsgo is the only door to the TypeScript compiler.
//
// typescript-go keeps everything under internal/. This module's path lies under its own,
// which lets it import those packages and pass on what the rest of the project needs.
package tsgo

import (
	"encoding/json"
	"iter"
	"strings"

	"github.com/microsoft/typescript-go/internal/ast"
	"github.com/microsoft/typescript-go/internal/binder"
	"github.com/microsoft/typescript-go/internal/core"
	"github.com/microsoft/typescript-go/internal/diagnosticwriter"
	tsjson "github.com/microsoft/typescript-go/internal/json"
	"github.com/microsoft/typescript-go/internal/locale"
	"github.com/microsoft/typescript-go/internal/parser"
	"github.com/microsoft/typescript-go/internal/scanner"
	"github.com/microsoft/typescript-go/internal/tsoptions"
	"github.com/microsoft/typescript-go/internal/tspath"
)

// Parse reads a file, whose name must start with "/". Without imports or exports its names are global.
func Parse(name, text string) *SourceFile {
	file := parse(name, text)
	binder.BindSourceFile(file)
	return file
}

// ParseModule reads a file and gives it a scope of its own. isModule tells whether it has imports or exports.
func ParseModule(name, text string) (file *SourceFile, isModule bool) {
	file = parse(name, text)
	isModule = file.ExternalModuleIndicator != nil
	if !isModule {
		file.ExternalModuleIndicator = file.AsNode()
	}
	binder.BindSourceFile(file)
	return file, isModule
}

func parse(name, text string) *SourceFile {
	options := ast.SourceFileParseOptions{FileName: name, Path: tspath.Path(name)}
	return parser.ParseSourceFile(options, text, core.GetScriptKindFromFileName(name))
}

// Diagnostic is an error from the compiler. Offsets are bytes.
type Diagnostic struct {
	Start, End int
	Code       int
	Message    string
}

func convert(diagnostics []*ast.Diagnostic) []Diagnostic {
	var converted []Diagnostic
	for _, d := range diagnostics {
		var message strings.Builder
		diagnosticwriter.WriteFlattenedASTDiagnosticMessage(&message, d, "\n", locale.Default)
		converted = append(converted, Diagnostic{d.Pos(), d.End(), int(d.Code()), message.String()})
	}
	return converted
}

// SyntaxErrors returns what the parser could not read.
func SyntaxErrors(file *SourceFile) []Diagnostic { return convert(file.Diagnostics()) }

// BindErrors returns what is wrong with a file's declarations, such as a name declared twice.
func BindErrors(file *SourceFile) []Diagnostic { return convert(file.BindDiagnostics()) }

// SymbolNamed returns the symbol that a name means at a node, looking only in that node's file.
// It needs no type checker, and so no typings.
func SymbolNamed(at *Node, name string, meaning SymbolFlags) *Symbol {
	resolver := binder.NameResolver{CompilerOptions: portalOptions, Lookup: lookup}
	if meaning&ast.SymbolFlagsValue == ast.SymbolFlagsValue {
		meaning |= ast.SymbolFlagsExportValue
	}
	return resolver.Resolve(at, name, meaning, nil, false, true)
}

func lookup(symbols ast.SymbolTable, name string, meaning SymbolFlags) *Symbol {
	if symbol := symbols[name]; symbol != nil && meaning != 0 && symbol.Flags&(meaning|ast.SymbolFlagsAlias) != 0 {
		return symbol
	}
	return nil
}

// Start returns the offset of a node's first token in the file's text. Pos includes the trivia before it.
func Start(node *Node, text string) int { return scanner.SkipTrivia(text, node.Pos()) }

// SkipTrivia returns the offset of the first token at or after another.
func SkipTrivia(text string, offset int) int { return scanner.SkipTrivia(text, offset) }

// Walk visits a node and, while visit returns true, what is below it.
func Walk(node *Node, visit func(*Node) bool) {
	var step func(*Node) bool
	step = func(node *Node) bool {
		if visit(node) {
			node.ForEachChild(step)
		}
		return false
	}
	if node != nil {
		step(node)
	}
}

// LeadingComments yields the range of each comment between an offset and the next token.
func LeadingComments(text string, offset int) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for comment := range scanner.GetLeadingCommentRanges(&ast.NodeFactory{}, text, offset) {
			if !yield(comment.Pos(), comment.End()) {
				return
			}
		}
	}
}

// Unwrap returns the expression inside parentheses, casts and non-null assertions.
func Unwrap(node *Node) *Node { return ast.SkipOuterExpressions(node, ast.OEKAll) }

// Rewrap is the inverse of Unwrap: the outermost expression that only wraps node.
func Rewrap(node *Node) *Node {
	for node.Parent != nil && ast.IsOuterExpression(node.Parent, ast.OEKAll) && node.Parent.Expression() == node {
		node = node.Parent
	}
	return node
}

// IsName reports whether text can be a variable's name.
func IsName(text string) bool {
	return scanner.IsIdentifierText(text, core.LanguageVariantStandard) &&
		scanner.GetIdentifierToken(text) == ast.KindIdentifier
}

// IsPropertyName reports whether text can follow a dot.
func IsPropertyName(text string) bool {
	return scanner.IsIdentifierText(text, core.LanguageVariantStandard)
}

// DecodeConfig reads JSON with comments and trailing commas, as tsconfig.json is written.
func DecodeConfig[T any](text string) (T, error) {
	var config T
	value, _ := tsoptions.ParseConfigFileTextToJson("/tsconfig.json", "/tsconfig.json", text)
	plain, err := tsjson.Marshal(value)
	if err != nil {
		return config, err
	}
	return config, json.Unmarshal(plain, &config)
}

// References returns the paths in a file's /// <reference path> lines, reading no further than those.
func References(text string) []string {
	var paths []string
	for _, reference := range parse("/header.d.ts", text[:scanner.SkipTrivia(text, 0)]).ReferencedFiles {
		paths = append(paths, reference.FileName)
	}
	return paths
}

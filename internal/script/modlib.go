package script

import (
	_ "embed"
	"path"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

// modlibDeclarations stand in for modlib's source.
//
//go:embed modlib.d.ts
var modlibDeclarations string

// namesModlib reports whether a path, as an import writes it, ends in modlib or in its index.
func namesModlib(specifier string) bool {
	stem := strings.TrimSuffix(withoutExtension(strings.ToLower(source.Slashes(specifier))), ".d")
	last := path.Base(strings.TrimSuffix(stem, "/index"))
	return strings.TrimLeft(last, "@#~") == "modlib"
}

// addModlib adds modlib's source, if the SDK has it whole.
func (t *typings) addModlib(sdk project.SDK) {
	if sdk.Modlib == "" {
		return
	}
	dir := path.Dir(sdk.Modlib)
	for _, name := range sdk.Tree.Walk(dir) {
		if !source.HasSuffix(name, ".ts") {
			continue
		}
		if file, err := sdk.Tree.Read(name); err == nil {
			t.files[path.Join(path.Dir(tsgo.ModlibPath), strings.ToLower(strings.TrimPrefix(name, dir)))] = file
		}
	}
	if index := t.parsed(tsgo.ModlibPath); isDamaged(index) || index.ExternalModuleIndicator == nil {
		delete(t.files, tsgo.ModlibPath)
	}
}

// Codes of the compiler's errors.
const (
	noSuchProperty      = 2339
	noSuchPropertyClose = 2551
	noSuchType          = 2694
	noSuchTypeClose     = 2724
	implicitIndex       = 7053
	implicitParameter   = 7006
	implicitRest        = 7019
	implicitElement     = 7031
	untypedGeneric      = 2347
	missingOverride     = 4113
	unusedDirective     = 2578
)

func isMissingMember(code int) bool {
	return slices.Contains([]int{noSuchProperty, noSuchPropertyClose, noSuchType, noSuchTypeClose}, code)
}

// forgiveModlib drops the errors that stem from our declarations of modlib, where its source might have none.
func (t *typings) forgiveModlib(program *tsgo.Program, file *tsgo.SourceFile, all []tsgo.Diagnostic) []tsgo.Diagnostic {
	if t.files[tsgo.ModlibPath] != nil || len(file.Imports()) == 0 {
		return all
	}
	usesUnknown := slices.ContainsFunc(all, isUnknownToModlib)
	return slices.DeleteFunc(slices.Clone(all), func(d tsgo.Diagnostic) bool {
		// A @ts-expect-error may be meant for the source's stricter types.
		return d.Code == unusedDirective || isUnknownToModlib(d) || usesUnknown && needsATypeFromAny(program, file, d)
	})
}

func isUnknownToModlib(d tsgo.Diagnostic) bool {
	module := `"` + strings.TrimSuffix(tsgo.ModlibPath, ".ts") + `"`
	return (isMissingMember(d.Code) || d.Code == implicitIndex) && strings.Contains(d.Message, module)
}

// needsATypeFromAny reports whether an error is about a type that would have been inferred from an untyped value.
func needsATypeFromAny(program *tsgo.Program, file *tsgo.SourceFile, d tsgo.Diagnostic) bool {
	node := tsgo.GetNodeAtPosition(file, d.Start, false)
	switch d.Code {
	case untypedGeneric, missingOverride:
		return true
	case implicitParameter, implicitRest, implicitElement:
		return isGivenToAny(program, tsgo.GetContainingFunction(node))
	case implicitIndex:
		return strings.Contains(d.Message, "expression of type 'any'")
	}
	// Generic functions infer "unknown" from an untyped argument.
	return strings.Contains(d.Message, "'unknown") && !isCaught(program, node)
}

// isGivenToAny looks at the call or variable from which a callback takes the types of its parameters.
func isGivenToAny(program *tsgo.Program, callback *tsgo.Node) bool {
	for holder := callback; holder != nil && !tsgo.IsStatement(holder); holder = holder.Parent {
		if tsgo.IsCallOrNewExpression(holder) {
			return program.IsAny(holder.Expression()) || slices.ContainsFunc(holder.Arguments(), program.IsAny)
		}
		if holder.Kind == tsgo.KindVariableDeclaration {
			return holder.Type() != nil && program.IsAny(holder.Type())
		}
	}
	return false
}

func isCaught(program *tsgo.Program, node *tsgo.Node) bool {
	symbol := program.GetSymbolAtLocation(tsgo.GetLeftmostAccessExpression(node))
	return symbol != nil && symbol.ValueDeclaration != nil &&
		tsgo.IsCatchClauseVariableDeclarationOrBindingElement(symbol.ValueDeclaration)
}

package script

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// TypeError is an error of Portal's type check, at the author's own line.
type TypeError struct {
	At      source.Span
	Code    int
	Message string
	// Silenced is set in a file that starts with @ts-nocheck.
	Silenced bool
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

// typeCheck is Portal's check of one joined script.
type typeCheck struct {
	typings *typings
	linked  *link.Output
	file    *tsgo.SourceFile
	program *tsgo.Program
	// noCheck holds the files that start with @ts-nocheck.
	noCheck map[*source.File]bool
}

func (c *typeCheck) all() []TypeError { return c.convert(c.program.TypeErrors(c.file)) }

// confirmsClean checks only some statements. It can confirm that there is no error; errors always come from a full check.
func (c *typeCheck) confirmsClean(statements []*tsgo.Node) bool {
	if len(c.convert(c.program.TypeErrorsIn(c.file, statements))) == 0 {
		return true
	}
	c.program = c.typings.program(c.file, true)
	return false
}

func (c *typeCheck) convert(diagnostics []tsgo.Diagnostic) (errors []TypeError) {
	untyped := c.linked.ImportsModlib && c.typings.Modlib == ""
	for _, d := range slices.Concat(tsgo.SyntaxErrors(c.file), diagnostics) {
		// How Portal declares its console is not known, so a mod's own declaration of it is no error.
		if c.file.Text()[d.Start:d.End] == "console" || untyped && followsFromUntyped(c.program, c.file, d) {
			continue
		}
		at := c.linked.Origin(d.Start, d.End)
		errors = append(errors, TypeError{at, d.Code, inAuthorsNames(d.Message, at.Text(), c.linked), c.noCheck[at.File]})
	}
	return errors
}

var numberedName = regexp.MustCompile(`[\pL\d_$]+_\d+`)

// inAuthorsNames takes the linker's names out of a message.
func inAuthorsNames(message, written string, linked *link.Output) string {
	message = numberedName.ReplaceAllStringFunc(message, func(name string) string { return cmp.Or(linked.Renamed[name], name) })
	return strings.Replace(message, "Did you mean '"+written+"'?", "Another file declares it; export it there and import it here.", 1)
}

// followsFromUntyped reports whether an error may be there only because modlib's types are missing.
func followsFromUntyped(program *tsgo.Program, file *tsgo.SourceFile, d tsgo.Diagnostic) bool {
	const (
		unusedDirective   = 2578
		implicitParameter = 7006
		implicitRest      = 7019
		implicitElement   = 7031
		implicitIndex     = 7053
		untypedGeneric    = 2347
		missingOverride   = 4113
	)
	node := tsgo.GetNodeAtPosition(file, d.Start, false)
	switch d.Code {
	case unusedDirective, untypedGeneric, missingOverride:
		return true
	case implicitParameter, implicitRest, implicitElement:
		// A callback takes its parameters' types from the function that it is given to.
		callback := tsgo.GetContainingFunction(node)
		for holder := callback; holder != nil && !tsgo.IsStatement(holder); holder = holder.Parent {
			if tsgo.IsCallOrNewExpression(holder) {
				return program.IsAny(holder.Expression()) || slices.ContainsFunc(holder.Arguments(), program.IsAny)
			}
			if holder.Kind == tsgo.KindVariableDeclaration {
				return holder.Type() != nil && program.IsAny(holder.Type())
			}
		}
		return false
	case implicitIndex:
		return strings.Contains(d.Message, "expression of type 'any'")
	}
	// Generic functions infer "unknown" from an untyped argument.
	return strings.Contains(d.Message, `"modlib"`) || strings.Contains(d.Message, "'unknown") && !isCaught(program, node)
}

func isCaught(program *tsgo.Program, node *tsgo.Node) bool {
	symbol := program.GetSymbolAtLocation(node)
	return symbol != nil && symbol.ValueDeclaration != nil && tsgo.IsCatchClauseVariableDeclarationOrBindingElement(symbol.ValueDeclaration)
}

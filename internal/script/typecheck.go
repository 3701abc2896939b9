package script

import (
	"cmp"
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

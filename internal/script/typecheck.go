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
	// MissingFromAPI is the member, such as "mod.Jump", that the typings lack, if that is the error.
	MissingFromAPI string
	// DeclaredIn is the other file that declares a name which is used too early, or without an import.
	DeclaredIn *source.File
	// OnlyInSources is set for an error that the compiler finds in the author's files, and that joining hides.
	OnlyInSources bool

	// offset is the error's place in the text that was checked.
	offset int
}

// typeCheck is Portal's check of one joined script.
type typeCheck struct {
	typings *typings
	linked  *link.Output
	file    *tsgo.SourceFile
	program *tsgo.Program
	// noCheck holds the files that start with @ts-nocheck.
	noCheck   map[*source.File]bool
	additions []*link.Module
}

func newTypeCheck(g *graph, linked *link.Output, file *tsgo.SourceFile, typings *typings, typed bool) *typeCheck {
	c := &typeCheck{
		typings: typings, linked: linked, file: file, program: typings.program(file, typed),
		noCheck: map[*source.File]bool{}, additions: g.additions,
	}
	for _, m := range g.list {
		c.noCheck[m.File] = m.NoCheck
	}
	return c
}

// all returns the author's errors, and those that only Script.ts has.
func (c *typeCheck) all() ([]TypeError, []JoinError) {
	found := c.errorsOf(c.program, c.file, &c.linked.Listing)
	for i, e := range found {
		found[i].Message = inAuthorsNames(e.Message, e.At.Text(), c.linked)
		found[i].DeclaredIn = c.declarerOf(e)
	}
	if len(found) == 0 && !c.linked.MayHideErrors {
		return nil, nil
	}
	return c.assignBlame(found)
}

// startAfresh takes a new program, since each can check the file only once.
func (c *typeCheck) startAfresh() { c.program = c.typings.program(c.file, true) }

func (c *typeCheck) errorsOf(program *tsgo.Program, file *tsgo.SourceFile, listing *link.Listing) []TypeError {
	return c.convert(program, file, listing, program.TypeErrors(file))
}

func (c *typeCheck) convert(
	program *tsgo.Program, file *tsgo.SourceFile, listing *link.Listing, diagnostics []tsgo.Diagnostic,
) []TypeError {
	var errors []TypeError
	for _, d := range slices.Concat(tsgo.SyntaxErrors(file), c.typings.forgiveModlib(program, file, diagnostics)) {
		missing := missingFromAPI(program, file, d)
		// How Portal declares its console is not known, so a mod's own declaration of it is no error.
		if file.Text()[d.Start:d.End] == "console" || missing == alwaysInAPI {
			continue
		}
		at := listing.Origin(d.Start, d.End)
		errors = append(errors, TypeError{
			At: at, Code: d.Code, Message: d.Message, Silenced: c.noCheck[at.File], MissingFromAPI: missing,
			offset: d.Start,
		})
	}
	return errors
}

var numberedName = regexp.MustCompile(`[\pL\d_$]+_\d+`)

// inAuthorsNames takes the linker's names out of a message.
func inAuthorsNames(message, written string, linked *link.Output) string {
	message = numberedName.ReplaceAllStringFunc(message, func(name string) string {
		return cmp.Or(linked.Renamed[name], name)
	})
	// The compiler suggests another file's name, which the linker has numbered.
	return strings.Replace(message, " Did you mean '"+written+"'?", "", 1)
}

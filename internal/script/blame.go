package script

import (
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// JoinError is a type error that Script.ts has and the author's files do not.
type JoinError struct {
	TypeError
	Cause JoinCause
	// File is the JavaScript file, or the declaration file that adds to "mod".
	File string
	// Waived is set when Script.ts tells the check to pass over it.
	Waived bool
}

// JoinCause is why Script.ts cannot pass the type check on its own.
type JoinCause int

const (
	// OneFile is anything that the compiler judges differently in one file than in several.
	OneFile JoinCause = iota
	// JavaScript is code without types, which becomes TypeScript in the script.
	JavaScript
	// AdditionToMod is a name that the author's declarations add to "mod", and Portal's lack.
	AdditionToMod
)

type sourceLine struct {
	file   *source.File
	number int
}

func lineOf(e TypeError) sourceLine { return sourceLine{e.At.File, e.At.Line()} }

func linesOf(errors []TypeError) map[sourceLine]bool {
	lines := map[sourceLine]bool{}
	for _, e := range errors {
		lines[lineOf(e)] = true
	}
	return lines
}

// assignBlame tells the author's errors from those that joining made, by checking the sources apart.
// An error is the author's if that check has one on the same line.
func (c *typeCheck) assignBlame(found []TypeError) (authors []TypeError, joined []JoinError) {
	apart := c.checkApart()
	linesApart := map[sourceLine]bool{}
	asked := map[*source.File]bool{}
	for _, e := range found {
		if apart != nil && !asked[e.At.File] {
			asked[e.At.File] = true
			maps.Copy(linesApart, linesOf(apart.errorsIn(e.At.File)))
		}
		if c.failsAtRunTime(e) || isChecked(e.At.File) && (apart == nil || linesApart[lineOf(e)]) {
			authors = append(authors, e)
		} else {
			joined = append(joined, c.explain(e))
		}
	}
	// The author's error on a line explains the others there.
	authorsLines := linesOf(authors)
	joined = slices.DeleteFunc(joined, func(e JoinError) bool { return authorsLines[lineOf(e.TypeError)] })
	// An error that joining made may stand in the place of one that it hid.
	if apart != nil && (len(joined) > 0 || c.linked.MayHideErrors) {
		authors = append(authors, apart.errorsBeside(authorsLines)...)
	}
	return authors, joined
}

// isChecked reports whether the compiler looks for errors in a file that stands by itself.
func isChecked(file *source.File) bool {
	return !link.IsJavaScript(file.Path) && !link.IsDeclarations(file.Path)
}

// failsAtRunTime reports whether an error means that the code throws, whatever the compiler says of the sources.
func (c *typeCheck) failsAtRunTime(e TypeError) bool {
	var (
		usedTooEarly   = []int{2448, 2449, 2450}
		notInGlobalSet = 7017
	)
	if c.linked.IsSwitchedOff(e.offset) {
		return false
	}
	switch {
	case e.IsUndeclaredName():
		return link.IsRunTimeUse(nodeAt(c.file, e.offset))
	case slices.Contains(usedTooEarly, e.Code):
		node := nodeAt(c.file, e.offset)
		return link.IsRunTimeUse(node) && tsgo.FindAncestor(node, link.IsBranch) == nil &&
			tsgo.FindAncestorKind(node, tsgo.KindPropertyDeclaration) == nil
	}
	return e.Code == notInGlobalSet && isChecked(e.At.File)
}

// nodeAt returns the innermost node at an offset.
func nodeAt(file *tsgo.SourceFile, offset int) *tsgo.Node {
	innermost := file.AsNode()
	tsgo.Walk(innermost, func(node *tsgo.Node) bool {
		holdsIt := node.Pos() <= offset && offset < node.End()
		if holdsIt {
			innermost = node
		}
		return holdsIt
	})
	return innermost
}

func (c *typeCheck) explain(e TypeError) JoinError {
	if link.IsJavaScript(e.At.File.Path) {
		return JoinError{TypeError: e, Cause: JavaScript, File: e.At.File.Path}
	}
	line := e.At.File.LineSpan(e.At.Line()).Text()
	for _, addition := range c.additions {
		if slices.ContainsFunc(addition.AddsToMod(), func(name string) bool { return strings.Contains(line, name) }) {
			return JoinError{TypeError: e, Cause: AdditionToMod, File: addition.File.Path}
		}
	}
	return JoinError{TypeError: e}
}

// apartCheck is the type check of the sources as files of their own. It checks a file when first asked.
type apartCheck struct {
	joined  *typeCheck
	program *tsgo.Program
	files   []link.ApartFile
	parsed  []*tsgo.SourceFile
	indexOf map[*source.File]int
	errors  map[*source.File][]TypeError
}

// checkApart returns nil when the sources mean nothing by themselves, or are one file and no more.
func (c *typeCheck) checkApart() *apartCheck {
	files := c.linked.Apart()
	if len(files) == 0 || len(files)+len(c.additions) == 1 && !c.linked.MayHideErrors {
		return nil
	}
	a := &apartCheck{joined: c, files: files, indexOf: map[*source.File]int{}, errors: map[*source.File][]TypeError{}}
	a.parsed = memo.Parallel(files, func(file link.ApartFile) *tsgo.SourceFile {
		return tsgo.Parse(file.Name, file.Text)
	})
	for i, file := range files {
		a.indexOf[file.Source] = i
	}
	roots := slices.Clone(a.parsed)
	for i, addition := range c.additions {
		if !c.typings.has(addition.File) {
			roots = append(roots, tsgo.Parse(fmt.Sprintf("/apart/addition%d.d.ts", i), addition.File.Text))
		}
	}
	a.program = c.program.Replace(c.file, roots)
	return a
}

// has reports whether a file is a part of the typings.
func (t *typings) has(file *source.File) bool {
	return slices.ContainsFunc(t.roots, func(name string) bool {
		return t.files[name] != nil && t.files[name].Text == file.Text
	})
}

func (a *apartCheck) errorsIn(file *source.File) []TypeError {
	errors, known := a.errors[file]
	if i, ok := a.indexOf[file]; ok && !known && isChecked(file) {
		errors = a.joined.errorsOf(a.program, a.parsed[i], &a.files[i].Listing)
		a.errors[file] = errors
	}
	return errors
}

var apartName = regexp.MustCompile(`"(\./|/apart/)\d+(\.d)?"`)

// errorsBeside returns the errors in the author's own files that are on none of the given lines.
func (a *apartCheck) errorsBeside(known map[sourceLine]bool) []TypeError {
	var others []TypeError
	for _, file := range a.files {
		// What the compiler says of a file with @ts-nocheck matters only if it says so of Script.ts.
		if file.Source.InPackage() || a.joined.noCheck[file.Source] {
			continue
		}
		for _, e := range a.errorsIn(file.Source) {
			if !known[lineOf(e)] && !file.IsMade(e.offset) && !a.redeclaresGlobal(e) {
				e.OnlyInSources = true
				e.Message = apartName.ReplaceAllStringFunc(e.Message, a.pathOf)
				others = append(others, e)
			}
		}
	}
	return others
}

// redeclaresGlobal reports whether an error is about a script's own declaration of a
// name such as "mod". Script.ts is a module, where that is allowed.
func (a *apartCheck) redeclaresGlobal(e TypeError) bool {
	const duplicate, redeclared = 2300, 2451
	return (e.Code == duplicate || e.Code == redeclared) && link.IsBuiltIn(e.At.Text())
}

// pathOf turns the quoted name of a file that is checked apart into the author's.
func (a *apartCheck) pathOf(quoted string) string {
	index, err := strconv.Atoi(strings.TrimSuffix(path.Base(strings.Trim(quoted, `"`)), ".d"))
	if err != nil || index >= len(a.files) {
		return quoted
	}
	return strconv.Quote(a.files[index].Source.Path)
}

package script

import (
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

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
func (c *typeCheck) assignBlame(found []TypeError) (authors []TypeError, joined []JoinError) {
	apart := c.checkApart()
	for _, e := range found {
		explained := c.explain(e)
		if c.failsAtRunTime(e) || isChecked(e.At.File) && (apart == nil || apart.confirms(explained)) {
			authors = append(authors, e)
		} else {
			joined = append(joined, explained)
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
	const notInGlobalSet = 7017
	if c.linked.IsSwitchedOff(e.offset) {
		return false
	}
	switch {
	case e.IsUndeclaredName():
		return link.IsRunTimeUse(nodeAt(c.file, e.offset))
	case e.IsUsedTooEarly():
		node := nodeAt(c.file, e.offset)
		return link.IsRunTimeUse(node) && tsgo.FindAncestor(node, link.IsBranch) == nil &&
			tsgo.FindAncestor(node, isInstanceField) == nil
	}
	return e.Code == notInGlobalSet && isChecked(e.At.File)
}

func isInstanceField(node *tsgo.Node) bool {
	return node.Kind == tsgo.KindPropertyDeclaration && !tsgo.IsStatic(node)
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

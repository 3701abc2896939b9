package script

import (
	"slices"
	"sync"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// A long script is checked in two parts, on two cores. Where it is cut depends on its text alone.
const (
	splitFrom = 200 << 10
	// firstShare is under a half, since whoever checks the first part also traces the whole.
	firstShare = 0.45
	// maxPiece is how much one program checks. Its tables outgrow the processor's caches, and then it slows down.
	maxPiece = 768 << 10
)

func (c *typeCheck) isWorthSplitting() bool {
	return len(c.file.Text()) >= splitFrom && !c.linked.MayHideErrors
}

func (c *typeCheck) firstPart() []*tsgo.Node {
	return before(c.file.Statements.Nodes, int(firstShare*float64(len(c.file.Text()))))
}

// before returns the statements that start before an offset.
func before(statements []*tsgo.Node, offset int) []*tsgo.Node {
	cut := slices.IndexFunc(statements, func(statement *tsgo.Node) bool { return statement.Pos() >= offset })
	if cut < 0 {
		return statements
	}
	return statements[:cut]
}

// startOnRest checks the statements from one on, in the background and in a copy of the file.
// What it returns waits for that, and reports whether they are clean.
func (c *typeCheck) startOnRest(first int) func() bool {
	rest := *c
	isClean := sync.OnceValue(func() bool {
		rest.file = tsgo.Parse(scriptName, rest.linked.Text)
		rest.startAfresh()
		return rest.areClean(rest.file.Statements.Nodes[first:])
	})
	go isClean()
	return isClean
}

// areClean checks statements piece by piece, each with a program of its own. The first program must be unused.
func (c *typeCheck) areClean(statements []*tsgo.Node) bool {
	for {
		piece := statements
		if len(statements) > 0 {
			piece = before(statements, statements[0].Pos()+maxPiece)
		}
		found := c.program.TypeErrorsIn(c.file, piece)
		if len(c.convert(c.program, c.file, &c.linked.Listing, found)) > 0 {
			return false
		}
		statements = statements[len(piece):]
		if len(statements) == 0 {
			return true
		}
		c.startAfresh()
	}
}

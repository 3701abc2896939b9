package script

import (
	"sync"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// A long script is checked in two parts, on two cores. Where it is cut depends on its text alone.
const (
	splitFrom = 200 << 10
	// asideShare is over a half, since whoever checks the rest also traces the whole.
	asideShare = 0.6
	// maxPiece is how much one program checks. Its tables outgrow the processor's caches, and then it slows down.
	maxPiece = 768 << 10
)

func (c *typeCheck) isWorthSplitting() bool {
	return len(c.file.Text()) >= splitFrom && !c.linked.MayHideErrors
}

// divide returns the statements to check here, and the positions of those to check aside. Packages stay here:
// their types can cost as much as all the author's code.
func (c *typeCheck) divide() (here []*tsgo.Node, aside []int) {
	text := c.file.Text()
	for i, statement := range c.file.Statements.Nodes {
		isEarly := float64(statement.Pos()) < asideShare*float64(len(text))
		if isEarly && !c.linked.Origin(tsgo.Start(statement, text), statement.End()).File.InPackage() {
			aside = append(aside, i)
		} else {
			here = append(here, statement)
		}
	}
	return here, aside
}

// nextPiece returns as many of the statements as one program should check.
func nextPiece(statements []*tsgo.Node) []*tsgo.Node {
	size := 0
	for i, statement := range statements {
		if size >= maxPiece {
			return statements[:i]
		}
		size += statement.End() - statement.Pos()
	}
	return statements
}

// startAside checks the statements at some positions in the background, in a copy of the file.
// What it returns waits for that, and reports whether they are clean.
func (c *typeCheck) startAside(positions []int) func() bool {
	other := *c
	isClean := sync.OnceValue(func() bool {
		other.file = tsgo.Parse(scriptName, other.linked.Text)
		other.startAfresh()
		statements := make([]*tsgo.Node, len(positions))
		for i, position := range positions {
			statements[i] = other.file.Statements.Nodes[position]
		}
		return other.areClean(statements)
	})
	go isClean()
	return isClean
}

// areClean checks statements piece by piece, each with a program of its own. The first program must be unused.
func (c *typeCheck) areClean(statements []*tsgo.Node) bool {
	for {
		piece := nextPiece(statements)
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

package script

import (
	"sync"
	"sync/atomic"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// A long script is checked in parts, on several cores. Where it is cut depends on its text alone.
const (
	splitFrom = 200 << 10
	// asideShare is over a half, since whoever checks the rest also traces the whole.
	asideShare = 0.6
	// maxPiece is how much one program checks. Its tables outgrow the processor's caches, and then it slows down.
	maxPiece = 768 << 10
)

// partialCheck checks some statements here, and perhaps others in the background.
// It can only confirm that there is no error; errors always come from a check of the whole.
type partialCheck struct {
	whole    *typeCheck
	here     []*tsgo.Node
	aside    sync.WaitGroup
	hasError atomic.Bool
}

// split starts on the packages, whose types can cost as much as all the author's code, and on the early part of that.
func (c *typeCheck) split() *partialCheck {
	p := &partialCheck{whole: c}
	var packaged, early []int
	text := c.file.Text()
	for i, statement := range c.file.Statements.Nodes {
		switch {
		case c.origin(statement).File.InPackage():
			packaged = append(packaged, i)
		case float64(statement.Pos()) < asideShare*float64(len(text)):
			early = append(early, i)
		default:
			p.here = append(p.here, statement)
		}
	}
	p.startAside(packaged)
	p.startAside(early)
	return p
}

// startAside checks the statements at some positions in the background, in a copy of the file.
func (p *partialCheck) startAside(positions []int) {
	if len(positions) == 0 {
		return
	}
	other := *p.whole
	p.aside.Go(func() {
		other.file = tsgo.Parse(scriptName, other.linked.Text)
		other.startAfresh()
		statements := make([]*tsgo.Node, len(positions))
		for i, position := range positions {
			statements[i] = other.file.Statements.Nodes[position]
		}
		p.check(&other, statements)
	})
}

// checkHere must have the script's file to itself.
func (p *partialCheck) checkHere() { p.check(p.whole, p.here) }

// check takes statements piece by piece, each with a program of its own. The first program must be unused.
func (p *partialCheck) check(c *typeCheck, statements []*tsgo.Node) {
	for {
		piece := nextPiece(statements)
		found := c.program.TypeErrorsIn(c.file, piece)
		if len(c.convert(c.program, c.file, &c.linked.Listing, found)) > 0 {
			p.hasError.Store(true)
			return
		}
		statements = statements[len(piece):]
		if len(statements) == 0 {
			return
		}
		c.startAfresh()
	}
}

// finish returns the script's errors, as typeCheck.all does.
func (p *partialCheck) finish() ([]TypeError, []JoinError) {
	p.aside.Wait()
	if !p.hasError.Load() {
		return nil, nil
	}
	p.whole.startAfresh()
	return p.whole.all()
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

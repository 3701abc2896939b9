package script

import (
	"sort"
	"sync"
	"sync/atomic"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// A long script is checked in parts, on several cores. Where it is cut depends on its text alone.
const (
	splitFrom = 200 << 10
	// asidePercent is over a half, since whoever checks the rest also traces the whole.
	asidePercent = 66
	// heavyPackages is the size from which the types of packages can cost as much as all the author's code.
	heavyPackages = 16 << 10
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

// copies gives each part that is checked aside a syntax tree of its own.
type copies struct {
	text  string
	first chan *tsgo.SourceFile
}

// startCopies parses the first copy in the background.
func startCopies(text string) *copies {
	c := &copies{text, make(chan *tsgo.SourceFile, 1)}
	go func() {
		c.first <- tsgo.Parse(scriptName, text)
		close(c.first)
	}()
	return c
}

func (c *copies) next() *tsgo.SourceFile {
	if file, ok := <-c.first; ok {
		return file
	}
	return tsgo.Parse(scriptName, c.text)
}

// split starts on most of the author's code, and keeps that apart from the packages.
func (c *typeCheck) split(copies *copies) *partialCheck {
	var packaged, own []int
	statements, packagedSize := c.file.Statements.Nodes, 0
	for i, statement := range statements {
		if c.origin(statement).File.InPackage() {
			packaged = append(packaged, i)
			packagedSize += statement.End() - statement.Pos()
		} else {
			own = append(own, i)
		}
	}
	p, size := &partialCheck{whole: c}, len(c.file.Text())
	// Each part works out the types that it meets anew, so a third one pays only in a very long script.
	if packagedSize >= heavyPackages && size < 2*maxPiece {
		p.here = statementsAt(c.file, packaged)
		p.startAside(copies, own)
		return p
	}
	early := sort.Search(len(own), func(i int) bool { return statements[own[i]].Pos() >= size*asidePercent/100 })
	p.here = statementsAt(c.file, own[early:])
	p.startAside(copies, packaged)
	p.startAside(copies, own[:early])
	return p
}

func statementsAt(file *tsgo.SourceFile, positions []int) []*tsgo.Node {
	statements := make([]*tsgo.Node, len(positions))
	for i, position := range positions {
		statements[i] = file.Statements.Nodes[position]
	}
	return statements
}

// startAside checks the statements at some positions in the background, in a copy of the file.
func (p *partialCheck) startAside(copies *copies, positions []int) {
	if len(positions) == 0 {
		return
	}
	other := *p.whole
	p.aside.Go(func() {
		other.file = copies.next()
		other.startAfresh()
		p.check(&other, statementsAt(other.file, positions))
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

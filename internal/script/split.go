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
	// herePercent is under a half, since whoever checks that part also traces the whole.
	herePercent = 34
	// heavyPackages is the size from which the types of packages can cost as much as all the author's code.
	heavyPackages = 16 << 10
	// maxPiece is how much one program checks. Its tables outgrow the processor's caches, and then it slows down.
	maxPiece = 768 << 10
)

// partialCheck checks some statements here, and perhaps others in the background.
// It can only confirm that there is no error; errors always come from a check of the whole.
type partialCheck struct {
	whole *typeCheck
	here  []*tsgo.Node
	aside sync.WaitGroup
	// queues have the pieces that wait for a program, as positions of statements.
	queues   []<-chan []int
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
	hereFrom := size - min(size*herePercent/100, maxPiece)
	early := sort.Search(len(own), func(i int) bool { return statements[own[i]].Pos() >= hereFrom })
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
	other, queue := *p.whole, piecesOf(p.whole.file, positions)
	p.queues = append(p.queues, queue)
	p.aside.Go(func() {
		other.file = copies.next()
		p.checkPieces(&other, queue)
	})
}

// piecesOf cuts statements into runs of the size that one program should check.
func piecesOf(file *tsgo.SourceFile, positions []int) <-chan []int {
	queue := make(chan []int, len(file.Text())/maxPiece+1)
	defer close(queue)
	start, size := 0, 0
	for i, statement := range statementsAt(file, positions) {
		size += statement.End() - statement.Pos()
		if size >= maxPiece || i == len(positions)-1 {
			queue <- positions[start : i+1]
			start, size = i+1, 0
		}
	}
	return queue
}

// checkPieces gives each piece a program of its own, so it does not matter who takes which.
func (p *partialCheck) checkPieces(c *typeCheck, queue <-chan []int) {
	for piece := range queue {
		if p.hasError.Load() {
			return
		}
		c.startAfresh()
		p.check(c, statementsAt(c.file, piece))
	}
}

// checkHere must have the script's file to itself.
func (p *partialCheck) checkHere() { p.check(p.whole, p.here) }

// check needs a program that is unused.
func (p *partialCheck) check(c *typeCheck, statements []*tsgo.Node) {
	found := c.program.TypeErrorsIn(c.file, statements)
	if len(c.convert(c.program, c.file, &c.linked.Listing, found)) > 0 {
		p.hasError.Store(true)
	}
}

// finish helps with the pieces that are left, and returns the script's errors, as typeCheck.all does.
// It must have the script's file to itself.
func (p *partialCheck) finish() ([]TypeError, []JoinError) {
	for _, queue := range p.queues {
		p.checkPieces(p.whole, queue)
	}
	p.aside.Wait()
	if !p.hasError.Load() {
		return nil, nil
	}
	p.whole.startAfresh()
	return p.whole.all()
}

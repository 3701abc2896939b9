package script

import (
	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
)

// Code is the joined script while the compiler still holds it. It is not safe for concurrent use.
type Code struct {
	// Program answers questions about types. Without typings, whatever comes from "mod" is untyped.
	Program *tsgo.Program
	File    *tsgo.SourceFile
	// Tracer answers questions about values, and needs no typings.
	Tracer *uses.Tracer

	linked *link.Output
	// The text from plainStart to plainEnd is the author's. Nodes are asked about in order, so most lie there.
	plainStart, plainEnd int
}

// Span returns the place in the author's files that a node came from.
func (c *Code) Span(node *tsgo.Node) source.Span {
	return c.linked.Origin(tsgo.Start(node, c.File.Text()), node.End())
}

// IsAuthors reports whether the author wrote a node. The linker's own casts, objects and exports are not,
// and neither is the code of a file that is there only for its types.
func (c *Code) IsAuthors(node *tsgo.Node) bool {
	start := tsgo.Start(node, c.File.Text())
	if start >= node.End() {
		return false
	}
	if start < c.plainStart || start >= c.plainEnd {
		c.plainStart, c.plainEnd = start, c.linked.PlainEnd(start)
	}
	if node.End() <= c.plainEnd {
		return true
	}
	if c.linked.IsSwitchedOff(start) {
		return false
	}
	return !c.linked.IsMade(start) && !c.linked.IsMade(node.End()-1)
}

package play

import (
	"fmt"
	"sort"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/script/link"
)

// hooks is the name under which a script finds the model's hooks.
const hooks = "$bf6portal"

// instrumented is a script with calls to the model put in, since the engine tells of neither loops nor caught errors.
type instrumented struct {
	text       string
	insertions []insertion
	// loopEnds has the end of each loop in the linked script, by its start.
	loopEnds map[int]int
}

// insertion is text that was put before the offset "at" of the linked script, and now begins at "start".
type insertion struct {
	at, start, length int
}

// linkedOffset takes an offset in the instrumented text back to the linked script.
func (in *instrumented) linkedOffset(offset int) int {
	after := sort.Search(len(in.insertions), func(i int) bool { return in.insertions[i].start > offset })
	if after == 0 {
		return offset
	}
	last := in.insertions[after-1]
	return last.at + max(offset-last.start-last.length, 0)
}

// instrumenter writes the script from left to right as it walks the nodes.
type instrumenter struct {
	instrumented
	linked *link.Output
	out    strings.Builder
	copied int
}

func instrument(linked *link.Output) *instrumented {
	in := &instrumenter{instrumented: instrumented{loopEnds: map[int]int{}}, linked: linked}
	in.visit(tsgo.Parse("/Script.ts", linked.Text).AsNode())
	in.out.WriteString(linked.Text[in.copied:])
	result := in.instrumented
	result.text = in.out.String()
	return &result
}

func (in *instrumenter) insert(at int, text string) {
	in.out.WriteString(in.linked.Text[in.copied:at])
	in.insertions = append(in.insertions, insertion{at, in.out.Len(), len(text)})
	in.out.WriteString(text)
	in.copied = at
}

func (in *instrumenter) start(node *tsgo.Node) int { return tsgo.Start(node, in.linked.Text) }

// visit returns false, which tells ForEachChild to go on.
func (in *instrumenter) visit(node *tsgo.Node) bool {
	before, after := in.wrapping(node)
	if before != "" {
		in.insert(in.start(node), before)
	}
	node.ForEachChild(in.visit)
	if after != "" {
		in.insert(node.End(), after)
	}
	return false
}

// wrapping returns the text to put around a node.
func (in *instrumenter) wrapping(node *tsgo.Node) (before, after string) {
	parent := node.Parent
	switch {
	case parent == nil:
		return "", ""
	case parent.Kind == tsgo.KindThrowStatement:
		return " " + hooks + ".thrown((", "))"
	case parent.Kind == tsgo.KindCatchClause && node.Kind == tsgo.KindBlock:
		return in.wrappingOfCatch(parent)
	case isLoop(parent) && node == parent.Statement():
		before, after = fmt.Sprintf("{%s.turn(%d);", hooks, in.start(parent)), "}"
	}
	// A label must stay directly before its loop.
	if loop := withoutLabels(node); isLoop(loop) && parent.Kind != tsgo.KindLabeledStatement {
		in.loopEnds[in.start(loop)] = loop.End()
		before += fmt.Sprintf("{%s.enterLoop(%d);", hooks, in.start(loop))
		after += "}"
	}
	return before, after
}

// wrappingOfCatch leaves alone a catch that ignores its error: the author expects that one.
func (in *instrumenter) wrappingOfCatch(clause *tsgo.Node) (before, after string) {
	variable := clause.AsCatchClause().VariableDeclaration
	if variable == nil || !tsgo.IsIdentifier(variable.Name()) {
		return "", ""
	}
	name := variable.Name().Text()
	if !mentions(clause.AsCatchClause().Block, name) {
		return "", ""
	}
	isLibrary := in.linked.Origin(in.start(clause), clause.End()).File.InPackage()
	return fmt.Sprintf("{%s.caught(%s, %t);", hooks, name, isLibrary), "}"
}

func isLoop(node *tsgo.Node) bool { return tsgo.IsIterationStatement(node, false) }

func withoutLabels(node *tsgo.Node) *tsgo.Node {
	for node.Kind == tsgo.KindLabeledStatement {
		node = node.Statement()
	}
	return node
}

func mentions(block *tsgo.Node, name string) bool {
	found := false
	tsgo.Walk(block, func(node *tsgo.Node) bool {
		found = found || tsgo.IsIdentifier(node) && node.Text() == name && !tsgo.IsIdentifierName(node)
		return !found
	})
	return found
}

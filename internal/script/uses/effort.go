package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// The limits keep the work in proportion to the script. docs/keys.md lists them.
const (
	// maxDepth is how many expressions a value may pass through.
	maxDepth = 400
	// maxSteps bounds the work inside called functions, for one expression.
	maxSteps = 200_000
	// maxValues is how many values one expression may have.
	maxValues = 20_000
	// baseBudget, and one more for each byte of the script, is how many values all expressions with more than
	// fewValues may have together.
	baseBudget = 500_000
	fewValues  = 16
	// maxUnlikely is how many values of one expression are kept although the code most likely does not use them.
	maxUnlikely = 256
	// maxText stops a text that doubles with each constant.
	maxText = 4096
	// maxTurns is the longest counting loop that is followed.
	maxTurns = 1000
)

// effort counts the work done, and remembers where it was too much.
type effort struct {
	depth, steps, valuesLeft int
	// root is the expression that was asked about.
	root      *tsgo.Node
	abandoned []*tsgo.Node
}

func newEffort(file *tsgo.SourceFile) effort {
	return effort{valuesLeft: baseBudget + len(file.Text())}
}

// enter reports whether there is room to evaluate a node. If there is, leave must follow.
func (e *effort) enter(node *tsgo.Node, in *frame) bool {
	if e.depth == 0 {
		e.root, e.steps = node, 0
	}
	if in != nil {
		e.steps++
	}
	if e.depth > maxDepth || in != nil && e.steps > maxSteps {
		e.abandon()
		return false
	}
	e.depth++
	return true
}

func (e *effort) leave() { e.depth-- }

// afford returns the values, or an unknown one if they are too many.
func (e *effort) afford(values []value) []value {
	if len(values) <= fewValues {
		return values
	}
	if len(values) > min(maxValues, e.valuesLeft) {
		e.abandon()
		return unknownValue
	}
	e.valuesLeft -= len(values)
	return values
}

// thinned takes a great many literals that would never be reported for one unknown value.
func thinned(values []value) []value {
	if len(values) <= maxUnlikely {
		return values
	}
	likely := slices.DeleteFunc(slices.Clone(values), func(v value) bool {
		return v.kind == literal && !v.certainty.IsPossible()
	})
	if len(values)-len(likely) <= maxUnlikely {
		return values
	}
	return append(likely, value{})
}

func (e *effort) abandon() {
	if len(e.abandoned) == 0 || e.abandoned[len(e.abandoned)-1] != e.root {
		e.abandoned = append(e.abandoned, e.root)
	}
}

// takeAbandoned returns the expressions that were given up on since it was last called, and starts afresh.
func (t *Tracer) takeAbandoned() []source.Span {
	var places []source.Span
	for _, node := range t.effort.abandoned {
		places = append(places, t.span(node))
	}
	t.effort = newEffort(t.file)
	return places
}

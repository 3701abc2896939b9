// Package uses finds the string keys and map ids that a joined script uses, following names by symbol.
// Each value that it traces has one Certainty. What cannot be known without running the script is left out.
package uses

import (
	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// Uses is what a script asks of its strings and maps. Every place is in the author's own files.
type Uses struct {
	Keys    []Key
	Shown   []Shown
	Lookups []Lookup
	// Overlong are the calls of mod.Message with more than three arguments.
	Overlong []source.Span
	// EveryTick are the calls of ParseUI that an Ongoing handler always reaches.
	EveryTick []TickCall
	// Words holds the text of every string literal, and Prefixes the start of every text that is put together.
	Words, Prefixes map[string]bool
	// UntracedTexts and UntracedIDs are the expressions that were too large to follow to the end.
	UntracedTexts, UntracedIDs []source.Span

	// askedSlots and openFamilies are what CanAskFor answers from.
	askedSlots   map[spatial.Slot]bool
	openFamilies map[spatial.Family]bool
}

// Tracer works out what the expressions of a script may be. It is not safe for concurrent use.
type Tracer struct {
	program *tsgo.Program
	file    *tsgo.SourceFile
	origin  func(start, end int) source.Span
	index   *index
	effort  effort

	// The rest remembers answers, so that no question costs more than once.
	evaluated map[*tsgo.Node][]value
	calls     callGraph
	writes    writes
	exits     map[*tsgo.Node][]*tsgo.Node
	operands  map[*tsgo.Node]byChoice
	tables    map[*tsgo.Node]*propertyTable
	spreads   map[spreadQuestion][]value
}

// NewTracer indexes a script. origin maps its offsets back to the author's files.
func NewTracer(program *tsgo.Program, file *tsgo.SourceFile, origin func(start, end int) source.Span) *Tracer {
	return &Tracer{
		program: program, file: file, origin: origin,
		index:     newIndex(file),
		effort:    newEffort(file),
		evaluated: map[*tsgo.Node][]value{},
		calls:     newCallGraph(),
		writes:    newWrites(),
		exits:     map[*tsgo.Node][]*tsgo.Node{},
		operands:  map[*tsgo.Node]byChoice{},
		tables:    map[*tsgo.Node]*propertyTable{},
		spreads:   map[spreadQuestion][]value{},
	}
}

// Find searches the whole script. The result does not hold on to the compiler's memory.
func (t *Tracer) Find() *Uses {
	found := &Uses{
		Words: t.index.words, Prefixes: t.index.prefixes,
		askedSlots: map[spatial.Slot]bool{}, openFamilies: map[spatial.Family]bool{},
	}
	keys := t.searchKeys()
	t.findShown(found, keys)
	found.Keys = keys.all()
	found.UntracedTexts = t.takeAbandoned()
	t.findLookups(found)
	found.UntracedIDs = t.takeAbandoned()
	found.EveryTick = t.findEveryTick()
	return found
}

func (t *Tracer) span(node *tsgo.Node) source.Span {
	return t.origin(tsgo.Start(node, t.file.Text()), node.End())
}

func (t *Tracer) text(node *tsgo.Node) string { return textOf(node, t.file) }

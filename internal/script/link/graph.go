package link

import tsgo "github.com/microsoft/typescript-go/shim"

// loadGraph holds what each piece of code does when it runs. Many files may run the same piece at load, so it is
// read once, and each file's trace only plays its effects back.
type loadGraph struct {
	linker *linker
	marks  mark
	// The steps, by the function that is entered, the class that is made and the declaration that is met.
	entries, constructions, meetings map[*tsgo.Node]*step
	// guesses has the step that enters every method of a name.
	guesses  map[string]*step
	loadings map[*unit]*step
	names    map[string]*methodName

	ofBinding map[*binding]*referent
	ofPath    map[string]*referent
	// anyMethods has every method of the script, by name.
	anyMethods map[string][]*tsgo.Node
	// valueProperties are the names of the properties that are given a value anywhere, as methods are not.
	valueProperties map[string]bool
	takesCallback   map[*tsgo.Node]bool
	// awaitsAtTopLevel is set when loading itself may wait, so that code after an await runs meanwhile.
	awaitsAtTopLevel bool
}

func (l *linker) newLoadGraph() *loadGraph {
	g := &loadGraph{
		linker:          l,
		ofBinding:       map[*binding]*referent{},
		ofPath:          map[string]*referent{},
		anyMethods:      map[string][]*tsgo.Node{},
		entries:         map[*tsgo.Node]*step{},
		constructions:   map[*tsgo.Node]*step{},
		meetings:        map[*tsgo.Node]*step{},
		guesses:         map[string]*step{},
		loadings:        map[*unit]*step{},
		names:           map[string]*methodName{},
		valueProperties: map[string]bool{},
		takesCallback:   map[*tsgo.Node]bool{},
	}
	for _, u := range l.units {
		if u.ast != nil {
			tsgo.Walk(u.ast.AsNode(), g.indexMember)
		}
	}
	return g
}

func (g *loadGraph) indexMember(node *tsgo.Node) bool {
	if name, value := memberOf(node); name != "" && value != nil {
		g.anyMethods[name] = append(g.anyMethods[name], value)
	}
	if node.Kind == tsgo.KindAwaitExpression && tsgo.GetContainingFunction(node) == nil {
		g.awaitsAtTopLevel = true
	}
	if givesPropertyAValue(node) {
		g.valueProperties[node.Name().Text()] = true
	}
	return true
}

// effect is one thing that running code does to a trace.
type effect func(*loadTrace)

// step is a piece of code that a trace takes at most once.
type step struct {
	mark     mark
	graph    *loadGraph
	recorded []effect
	// record reads the code, when the step is first needed.
	record func(*step)
	isRead bool
}

func (g *loadGraph) newStep(record func(*step)) *step {
	return &step{mark: g.newMark(), graph: g, record: record}
}

// stepFor returns the one step that belongs to a key.
func stepFor[Key comparable](g *loadGraph, steps map[Key]*step, key Key, record func(*step, Key)) *step {
	if steps[key] == nil {
		steps[key] = g.newStep(func(s *step) { record(s, key) })
	}
	return steps[key]
}

func (s *step) effects() []effect {
	if record := s.record; record != nil {
		s.record = nil
		record(s)
		s.isRead = true
	}
	return s.recorded
}

func (s *step) add(e effect) { s.recorded = append(s.recorded, e) }

// then goes on to another step. One that does nothing is left out, or each file would follow a chain of constants
// to its end. One that is still being read is part of a recursion.
func (s *step) then(next *step) {
	if len(next.effects()) > 0 || !next.isRead {
		s.add(func(t *loadTrace) { t.take(next) })
	}
}

// method is a function that a class or an object holds.
type method struct {
	mark mark
	name *methodName
	call *step
}

// methodName has the methods of one name, in the declarations that any trace has met.
type methodName struct {
	mark    mark
	methods []*method
}

func (g *loadGraph) methodName(name string) *methodName {
	if g.names[name] == nil {
		g.names[name] = &methodName{mark: g.newMark()}
	}
	return g.names[name]
}

// functionValue is a function or a class that is named or written without being called.
type functionValue struct {
	call *step
	// isHandedOver is set for an argument; isHolder, for the a of "a.b".
	isHandedOver, isHolder bool
}

// mark numbers what a trace can reach.
type mark int

func (g *loadGraph) newMark() mark {
	g.marks++
	return g.marks
}

type markSet []bool

func (set markSet) has(m mark) bool { return int(m) < len(set) && set[m] }

// add reports whether the mark is new.
func (set *markSet) add(m mark) bool {
	if set.has(m) {
		return false
	}
	if missing := int(m) + 1 - len(*set); missing > 0 {
		*set = append(*set, make(markSet, missing)...)
	}
	(*set)[m] = true
	return true
}

package link

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// need says that one file must have run before another loads.
type need struct {
	of, first *unit
	strength  strength
	// at is the code that has a traced need.
	at *tsgo.Node
}

// strength is lowest for the needs that win a contradiction.
type strength int

const (
	// certain is a need without which loading fails.
	certain strength = iota
	// stated is the order of the imports.
	stated
	// direct is a need of code that always runs, but that would go on with "undefined".
	direct
	// called is a need behind a call.
	called
	// guarded is a need behind a condition at the top level, which the compiler also insists on.
	guarded
	// likely is a need behind both a call and a condition.
	likely
	// possible is a need of a function that was passed as a value, and may be the one that is called.
	possible
)

// loadTrace follows what runs while one file loads.
type loadTrace struct {
	unit  *unit
	needs []need
	// strongest holds the best claim so far on each other file.
	strongest map[*unit]strength
	// guess is the most that a need behind a call can claim just now.
	guess strength
	// branches wait until the code without conditions has been followed.
	branches []*step
	reached  markSet
	// values are the functions met that were not called by name; callsValue is set if such a one may be called.
	values     []*functionValue
	callsValue bool
	// constructsThis is set by "new this()", which may make any class whose static members are used.
	constructsThis bool

	// guesses is set for a trace that takes a name for every method of that name.
	guesses bool
	// usesState is set when the code uses something outside its file that may change.
	usesState bool
}

// tracedNeeds returns what each file's code needs at load.
func (g *loadGraph) tracedNeeds(listed []*unit) []need {
	needsOf := make([][]need, len(listed))
	// A file may hand a function to a list that a later file works through.
	laterCallsValue := false
	t := &loadTrace{}
	for position, u := range slices.Backward(listed) {
		t.forget()
		t.follow(u, g.loading(u), laterCallsValue)
		laterCallsValue = laterCallsValue || t.callsValue
		needsOf[position] = t.needs
	}
	return slices.Concat(needsOf...)
}

func (t *loadTrace) forget() {
	clear(t.reached)
	t.values = t.values[:0]
}

// follow finds the needs of one file, but for those in the steps that the trace has taken before.
func (t *loadTrace) follow(u *unit, loading *step, laterCallsValue bool) {
	t.unit, t.needs, t.strongest, t.guess = u, nil, map[*unit]strength{}, called
	// The functions that earlier files have made stay candidates, until a call has entered them.
	if t.callsValue {
		t.values = t.values[:0]
	}
	t.callsValue, t.constructsThis = false, false
	t.take(loading)
	t.takeBranches()
	t.enterValues(laterCallsValue)
}

func (t *loadTrace) take(s *step) {
	if t.reached.add(s.mark) {
		for _, apply := range s.effects() {
			apply(t)
		}
	}
}

func (t *loadTrace) branch(s *step) {
	if t.guess == called {
		t.branches = append(t.branches, s)
	} else {
		t.take(s)
	}
}

func (t *loadTrace) takeBranches() {
	t.guess = likely
	for _, s := range t.branches {
		t.take(s)
	}
	t.branches = t.branches[:0]
}

func (t *loadTrace) enterValues(laterCallsValue bool) {
	if !t.callsValue && !laterCallsValue && !t.constructsThis {
		return
	}
	t.guess = possible
	for i := 0; i < len(t.values); i++ {
		value := t.values[i]
		mayRun := t.callsValue || laterCallsValue && value.isHandedOver
		if value.isHolder {
			mayRun = t.constructsThis
		}
		if mayRun {
			t.take(value.call)
		}
	}
}

func (t *loadTrace) need(first *unit, at *tsgo.Node, s strength) {
	if s == called || s == likely {
		s = max(s, t.guess)
	}
	if best, known := t.strongest[first]; first != t.unit && (!known || s < best) {
		t.strongest[first] = s
		t.needs = append(t.needs, need{t.unit, first, s, at})
	}
}

// needNamespace moves the files that make up a namespace only if the listed order has none of them in time.
func (t *loadTrace) needNamespace(homes []*unit, at *tsgo.Node, s strength) {
	isInTime := func(home *unit) bool { return home.position <= t.unit.position }
	if index := slices.IndexFunc(homes, isInTime); index >= 0 {
		t.need(homes[index], at, possible)
		return
	}
	t.need(homes[0], at, s)
	for _, home := range homes[1:] {
		t.need(home, at, possible)
	}
}

// Which method a call reaches is not known without types, so it is any of that name in the declarations met.

func (t *loadTrace) meetMethod(m *method) {
	t.reached.add(m.mark)
	if t.reached.has(m.name.mark) {
		t.take(m.call)
	}
}

func (t *loadTrace) callMethod(name *methodName) {
	if !t.reached.add(name.mark) {
		return
	}
	for _, m := range name.methods {
		if t.reached.has(m.mark) {
			t.take(m.call)
		}
	}
}

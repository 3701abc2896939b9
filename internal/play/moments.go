package play

import "slices"

// looksLike ignores names, since nobody sees those and many hold a counter.
func (m Moment) looksLike(other Moment) bool {
	return slices.EqualFunc(m.Widgets, other.Widgets, func(a, b Widget) bool {
		a.Name, b.Name = "", ""
		return a.Look == b.Look
	})
}

func (m Moment) isBlank() bool {
	return !slices.ContainsFunc(m.Widgets, func(w Widget) bool { return w.hasBackground() || w.hasContent() })
}

// worthShowing drops blank and repeated moments. Those that the config asks for by name may repeat.
func worthShowing(taken []Moment, asked []string) []Moment {
	var kept []Moment
	for _, moment := range taken {
		isNew := !moment.isBlank() && !slices.ContainsFunc(kept, moment.looksLike)
		if isNew || slices.Contains(asked, moment.Name) {
			kept = append(kept, moment)
		}
	}
	return kept
}

// Change is a moment that looks different from the base's. A side that lacks the moment has no widgets.
type Change struct {
	Before, After Moment
}

// CompareWith looks for changes in the moments that either side shows. It finds none unless both were played.
func (r *Result) CompareWith(base *Result) {
	if base == nil || !base.Played || !r.Played {
		return
	}
	var seen []string
	for _, moment := range slices.Concat(r.Moments, base.Moments) {
		if !base.reached(moment) || !r.reached(moment) {
			continue
		}
		before, after := base.momentLike(moment), r.momentLike(moment)
		isSame := before.looksLike(after) || before.isBlank() && after.isBlank()
		if !isSame && !slices.Contains(seen, moment.Name) {
			r.Changes = append(r.Changes, Change{before, after})
		}
		seen = append(seen, moment.Name)
	}
}

// reached is false for a moment that a match was stopped before, which says nothing about the HUD then.
func (r *Result) reached(other Moment) bool {
	isIt := func(moment Moment) bool { return moment.Name == other.Name }
	return other.Name != stopped && (r.Stop == "" || slices.ContainsFunc(r.taken, isIt))
}

// stopped is the last picture of a match that did not reach its end.
const stopped = "stopped"

func (r *Result) momentLike(other Moment) Moment {
	for _, moment := range r.taken {
		if moment.Name == other.Name {
			return moment
		}
	}
	return Moment{Name: other.Name, Seconds: other.Seconds}
}

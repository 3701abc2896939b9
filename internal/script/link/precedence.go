package link

import (
	"cmp"
	"math/big"
	"slices"
)

// precedence lists, for each file, the files that must come before it.
type precedence map[*unit][]*unit

func (p precedence) add(u, earlier *unit) { p[u] = append(p[u], earlier) }

// visit appends a file that was not seen yet, after all that must come before it.
func (p precedence) visit(sorted []*unit, u *unit, seen map[*unit]bool) []*unit {
	if seen[u] {
		return sorted
	}
	seen[u] = true
	for _, earlier := range p[u] {
		sorted = p.visit(sorted, earlier, seen)
	}
	return append(sorted, u)
}

func (p precedence) sort(listed []*unit) []*unit {
	var sorted []*unit
	seen := map[*unit]bool{}
	for _, u := range listed {
		sorted = p.visit(sorted, u, seen)
	}
	return sorted
}

// cycles maps the files that need each other, however indirectly, to the same one of them (Kosaraju's algorithm).
func cycles(listed []*unit, needs []need) map[*unit]*unit {
	forward, backward := precedence{}, precedence{}
	for _, n := range needs {
		forward.add(n.of, n.first)
		backward.add(n.first, n.of)
	}
	cycleOf, seen := map[*unit]*unit{}, map[*unit]bool{}
	for _, u := range slices.Backward(forward.sort(listed)) {
		for _, member := range backward.visit(nil, u, seen) {
			cycleOf[member] = u
		}
	}
	return cycleOf
}

// settle meets each need that does not contradict the stronger ones, nor those before it.
func settle(listed []*unit, needs []need) (met, unmet []need) {
	slices.SortStableFunc(needs, func(a, b need) int {
		return cmp.Or(cmp.Compare(a.strength, b.strength), cmp.Compare(a.moves(), b.moves()))
	})
	// awaited has a bit for each file that must have run when another is done, that one included.
	awaited := make([]big.Int, len(listed))
	for position := range awaited {
		awaited[position].SetBit(&awaited[position], position, 1)
	}
	// The needs of one file cannot contradict each other, so a run of them is taken at once.
	for len(needs) > 0 {
		u, gained := needs[0].of, new(big.Int)
		for ; len(needs) > 0 && needs[0].of == u; needs = needs[1:] {
			if byFirst := &awaited[needs[0].first.position]; byFirst.Bit(u.position) == 1 {
				unmet = append(unmet, needs[0])
			} else {
				met = append(met, needs[0])
				gained.Or(gained, byFirst)
			}
		}
		for position := range awaited {
			if files := &awaited[position]; files.Bit(u.position) == 1 {
				files.Or(files, gained)
			}
		}
	}
	return met, unmet
}

// moves is 1 for a doubtful need that the listed order does not meet, so that it loses a tie, and otherwise 0.
func (n need) moves() int {
	if n.strength != certain && n.first.position > n.of.position {
		return 1
	}
	return 0
}

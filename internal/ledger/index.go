package ledger

import (
	"cmp"
	"slices"
	"sort"
)

func (l *Ledger) indexRows() {
	l.single = map[int][]int{}
	for i, row := range l.Rows {
		if row.HasID && row.First == row.Last {
			l.single[row.First] = append(l.single[row.First], i)
		} else if row.HasID {
			l.ranges = append(l.ranges, i)
		}
	}
	slices.SortFunc(l.ranges, func(a, b int) int { return cmp.Compare(l.Rows[a].First, l.Rows[b].First) })
	highest := 0
	for _, i := range l.ranges {
		highest = max(highest, l.Rows[i].Last)
		l.reach = append(l.reach, highest)
	}
}

// rowsFor returns the positions of the rows that list an id: those for it alone, and then the ranges.
func (l *Ledger) rowsFor(id int) []int {
	var ranges []int
	for at := sort.SearchInts(l.reach, id); at < len(l.ranges) && l.Rows[l.ranges[at]].First <= id; at++ {
		if l.Rows[l.ranges[at]].Covers(id) {
			ranges = append(ranges, l.ranges[at])
		}
	}
	slices.Sort(ranges)
	return slices.Concat(l.single[id], ranges)
}

// Lists reports whether any row lists the id.
func (l *Ledger) Lists(id int) bool { return len(l.rowsFor(id)) > 0 }

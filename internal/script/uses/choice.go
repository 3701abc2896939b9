package uses

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// choice is one of the ways in which code can run: one call of a function, or one item of a table or turn of a loop.
// Two values meet only if they agree on their choices, so t("a", "x") and t("b", "y") never make "a.y".
type choice struct {
	// chooser is the function, or the expression or loop variable that picks an item.
	chooser *tsgo.Node
	call    *tsgo.Node
	item    int
}

const (
	// maxChoices is how many of its latest choices a value remembers.
	maxChoices = 8
	// maxUnrelatedPairs bounds the pairs of two values that vary independently.
	maxUnrelatedPairs = 256
)

func chosen(values []value, c choice) []value {
	only := []choice{c}
	return each(values, func(v *value) { v.choices = merged(v.choices, only) })
}

func merged(earlier, later []choice) []choice {
	if len(earlier) == 0 {
		return later
	}
	all := slices.Clip(earlier)
	for _, c := range later {
		if !slices.Contains(all, c) {
			all = append(all, c)
		}
	}
	return all[max(len(all)-maxChoices, 0):]
}

// choiceOf returns what a chooser chose on the way to the value.
func (v value) choiceOf(chooser *tsgo.Node) (choice, bool) {
	for _, c := range slices.Backward(v.choices) {
		if c.chooser == chooser {
			return c, true
		}
	}
	return choice{}, false
}

// lastCall returns the innermost call that passed the value on, or nil.
func (v value) lastCall() *tsgo.Node {
	for _, c := range slices.Backward(v.choices) {
		if c.call != nil {
			return c.call
		}
	}
	return nil
}

func (v value) canMeet(other value) bool {
	for _, c := range v.choices {
		if _, made := other.choiceOf(c.chooser); made && !other.sharesChoiceOf(c.chooser, v) {
			return false
		}
	}
	return true
}

// sharesChoiceOf allows for a value that passed one chooser twice.
func (v value) sharesChoiceOf(chooser *tsgo.Node, other value) bool {
	return slices.ContainsFunc(v.choices, func(c choice) bool {
		return c.chooser == chooser && slices.Contains(other.choices, c)
	})
}

// byChoice finds, among many values, those that come with another.
type byChoice map[choice][]value

func indexByChoice(values []value) byChoice {
	index := byChoice{}
	for _, v := range values {
		for _, c := range v.choices {
			index[c] = append(index[c], v)
		}
	}
	return index
}

// companionsOf returns the values that share a choice with v, and contradict none.
func (index byChoice) companionsOf(v value) []value {
	var fewest []value
	for _, c := range v.choices {
		if sharing := index[c]; len(sharing) > 0 && (fewest == nil || len(sharing) < len(fewest)) {
			fewest = sharing
		}
	}
	return slices.DeleteFunc(slices.Clone(fewest), func(other value) bool { return !v.canMeet(other) })
}

// pair is two values that an operator or an access brings together.
type pair struct {
	left, right *value
	certainty   Certainty
}

// pairs returns the values of two expressions that can meet.
func pairs(lefts, rights []value) []pair {
	var all []pair
	if len(lefts) == 1 || len(rights) == 1 {
		all = make([]pair, 0, len(lefts)*len(rights))
		for i := range lefts {
			all = appendPairs(all, &lefts[i], rights, Certain)
		}
		return all
	}
	index := indexByChoice(rights)
	hasUnknown := hasKind(rights, unknown)
	for i := range lefts {
		left := &lefts[i]
		companions := index.companionsOf(*left)
		switch {
		case len(companions) > 0 && len(all) < maxValues:
			all = appendPairs(all, left, companions, doubtAmong(left, companions))
			if hasUnknown {
				all = appendPairs(all, left, unknownValue, Unpaired)
			}
		case len(lefts)*len(rights) <= maxUnrelatedPairs:
			all = appendPairs(all, left, rights, Unpaired)
		default:
			all = appendPairs(all, left, unknownValue, Unpaired)
		}
	}
	return all
}

// doubtAmong doubts the pairs of one call in which both sides still vary, as in t(a ? "x" : "y", a ? "p" : "q").
func doubtAmong(left *value, companions []value) Certainty {
	if len(companions) > 1 && left.certainty != Certain {
		return Unpaired
	}
	return Certain
}

func appendPairs(all []pair, left *value, rights []value, doubt Certainty) []pair {
	for i := range rights {
		all = append(all, pair{left, &rights[i], max(left.certainty, rights[i].certainty, doubt)})
	}
	return all
}

// result returns a value that is not known yet, with the history of both sides.
func (p pair) result(node *tsgo.Node) value {
	v := value{node: node, certainty: p.certainty, choices: merged(p.left.choices, p.right.choices)}
	v.argument = p.right.supplier(p.left.argument)
	return v
}

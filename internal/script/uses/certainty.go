package uses

// Certainty says how sure it is that the script uses a value at some place, by naming the reason to doubt it.
// A later constant is a stronger doubt, so max combines two.
type Certainty int

const (
	// Certain is a value that the code uses whenever it gets there.
	Certain Certainty = iota

	// These the code may use.

	// Branch is one side of a ? b : c.
	Branch
	// OneOfSeveral is picked from a table while the game runs.
	OneOfSeveral
	// Stored waits in a field, or in a variable that is given other values too.
	Stored
	// TestedLater is a key that is spelt out and put in a variable, which the code then tests.
	TestedLater
	// Conditional is used behind a condition that depends on where it came from.
	Conditional
	// FromType is only known to be allowed by a type.
	FromType
	// Returned is one of several results of a function.
	Returned
	// Counted is a step of a counting loop.
	Counted

	// These the code most likely does not use, or does not need.

	// Tested is compared first, and so may be kept away.
	Tested
	// LastResort stands behind ?? or ||. The author may know it to be useless.
	LastResort
	// Replaced is what a variable starts with, or is reset to.
	Replaced
	// Unpaired is made of two values that both vary, and may never meet.
	Unpaired
	// MaybeText is a name below a key, where the code first finds out whether that key is a group.
	MaybeText
	// Probed is a key that has a fallback, or that the code only asks about.
	Probed
)

// IsPossible reports whether the code uses the value, or may.
func (c Certainty) IsPossible() bool { return c < Tested }

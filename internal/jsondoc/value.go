// Package jsondoc holds JSON as it was written: with positions, key order, repeated keys and the digits of numbers.
package jsondoc

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Kind is the type of a value.
type Kind uint8

// The kinds of value.
const (
	Null Kind = iota
	Bool
	Number
	String
	Array
	Object
)

// Value is a JSON value. Methods that read accept nil, which stands for an absent value.
type Value struct {
	// Key is the value's name in the object that holds it.
	Key string
	// Text is a string's content, or a number or boolean as written.
	Text  string
	Items []*Value
	// Start and End are byte offsets. Start is that of the key, if there is one.
	Start, End int32
	Kind       Kind
}

// NewString returns a string value.
func NewString(text string) *Value { return &Value{Kind: String, Text: text} }

// NewNumber returns a number value.
func NewNumber(number float64) *Value {
	if number == 0 {
		number = 0 // not -0
	}
	return &Value{Kind: Number, Text: strconv.FormatFloat(number, 'f', -1, 64)}
}

// NewBool returns a boolean value.
func NewBool(truth bool) *Value { return &Value{Kind: Bool, Text: strconv.FormatBool(truth)} }

// NewArray returns an array value.
func NewArray(items ...*Value) *Value { return &Value{Kind: Array, Items: items} }

// NewObject returns an object of members, each named with As.
func NewObject(members ...*Value) *Value { return &Value{Kind: Object, Items: members} }

// As returns a shallow copy of the value under another key.
func (v *Value) As(key string) *Value {
	named := *v
	named.Key = key
	return &named
}

// Is reports whether the value is present and of that kind.
func (v *Value) Is(kind Kind) bool { return v != nil && v.Kind == kind }

// Get returns an object's member. Of a repeated key it returns the last, as JavaScript does.
func (v *Value) Get(key string) *Value {
	return v.find(func(name string) bool { return name == key })
}

// GetFold is Get in any letter case.
func (v *Value) GetFold(key string) *Value {
	return v.find(func(name string) bool { return len(name) == len(key) && strings.EqualFold(name, key) })
}

func (v *Value) find(match func(string) bool) *Value {
	for _, member := range slices.Backward(v.Members()) {
		if match(member.Key) {
			return member
		}
	}
	return nil
}

// Set replaces a member in place, or adds it at the end.
func (v *Value) Set(key string, value *Value) {
	if index := slices.Index(v.Items, v.Get(key)); index >= 0 {
		v.Items[index] = value.As(key)
	} else {
		v.Items = append(v.Items, value.As(key))
	}
}

// Members returns an object's members, and nothing for any other value.
func (v *Value) Members() []*Value {
	if v.Is(Object) {
		return v.Items
	}
	return nil
}

// Elements returns an array's elements, and nothing for any other value.
func (v *Value) Elements() []*Value {
	if v.Is(Array) {
		return v.Items
	}
	return nil
}

// Str returns a string's content, and "" for any other value.
func (v *Value) Str() string {
	if v.Is(String) {
		return v.Text
	}
	return ""
}

// True reports whether the value is the boolean true.
func (v *Value) True() bool { return v.Is(Bool) && v.Text == "true" }

// Float returns a number's value.
func (v *Value) Float() (float64, bool) {
	if !v.Is(Number) {
		return 0, false
	}
	number, err := strconv.ParseFloat(v.Text, 64)
	return number, err == nil
}

// Numeric is Float for a field that may also have its number in quotes, as a team's own exporter writes it.
func (v *Value) Numeric() (float64, bool) {
	if !v.Is(Number) && !v.Is(String) {
		return 0, false
	}
	number, err := strconv.ParseFloat(v.Text, 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return 0, false
	}
	return number, true
}

// Clone returns a deep copy.
func (v *Value) Clone() *Value {
	clone := *v
	clone.Items = make([]*Value, len(v.Items))
	for i, item := range v.Items {
		clone.Items[i] = item.Clone()
	}
	return &clone
}

// Rewritten returns the value with each item, however deep, replaced by what replace returns for it; nil leaves
// the item out. The value itself is not changed, and shares with the result all that stays the same.
func (v *Value) Rewritten(replace func(item *Value) *Value) *Value {
	result := v
	for i, item := range v.Items {
		replaced := replace(item)
		if replaced != nil {
			replaced = replaced.Rewritten(replace)
		}
		if replaced != item && result == v {
			result = v.As(v.Key)
			result.Items = append(make([]*Value, 0, len(v.Items)), v.Items[:i]...)
		}
		if replaced != nil && result != v {
			result.Items = append(result.Items, replaced)
		}
	}
	return result
}

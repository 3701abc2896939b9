package tsgo

import "github.com/microsoft/typescript-go/internal/checker"

// Type is a type, as a program's checker knows it.
type Type = checker.Type

// IsVague reports whether a type says nothing about a value: it is any, unknown or a type parameter.
func IsVague(t *Type) bool {
	return t.Flags()&(checker.TypeFlagsAnyOrUnknown|checker.TypeFlagsTypeParameter) != 0
}

// Alternatives returns the members of a union, or else the type itself, without null and undefined.
func Alternatives(t *Type) []*Type {
	var alternatives []*Type
	for _, member := range t.Distributed() {
		if member.Flags()&checker.TypeFlagsNullable == 0 {
			alternatives = append(alternatives, member)
		}
	}
	return alternatives
}

package link

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// An inert file means the same wherever it stands: it only declares names of its own, and its code uses no state.

// pureAPI are the functions of mod that constants are made with, and that neither read nor change the match.
var pureAPI = []string{"CreateVector", "Message"}

// onlyDeclares reports whether a file has no statement that runs at load, and shares no declaration with another.
func (u *unit) onlyDeclares() bool {
	if u.ast == nil {
		return true
	}
	for _, b := range u.bindings {
		if len(b.parts) > 1 {
			return false
		}
	}
	runs := false
	tsgo.Walk(u.ast.AsNode(), func(node *tsgo.Node) bool {
		runs = runs || tsgo.IsStatementThatRuns(node) || node.Kind == tsgo.KindImportEqualsDeclaration
		return !runs && !tsgo.IsFunctionLike(node)
	})
	return !runs
}

// isOutsideState reports whether a node leads to something that no script declares, and that may change.
func (l *linker) isOutsideState(node *tsgo.Node) bool {
	if node.Kind != tsgo.KindIdentifier || !isVariableName(node) {
		return false
	}
	switch node.Text() {
	case "console", "globalThis":
		return true
	case "mod":
		member := tsgo.Rewrap(node).Parent
		name := memberNamedBy(member)
		return name == "" || isCallee(member) && !slices.Contains(pureAPI, name)
	}
	// Such are modlib, and the object of a JSON file.
	b := l.bindingAt[node]
	return b != nil && len(b.declarations()) == 0
}

// isState reports whether a use of another file's declaration may give something else earlier in the script.
func isState(use, declaration *tsgo.Node) bool {
	value := valueOf(declaration)
	switch {
	case value != nil && !tsgo.IsVarConstLike(declaration):
		return true
	case functionOf(declaration) != nil:
		// The trace follows a call to the variables that it uses, but not to a namespace's private ones.
		return !isCallee(use) || len(namespacesAround(declaration)) > 0
	case value != nil:
		return !tsgo.IsPrimitiveLiteralValue(value, true) && !tsgo.IsCalculation(value)
	}
	return declaration.Kind != tsgo.KindEnumDeclaration && !isNamespace(declaration)
}

package script

import (
	"hash/maphash"
	"maps"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// outline lets a rebuild check only what was edited. Most edits are inside a function whose type does not
// depend on its body; every other statement then has the errors that it had before.
type outline struct {
	// frame is a hash of all that one statement can know of another: the typings, and the script without such bodies.
	frame uint64
	// statements holds a hash of each top-level statement.
	statements []uint64
}

func outlineOf(file *tsgo.SourceFile, typings uint64) *outline {
	var frame maphash.Hash
	frame.SetSeed(hashSeed)
	maphash.WriteComparable(&frame, typings)
	text, done := file.Text(), 0
	// Whether a top-level variable is ever assigned decides how it is narrowed elsewhere.
	assigned := map[string]bool{}
	tsgo.Walk(file.AsNode(), func(node *tsgo.Node) bool {
		switch {
		case node.Kind == tsgo.KindIdentifier:
			if assignsTopLevelVariable(node) {
				assigned[node.Text()] = true
			}
		case node.Pos() >= done && hasPrivateBody(node):
			_, _ = frame.WriteString(text[done:node.Body().Pos()])
			done = node.End()
		}
		return true
	})
	_, _ = frame.WriteString(text[done:])
	for _, name := range slices.Sorted(maps.Keys(assigned)) {
		_, _ = frame.WriteString(" " + name)
	}
	o := &outline{frame: frame.Sum64()}
	for _, statement := range file.Statements.Nodes {
		o.statements = append(o.statements, maphash.String(hashSeed, text[statement.Pos():statement.End()]))
	}
	return o
}

// assignsTopLevelVariable reports whether a function assigns to the name, which no function declares.
func assignsTopLevelVariable(name *tsgo.Node) bool {
	if !tsgo.IsAssignmentTarget(name) || tsgo.GetContainingFunction(name) == nil {
		return false
	}
	symbol := tsgo.SymbolNamed(name, name.Text(), tsgo.SymbolFlagsValue)
	return symbol != nil && len(symbol.Declarations) > 0 && tsgo.GetContainingFunction(symbol.Declarations[0]) == nil
}

// hasPrivateBody reports whether a node is a function or a method that states its return type, or returns nothing.
func hasPrivateBody(node *tsgo.Node) bool {
	isMethod := node.Kind == tsgo.KindMethodDeclaration && node.Parent.Kind == tsgo.KindClassDeclaration
	if node.Kind != tsgo.KindFunctionDeclaration && !isMethod || node.Body() == nil {
		return false
	}
	if node.Type() != nil {
		return true
	}
	returnsValue := func(statement *tsgo.Node) bool { return statement.Expression() != nil }
	return node.BodyData().AsteriskToken == nil && !tsgo.ForEachReturnStatement(node.Body(), returnsValue)
}

// editedSince returns the statements that differ from those of a script with the same frame.
func (o *outline) editedSince(earlier *outline, file *tsgo.SourceFile) (edited []*tsgo.Node) {
	for i, statement := range file.Statements.Nodes {
		if i >= len(earlier.statements) || o.statements[i] != earlier.statements[i] {
			edited = append(edited, statement)
		}
	}
	return edited
}

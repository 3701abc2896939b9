package tsgo

import "github.com/microsoft/typescript-go/internal/ast"

// IsStatementThatRuns reports whether a statement does something other than declare a name.
func IsStatementThatRuns(statement *Node) bool {
	return ast.IsStatementButNotDeclaration(statement) &&
		statement.Kind != ast.KindVariableStatement && statement.Kind != ast.KindEmptyStatement
}

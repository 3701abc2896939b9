package script

import (
	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// linkWithTypes joins the files. Where a handler may really be an object, as in "OnPlayerDied = makeSignal()",
// it asks the compiler, and joins them again if so.
func linkWithTypes(input link.Input, typings *typings) *link.Output {
	linked := link.Link(input)
	doubtful := linked.Doubtful()
	if len(doubtful) == 0 {
		return linked
	}
	file := tsgo.Parse(scriptName, linked.Text)
	program := typings.program(file, false)
	input.Objects = map[source.Span]bool{}
	for _, statement := range file.Statements.Nodes {
		if statement.Kind != tsgo.KindVariableStatement {
			continue
		}
		list := statement.AsVariableStatement().DeclarationList.AsVariableDeclarationList()
		for _, variable := range list.Declarations.Nodes {
			if variable.Name().Kind != tsgo.KindIdentifier {
				continue
			}
			at, isDoubtful := doubtful[variable.Name().Text()]
			if isDoubtful && !program.MayBeCalled(variable.Name()) {
				input.Objects[at] = true
			}
		}
	}
	if len(input.Objects) == 0 {
		return linked
	}
	return link.Link(input)
}

package tsgo

import (
	"github.com/microsoft/typescript-go/internal/ast"
	"github.com/microsoft/typescript-go/internal/core"
)

// ParseDeclarations is Parse for a file that is only read for its types.
//
// The checker works out a union anew wherever it is written, and the overloads of SpawnObject repeat one of
// thousands of members. So the functions of one scope that spell a union alike get the same node for it.
func ParseDeclarations(name, text string) *SourceFile {
	file := Parse(name, text)
	if !file.IsDeclarationFile {
		return file
	}
	unions := map[writtenUnion]*Node{}
	Walk(file.AsNode(), func(node *Node) bool {
		if node.Kind == ast.KindFunctionDeclaration && node.TypeParameters() == nil {
			shareUnions(node, text, unions)
		}
		return node.Kind == ast.KindSourceFile || node.Kind == ast.KindModuleDeclaration ||
			node.Kind == ast.KindModuleBlock
	})
	return file
}

// writtenUnion tells a union of plain names by what it means.
type writtenUnion struct {
	scope *Node
	text  string
}

func shareUnions(function *Node, text string, unions map[writtenUnion]*Node) {
	for _, parameter := range function.Parameters() {
		union := parameter.Type()
		if union == nil || !isUnionOfNames(union) {
			continue
		}
		key := writtenUnion{function.Parent, text[Start(union, text):union.End()]}
		if unions[key] == nil {
			unions[key] = union
		}
		parameter.AsParameterDeclaration().Type = unions[key]
	}
}

// isUnionOfNames rules out what could depend on the function, such as "typeof other".
func isUnionOfNames(node *Node) bool {
	if node.Kind != ast.KindUnionType {
		return false
	}
	return core.Every(node.AsUnionTypeNode().Types.Nodes, func(member *Node) bool {
		return member.Kind == ast.KindTypeReference && member.TypeArguments() == nil
	})
}

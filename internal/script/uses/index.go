package uses

import (
	"sort"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// index is what one walk over a script finds out, without the compiler's help.
type index struct {
	file *tsgo.SourceFile
	// mentions lists the identifiers, and the literals in brackets, by their text and in the script's order.
	mentions map[string][]*tsgo.Node
	// memberNames has the members of classes, enums and namespaces. Asking the compiler about any other wastes time.
	memberNames map[string]bool
	// comparisons is true for one with a literal.
	comparisons map[comparison]bool
	// subclasses are the classes that extend another; superCalls, their calls of its constructor.
	subclasses, superCalls []*tsgo.Node
	words, prefixes        map[string]bool
}

// comparison is an expression, by its text, that a function compares.
type comparison struct {
	scope *tsgo.Node
	text  string
}

func newIndex(file *tsgo.SourceFile) *index {
	x := &index{
		file: file, mentions: map[string][]*tsgo.Node{}, memberNames: map[string]bool{},
		comparisons: map[comparison]bool{}, words: map[string]bool{}, prefixes: map[string]bool{},
	}
	tsgo.Walk(file.AsNode(), x.visit)
	return x
}

func (x *index) visit(node *tsgo.Node) bool {
	switch node.Kind {
	case tsgo.KindIdentifier, tsgo.KindPrivateIdentifier:
		x.mentions[node.Text()] = append(x.mentions[node.Text()], node)
		if parent := node.Parent; !tsgo.IsAccessExpression(parent) && parent.Name() == node && isMember(parent) {
			x.memberNames[node.Text()] = true
		}
	case tsgo.KindStringLiteral, tsgo.KindNoSubstitutionTemplateLiteral:
		x.words[node.Text()] = true
		if node.Parent.Kind == tsgo.KindElementAccessExpression || node.Parent.Name() == node {
			x.mentions[node.Text()] = append(x.mentions[node.Text()], node)
		} else if tsgo.OperatorOf(node.Parent) == tsgo.KindPlusToken && node.Parent.AsBinaryExpression().Left == node {
			x.prefixes[node.Text()] = true
		}
	case tsgo.KindTemplateHead:
		x.prefixes[node.Text()] = true
	case tsgo.KindClassDeclaration:
		if tsgo.GetExtendsHeritageClauseElement(node) != nil {
			x.subclasses = append(x.subclasses, node)
		}
	case tsgo.KindSuperKeyword:
		if node.Parent.Kind == tsgo.KindCallExpression {
			x.superCalls = append(x.superCalls, node.Parent)
		}
	case tsgo.KindSwitchStatement:
		x.noteComparison(node.Expression(), node.Expression())
	case tsgo.KindBinaryExpression:
		if binary := node.AsBinaryExpression(); isComparison(binary.OperatorToken.Kind) && !isLoopCondition(node) {
			x.noteComparison(binary.Left, binary.Right)
			x.noteComparison(binary.Right, binary.Left)
		}
	case tsgo.KindCallExpression:
		x.noteTest(node)
	}
	return !tsgo.IsTypeNode(node) || node.Kind == tsgo.KindExpressionWithTypeArguments
}

func isMember(declaration *tsgo.Node) bool {
	return declaration.Kind == tsgo.KindEnumMember || declaration.Kind == tsgo.KindImportEqualsDeclaration ||
		tsgo.IsClassLike(declaration.Parent) || isField(declaration) || declaration.LocalSymbol() != nil
}

func isLoopCondition(node *tsgo.Node) bool { return node.Parent.Kind == tsgo.KindForStatement }

func (x *index) noteComparison(operand, other *tsgo.Node) {
	operand = tsgo.Unwrap(operand)
	isEmptyText := tsgo.IsStringLiteralLike(other) && other.Text() == ""
	if isReference(operand) && !isNothing(other) && !isEmptyText {
		compared := comparison{scopeOf(operand), textOf(operand, x.file)}
		x.comparisons[compared] = x.comparisons[compared] || tsgo.IsPrimitiveLiteralValue(other, false)
	}
}

// noteTest takes list.includes(x) and x.startsWith(y) for comparisons of x.
func (x *index) noteTest(call *tsgo.Node) {
	switch receiver, name := methodCall(call); name {
	case "includes", "has", "indexOf", "hasOwnProperty", "test", "startsWith", "endsWith":
		if len(call.Arguments()) > 0 {
			x.noteComparison(call.Arguments()[0], call)
			x.noteComparison(receiver, call)
		}
	}
}

// mentionsIn returns the mentions of a name within a node, or with none, in the whole script.
func (x *index) mentionsIn(scope *tsgo.Node, name string) []*tsgo.Node {
	all := x.mentions[name]
	if scope == nil {
		return all
	}
	start := sort.Search(len(all), func(i int) bool { return all[i].Pos() >= scope.Pos() })
	end := sort.Search(len(all), func(i int) bool { return all[i].Pos() >= scope.End() })
	return all[start:end]
}

// scopedName is a name, and the function outside which it means something else. A property's name has no scope.
type scopedName struct {
	scope *tsgo.Node
	name  string
}

func scopedNameOf(declaration *tsgo.Node) scopedName {
	switch declaration.Kind {
	case tsgo.KindVariableDeclaration, tsgo.KindParameter, tsgo.KindBindingElement, tsgo.KindFunctionDeclaration:
		if !isField(declaration) {
			return scopedName{tsgo.GetContainingFunction(declaration), nameOf(declaration)}
		}
	}
	return scopedName{name: nameOf(declaration)}
}

func (x *index) mentionsOf(name scopedName) []*tsgo.Node { return x.mentionsIn(name.scope, name.name) }

// Package uses finds the string keys and map ids that a joined script uses, following names by symbol.
// What cannot be known without running the script is left out.
package uses

import (
	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// Uses is what a script asks of its strings and maps. Every place is in the author's own files.
type Uses struct {
	Keys    []Key
	Shown   []Shown
	Lookups []Lookup
	// Overlong are the calls of mod.Message with more than three arguments.
	Overlong []source.Span
	// EveryTick are the calls of ParseUI that an Ongoing handler always reaches.
	EveryTick []TickCall
	// Words holds the text of every string literal, and Prefixes the start of every text that is put together.
	Words    map[string]bool
	Prefixes []string

	// askedSlots and openFamilies are what CanAskFor answers from.
	askedSlots   map[spatial.Slot]bool
	openFamilies map[spatial.Family]bool
}

// finder holds an index of the script, and what has been evaluated so far.
type finder struct {
	Uses
	program *tsgo.Program
	file    *tsgo.SourceFile
	origin  func(start, end int) source.Span

	// mentions lists the identifiers, and the literals in brackets, by their text.
	mentions map[string][]*tsgo.Node
	// memberNames has the members of classes, enums and namespaces. Asking the compiler about any other is wasted time.
	memberNames map[string]bool
	// comparisons is true for one with a literal.
	comparisons map[comparison]bool
	superCalls  []*tsgo.Node

	evaluated map[*tsgo.Node][]value
	callers   map[*tsgo.Node][]*tsgo.Node
	assigned  map[assignee]bool
	// depth and steps bound the work on a script that recurses or fans out without end.
	depth, steps int
}

// Tracer works out what the expressions of a script may be. It is not safe for concurrent use.
type Tracer = finder

// NewTracer indexes a script. origin maps its offsets back to the author's files.
func NewTracer(program *tsgo.Program, file *tsgo.SourceFile, origin func(start, end int) source.Span) *Tracer {
	f := &finder{
		program: program, file: file, origin: origin,
		mentions: map[string][]*tsgo.Node{}, memberNames: map[string]bool{}, comparisons: map[comparison]bool{},
		evaluated: map[*tsgo.Node][]value{}, callers: map[*tsgo.Node][]*tsgo.Node{}, assigned: map[assignee]bool{},
	}
	f.Words = map[string]bool{}
	f.index()
	return f
}

// Find searches the whole script.
func (f *finder) Find() *Uses {
	f.askedSlots, f.openFamilies = map[spatial.Slot]bool{}, map[spatial.Family]bool{}
	f.findKeys()
	f.findShown()
	f.findLookups()
	f.findEveryTick()
	found := f.Uses // a copy, so that the compiler's memory can go
	return &found
}

func (f *finder) span(node *tsgo.Node) source.Span {
	return f.origin(tsgo.Start(node, f.file.Text()), node.End())
}

func (f *finder) text(node *tsgo.Node) string {
	return f.file.Text()[tsgo.Start(node, f.file.Text()):node.End()]
}

func (f *finder) index() {
	tsgo.Walk(f.file.AsNode(), func(node *tsgo.Node) bool {
		switch node.Kind {
		case tsgo.KindIdentifier, tsgo.KindPrivateIdentifier:
			f.mentions[node.Text()] = append(f.mentions[node.Text()], node)
			if parent := node.Parent; parent.Kind != tsgo.KindPropertyAccessExpression && parent.Name() == node && isMember(parent) {
				f.memberNames[node.Text()] = true
			}
		case tsgo.KindStringLiteral, tsgo.KindNoSubstitutionTemplateLiteral:
			f.Words[node.Text()] = true
			if node.Parent.Kind == tsgo.KindElementAccessExpression || node.Parent.Name() == node {
				f.mentions[node.Text()] = append(f.mentions[node.Text()], node)
			} else if operatorOf(node.Parent) == tsgo.KindPlusToken && node.Parent.AsBinaryExpression().Left == node && node.Text() != "" {
				f.Prefixes = append(f.Prefixes, node.Text())
			}
		case tsgo.KindTemplateHead:
			if node.Text() != "" {
				f.Prefixes = append(f.Prefixes, node.Text())
			}
		case tsgo.KindSuperKeyword:
			if node.Parent.Kind == tsgo.KindCallExpression {
				f.superCalls = append(f.superCalls, node.Parent)
			}
		case tsgo.KindSwitchStatement:
			f.noteComparison(node.Expression(), node.Expression())
		case tsgo.KindBinaryExpression:
			if binary := node.AsBinaryExpression(); isComparison(binary.OperatorToken.Kind) {
				f.noteComparison(binary.Left, binary.Right)
				f.noteComparison(binary.Right, binary.Left)
			}
		case tsgo.KindCallExpression:
			f.noteTest(node)
		}
		return !tsgo.IsTypeNode(node) || node.Kind == tsgo.KindExpressionWithTypeArguments
	})
}

func isMember(declaration *tsgo.Node) bool {
	return declaration.Kind == tsgo.KindEnumMember || tsgo.IsClassLike(declaration.Parent) || tsgo.IsParameterPropertyDeclaration(declaration, declaration.Parent) ||
		declaration.LocalSymbol() != nil || declaration.Kind == tsgo.KindImportEqualsDeclaration
}

// operatorOf returns the operator of a binary expression, and KindUnknown for any other node.
func operatorOf(node *tsgo.Node) tsgo.Kind {
	if node.Kind != tsgo.KindBinaryExpression {
		return tsgo.KindUnknown
	}
	return node.AsBinaryExpression().OperatorToken.Kind
}

// expressionNamed returns the expression that a mention names: itself, or the access that it ends.
// It returns nil for the name in a declaration.
func expressionNamed(mention *tsgo.Node) *tsgo.Node {
	switch parent := mention.Parent; {
	case tsgo.IsAccessExpression(parent) && parent.Expression() != mention && (parent.Name() == mention || mention.Kind != tsgo.KindIdentifier):
		return parent
	case mention.Kind != tsgo.KindIdentifier:
		return nil
	case parent.Kind == tsgo.KindShorthandPropertyAssignment:
		return mention
	case parent.Name() == mention || tsgo.IsIdentifierName(mention) || tsgo.IsLabelName(mention):
		return nil
	}
	return mention
}

// nameOf returns the plain name that a declaration gives, or "".
func nameOf(declaration *tsgo.Node) string {
	if name := declaration.Name(); name != nil && (tsgo.IsPropertyNameLiteral(name) || name.Kind == tsgo.KindPrivateIdentifier) {
		return name.Text()
	}
	return ""
}

// holderOf returns the declaration that an expression is the value of, or nil.
func holderOf(expression *tsgo.Node) *tsgo.Node {
	expression = tsgo.Rewrap(expression)
	switch parent := expression.Parent; parent.Kind {
	case tsgo.KindVariableDeclaration, tsgo.KindPropertyDeclaration, tsgo.KindPropertyAssignment:
		if parent.Initializer() == expression {
			return parent
		}
	case tsgo.KindShorthandPropertyAssignment:
		return parent
	}
	return nil
}

// follow visits the mentions of a name, and of each name that visit returns, once.
func (f *finder) follow(name string, visit func(mention *tsgo.Node) (more []string)) {
	seen := map[string]bool{"": true}
	for queue := []string{name}; len(queue) > 0; queue = queue[1:] {
		if !seen[queue[0]] {
			seen[queue[0]] = true
			for _, mention := range f.mentions[queue[0]] {
				queue = append(queue, visit(mention)...)
			}
		}
	}
}

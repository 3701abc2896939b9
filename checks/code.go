package checks

import (
	"maps"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/script"
)

// code is a script as the visiting rules share it. It works out an answer when a rule first asks, and keeps it.
type code struct {
	*script.Code
	// api is the namespace "mod". It is nil without typings.
	api *tsgo.Symbol

	// handlers has the events that each exported function is called for.
	handlers map[*tsgo.Node][]string
	// unsorted has the identifiers by their text, until mentions gets them by their declaration.
	unsorted map[string][]*tsgo.Node
	mentions map[*tsgo.Node][]*tsgo.Node
}

func newCode(joined *script.Code) *code {
	return &code{
		Code:     joined,
		api:      joined.Program.GetGlobalSymbol("mod", tsgo.SymbolFlagsNamespace, nil),
		mentions: map[*tsgo.Node][]*tsgo.Node{},
	}
}

func (c *code) isModlib(node *tsgo.Node) bool { return c.Span(node).File.InModlib() }

// apiCalled returns the function of mod that an expression calls, if that is a wanted one, and otherwise "".
func (c *code) apiCalled(expression *tsgo.Node, wanted func(name string) bool) string {
	call := tsgo.Unwrap(expression)
	if call.Kind != tsgo.KindCallExpression {
		return ""
	}
	// A plain name may stand for any function. A member is traced only if its own name fits, which few do.
	callee := tsgo.Unwrap(call.Expression())
	if callee.Kind != tsgo.KindIdentifier && !wanted(finalName(callee)) {
		return ""
	}
	if name := c.Tracer.APIFunction(call); name != "" && wanted(name) {
		return name
	}
	return ""
}

// callsAPI reports whether an expression calls one of these functions of mod.
func (c *code) callsAPI(expression *tsgo.Node, names ...string) bool {
	return c.apiCalled(expression, func(name string) bool { return slices.Contains(names, name) }) != ""
}

// declarationOf returns the script's own declaration of a name or a member, or nil.
func (c *code) declarationOf(expression *tsgo.Node) *tsgo.Node {
	expression = tsgo.Unwrap(expression)
	var symbol *tsgo.Symbol
	switch {
	case expression.Parent.Kind == tsgo.KindShorthandPropertyAssignment:
		symbol = c.Program.GetShorthandAssignmentValueSymbol(expression.Parent)
	case expression.Kind == tsgo.KindIdentifier || expression.Kind == tsgo.KindPropertyAccessExpression:
		symbol = c.Program.GetSymbolAtLocation(expression)
	}
	if symbol == nil {
		return nil
	}
	declaration := c.Program.SkipAlias(symbol).ValueDeclaration
	if declaration == nil || tsgo.GetSourceFileOfNode(declaration) != c.File {
		return nil
	}
	return declaration
}

// mentionsOf returns the identifiers that mean a variable, but for the one that declares it.
func (c *code) mentionsOf(variable *tsgo.Node) []*tsgo.Node {
	if variable.Name().Kind != tsgo.KindIdentifier {
		return nil
	}
	if c.unsorted == nil {
		c.unsorted = identifiersByText(c.File)
	}
	name := variable.Name().Text()
	for _, identifier := range c.unsorted[name] {
		if declaration := c.declarationOf(identifier); declaration != nil && declaration.Name() != identifier {
			c.mentions[declaration] = append(c.mentions[declaration], identifier)
		}
	}
	delete(c.unsorted, name)
	return c.mentions[variable]
}

// identifiersByText leaves out the names of members, which only the type checker could tell apart.
func identifiersByText(file *tsgo.SourceFile) map[string][]*tsgo.Node {
	byText := map[string][]*tsgo.Node{}
	tsgo.Walk(file.AsNode(), func(node *tsgo.Node) bool {
		if node.Kind == tsgo.KindIdentifier && !tsgo.IsIdentifierName(node) {
			byText[node.Text()] = append(byText[node.Text()], node)
		}
		return true
	})
	return byText
}

// sourcesOf returns the expressions that may supply a value, looking through variables, members and "?:".
func (c *code) sourcesOf(expression *tsgo.Node) []*tsgo.Node {
	var sources []*tsgo.Node
	seen := map[*tsgo.Node]bool{}
	for queue := []*tsgo.Node{expression}; len(queue) > 0; queue = queue[1:] {
		next := tsgo.Unwrap(queue[0])
		if next.Kind == tsgo.KindConditionalExpression {
			queue = append(queue, next.AsConditionalExpression().WhenTrue, next.AsConditionalExpression().WhenFalse)
			continue
		}
		switch declaration := c.declarationOf(next); {
		case declaration == nil:
			sources = append(sources, next)
		case !seen[declaration]:
			seen[declaration] = true
			queue = append(queue, c.valuesGiven(declaration)...)
		}
	}
	return sources
}

// valuesGiven returns what a variable or a member starts with, and what is assigned to a variable later.
func (c *code) valuesGiven(declaration *tsgo.Node) []*tsgo.Node {
	var values []*tsgo.Node
	switch declaration.Kind {
	case tsgo.KindShorthandPropertyAssignment:
		return []*tsgo.Node{declaration.Name()}
	case tsgo.KindPropertyAssignment, tsgo.KindPropertyDeclaration, tsgo.KindVariableDeclaration:
		if declaration.Initializer() != nil {
			values = append(values, declaration.Initializer())
		}
	}
	if declaration.Kind != tsgo.KindVariableDeclaration || tsgo.IsVarConstLike(declaration) {
		return values
	}
	for _, mention := range c.mentionsOf(declaration) {
		if parent := mention.Parent; tsgo.OperatorOf(parent) == tsgo.KindEqualsToken && leftOf(parent) == mention {
			values = append(values, rightOf(parent))
		}
	}
	return values
}

// eventsOf returns the events that Portal calls a function for.
func (c *code) eventsOf(function *tsgo.Node) []string {
	if c.handlers != nil {
		return c.handlers[function]
	}
	c.handlers = map[*tsgo.Node][]string{}
	if c.File.Symbol == nil {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(c.File.Symbol.Exports)) {
		if !slices.Contains(script.KnownHandlers, name) && c.signatureOf(name) == nil {
			continue
		}
		exported := c.Program.GetTypeOfSymbol(c.Program.SkipAlias(c.File.Symbol.Exports[name]))
		if signatures := c.Program.GetCallSignatures(exported); len(signatures) == 1 {
			declaration := signatures[0].Declaration()
			c.handlers[declaration] = append(c.handlers[declaration], name)
		}
	}
	return c.handlers[function]
}

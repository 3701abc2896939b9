package link

import (
	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/jsondoc"
)

// silence keeps the types of a statement and takes away its effects, for a file that is imported
// only for its types.
func (e *editor) silence(statement *tsgo.Node) {
	if isAmbient(statement) {
		return
	}
	switch statement.Kind {
	case tsgo.KindInterfaceDeclaration, tsgo.KindTypeAliasDeclaration, tsgo.KindFunctionDeclaration,
		tsgo.KindImportEqualsDeclaration, tsgo.KindEmptyStatement:
	case tsgo.KindExportAssignment:
		e.guard(statement.Expression())
	case tsgo.KindVariableStatement:
		for _, variable := range declarationsIn(statement) {
			// A pattern must find something to take apart, however deep it goes.
			if tsgo.IsBindingPattern(variable.Name()) && variable.Initializer() != nil {
				e.skip(variable.Initializer(), emptyShape(variable.Name())+" as never")
				e.silenceDefaults(variable.Name())
			} else {
				e.guard(variable.Initializer())
			}
		}
	case tsgo.KindClassDeclaration:
		e.silenceClass(statement)
	case tsgo.KindEnumDeclaration:
		for _, member := range statement.Members() {
			if hasCall(member.Initializer()) {
				e.skip(member.Initializer(), "0")
			} else {
				e.makeAccessesOptional(member.Initializer())
			}
		}
	case tsgo.KindModuleDeclaration:
		e.silence(statement.Body())
	case tsgo.KindModuleBlock:
		for _, inner := range statement.Statements() {
			e.silence(inner)
		}
	default:
		if value := e.valueForOwnVariable(statement); value != nil {
			e.guard(value)
		} else {
			e.insert(e.start(statement), never)
		}
	}
}

// never switches a statement off, in a way that the compiler does not take for unreachable code.
const never = "if (false as boolean) "

// valueForOwnVariable returns the value in "variable = value". The assignment must still count as made.
func (e *editor) valueForOwnVariable(statement *tsgo.Node) *tsgo.Node {
	if statement.Kind != tsgo.KindExpressionStatement || statement.Expression().Kind != tsgo.KindBinaryExpression {
		return nil
	}
	assignment := statement.Expression().AsBinaryExpression()
	b := e.linker.bindingAt[assignment.Left]
	if assignment.OperatorToken.Kind != tsgo.KindEqualsToken || b == nil || b.home() != e.unit || b.variable() == nil {
		return nil
	}
	return assignment.Right
}

func (e *editor) silenceClass(class *tsgo.Node) {
	if base := tsgo.GetExtendsHeritageClauseElement(class); base != nil {
		e.insert(e.start(base), "(")
		e.skip(base.Expression(), "Object as never")
		e.insert(base.Expression().End(), ")")
	}
	e.silenceDecorators(class)
	for _, member := range class.Members() {
		e.silenceDecorators(member)
		e.silenceMemberName(member.Name())
		switch {
		case member.Kind == tsgo.KindClassStaticBlockDeclaration:
			body := member.AsClassStaticBlockDeclaration().Body
			e.insert(e.start(body), "{ "+never)
			e.insert(body.End(), " }")
		case member.Kind == tsgo.KindPropertyDeclaration && tsgo.IsStatic(member):
			e.guard(member.Initializer())
		}
	}
}

func (e *editor) silenceDecorators(declaration *tsgo.Node) {
	for _, modifier := range declaration.ModifierNodes() {
		if modifier.Kind == tsgo.KindDecorator {
			e.insert(e.start(modifier.Expression()), "(")
			e.skip(modifier.Expression(), "(() => {}) as never)")
		}
	}
}

func (e *editor) silenceMemberName(name *tsgo.Node) {
	switch {
	case name == nil || name.Kind != tsgo.KindComputedPropertyName:
	case tsgo.IsEntityNameExpression(name.Expression()):
		// Only in this form does it give the member a name that types can use.
		e.makeAccessesOptional(name.Expression())
	default:
		e.guard(name.Expression())
	}
}

// makeAccessesOptional writes a?.b for a.b, where a may be without its value. Unlike skip, it keeps a constant one.
func (e *editor) makeAccessesOptional(expression *tsgo.Node) {
	tsgo.Walk(expression, func(node *tsgo.Node) bool {
		if tsgo.IsAccessExpression(node) && node.QuestionDotToken() == nil && e.mayLackValue(node.Expression()) {
			sign := tsgo.SkipTrivia(e.unit.File.Text, node.Expression().End())
			if node.Kind == tsgo.KindElementAccessExpression {
				e.insert(sign, "?.")
			} else {
				e.insert(sign, "?")
			}
		}
		return !tsgo.IsFunctionLike(node)
	})
}

// mayLackValue reports whether an expression is a part of something that a file which does not run declares.
func (e *editor) mayLackValue(expression *tsgo.Node) bool {
	for {
		if b := e.linker.bindingAt[expression]; b != nil {
			return b.flags&tsgo.SymbolFlagsEnum == 0 && b.home() != nil && !b.home().runs
		}
		if !tsgo.IsAccessExpression(expression) {
			return false
		}
		expression = expression.Expression()
	}
}

func (e *editor) silenceDefaults(pattern *tsgo.Node) {
	for _, element := range pattern.Elements() {
		if element.Name() != nil && tsgo.IsBindingPattern(element.Name()) {
			e.silenceDefaults(element.Name())
		} else if element.Name() != nil {
			e.guard(element.Initializer())
		}
	}
}

// emptyShape returns the least value that a pattern can take apart.
func emptyShape(pattern *tsgo.Node) string {
	if pattern == nil || !tsgo.IsBindingPattern(pattern) {
		return "0"
	}
	isArray, inner := pattern.Kind == tsgo.KindArrayBindingPattern, ""
	for _, element := range pattern.Elements() {
		if isArray {
			inner += emptyShape(element.Name()) + ", "
		} else if key := element.PropertyName(); key != nil && key.Kind != tsgo.KindComputedPropertyName {
			inner += jsondoc.Quote(key.Text()) + ": " + emptyShape(element.Name()) + ", "
		}
	}
	if isArray {
		return "[" + inner + "]"
	}
	return "{" + inner + "}"
}

// guard skips an expression unless it is harmless.
func (e *editor) guard(expression *tsgo.Node) {
	if expression != nil && !isInert(expression) {
		e.skip(expression, "undefined!")
	}
}

// skip keeps an expression's type and never evaluates it. The other branch is of type never.
func (e *editor) skip(expression *tsgo.Node, instead string) {
	e.insert(e.start(expression), "(false as boolean) ? ")
	e.insert(expression.End(), " : "+instead)
}

// isInert reports whether evaluating an expression can neither fail nor change anything.
func isInert(expression *tsgo.Node) bool {
	inert := true
	tsgo.Walk(expression, func(node *tsgo.Node) bool {
		switch {
		case tsgo.IsFunctionLike(node) || isErased(node):
			return false
		case node == expression && makesSymbol(node):
			return false // must stay as written to be a unique symbol
		case node.Kind == tsgo.KindIdentifier:
			inert = inert && (!isVariableName(node) || node.Text() == "undefined")
		case tsgo.IsAccessExpression(node) || tsgo.IsCallLikeExpression(node) || node.Kind == tsgo.KindAwaitExpression:
			inert = false
		}
		return inert
	})
	return inert
}

func makesSymbol(node *tsgo.Node) bool {
	if node.Kind != tsgo.KindCallExpression {
		return false
	}
	callee := node.Expression()
	return tsgo.IsIdentifier(callee) && callee.Text() == "Symbol"
}

func hasCall(expression *tsgo.Node) (found bool) {
	tsgo.Walk(expression, func(node *tsgo.Node) bool {
		found = found || tsgo.IsCallLikeExpression(node)
		return !found
	})
	return found
}

package link

import (
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// editor collects the changes that turn one file into its part of the script.
type editor struct {
	*linker
	*unit
	edits []source.Edit
	// inline collects the bindings that keep their own "export".
	inline map[*binding]bool
}

func (e *editor) replace(start, end int, text string) {
	e.edits = append(e.edits, source.Edit{At: e.File.Span(start, end), Text: text})
}

func (e *editor) insert(at int, text string) { e.replace(at, at, text) }

func (e *editor) start(node *tsgo.Node) int { return tsgo.Start(node, e.File.Text) }

// cut removes a range and the blanks after it; the line break too, if nothing else is on the line.
func (e *editor) cut(start, end int) {
	text := e.File.Text
	end = len(text) - len(strings.TrimLeft(text[end:], " \t"))
	if start == 0 || text[start-1] == '\n' {
		end = len(text) - len(strings.TrimPrefix(strings.TrimPrefix(text[end:], "\r"), "\n"))
	}
	e.replace(start, end, "")
}

// remove drops a statement, with any @ts-ignore that would otherwise fall on the next one.
func (e *editor) remove(statement *tsgo.Node) {
	for start, end := range tsgo.LeadingComments(e.File.Text, statement.Pos()) {
		for _, directive := range e.ast.CommentDirectives {
			if start <= directive.Loc.Pos() && directive.Loc.Pos() < end {
				e.cut(start, end)
			}
		}
	}
	e.cut(e.start(statement), statement.End())
}

func (e *editor) editJSON() {
	const protoKey = `"__proto__"`
	e.insert(0, "const "+e.unit.bindings[defaultName].name+" = ")
	e.insert(int(e.json.End), ";")
	var visit func(*jsondoc.Value)
	visit = func(value *jsondoc.Value) {
		for _, item := range value.Items {
			// In a literal, unlike in JSON, this key would set the prototype.
			if strings.HasPrefix(e.File.Text[item.Start:], protoKey) && value.Is(jsondoc.Object) {
				e.replace(int(item.Start), int(item.Start)+len(protoKey), "["+protoKey+"]")
			}
			visit(item)
		}
	}
	visit(e.json)
}

func (e *editor) editScript() {
	e.editPreamble()
	for _, r := range e.rewrites {
		text := r.prefix + r.text()
		if text == r.at.Text() {
			continue
		}
		if parent := r.node.Parent; r.node.Kind == tsgo.KindIdentifier && parent.Name() == r.node && isShorthand(parent) {
			text = r.at.Text() + ": " + text
		}
		e.replace(r.at.Start, r.at.End, text)
	}
	// Without semicolons, a statement could run on into one that did not follow it before.
	newNeighbour := true
	for _, statement := range e.ast.Statements.Nodes {
		kept := e.editStatement(statement)
		if start := e.start(statement); kept && newNeighbour && strings.ContainsRune("([`+-/<", rune(e.File.Text[start])) {
			e.insert(start, ";")
		}
		newNeighbour = !kept
	}
}

func isShorthand(node *tsgo.Node) bool {
	return node.Kind == tsgo.KindShorthandPropertyAssignment || node.Kind == tsgo.KindBindingElement &&
		node.Parent.Kind == tsgo.KindObjectBindingPattern && node.PropertyName() == nil && node.AsBindingElement().DotDotDotToken == nil
}

// editPreamble drops what has a meaning only at the top of a file, where it would apply to all of them.
func (e *editor) editPreamble() {
	text := e.File.Text
	if strings.HasPrefix(text, "#!") {
		e.cut(0, e.File.LineSpan(1).End)
	}
	for start, end := range tsgo.LeadingComments(text, 0) {
		if comment := text[start:end]; strings.HasPrefix(comment, "//") {
			if words := strings.TrimLeft(comment, "/ \t"); strings.HasPrefix(words, "<reference") || strings.HasPrefix(strings.ToLower(words), "@ts-nocheck") {
				e.cut(start, end)
			}
		}
	}
}

// editStatement reports whether anything is left of the statement.
func (e *editor) editStatement(statement *tsgo.Node) bool {
	declarations := declarationsIn(statement)
	switch {
	case statement.Kind == tsgo.KindImportDeclaration, statement.Kind == tsgo.KindExportDeclaration, statement.Kind == tsgo.KindNamespaceExportDeclaration,
		statement.Kind == tsgo.KindExportAssignment && (e.declared[defaultName] == nil || e.defaultAlias(e.unit, &search{}).found()),
		!slices.ContainsFunc(declarations, func(node *tsgo.Node) bool { return !e.dropped[node] }):
		e.remove(statement)
		return false
	case statement.Kind == tsgo.KindExportAssignment:
		e.replace(e.start(statement), e.keywordEnd(statement.Pos(), tsgo.KindDefaultKeyword), "const "+e.unit.bindings[defaultName].name+" =")
	case statement.Kind == tsgo.KindModuleDeclaration && statement.Name().Kind == tsgo.KindStringLiteral:
		return e.editAugmentation(statement)
	case e.global[statement]:
		e.insert(e.start(statement), "declare global { ")
		e.cutModifiers(statement, tsgo.KindDeclareKeyword)
		e.insert(statement.End(), " }")
	default:
		e.editModifiers(statement, declarations)
		e.widen(declarations)
	}
	if !e.runs {
		e.silence(statement)
	}
	return true
}

// declarationsIn returns the variables of a variable statement, and any other statement itself.
func declarationsIn(statement *tsgo.Node) []*tsgo.Node {
	if statement.Kind == tsgo.KindVariableStatement {
		return statement.AsVariableStatement().DeclarationList.AsVariableDeclarationList().Declarations.Nodes
	}
	return []*tsgo.Node{statement}
}

// keywordEnd returns the end of the first token of a kind at or after an offset.
func (e *editor) keywordEnd(from int, kind tsgo.Kind) int {
	for token := range tsgo.Tokens(e.File.Text[from:]) {
		if token.Kind == kind {
			return from + token.End
		}
	}
	return from
}

func (e *editor) cutModifiers(statement *tsgo.Node, kinds ...tsgo.Kind) {
	for _, modifier := range statement.ModifierNodes() {
		if slices.Contains(kinds, modifier.Kind) {
			e.cut(e.start(modifier), modifier.End())
		}
	}
}

func (e *editor) editModifiers(statement *tsgo.Node, declarations []*tsgo.Node) {
	if e.isDeclarations() {
		e.markAmbient(statement)
	}
	if !isExported(statement) {
		return
	}
	if !slices.ContainsFunc(declarations, func(node *tsgo.Node) bool { return !e.staysExported(node) }) {
		for _, node := range declarations {
			e.inline[e.unit.bindings[node.Name().Text()]] = true
		}
		return
	}
	e.cutModifiers(statement, tsgo.KindExportKeyword, tsgo.KindDefaultKeyword)
	if statement.Name() == nil && statement.Kind != tsgo.KindVariableStatement && e.declared[defaultName] != nil {
		keyword := tsgo.KindClassKeyword
		if statement.Kind == tsgo.KindFunctionDeclaration {
			if keyword = tsgo.KindFunctionKeyword; statement.BodyData().AsteriskToken != nil {
				keyword = tsgo.KindAsteriskToken
			}
		}
		e.insert(e.keywordEnd(statement.Modifiers().End(), keyword), " "+e.unit.bindings[defaultName].name)
	}
}

// staysExported reports whether a declaration's own "export" is the one that the script needs.
// Declarations that merge must agree on it.
func (e *editor) staysExported(node *tsgo.Node) bool {
	if node.Name() == nil || node.Name().Kind != tsgo.KindIdentifier {
		return false
	}
	b := e.unit.bindings[node.Name().Text()]
	isAlone := func(other *tsgo.Node) bool {
		return tsgo.GetCombinedModifierFlags(other)&tsgo.ModifierFlagsExportDefault == tsgo.ModifierFlagsExport &&
			(other.Kind != tsgo.KindVariableDeclaration || len(other.Parent.AsVariableDeclarationList().Declarations.Nodes) == 1)
	}
	return b != nil && len(b.parts) == 1 && !b.augmented && !slices.ContainsFunc(b.parts[0].nodes, func(other *tsgo.Node) bool { return !isAlone(other) }) &&
		slices.ContainsFunc(e.exported, func(x exportedName) bool { return x.binding == b && x.name == b.name })
}

// markAmbient adds the "declare" that a declaration file or block implies.
func (e *editor) markAmbient(statement *tsgo.Node) {
	switch statement.Kind {
	case tsgo.KindVariableStatement, tsgo.KindFunctionDeclaration, tsgo.KindClassDeclaration, tsgo.KindEnumDeclaration, tsgo.KindModuleDeclaration:
		if statement.ModifierFlags()&tsgo.ModifierFlagsAmbient == 0 {
			e.insert(e.start(statement), "declare ")
		}
	}
}

// editAugmentation lifts what `declare module "./x"` holds to the top level, where it merges with x's own.
func (e *editor) editAugmentation(statement *tsgo.Node) bool {
	if statement.Body() == nil || e.Destinations[e.requestAt(statement.Name())].Module == nil {
		e.remove(statement)
		return false
	}
	e.cut(e.start(statement), e.start(statement.Body())+1)
	for _, inner := range statement.Body().Statements() {
		e.markAmbient(inner)
		e.cutModifiers(inner, tsgo.KindExportKeyword, tsgo.KindDefaultKeyword)
	}
	e.cut(statement.End()-1, statement.End())
	return false
}

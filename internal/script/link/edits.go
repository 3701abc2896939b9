package link

import (
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/jsondoc"
)

// editJSON makes the file a constant.
func (e *editor) editJSON(name string) {
	e.insert(0, "const "+name+" = ")
	e.insert(int(e.unit.json.End), ";")
	e.editProtoKeys(e.unit.json)
}

// editProtoKeys quotes the key that in a literal, unlike in JSON, would set the prototype.
func (e *editor) editProtoKeys(value *jsondoc.Value) {
	const protoKey = `"__proto__"`
	for _, item := range value.Items {
		if value.Is(jsondoc.Object) && strings.HasPrefix(e.unit.File.Text[item.Start:], protoKey) {
			e.replace(int(item.Start), int(item.Start)+len(protoKey), "["+protoKey+"]")
		}
		e.editProtoKeys(item)
	}
}

// editScript turns a file into its part of the script.
func (e *editor) editScript() {
	e.editPreamble()
	e.editOldKeywords()
	for _, r := range e.unit.rewrites {
		e.editRewrite(r)
	}
	// Without semicolons, a statement could run on into one that did not follow it before.
	newNeighbour := true
	for _, statement := range e.unit.ast.Statements.Nodes {
		kept := e.editStatement(statement)
		start := e.start(statement)
		if kept && newNeighbour && e.unit.runs && strings.ContainsRune("([`+-/<", rune(e.unit.File.Text[start])) {
			e.insert(start, ";")
		}
		newNeighbour = !kept
	}
}

func (e *editor) editRewrite(r rewrite) {
	text := r.prefix + r.target.text()
	if b := r.target.binding; b.standsFor != "" && r.atRunTime {
		text = "(" + b.standsFor
		if e.couldContinuePrevious(r.node) {
			text = ";" + text
		}
		e.insert(r.at.End, " as "+describedType(b)+")")
	}
	if text == r.at.Text() {
		return
	}
	if isShorthand(r.node) {
		text = r.at.Text() + ": " + text
	}
	e.replace(r.at.Start, r.at.End, text)
}

// describedType is the cast that gives a global the type which one file says it has.
func describedType(b *binding) string {
	node := b.declarations()[0].node
	if node.Kind == tsgo.KindVariableDeclaration && node.Type() != nil && node.Type().Kind == tsgo.KindAnyKeyword {
		return "any"
	}
	return "unknown as typeof " + b.name
}

// couldContinuePrevious reports whether a node starts a statement that follows one without a semicolon,
// or is the first of its file.
func (e *editor) couldContinuePrevious(node *tsgo.Node) bool {
	for node.Kind != tsgo.KindExpressionStatement {
		if node.Parent == nil || node.Parent.Pos() != node.Pos() {
			return false
		}
		node = node.Parent
	}
	if isKind(node.Parent, tsgo.KindSourceFile, tsgo.KindModuleBlock) {
		return e.unit.runs // else it gains a condition
	}
	isInList := isKind(node.Parent, tsgo.KindBlock, tsgo.KindCaseClause, tsgo.KindDefaultClause)
	return isInList && !strings.ContainsRune(";{:", rune(e.unit.File.Text[node.Pos()-1]))
}

// editPreamble drops what has a meaning only at the top of a file, where it would apply to all of them.
func (e *editor) editPreamble() {
	text := e.unit.File.Text
	if strings.HasPrefix(text, "#!") {
		e.cut(0, e.unit.File.LineSpan(1).End)
	}
	for start, end := range tsgo.LeadingComments(text, 0) {
		comment := text[start:end]
		words := strings.ToLower(strings.TrimLeft(comment, "/ \t"))
		isDirective := strings.HasPrefix(words, "<reference") || strings.HasPrefix(words, "@ts-nocheck")
		if isDirective && strings.HasPrefix(comment, "//") {
			e.cut(start, end)
		}
	}
}

// editOldKeywords writes "namespace" for "module", which only TypeScript 5 and earlier accept.
func (e *editor) editOldKeywords() {
	for _, declaration := range e.unit.oldKeywords {
		at := e.keyword(declaration.Pos(), tsgo.KindModuleKeyword)
		e.replace(at.Start, at.End, "namespace")
	}
}

// editStatement reports whether anything is left of the statement.
func (e *editor) editStatement(statement *tsgo.Node) bool {
	switch {
	case e.isRedundant(statement):
		e.remove(statement)
		return false
	case statement.Kind == tsgo.KindExportAssignment:
		end := e.keyword(statement.Pos(), tsgo.KindDefaultKeyword).End
		e.replace(e.start(statement), end, "const "+e.unit.bindings[defaultName].name+" =")
	case e.unit.augmentations[statement] != nil:
		e.liftAugmentation(statement)
		return false
	case e.unit.global[statement]:
		e.insert(e.start(statement), "declare global { ")
		e.cutModifiers(statement, tsgo.KindDeclareKeyword)
		e.insert(statement.End(), " }")
	default:
		e.editModifiers(statement)
	}
	if !e.unit.runs {
		e.silence(statement)
	}
	for _, declaration := range declarationsIn(statement) {
		e.editVariable(declaration)
	}
	return true
}

// isRedundant reports whether a statement has nothing to say once the files are one.
func (e *editor) isRedundant(statement *tsgo.Node) bool {
	switch statement.Kind {
	case tsgo.KindImportDeclaration, tsgo.KindExportDeclaration, tsgo.KindNamespaceExportDeclaration:
		return true
	case tsgo.KindExportAssignment:
		return e.unit.declared[defaultName] == nil || e.linker.defaultAlias(e.unit, &search{}).found()
	case tsgo.KindEnumDeclaration:
		if slices.Contains(e.linker.hoisted, site{e.unit, statement}) {
			return true
		}
	}
	isKept := func(node *tsgo.Node) bool { return !e.unit.dropped[node] }
	return e.describesForeignModule(statement) || !slices.ContainsFunc(declarationsIn(statement), isKept)
}

// describesForeignModule reports whether a statement is a `declare module "x"` for no file of the script.
func (e *editor) describesForeignModule(statement *tsgo.Node) bool {
	return isNamespace(statement) && statement.Name().Kind == tsgo.KindStringLiteral &&
		e.linker.destinationOf(e.unit.augmentations[statement]) == nil
}

func (e *editor) editModifiers(statement *tsgo.Node) {
	if e.unit.isDeclarations() {
		e.markAmbient(statement)
	}
	if !isExported(statement) {
		return
	}
	declarations := declarationsIn(statement)
	if len(declarations) == 1 && e.staysExported(declarations[0]) {
		e.inline[e.unit.bindings[declarations[0].Name().Text()]] = true
		return
	}
	e.cutModifiers(statement, tsgo.KindExportKeyword, tsgo.KindDefaultKeyword)
	if statement.Name() == nil && statement.Kind != tsgo.KindVariableStatement && e.unit.declared[defaultName] != nil {
		end := e.keyword(statement.Modifiers().End(), tokenBeforeName(statement)).End
		e.insert(end, " "+e.unit.bindings[defaultName].name)
	}
}

func tokenBeforeName(declaration *tsgo.Node) tsgo.Kind {
	switch {
	case declaration.Kind != tsgo.KindFunctionDeclaration:
		return tsgo.KindClassKeyword
	case declaration.BodyData().AsteriskToken != nil:
		return tsgo.KindAsteriskToken
	}
	return tsgo.KindFunctionKeyword
}

// staysExported reports whether a declaration's own "export" is the one that the script needs.
// Declarations that merge must agree on it.
func (e *editor) staysExported(node *tsgo.Node) bool {
	if !hasPlainName(node) {
		return false
	}
	b := e.unit.bindings[node.Name().Text()]
	if b == nil || e.linker.out.exports[b.name] != b || len(b.parts) != 1 || b.augmented || b.twin != nil {
		return false
	}
	return !slices.ContainsFunc(b.parts[0].nodes, func(other *tsgo.Node) bool { return !isExportedAlone(other) })
}

// isExportedAlone reports whether a declaration has a plain "export" that covers nothing else.
func isExportedAlone(node *tsgo.Node) bool {
	if tsgo.GetCombinedModifierFlags(node)&tsgo.ModifierFlagsExportDefault != tsgo.ModifierFlagsExport {
		return false
	}
	return node.Kind != tsgo.KindVariableDeclaration || len(declarationsIn(node.Parent.Parent)) == 1
}

// markAmbient adds the "declare" that a declaration file or block implies.
func (e *editor) markAmbient(statement *tsgo.Node) {
	needsIt := isKind(statement, tsgo.KindVariableStatement, tsgo.KindFunctionDeclaration, tsgo.KindClassDeclaration,
		tsgo.KindEnumDeclaration, tsgo.KindModuleDeclaration)
	if needsIt && statement.ModifierFlags()&tsgo.ModifierFlagsAmbient == 0 {
		e.insert(e.start(statement), "declare ")
	}
}

// liftAugmentation lifts what `declare module "./x"` holds to the top level, where it merges with x's own.
func (e *editor) liftAugmentation(statement *tsgo.Node) {
	e.cut(e.start(statement), e.start(statement.Body())+1)
	for _, inner := range statement.Body().Statements() {
		e.markAmbient(inner)
		e.cutModifiers(inner, tsgo.KindExportKeyword, tsgo.KindDefaultKeyword)
	}
	e.cut(statement.End()-1, statement.End())
}

package link

import (
	"fmt"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// Within one file the compiler follows a variable's value: after `const mode: Mode = "a"` it refuses
// `mode === "b"`. Across files it does not, nor into a callback if the variable is an exported let.
// So that joining neither adds errors nor hides any, the narrowing has to end where the file did.
// The author's declaration stays as it is, with its errors and with what its own file makes of it:
//
//   - a constant gets a twin of the declared type, which later files use;
//   - a variable is assigned to itself, as any, at the end of the file.

// reach tells how far the compiler follows the top level's flow towards a use.
type reach int

const (
	atTopLevel reach = iota
	inCallback
	outOfReach
)

func reachOf(node *tsgo.Node) reach {
	found := atTopLevel
	for scope := node.Parent; scope.Kind != tsgo.KindSourceFile; scope = scope.Parent {
		isExpression := tsgo.IsFunctionExpressionOrArrowFunction(scope)
		switch {
		case isExpression && tsgo.IsCallExpressionTarget(tsgo.Rewrap(scope), false, false):
		case isExpression || tsgo.IsObjectLiteralOrClassExpressionMethodOrAccessor(scope):
			found = inCallback
		case tsgo.IsFunctionLike(scope) || isKind(scope, tsgo.KindModuleBlock, tsgo.KindPropertyDeclaration):
			return outOfReach
		}
	}
	return found
}

// flow is what the script does with a variable that can change.
type flow struct {
	// narrowedBy are the files that give it a value at load, in order.
	narrowedBy []*unit
	// lastRead is the position of the last file that reads it at the top level.
	lastRead                                     int
	readInCallback, assigned, assignedInFunction bool
}

func (l *linker) containNarrowing() {
	flows, narrows := map[*binding]*flow{}, map[*binding]bool{}
	for _, b := range l.bindings {
		variable := b.variable()
		switch {
		case variable == nil:
		case b.isMutable():
			if variable.Initializer() == nil && variable.Type() != nil || l.mayBeNarrowed(variable) {
				flows[b] = &flow{narrowedBy: []*unit{b.home()}}
			}
		default:
			narrows[b] = variable.Type() != nil && l.mayBeNarrowed(variable)
		}
	}
	for _, u := range l.units {
		for i, r := range u.rewrites {
			b := r.target.binding
			switch {
			case r.declares || isDefaultExport(r.node) && !b.isMutable():
			case flows[b] != nil:
				flows[b].note(u, r.node)
			case narrows[b] && u.position > b.home().position && isValueUse(r) && reachOf(r.node) != outOfReach:
				u.rewrites[i].target.binding = l.twinOf(b)
			}
		}
	}
	for _, b := range l.bindings {
		if f := flows[b]; f != nil {
			f.addResets(b, l.out.exports[b.name] == b)
		}
	}
	l.out.MayHideErrors = l.out.MayHideErrors || l.narrowsAProperty()
}

// narrowsAProperty reports whether a file sets a property at load that a later file reads at load.
// The compiler then counts on the value, which it would not across files.
func (l *linker) narrowsAProperty() bool {
	type property struct {
		holder *binding
		name   string
	}
	setBy := map[property]*unit{}
	for _, u := range l.units {
		for _, r := range u.rewrites {
			access := r.node.Parent
			if access.Kind != tsgo.KindPropertyAccessExpression || reachOf(access) != atTopLevel {
				continue
			}
			p := property{r.target.binding, access.Name().Text()}
			switch setter := setBy[p]; {
			case tsgo.IsAssignmentTarget(access):
				setBy[p] = u
			case setter != nil && setter != u:
				return true
			}
		}
	}
	return false
}

// isValueUse tells a constant from a type of the same name.
func isValueUse(r rewrite) bool {
	if r.node.Kind == tsgo.KindImportType {
		return false
	}
	return r.atRunTime || tsgo.FindAncestorKind(r.node, tsgo.KindTypeQuery) != nil
}

func (l *linker) twinOf(b *binding) *binding {
	if b.twin == nil {
		b.twin = &binding{name: b.name, flags: tsgo.SymbolFlagsBlockScopedVariable, numbered: true}
		l.bindings = append(l.bindings, b.twin)
	}
	return b.twin
}

func (f *flow) note(u *unit, use *tsgo.Node) {
	where := reachOf(use)
	if tsgo.IsAssignmentTarget(use) {
		f.assigned = true
		f.assignedInFunction = f.assignedInFunction || tsgo.GetContainingFunction(use) != nil
		if where == atTopLevel && u.position > f.narrowedBy[len(f.narrowedBy)-1].position {
			f.narrowedBy = append(f.narrowedBy, u)
		}
	}
	switch where {
	case atTopLevel:
		f.lastRead = u.position
	case inCallback:
		f.readInCallback = true
	}
}

func (f *flow) addResets(b *binding, isExportedStill bool) {
	variable, home := b.variable(), b.home()
	// The compiler trusts itself to see every assignment to a let that is neither exported nor global.
	wasPublic := !home.isModule || isExported(variable.Parent.Parent) || home.listsAsExport(variable)
	becomesLocal := wasPublic && variable.Parent.Flags&tsgo.NodeFlagsLet != 0 && !isExportedStill
	leaksIntoCallback := f.readInCallback && !f.assignedInFunction && (becomesLocal || len(b.aliased) > 0)
	seemsUnassigned := becomesLocal && b.used && !f.assigned && variable.Initializer() == nil
	for _, u := range f.narrowedBy {
		if f.lastRead > u.position || leaksIntoCallback || seemsUnassigned {
			u.resets = append(u.resets, b)
		}
	}
}

// listsAsExport reports whether a variable is named in an "export { ... }".
func (u *unit) listsAsExport(variable *tsgo.Node) bool {
	for _, e := range u.exports {
		if e.local == variable.Name().Text() && !e.typeOnly {
			return true
		}
	}
	return false
}

// mayBeNarrowed reports whether a variable's type may be a union, of which its value is only a part.
func (l *linker) mayBeNarrowed(variable *tsgo.Node) bool {
	value := valueOf(variable)
	switch {
	case value == nil:
		return false
	case variable.Type() == nil:
		return l.widensToUnion(variable.Initializer())
	}
	isSimple := tsgo.IsPrimitiveLiteralValue(value, true) || tsgo.IsEntityNameExpression(value) ||
		isKind(value, tsgo.KindNullKeyword, tsgo.KindConditionalExpression)
	return l.mayBeUnion(variable.Type(), isSimple, map[*binding]bool{})
}

// widensToUnion reports whether a value may be a boolean or an enum's member.
func (l *linker) widensToUnion(value *tsgo.Node) bool {
	switch value.Kind {
	case tsgo.KindConditionalExpression:
		return l.widensToUnion(value.AsConditionalExpression().WhenTrue)
	case tsgo.KindPropertyAccessExpression:
		if holder := l.bindingAt[value.Expression()]; holder != nil {
			return holder.flags&tsgo.SymbolFlagsEnum != 0
		}
		// The enums of "mod" and of other namespaces are two steps down.
		if value.Expression().Kind == tsgo.KindPropertyAccessExpression {
			return true
		}
	}
	if named := l.bindingAt[value]; named != nil && named.variable() != nil {
		// Only one step is followed, which also ends any cycle.
		inner := valueOf(named.variable())
		return inner != nil && (tsgo.IsBooleanLiteral(inner) || inner.Kind == tsgo.KindPropertyAccessExpression)
	}
	return tsgo.IsBooleanLiteral(value)
}

// mayBeUnion follows aliases. ifUnknown is the answer for a type that the script does not declare at its top level.
func (l *linker) mayBeUnion(annotation *tsgo.Node, ifUnknown bool, seen map[*binding]bool) bool {
	switch annotation.Kind {
	case tsgo.KindUnionType, tsgo.KindBooleanKeyword:
		return true
	case tsgo.KindParenthesizedType:
		return l.mayBeUnion(annotation.Type(), ifUnknown, seen)
	case tsgo.KindTypeOperator:
		return annotation.AsTypeOperatorNode().Operator == tsgo.KindKeyOfKeyword
	case tsgo.KindIndexedAccessType, tsgo.KindConditionalType, tsgo.KindTypeQuery, tsgo.KindImportType:
		return ifUnknown
	case tsgo.KindTypeReference:
		b := l.bindingAt[annotation.AsTypeReferenceNode().TypeName]
		if b == nil || seen[b] {
			return ifUnknown
		}
		seen[b] = true
		for _, declaration := range b.declarations() {
			if declaration.node.Kind == tsgo.KindTypeAliasDeclaration {
				return l.mayBeUnion(declaration.node.Type(), ifUnknown, seen)
			}
		}
		return b.flags&tsgo.SymbolFlagsEnum != 0
	}
	return false
}

// editVariable keeps the type that a variable has for other files.
func (e *editor) editVariable(variable *tsgo.Node) {
	if variable.Kind != tsgo.KindVariableDeclaration || !hasPlainName(variable) || isAmbient(variable) {
		return
	}
	b := e.unit.bindings[variable.Name().Text()]
	if b != nil && b.twin != nil {
		e.insert(variable.End(), fmt.Sprintf(", %s = %s as %s", b.twin.name, b.name, e.respell(variable.Type())))
	}
	// Without its "export", a variable that starts empty would take its type from what is put into it.
	if value := valueOf(variable); variable.Type() == nil && isExported(variable.Parent.Parent) {
		switch {
		case value == nil:
			e.linker.out.MayHideErrors = true
		case value != variable.Initializer():
		case value.Kind == tsgo.KindArrayLiteralExpression && len(value.Elements()) == 0:
			e.insert(variable.Name().End(), ": never[]")
		case b.isMutable() && (value.Kind == tsgo.KindNullKeyword || e.unit.span(value).Text() == "undefined"):
			e.insert(variable.Name().End(), ": "+e.unit.span(value).Text())
		}
	}
}

// respell returns a type as the joined script spells it.
func (e *editor) respell(annotation *tsgo.Node) string {
	var edits []source.Edit
	for _, r := range e.unit.rewritesIn(annotation) {
		edits = append(edits, source.Edit{At: r.at, Text: r.prefix + r.target.text()})
	}
	return source.Apply(e.unit.span(annotation), edits)
}

// resetsText returns the statements that end a file.
func (u *unit) resetsText() string {
	var text strings.Builder
	for _, b := range u.resets {
		fmt.Fprintf(&text, "%s = %[1]s! as any; // later code must not count on its value\n", b.name)
	}
	return text.String()
}

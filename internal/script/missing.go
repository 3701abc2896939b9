package script

import (
	"fmt"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// alwaysInAPI is a member that authors take out of the typings, to declare it with their own keys.
const alwaysInAPI = "mod.stringkeys"

// missingFromAPI returns the member that an error finds missing from "mod" or one of its enums,
// as in "Weapons.Rifle". For any other error it returns "".
func missingFromAPI(program *tsgo.Program, file *tsgo.SourceFile, d tsgo.Diagnostic) string {
	if !isMissingMember(d.Code) {
		return ""
	}
	var owner *tsgo.Symbol
	switch access := tsgo.GetNodeAtPosition(file, d.Start, false); access.Kind {
	case tsgo.KindPropertyAccessExpression:
		owner = program.GetTypeAtLocation(access.Expression()).Symbol()
	case tsgo.KindQualifiedName:
		owner = program.GetSymbolAtLocation(access.AsQualifiedName().Left)
	}
	if owner == nil || owner.Flags&(tsgo.SymbolFlagsModule|tsgo.SymbolFlagsEnum) == 0 {
		return ""
	}
	if !slices.ContainsFunc(owner.Declarations, isInTypings) {
		return ""
	}
	return owner.Name + "." + file.Text()[d.Start:d.End]
}

func isInTypings(node *tsgo.Node) bool {
	return strings.HasPrefix(tsgo.GetSourceFileOfNode(node).FileName(), typingsDir)
}

const cannotFindName = 2304

// IsUndeclaredName reports whether the error is about a name that nothing declares.
func (e TypeError) IsUndeclaredName() bool {
	// The others differ in their hints: a close name, a namespace, Node's types, the DOM or a newer library.
	return slices.Contains([]int{cannotFindName, 2552, 2503, 2580, 2583, 2584, 2591}, e.Code)
}

// IsMissingType reports whether the error is about a type that a namespace lacks.
func (e TypeError) IsMissingType() bool { return e.Code == noSuchType || e.Code == noSuchTypeClose }

// IsUsedTooEarly reports whether the error is about a variable, a class or an enum that is declared further down.
func (e TypeError) IsUsedTooEarly() bool { return slices.Contains([]int{2448, 2449, 2450}, e.Code) }

// declarerOf returns the other file that declares a name which is used too early, or without an import; or nil.
func (c *typeCheck) declarerOf(e TypeError) *source.File {
	if !e.IsUsedTooEarly() && !e.IsUndeclaredName() {
		return nil
	}
	name := nodeAt(c.file, e.offset)
	if !tsgo.IsIdentifier(name) {
		return nil
	}
	if e.IsUndeclaredName() {
		return c.linked.OtherDeclarer(name.Text(), e.At.File)
	}
	symbol := tsgo.SymbolNamed(name, name.Text(), tsgo.SymbolFlagsValue)
	if symbol == nil || len(symbol.Declarations) == 0 || c.origin(symbol.Declarations[0]).File == e.At.File {
		return nil
	}
	return c.origin(symbol.Declarations[0]).File
}

// undeclaredNames stands in for the type check when there are no typings. It looks up only the names that some
// file uses without declaring them, and asks for no type.
func (c *typeCheck) undeclaredNames(modules []*link.Module) []TypeError {
	suspects, names := freeUses(modules)
	var unresolved []*tsgo.Node
	tsgo.Walk(c.file.AsNode(), func(node *tsgo.Node) bool {
		if tsgo.IsIdentifier(node) && names[node.Text()] && suspects[c.origin(node)] && !c.isDeclared(node) {
			unresolved = append(unresolved, node)
		}
		return len(names) > 0
	})
	// A script that asks "typeof x" knows that x may be absent.
	probed := map[string]bool{}
	for _, node := range unresolved {
		if tsgo.Rewrap(node).Parent.Kind == tsgo.KindTypeOfExpression {
			probed[node.Text()] = true
		}
	}
	excused := excusedLines(c.file)
	var errors []TypeError
	for _, node := range unresolved {
		if probed[node.Text()] || excused.has(node) {
			continue
		}
		at := c.origin(node)
		message := fmt.Sprintf("Cannot find name '%s'.", node.Text())
		errors = append(errors, TypeError{
			At: at, Code: cannotFindName, Message: message, Silenced: c.noCheck[at.File],
			DeclaredIn: c.linked.OtherDeclarer(node.Text(), at.File),
		})
	}
	return errors
}

func freeUses(modules []*link.Module) (places map[source.Span]bool, names map[string]bool) {
	places, names = map[source.Span]bool{}, map[string]bool{}
	for _, m := range modules {
		for _, at := range m.FreeUses() {
			if name := at.Text(); !link.IsBuiltIn(name) {
				places[at], names[name] = true, true
			}
		}
	}
	return places, names
}

func (c *typeCheck) origin(node *tsgo.Node) source.Span {
	return c.linked.Origin(tsgo.Start(node, c.file.Text()), node.End())
}

func (c *typeCheck) isDeclared(name *tsgo.Node) bool {
	const anything = tsgo.SymbolFlagsValue | tsgo.SymbolFlagsType | tsgo.SymbolFlagsNamespace | tsgo.SymbolFlagsAlias
	return c.program.ResolveName(name.Text(), name, anything, false) != nil
}

// lineSet is some lines of the joined script.
type lineSet struct {
	text  *source.File
	lines map[int]bool
}

func (s lineSet) has(node *tsgo.Node) bool { return s.lines[s.text.Line(node.End()-1)] }

// excusedLines returns the lines that follow a @ts-ignore or a @ts-expect-error.
func excusedLines(file *tsgo.SourceFile) lineSet {
	set := lineSet{&source.File{Text: file.Text()}, map[int]bool{}}
	for _, directive := range file.CommentDirectives {
		end := directive.Loc.End()
		for token := range tsgo.Tokens(file.Text()[end:]) {
			set.lines[set.text.Line(end+token.Start)] = true
			break
		}
	}
	return set
}

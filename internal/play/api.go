package play

import (
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// api is the shape of "mod", as the user's typings declare it.
type api struct {
	Functions map[string][]overload `json:"functions"`
	// Enums holds the names of each enum's members, with spaces between them.
	Enums map[string]string `json:"enums"`
}

type overload struct {
	// Parameters lists the kinds of value that each takes. An empty list takes any.
	Parameters [][]string `json:"parameters"`
	Required   int        `json:"required"`
	Rest       bool       `json:"rest"`
	Returns    string     `json:"returns"`
}

const anyKind = "any"

// apiReader needs no type checker, since the typings name every type outright.
type apiReader struct {
	api
	functions []*tsgo.Node
	aliases   map[string]*tsgo.Node
}

func readAPI(files []*source.File) api {
	r := &apiReader{api: api{map[string][]overload{}, map[string]string{}}, aliases: map[string]*tsgo.Node{}}
	for _, file := range files {
		r.findMod(tsgo.Parse("/index.d.ts", file.Text).AsNode())
	}
	for _, function := range r.functions {
		name := function.Name().Text()
		r.Functions[name] = append(r.Functions[name], r.overloadOf(function))
	}
	return r.api
}

func (r *apiReader) findMod(scope *tsgo.Node) {
	for _, statement := range scope.Statements() {
		if statement.Kind != tsgo.KindModuleDeclaration {
			continue
		}
		body := statement.Body()
		switch {
		case body == nil || body.Kind != tsgo.KindModuleBlock:
		case statement.Name().Text() == "mod":
			r.collect(body)
		case tsgo.IsGlobalScopeAugmentation(statement):
			r.findMod(body)
		}
	}
}

func (r *apiReader) collect(body *tsgo.Node) {
	for _, statement := range body.Statements() {
		switch {
		case statement.Kind == tsgo.KindFunctionDeclaration && statement.Name() != nil:
			r.functions = append(r.functions, statement)
		case statement.Kind == tsgo.KindTypeAliasDeclaration:
			r.aliases[statement.Name().Text()] = statement.Type()
		case statement.Kind == tsgo.KindEnumDeclaration:
			r.addEnum(statement)
		}
	}
}

func (r *apiReader) addEnum(declaration *tsgo.Node) {
	name := declaration.Name().Text()
	members := strings.Fields(r.Enums[name])
	for _, member := range declaration.Members() {
		if tsgo.IsPropertyNameLiteral(member.Name()) {
			members = append(members, member.Name().Text())
		}
	}
	r.Enums[name] = strings.Join(members, " ")
}

func (r *apiReader) overloadOf(function *tsgo.Node) overload {
	o := overload{Parameters: [][]string{}, Returns: r.returnedKind(function.Type())}
	for i, node := range function.Parameters() {
		parameter := node.AsParameterDeclaration()
		kinds := r.kindsOf(parameter.Type, 0)
		switch {
		case parameter.DotDotDotToken != nil:
			o.Rest = true
		case parameter.QuestionToken != nil:
			kinds = append(kinds, "undefined")
		default:
			o.Required = i + 1
		}
		if slices.Contains(kinds, anyKind) {
			kinds = []string{}
		}
		o.Parameters = append(o.Parameters, kinds)
	}
	return o
}

func (r *apiReader) returnedKind(node *tsgo.Node) string {
	if strings.HasSuffix(textOf(node), "[]") {
		return "[]"
	}
	return r.kindsOf(node, 0)[0]
}

// kindsOf returns the kinds of value in a type: names of primitives, opaque types and enums, or else anyKind.
func (r *apiReader) kindsOf(node *tsgo.Node, depth int) []string {
	const maxDepth = 8 // aliases may go round in a circle
	if node == nil || depth > maxDepth {
		return []string{anyKind}
	}
	if node.Kind == tsgo.KindUnionType {
		var kinds []string
		for _, member := range node.AsUnionTypeNode().Types.Nodes {
			kinds = append(kinds, r.kindsOf(member, depth+1)...)
		}
		return kinds
	}
	name := strings.TrimPrefix(textOf(node), "mod.")
	_, isEnum := r.Enums[name]
	if isEnum || slices.Contains([]string{"boolean", "number", "string", "void", "undefined", "null"}, name) {
		return []string{name}
	}
	if aliased := r.aliases[name]; isOpaque(aliased) {
		return []string{name}
	}
	return r.kindsOf(r.aliases[name], depth+1)
}

// isOpaque recognises `{ _opaque: ... }`, and a generic brand such as `Handle<"Player">`.
func isOpaque(node *tsgo.Node) bool {
	if node == nil {
		return false
	}
	return node.Kind == tsgo.KindTypeLiteral || node.Kind == tsgo.KindTypeReference && len(node.TypeArguments()) > 0
}

func textOf(node *tsgo.Node) string {
	if node == nil {
		return ""
	}
	text := tsgo.GetSourceFileOfNode(node).Text()
	return text[tsgo.Start(node, text):node.End()]
}

package checks

import (
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
)

var waitUnawaited = rule{
	id: "wait-unawaited", severity: finding.Warning,
	summary: "mod.Wait is called without await.",
	doc: "Only a call that is a whole statement is reported, not one that is returned, stored or followed by .then. " +
		"In an async function, --fix adds the await.",
	visit: visitors{tsgo.KindExpressionStatement: checkWait},
}

func checkWait(in *inspection, statement *tsgo.Node) {
	call := statement.Expression()
	if !in.code.callsAPI(call, "Wait") {
		return
	}
	f := finding.Finding{
		At:       in.code.Span(call),
		Headline: in.written(call) + ` has no "await".`,
		Effect:   "Nothing waits: the code after it runs at once.",
	}
	switch function := tsgo.FindAncestor(statement, startsOwnCode); {
	case function != nil && isGivenToForEach(function):
		f.Advice = `forEach never waits for its function. Write a "for (const item of list)" loop ` +
			`in an "async" function instead, with "await" before this call.`
	case function != nil && tsgo.IsAsyncFunction(function):
		f.Advice, f.Fix = `Write "await" before it.`, addAwait(in, call)
	case function != nil && canBeAsync(function):
		f.Advice = `Write "await" before it, and make the function "async".`
		if function.Type() != nil {
			f.Advice += " Its return type becomes Promise<" + in.written(function.Type()) + ">."
		}
	default:
		f.Advice = `Move it and the code after it into an "async" function, and write "await" before it there.`
	}
	in.report(f)
}

// startsOwnCode reports whether an await inside a node is out of reach of an "async" outside it.
func startsOwnCode(node *tsgo.Node) bool {
	return tsgo.IsFunctionLike(node) || node.Kind == tsgo.KindClassStaticBlockDeclaration
}

func isGivenToForEach(function *tsgo.Node) bool {
	call := tsgo.Rewrap(function).Parent
	return call.Kind == tsgo.KindCallExpression && finalName(call.Expression()) == "forEach"
}

func canBeAsync(function *tsgo.Node) bool {
	return function.Kind == tsgo.KindFunctionDeclaration || function.Kind == tsgo.KindMethodDeclaration ||
		tsgo.IsFunctionExpressionOrArrowFunction(function)
}

// addAwait returns nil for a call inside a cast, which an await would have to go around.
func addAwait(in *inspection, call *tsgo.Node) *finding.Fix {
	if call.Kind != tsgo.KindCallExpression {
		return nil
	}
	callee := in.code.Span(call.Expression())
	if strings.Contains(callee.Text(), "\n") {
		return nil
	}
	return finding.Replace(callee, "await "+callee.Text())
}

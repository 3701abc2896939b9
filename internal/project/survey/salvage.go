package survey

import (
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/script/link"
)

var declaringWords = []string{"function", "class", "const", "let", "var", "enum", "namespace", "interface", "type"}

// salvage reads what it can from the words of a script that does not parse, so that a missing bracket
// neither hides a mod nor takes a file out of one.
func salvage(text string) (link.Summary, []*link.Request) {
	var summary link.Summary
	var requests []*link.Request
	for _, reference := range tsgo.References(text) {
		requests = append(requests, &link.Request{Specifier: "./" + reference, Optional: true})
	}
	// Brackets cannot be trusted here, so a statement counts as top-level when it starts its line.
	var before, statement tsgo.Token
	used := map[string]bool{}
	for token := range tsgo.Tokens(text) {
		if token.OnNewLine || before.Text == "" {
			statement = token
		}
		isTopLevel := statement.Start == 0 || text[statement.Start-1] == '\n'
		switch {
		case token.Kind == tsgo.KindStringLiteral && (before.Text == "from" || before.Text == "import"):
			summary.IsModule = true
			requests = append(requests, &link.Request{Specifier: strings.Trim(token.Text, `"'`), Names: []string{"*"}})
		case token.Kind != tsgo.KindIdentifier || before.Kind == tsgo.KindDotToken:
		case slices.Contains(declaringWords, before.Text):
			used[token.Text] = true
			if statement.Text == "export" {
				summary.IsModule = true
				summary.Exported = append(summary.Exported, token.Text)
			}
			if isTopLevel {
				summary.Declared = append(summary.Declared, token.Text)
			}
		case !used[token.Text]:
			used[token.Text] = true
			summary.Wanted = append(summary.Wanted, token.Text)
		}
		before = token
	}
	summary.Wanted = slices.DeleteFunc(summary.Wanted, func(name string) bool {
		return slices.Contains(summary.Declared, name)
	})
	return summary, requests
}

// Sniff tells from a script's words alone whether it declares a handler, and whether it mentions the API.
// It is for files that are not worth parsing.
func Sniff(text string) (hasHandler, usesAPI bool) {
	var before tsgo.Token
	for token := range tsgo.Tokens(text) {
		if slices.Contains(declaringWords, before.Text) && IsHandlerName(token.Text) {
			return true, true
		}
		usesAPI = usesAPI || before.Text == "mod" && token.Kind == tsgo.KindDotToken
		before = token
	}
	return false, usesAPI
}

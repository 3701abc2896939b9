package link

import (
	"fmt"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// maxChain is how many tokens may hang on one statement. The parser recurses once for
// each "!" or "else if", so brackets alone do not bound its depth.
const maxChain = 20_000

// TooDeep refuses a script whose nesting would exhaust the compiler's stack.
func TooDeep(file *source.File) *source.Fault {
	type level struct {
		chain, angles int
		// isHeader is set for the parentheses of an "if" or a loop, whose body is still to come.
		isHeader bool
	}
	var (
		levels      = []level{{}}
		total       int
		before      tsgo.Token
		afterHeader bool
	)
	for token := range tsgo.Tokens(file.Text) {
		top := &levels[len(levels)-1]
		endsStatement := token.Kind != tsgo.KindElseKeyword && (before.Kind == tsgo.KindSemicolonToken || !afterHeader && startsStatement(before, token))
		if endsStatement || before.Kind == tsgo.KindCommaToken && top.angles == 0 {
			total -= top.chain
			top.chain, top.angles = 0, 0
		}
		afterHeader = top.isHeader && token.Kind == tsgo.KindCloseParenToken
		if token.Kind != tsgo.KindIdentifier && token.Kind != tsgo.KindStringLiteral && token.Kind != tsgo.KindNumericLiteral {
			top.chain++
			total++
		}
		switch token.Kind {
		case tsgo.KindOpenParenToken, tsgo.KindOpenBracketToken, tsgo.KindOpenBraceToken, tsgo.KindTemplateHead:
			levels = append(levels, level{isHeader: slices.Contains(headerKeywords, before.Kind)})
		case tsgo.KindCloseParenToken, tsgo.KindCloseBracketToken, tsgo.KindCloseBraceToken, tsgo.KindTemplateTail:
			if len(levels) > 1 {
				total -= top.chain
				levels = levels[:len(levels)-1]
			}
		case tsgo.KindLessThanToken:
			top.angles++
		case tsgo.KindGreaterThanToken:
			top.angles = max(top.angles-1, 0)
		}
		at := file.Span(token.Start, token.End)
		if len(levels)-1 > source.MaxNesting || top.angles > source.MaxNesting {
			return source.NewFault(at, fmt.Sprintf("brackets nest deeper than the limit of %d here.", source.MaxNesting),
				"Split the code into smaller functions.")
		}
		if total > maxChain {
			return source.NewFault(at, fmt.Sprintf("this statement chains more than the limit of %d operators.", maxChain),
				"Split it into smaller ones.")
		}
		before = token
	}
	return nil
}

var headerKeywords = []tsgo.Kind{tsgo.KindIfKeyword, tsgo.KindWhileKeyword, tsgo.KindForKeyword, tsgo.KindAwaitKeyword, tsgo.KindWithKeyword}

// startsStatement recognises a new statement that no semicolon announces.
func startsStatement(before, token tsgo.Token) bool {
	isWord := token.Kind == tsgo.KindIdentifier || tsgo.IsKeyword(token.Kind)
	isOperator := func(t tsgo.Token) bool {
		return slices.Contains([]string{"as", "in", "instanceof", "satisfies", "keyof", "readonly", "unique", "infer", "await", "extends"}, t.Text)
	}
	return (token.OnNewLine || before.Kind == tsgo.KindCloseBraceToken) && isWord && before.EndsOperand() && !isOperator(before) && !isOperator(token)
}

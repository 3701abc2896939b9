package link

import (
	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// maxChain is how many tokens may hang on one statement. The parser recurses once for
// each "!" or "else if", so brackets alone do not bound its depth.
const maxChain = 20_000

// TooDeep refuses a script whose nesting would exhaust the compiler's stack.
func TooDeep(file *source.File) *source.Problem {
	type level struct{ chain, angles int }
	var (
		levels = []level{{}}
		total  int
		before tsgo.Token
	)
	for token := range tsgo.Tokens(file.Text) {
		top := &levels[len(levels)-1]
		endsStatement := token.Kind != tsgo.KindElseKeyword && (before.Kind == tsgo.KindSemicolonToken || startsStatement(before, token))
		if endsStatement || before.Kind == tsgo.KindCommaToken && top.angles == 0 {
			total -= top.chain
			*top = level{}
		}
		switch token.Kind {
		case tsgo.KindOpenParenToken, tsgo.KindOpenBracketToken, tsgo.KindOpenBraceToken, tsgo.KindTemplateHead:
			top.chain++
			total++
			levels = append(levels, level{})
		case tsgo.KindCloseParenToken, tsgo.KindCloseBracketToken, tsgo.KindCloseBraceToken, tsgo.KindTemplateTail:
			if len(levels) > 1 {
				total -= top.chain
				levels = levels[:len(levels)-1]
			}
		case tsgo.KindLessThanToken:
			top.angles++
		case tsgo.KindGreaterThanToken:
			top.angles = max(top.angles-1, 0)
		case tsgo.KindBarToken: // unions are flat, and generated ones are long
			if before.Kind == tsgo.KindStringLiteral {
				break
			}
			fallthrough
		default:
			if !token.EndsOperand() || token.Kind != tsgo.KindIdentifier && token.Kind != tsgo.KindStringLiteral && token.Kind != tsgo.KindNumericLiteral {
				top.chain++
				total++
			}
		}
		at := file.Span(token.Start, token.End)
		if len(levels)-1 > source.MaxNesting || top.angles > source.MaxNesting {
			return source.Problemf(at, "brackets nest deeper than the limit of %d here. Split the code into smaller functions.", source.MaxNesting)
		}
		if total > maxChain {
			return source.Problemf(at, "this statement chains more than the limit of %d operators. Split it into smaller ones.", maxChain)
		}
		before = token
	}
	return nil
}

// startsStatement recognises a new statement that no semicolon announces.
func startsStatement(before, token tsgo.Token) bool {
	if before.Kind == tsgo.KindCloseParenToken && token.Kind != tsgo.KindIdentifier && token.Kind != tsgo.KindConstKeyword && token.Kind != tsgo.KindThisKeyword {
		return false // perhaps the body of an "if"
	}
	isWord := token.Kind == tsgo.KindIdentifier || tsgo.IsKeyword(token.Kind)
	continues := token.Kind == tsgo.KindAsKeyword || token.Kind == tsgo.KindInKeyword || token.Kind == tsgo.KindInstanceOfKeyword ||
		token.Kind == before.Kind && token.Kind != tsgo.KindIdentifier
	return before.EndsOperand() && isWord && !continues && (token.OnNewLine || before.Kind == tsgo.KindCloseBraceToken)
}

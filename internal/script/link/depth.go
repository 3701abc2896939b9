package link

import (
	"fmt"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// The compiler's time grows with the square or the cube of a statement's depth. At these limits it takes seconds.
const (
	maxBrackets = 100
	// maxChain is how many tokens may hang on one statement. The parser recurses once for
	// each "!" or "else if", so brackets alone do not bound its depth.
	maxChain = 5000
	// maxAsync is far lower, since the parser reads the inside of each "async(" twice.
	maxAsync = 10
	// maxSize is eight times what Portal takes.
	maxSize = 8 << 20
	// maxTokens bounds memory, which size does not: checking dense code takes over 500 bytes for each token.
	maxTokens = 1_000_000
)

// TooDeep refuses a script whose size or nesting would exhaust the compiler's stack, or keep it busy for long.
func TooDeep(file *source.File) *source.Fault {
	if len(file.Text) > maxSize {
		return tooLarge(file, fmt.Sprintf("%d MiB", maxSize>>20))
	}
	g, count := gauge{levels: []level{{}}}, 0
	for token := range tsgo.Tokens(file.Text) {
		count++
		if count > maxTokens {
			return tooLarge(file, fmt.Sprintf("%d names, values and signs", maxTokens))
		}
		g.advance(token)
		if cause := g.excess(); cause != "" {
			return source.NewFault(file.Span(token.Start, token.End), cause,
				"Split the code into smaller statements and functions.")
		}
	}
	return nil
}

func tooLarge(file *source.File, limit string) *source.Fault {
	return source.NewFault(file.Start(), "this script is larger than the limit of "+limit+".",
		"Remove code or data that the mod does not need.")
}

// gauge measures how deep a script is at its latest token.
type gauge struct {
	// levels has the top level and each open bracket; chain is the sum of their chains.
	levels []level
	chain  int
	before tsgo.Token
	// afterHeader is set when the token before closed a header.
	afterHeader bool
}

type level struct {
	chain, angles int
	// asyncs counts the "async(" that are open, this level's own too.
	asyncs int
	// isHeader is set for the parentheses of an "if" or a loop, whose body is still to come.
	isHeader bool
}

func (g *gauge) top() *level { return &g.levels[len(g.levels)-1] }

func (g *gauge) excess() string {
	switch {
	case len(g.levels)-1 > maxBrackets || g.top().angles > maxBrackets:
		return fmt.Sprintf("brackets nest deeper than the limit of %d here.", maxBrackets)
	case g.top().asyncs > maxAsync:
		return fmt.Sprintf(`"async(" nests deeper than the limit of %d here.`, maxAsync)
	case g.chain > maxChain:
		return fmt.Sprintf("this statement chains more than the limit of %d operators.", maxChain)
	}
	return ""
}

func (g *gauge) advance(token tsgo.Token) {
	top := g.top()
	if g.startsStatement(token) || g.before.Kind == tsgo.KindCommaToken && top.angles == 0 {
		g.chain -= top.chain
		top.chain, top.angles = 0, 0
	}
	g.afterHeader = top.isHeader && token.Kind == tsgo.KindCloseParenToken
	if !slices.Contains(operands, token.Kind) {
		top.chain++
		g.chain++
	}
	switch token.Kind {
	case tsgo.KindOpenParenToken, tsgo.KindOpenBracketToken, tsgo.KindOpenBraceToken, tsgo.KindTemplateHead:
		inner := level{asyncs: top.asyncs, isHeader: slices.Contains(headerKeywords, g.before.Kind)}
		if g.before.Text == "async" {
			inner.asyncs++
		}
		g.levels = append(g.levels, inner)
	case tsgo.KindCloseParenToken, tsgo.KindCloseBracketToken, tsgo.KindCloseBraceToken, tsgo.KindTemplateTail:
		if len(g.levels) > 1 {
			g.chain -= top.chain
			g.levels = g.levels[:len(g.levels)-1]
		}
	case tsgo.KindAmpersandAmpersandToken, tsgo.KindBarBarToken:
		top.angles = 0 // each "<" so far was a comparison
	case tsgo.KindLessThanToken:
		top.angles++
	case tsgo.KindGreaterThanToken:
		top.angles = max(top.angles-1, 0)
	}
	g.before = token
}

var (
	operands       = []tsgo.Kind{tsgo.KindIdentifier, tsgo.KindStringLiteral, tsgo.KindNumericLiteral}
	headerKeywords = []tsgo.Kind{
		tsgo.KindIfKeyword, tsgo.KindWhileKeyword, tsgo.KindForKeyword, tsgo.KindAwaitKeyword, tsgo.KindWithKeyword,
	}
	operatorWords = []string{
		"as", "in", "instanceof", "satisfies", "keyof", "readonly", "unique", "infer", "await", "extends",
	}
)

// startsStatement recognises a new statement, also where no semicolon announces it.
func (g *gauge) startsStatement(token tsgo.Token) bool {
	switch {
	case token.Kind == tsgo.KindElseKeyword:
		return false
	case g.before.Kind == tsgo.KindSemicolonToken:
		return true
	case g.afterHeader || !token.OnNewLine && g.before.Kind != tsgo.KindCloseBraceToken:
		return false
	}
	isWord := token.Kind == tsgo.KindIdentifier || tsgo.IsKeyword(token.Kind)
	isOperator := slices.Contains(operatorWords, g.before.Text) || slices.Contains(operatorWords, token.Text)
	return isWord && g.before.EndsOperand() && !isOperator
}

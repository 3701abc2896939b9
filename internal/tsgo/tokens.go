package tsgo

import (
	"iter"

	"github.com/microsoft/typescript-go/internal/ast"
	"github.com/microsoft/typescript-go/internal/scanner"
)

// Token is one word or sign of a script.
type Token struct {
	Kind       Kind
	Text       string
	Start, End int
	// OnNewLine is set when a line break precedes the token.
	OnNewLine bool
}

// EndsOperand reports whether an expression can end with this token.
func (t Token) EndsOperand() bool {
	switch t.Kind {
	case ast.KindIdentifier, ast.KindPrivateIdentifier,
		ast.KindCloseParenToken, ast.KindCloseBracketToken, ast.KindCloseBraceToken,
		ast.KindThisKeyword, ast.KindTrueKeyword, ast.KindFalseKeyword, ast.KindNullKeyword, ast.KindTemplateTail,
		ast.KindPlusPlusToken, ast.KindMinusMinusToken:
		return true
	}
	return t.Kind >= ast.KindFirstLiteralToken && t.Kind <= ast.KindLastLiteralToken || ast.IsContextualKeyword(t.Kind)
}

// Tokens scans a script without parsing it, and so without recursion. A slash is taken for
// the start of a regular expression wherever no operand precedes it.
func Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		s := scanner.NewScanner()
		s.SetText(text)
		var before Token
		var inTemplate []bool // for each open brace
		for kind := s.Scan(); kind != ast.KindEndOfFile; kind = s.Scan() {
			switch kind {
			case ast.KindSlashToken, ast.KindSlashEqualsToken:
				if !before.EndsOperand() && before.Kind != ast.KindExclamationToken {
					kind = s.ReScanSlashToken()
				}
			case ast.KindCloseBraceToken:
				if last := len(inTemplate) - 1; last >= 0 {
					if inTemplate[last] {
						kind = s.ReScanTemplateToken(true)
					}
					inTemplate = inTemplate[:last]
				}
			}
			if kind == ast.KindOpenBraceToken || kind == ast.KindTemplateHead || kind == ast.KindTemplateMiddle {
				inTemplate = append(inTemplate, kind != ast.KindOpenBraceToken)
			}
			before = Token{kind, s.TokenText(), s.TokenStart(), s.TokenEnd(), s.HasPrecedingLineBreak()}
			if !yield(before) {
				return
			}
		}
	}
}

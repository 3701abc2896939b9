package tsgo

import (
	"strings"

	"github.com/microsoft/typescript-go/internal/ast"
)

// Region is a stretch of a script that is not code: a comment, or the text of a literal.
type Region struct {
	Start, End int
	// Literal is a string, a regular expression or a part of a template. It is nil for a comment.
	Literal *Node
}

// Regions returns a file's comments and literals, in order.
func Regions(file *SourceFile) []Region {
	var regions []Region
	text, done := file.Text(), 0
	// Outside literals, two slashes or a slash and a star can only start a comment.
	findComments := func(limit int) {
		for done < limit {
			slash := strings.IndexByte(text[done:limit], '/')
			if slash < 0 {
				return
			}
			start := done + slash
			done = start + 1
			if rest := text[done:]; strings.HasPrefix(rest, "/") || strings.HasPrefix(rest, "*") {
				done = start + commentLength(text[start:])
				regions = append(regions, Region{Start: start, End: done})
			}
		}
	}
	Walk(file.AsNode(), func(node *Node) bool {
		isQuoted := node.Kind == ast.KindStringLiteral || ast.IsTemplateLiteralKind(node.Kind)
		if isQuoted || node.Kind == ast.KindRegularExpressionLiteral {
			start := Start(node, text)
			findComments(start)
			regions, done = append(regions, Region{start, node.End(), node}), node.End()
		}
		return true
	})
	findComments(len(text))
	return regions
}

func commentLength(text string) int {
	if text[1] == '*' {
		if end := strings.Index(text[2:], "*/"); end >= 0 {
			return end + len("/**/")
		}
	} else if end := strings.IndexAny(text, "\r\n\u2028\u2029"); end >= 0 {
		return end
	}
	return len(text)
}

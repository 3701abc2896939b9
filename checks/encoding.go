package checks

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// reportGuessedLetters says where a file that is not UTF-8 was read by a guess. No bytes tell Polish from French.
func (p *pass) reportGuessedLetters(file *source.File, effect string) {
	offset, ok := firstGuessInText(file)
	if !ok {
		return
	}
	word := wordAt(file, offset)
	p.report(finding.Finding{
		At: word, Severity: finding.Warning, Subject: file.Path,
		Headline: fmt.Sprintf("this file is not saved as UTF-8, so its letters were guessed to be Western European, "+
			"as in %s.", spelling.Quote(word.Text())),
		Effect: effect,
		Advice: source.SaveAsUTF8,
	})
}

// firstGuessInText passes over a script's comments, which nothing depends on.
func firstGuessInText(file *source.File) (offset int, ok bool) {
	if !source.HasSuffix(file.Path, ".ts", ".mts", ".js", ".mjs") {
		for offset := range file.Guessed() {
			return offset, true
		}
		return 0, false
	}
	guessed := slices.Collect(file.Guessed())
	if len(guessed) == 0 {
		return 0, false
	}
	for token := range tsgo.Tokens(file.Text) {
		if next, _ := slices.BinarySearch(guessed, token.Start); next < len(guessed) && guessed[next] < token.End {
			return guessed[next], true
		}
	}
	return 0, false
}

func wordAt(file *source.File, offset int) source.Span {
	endsWord := func(r rune) bool { return r <= unicode.MaxASCII && !unicode.IsLetter(r) }
	start := strings.LastIndexFunc(file.Text[:offset], endsWord) + 1
	if length := strings.IndexFunc(file.Text[offset:], endsWord); length >= 0 {
		return file.Span(start, offset+length)
	}
	return file.Span(start, len(file.Text))
}

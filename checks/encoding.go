package checks

import (
	"slices"
	"strings"
	"unicode"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
)

// reportGuessedLetters says where a file that is not UTF-8 was read by a guess. No bytes tell Polish from French.
func (p *pass) reportGuessedLetters(file *source.File, effect string) {
	guessed := guessesInText(file)
	if len(guessed) == 0 {
		return
	}
	// Code pages share some letters, so the first word may look right.
	const enoughToTell = 100
	var words []string
	for _, offset := range guessed[:min(len(guessed), enoughToTell)] {
		if word := wordAt(file, offset).Text(); !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	p.report(finding.Finding{
		At: wordAt(file, guessed[0]), Severity: finding.Warning, Subject: file.Path,
		Headline: "this file is not saved as UTF-8, so its letters were guessed to be Western European, as in " +
			few(quoted(words)) + ".",
		Effect: effect,
		Advice: source.SaveAsUTF8,
	})
}

// guessesInText returns the offsets of guessed letters, but not in a script's comments, which nothing depends on.
func guessesInText(file *source.File) []int {
	guessed := slices.Collect(file.Guessed())
	if len(guessed) == 0 || !source.HasSuffix(file.Path, ".ts", ".mts", ".js", ".mjs") {
		return guessed
	}
	var inTokens []int
	for token := range tsgo.Tokens(file.Text) {
		first, _ := slices.BinarySearch(guessed, token.Start)
		end, _ := slices.BinarySearch(guessed, token.End)
		inTokens = append(inTokens, guessed[first:end]...)
	}
	return inTokens
}

func wordAt(file *source.File, offset int) source.Span {
	endsWord := func(r rune) bool { return r <= unicode.MaxASCII && !unicode.IsLetter(r) }
	start := strings.LastIndexFunc(file.Text[:offset], endsWord) + 1
	if length := strings.IndexFunc(file.Text[offset:], endsWord); length >= 0 {
		return file.Span(start, offset+length)
	}
	return file.Span(start, len(file.Text))
}

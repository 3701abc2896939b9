package script

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	tsgo "github.com/microsoft/typescript-go/shim"
	"golang.org/x/text/unicode/norm"

	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// SizeLimit is the size above which Portal is reported to refuse a script.
const SizeLimit = 1 << 20

// render writes the upload, unless it cannot be spelt in ASCII.
func (a *compiled) render(file *tsgo.SourceFile, regions []tsgo.Region, linked *link.Output) {
	for _, region := range regions {
		tag := tagOf(region.Literal)
		if tag == nil || isStringRaw(tag) || isASCII(file.Text()[region.Start:region.End]) {
			continue
		}
		if readsRawText(file) {
			a.unprintable = append(a.unprintable, *source.NewFault(linked.Origin(region.Start, region.End),
				"this tagged template has characters outside ASCII, "+
					"and escaping them would change the raw text that its tag may read.",
				`Put them in a value instead: ${"é"}.`))
			return
		}
		break
	}
	a.writeUpload(file.Text(), regions)
}

// writeUpload writes ASCII with CRLF, and drops comments and indentation if the script is too large with them.
func (a *compiled) writeUpload(text string, regions []tsgo.Region) {
	a.upload = write(text, regions, false)
	if len(a.upload) > SizeLimit {
		a.fullSize = len(a.upload)
		a.upload = write(text, regions, true)
	}
}

func write(text string, regions []tsgo.Region, compact bool) []byte {
	w := renderer{out: make([]byte, 0, len(text)+len(text)/16), compact: compact}
	done := 0
	for _, region := range regions {
		w.code(text[done:region.Start])
		done = region.End
		if region.Literal == nil {
			w.comment(text[region.Start:done])
		} else {
			w.literal(text[region.Start:done], isStringRaw(tagOf(region.Literal)))
		}
	}
	w.code(text[done:])
	return w.out
}

type renderer struct {
	out     []byte
	compact bool
}

func (w *renderer) atLineStart() bool { return len(w.out) == 0 || w.out[len(w.out)-1] == '\n' }

var lineBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func oneLineBreak(text string) string {
	if strings.Contains(text, "\r") {
		return lineBreaks.Replace(text)
	}
	return text
}

func (w *renderer) code(text string) {
	for _, r := range oneLineBreak(text) {
		switch {
		case r > ' ' && r < utf8.RuneSelf:
			w.out = append(w.out, byte(r))
		case r == '\n' || r == '\u2028' || r == '\u2029':
			// Line breaks stay, since they may end a statement.
			for w.compact && !w.atLineStart() && w.out[len(w.out)-1] == ' ' {
				w.out = w.out[:len(w.out)-1]
			}
			if !w.compact || !w.atLineStart() {
				w.out = append(w.out, "\r\n"...)
			}
		case r == '\t' && !w.compact:
			w.out = append(w.out, '\t')
		case r <= ' ' || unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B':
			if !w.compact || !w.atLineStart() && w.out[len(w.out)-1] != ' ' {
				w.out = append(w.out, ' ')
			}
		case r > 0xFFFF:
			w.out = fmt.Appendf(w.out, `\u{%x}`, r)
		default:
			w.out = fmt.Appendf(w.out, `\u%04x`, r)
		}
	}
}

var noCheckDirective = regexp.MustCompile(`(?i)@ts-nocheck`)

func (w *renderer) comment(text string) {
	if strings.Contains(text, "@") {
		text = noCheckDirective.ReplaceAllString(text, "ts-nocheck (not kept)")
	}
	switch {
	case !w.compact || strings.Contains(text, "@ts-ignore") || strings.Contains(text, "@ts-expect-error"):
		w.literal(plainText(text), false)
	case strings.ContainsAny(text, "\r\n\u2028\u2029"):
		w.code("\n")
	default:
		w.code(" ")
	}
}

func (w *renderer) literal(text string, raw bool) {
	escaped := false
	for _, r := range oneLineBreak(text) {
		switch {
		case r == '\n':
			w.out = append(w.out, "\r\n"...)
		case r < utf8.RuneSelf:
			w.out = append(w.out, byte(r))
		default:
			w.escape(r, escaped, raw)
		}
		escaped = r == '\\' && !escaped
	}
}

// escape writes a character of a literal. After a backslash it stands for itself, or continues the line.
func (w *renderer) escape(r rune, afterBackslash, raw bool) {
	units := ""
	for _, unit := range utf16.AppendRune(nil, r) {
		units += fmt.Sprintf(`\u%04x`, unit)
	}
	if afterBackslash {
		w.out = w.out[:len(w.out)-1]
	}
	switch {
	case raw && afterBackslash:
		units = `${"\\` + units + `"}`
	case raw:
		units = `${"` + units + `"}`
	case afterBackslash && (r == '\u2028' || r == '\u2029'):
		units = ""
	}
	w.out = append(w.out, units...)
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// lookalikes has no "*" or "/", which could end a comment.
var lookalikes = strings.NewReplacer(
	"ß", "ss", "æ", "ae", "œ", "oe", "ø", "o",
	"–", "-", "—", "--", "−", "-", "─", "-", "═", "=", "•", "-",
	"‘", "'", "’", "'", "“", `"`, "”", `"`, "…", "...",
	"→", "->", "←", "<-", "≤", "<=", "≥", ">=", "×", "x", "°", " deg",
	"\u00a0", " ", "\u2028", "\n", "\u2029", "\n",
)

// plainText spells a comment in ASCII as well as it can.
func plainText(comment string) string {
	if isASCII(comment) {
		return comment
	}
	var plain []byte
	for _, r := range norm.NFD.String(lookalikes.Replace(comment)) {
		switch {
		case r < utf8.RuneSelf:
			plain = append(plain, byte(r))
		case !unicode.Is(unicode.Mn, r) || plain[len(plain)-1] == '*':
			plain = append(plain, '?')
		}
	}
	return string(plain)
}

// tagOf returns the tag of the template that a literal is part of.
func tagOf(literal *tsgo.Node) *tsgo.Node {
	if literal == nil || !tsgo.IsTemplateLiteralKind(literal.Kind) {
		return nil
	}
	holder := literal.Parent
	if literal.Kind != tsgo.KindNoSubstitutionTemplateLiteral {
		holder = tsgo.FindAncestor(literal, func(node *tsgo.Node) bool {
			return node.Kind == tsgo.KindTemplateExpression || node.Kind == tsgo.KindTemplateLiteralType
		}).Parent
	}
	if holder.Kind != tsgo.KindTaggedTemplateExpression {
		return nil
	}
	return holder.AsTaggedTemplateExpression().Tag
}

func isStringRaw(tag *tsgo.Node) bool {
	return tag != nil && tag.Kind == tsgo.KindPropertyAccessExpression && tag.Name().Text() == "raw" &&
		tag.Expression().Kind == tsgo.KindIdentifier && tag.Expression().Text() == "String"
}

// readsRawText reports whether any code could be a tag that reads a template's raw text.
func readsRawText(file *tsgo.SourceFile) (reads bool) {
	tsgo.Walk(file.AsNode(), func(node *tsgo.Node) bool {
		reads = reads || node.Kind == tsgo.KindIdentifier && node.Text() == "raw" && readsProperty(node)
		return !reads
	})
	return reads
}

// readsProperty reports whether a name takes a property out of an object, other than as the tag String.raw.
func readsProperty(name *tsgo.Node) bool {
	parent := name.Parent
	if parent.Kind != tsgo.KindPropertyAccessExpression {
		return parent.Kind == tsgo.KindBindingElement
	}
	isTag := isStringRaw(parent) && parent.Parent.Kind == tsgo.KindTaggedTemplateExpression
	return parent.Name() == name && !isTag
}

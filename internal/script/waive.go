package script

import (
	"cmp"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

const (
	waiver       = "// @ts-ignore: the source files pass this check\n"
	expectsError = "@ts-expect-error"
)

// waiveJoinErrors writes the upload again, with a comment that lets each line pass which fails only there.
func (a *compiled) waiveJoinErrors(file *tsgo.SourceFile) {
	if len(a.joinErrors) == 0 || a.upload == nil || len(tsgo.SyntaxErrors(file)) > 0 {
		return
	}
	script, regions := &source.File{Text: file.Text()}, tsgo.Regions(file)
	// A comment would hide any other error on its line too.
	hasAuthorsError := map[int]bool{}
	for _, e := range a.typeErrors {
		if !e.OnlyInSources {
			hasAuthorsError[script.Line(e.offset)] = true
		}
	}
	var edits []source.Edit
	made := map[source.Edit]bool{}
	for i, e := range a.joinErrors {
		edit, possible := waiverFor(e, script, regions)
		a.joinErrors[i].Waived = possible && !hasAuthorsError[script.Line(e.offset)]
		if a.joinErrors[i].Waived && !made[edit] {
			made[edit] = true
			edits = append(edits, edit)
		}
	}
	waived := tsgo.Parse(scriptName, source.Apply(script.Span(0, len(script.Text)), edits))
	a.writeUpload(waived.Text(), tsgo.Regions(waived))
}

// waiverFor returns the edit that lets an error pass. A line that starts within a template is broken after its "${".
// There is none for a line that starts within any other literal, or a comment.
func waiverFor(e JoinError, script *source.File, regions []tsgo.Region) (edit source.Edit, possible bool) {
	if e.Code == unusedDirective {
		start := e.offset + strings.Index(script.Text[e.offset:], expectsError)
		return source.Edit{At: script.Span(start, start+len(expectsError)), Text: "@ts-ignore"}, start >= e.offset
	}
	start := script.LineSpan(script.Line(e.offset)).Start
	next, _ := slices.BinarySearchFunc(regions, start, func(region tsgo.Region, start int) int {
		return cmp.Compare(region.Start, start)
	})
	if next == 0 || regions[next-1].End <= start {
		return source.Edit{At: script.Span(start, start), Text: waiver}, true
	}
	around := regions[next-1]
	opensCode := around.Literal != nil && strings.HasSuffix(script.Text[:around.End], "${")
	return source.Edit{At: script.Span(around.End, around.End), Text: "\n" + waiver}, opensCode
}

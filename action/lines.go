package action

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
)

// headLines translates lines of the checked files to the head commit, where GitHub puts annotations and
// suggestions. They differ when the workspace is a merge and the base has changed the same file.
type headLines struct {
	// blobs has the id of each file in the head. It is nil when the head is what was checked.
	blobs map[string]string
	// moved has, for a file that differs, the head's line for each line; 0 where the head has none.
	moved map[string][]int
	// unknown is set when the head could not be read.
	unknown bool
}

func (j *job) headLines(ctx context.Context) headLines {
	lines := headLines{moved: map[string][]int{}}
	if !j.event.isPullRequest() || j.commits.checked == j.commits.head || len(j.report.Findings) == 0 {
		return lines
	}
	if err := j.readHead(ctx, &lines); err != nil {
		lines.unknown = true
		j.log("The pull request's own commit could not be read, so annotations may be some lines off: %v", err)
	}
	return lines
}

func (j *job) readHead(ctx context.Context, lines *headLines) error {
	entries, err := j.files(ctx, j.commits.head)
	if err != nil {
		return err
	}
	lines.blobs = map[string]string{}
	for _, entry := range entries {
		lines.blobs[entry.Path] = entry.ID
	}
	head := j.workspace.At(j.workspace.NewRevision(entries, j.remote(ctx, j.commits.head, entries)))
	for _, file := range filesOf(j.report.Findings) {
		inHead, err := head.Read(file.Path)
		switch {
		case errors.Is(err, fs.ErrNotExist) || errors.Is(err, source.ErrOutside):
			lines.moved[file.Path] = nil
		case file.Text == "":
			// It could not be read here either, so its findings have no line.
		case err != nil:
			return err
		case inHead.Text != file.Text:
			lines.moved[file.Path] = matchLines(file.Text, inHead.Text)
		}
	}
	return nil
}

// filesOf returns each file that the findings point into, once.
func filesOf(findings []finding.Finding) []*source.File {
	byPath := map[string]*source.File{}
	for _, f := range findings {
		byPath[f.At.File.Path] = f.At.File
		for _, place := range f.Related {
			byPath[place.At.File.Path] = place.At.File
		}
	}
	var files []*source.File
	for _, name := range slices.Sorted(maps.Keys(byPath)) {
		files = append(files, byPath[name])
	}
	return files
}

// matchLines returns, for each line of from, its number in to; 0 for a line that to lacks.
func matchLines(from, to string) []int {
	from, to = source.ToLF(from)+"\n", source.ToLF(to)+"\n"
	var matched []int
	done, next := 0, 1
	keep := func(end int) {
		for range strings.Count(from[done:end], "\n") {
			matched, next = append(matched, next), next+1
		}
	}
	for _, edit := range udiff.Lines(from, to) {
		keep(edit.Start)
		matched = append(matched, make([]int, strings.Count(from[edit.Start:edit.End], "\n"))...)
		done, next = edit.End, next+strings.Count(edit.New, "\n")
	}
	keep(len(from))
	return matched
}

// of returns the head's line for a place. When it is not exact, it is the nearest line above.
func (h headLines) of(at source.Span) (line int, exact bool) {
	matched, differs := h.moved[at.File.Path]
	if !differs || at.Line() > len(matched) {
		return at.Line(), !differs && !h.unknown
	}
	return max(slices.Max(matched[:at.Line()]), 1), matched[at.Line()-1] != 0
}

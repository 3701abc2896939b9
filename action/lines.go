package action

import (
	"context"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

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
	err := j.readHead(ctx, &lines)
	if lines.unknown = err != nil; lines.unknown {
		j.log("The pull request's own commit could not be read, so annotations may be some lines off: %v", err)
	}
	return lines
}

func (j *job) readHead(ctx context.Context, lines *headLines) error {
	entries, err := j.api.tree(ctx, j.commits.head, ".")
	if err != nil {
		return err
	}
	lines.blobs = map[string]string{}
	for _, entry := range entries {
		lines.blobs[entry.Path] = entry.ID
	}
	seen := map[string]bool{}
	var files []*source.File
	for _, f := range j.report.Findings {
		files = append(files, f.At.File)
		for _, place := range f.Related {
			files = append(files, place.At.File)
		}
	}
	for _, file := range files {
		id := lines.blobs[j.workspace.FromRoot(file.Path)]
		if seen[file.Path] {
			continue
		}
		seen[file.Path] = true
		raw, _ := j.workspace.ReadRaw(file.Path) // a file that cannot be read differs
		if _, same := source.AsBlob(raw, id); same {
			continue
		}
		lines.moved[file.Path] = nil
		if id != "" && file.Text != "" {
			if raw, err = j.api.blob(ctx, id); err != nil {
				return err
			}
			lines.moved[file.Path] = matchLines(file.Text, source.NewFile(file.Path, raw).Text)
		}
	}
	return nil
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

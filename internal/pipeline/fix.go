package pipeline

import (
	"errors"
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
)

// Fix makes the certain fixes in the user's files, and returns the findings that it fixed.
func Fix(disk *source.Disk, findings []finding.Finding) (fixed []finding.Finding, err error) {
	var files []*source.File
	byFile := map[string][]finding.Finding{}
	for _, f := range findings {
		if f.Fix == nil {
			continue
		}
		file := f.Fix.At.File
		if byFile[file.Path] == nil {
			files = append(files, file)
		}
		byFile[file.Path] = append(byFile[file.Path], f)
	}
	for _, file := range files {
		var edits []source.Edit
		restoresCRLF := false
		for _, f := range byFile[file.Path] {
			if f.HasLineFix() {
				edits = append(edits, f.Fix.Edit)
			} else {
				restoresCRLF = true
			}
		}
		text := source.Apply(file.Span(0, len(file.Text)), edits)
		if restoresCRLF {
			text = source.ToCRLF(text)
		}
		if failure := disk.Rewrite(file, text); failure != nil {
			err = errors.Join(err, fmt.Errorf("cannot fix %s: %w", file.Path, failure))
		} else {
			fixed = append(fixed, byFile[file.Path]...)
		}
	}
	return fixed, err
}

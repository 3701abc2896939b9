package pipeline

import (
	"errors"
	"fmt"
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
)

// maxFixRounds lets a corrected import reveal the mistakes behind it.
const maxFixRounds = 10

// Fixing is what Fix did.
type Fixing struct {
	// Report is the check of the files as they are left.
	Report *report.Report
	// Made are the findings that were fixed. TakenBack are those whose fix did not cure them, or caused another.
	Made, TakenBack []finding.Finding
}

// Fix makes the certain fixes of a report in the user's files, and keeps those that a further check bears out.
// check reads the files anew.
func Fix(disk *source.Disk, first *report.Report, check func() (*report.Report, error)) (Fixing, error) {
	fixing := Fixing{Report: first}
	refused := map[fixIdentity]bool{}
	for range maxFixRounds {
		fixable := withdrawRefused(fixing.Report, refused)
		if len(fixable) == 0 {
			break
		}
		r := &fixRound{disk: disk, check: check, after: fixing.Report, onDisk: map[string]string{}}
		err := r.run(fixable)
		fixing.Report = r.after
		fixing.Made = append(fixing.Made, r.kept...)
		fixing.TakenBack = append(fixing.TakenBack, r.refused...)
		if err != nil {
			return fixing, err
		}
		for _, f := range r.refused {
			refused[identityOfFix(f)] = true
		}
	}
	withdrawRefused(fixing.Report, refused)
	return fixing, nil
}

// fixLine is a line of a file. No fix moves one.
type fixLine struct {
	path string
	line int
}

func lineOf(at source.Span) fixLine { return fixLine{at.File.Path, at.Line()} }

type fixIdentity struct {
	fixLine
	from, to string
}

func identityOfFix(f finding.Finding) fixIdentity {
	return fixIdentity{lineOf(f.Fix.At), f.Fix.At.Text(), f.Fix.Text}
}

// withdrawRefused stops a report from offering fixes that were taken back, and returns the findings with other ones.
func withdrawRefused(result *report.Report, refused map[fixIdentity]bool) []finding.Finding {
	var fixable []finding.Finding
	for i, f := range result.Findings {
		switch {
		case f.Fix == nil:
		case refused[identityOfFix(f)]:
			result.Findings[i].Fix = nil
		default:
			fixable = append(fixable, f)
		}
	}
	return fixable
}

// fixRound tries the fixes of one report.
type fixRound struct {
	disk  *source.Disk
	check func() (*report.Report, error)
	// after is the check with the fixes that are kept.
	after         *report.Report
	kept, refused []finding.Finding
	// files are those with fixes, as they were read. onDisk has the text that each has now.
	files  []*source.File
	onDisk map[string]string
	// unwritable says why some files cannot be changed.
	unwritable error
}

func (r *fixRound) run(fixable []finding.Finding) error {
	for _, f := range fixable {
		if file := f.Fix.At.File; !r.has(file) {
			r.files = append(r.files, file)
			r.onDisk[file.Path] = file.Text
		}
	}
	err := r.try(fixable)
	r.write(r.kept)
	return errors.Join(err, r.unwritable)
}

func (r *fixRound) has(file *source.File) bool {
	_, has := r.onDisk[file.Path]
	return has
}

// try checks some fixes together with those that are kept, and narrows down on any that do harm.
func (r *fixRound) try(batch []finding.Finding) error {
	r.write(slices.Concat(r.kept, batch))
	batch = slices.DeleteFunc(slices.Clone(batch), func(f finding.Finding) bool { return !r.has(f.Fix.At.File) })
	if len(batch) == 0 {
		return nil
	}
	result, err := r.check()
	if err != nil {
		return err
	}
	harm := harmOf(batch, r.after, result)
	innocent := slices.DeleteFunc(slices.Clone(batch), harm.isAt)
	switch {
	case len(innocent) < len(batch):
		for _, f := range batch {
			if harm.isAt(f) {
				r.refused = append(r.refused, f)
			}
		}
		return r.try(innocent)
	case !harm.isElsewhere:
		r.kept, r.after = append(r.kept, batch...), result
		return nil
	case len(batch) == 1:
		r.refused = append(r.refused, batch...)
		return nil
	}
	if err := r.try(batch[:len(batch)/2]); err != nil {
		return err
	}
	return r.try(batch[len(batch)/2:])
}

// write leaves the files with exactly these fixes. A file that cannot be changed is left out from then on.
func (r *fixRound) write(fixes []finding.Finding) {
	byFile := map[string][]finding.Finding{}
	for _, f := range fixes {
		byFile[f.Fix.At.File.Path] = append(byFile[f.Fix.At.File.Path], f)
	}
	for _, file := range r.files {
		text := fixedText(file, byFile[file.Path])
		if !r.has(file) || text == r.onDisk[file.Path] {
			continue
		}
		current := &source.File{Path: file.Path, Text: r.onDisk[file.Path], Encoding: file.Encoding}
		if err := r.disk.Rewrite(current, text); err != nil {
			r.unwritable = errors.Join(r.unwritable, fmt.Errorf("cannot fix %s: %w", file.Path, err))
			delete(r.onDisk, file.Path)
		} else {
			r.onDisk[file.Path] = text
		}
	}
}

func fixedText(file *source.File, fixes []finding.Finding) string {
	var edits []source.Edit
	for _, f := range fixes {
		if f.HasLineFix() {
			edits = append(edits, f.Fix.Edit)
		}
	}
	text := source.Apply(file.Span(0, len(file.Text)), edits)
	if len(edits) < len(fixes) {
		return source.ToCRLF(text)
	}
	return text
}

// harm is what some fixes left wrong or made wrong.
type harm struct {
	// uncured are the findings that are still there; lines, the edited lines that have a new problem.
	uncured     map[placedFinding]bool
	lines       map[fixLine]bool
	isElsewhere bool
}

type placedFinding struct {
	identity string
	fixLine
}

func placeOf(f finding.Finding) placedFinding { return placedFinding{f.Identity(), lineOf(f.At)} }

func (h harm) isAt(f finding.Finding) bool {
	return h.uncured[placeOf(f)] || f.HasLineFix() && h.lines[lineOf(f.Fix.At)]
}

func harmOf(fixes []finding.Finding, before, after *report.Report) harm {
	h := harm{uncured: map[placedFinding]bool{}, lines: map[fixLine]bool{}}
	wasThere, expected, isEdited := map[string]bool{}, map[placedFinding]int{}, map[fixLine]bool{}
	for _, f := range before.Findings {
		wasThere[f.Identity()] = true
		expected[placeOf(f)]++
	}
	for _, f := range fixes {
		expected[placeOf(f)]--
		isEdited[lineOf(f.Fix.At)] = isEdited[lineOf(f.Fix.At)] || f.HasLineFix()
	}
	// Once a script can be joined, more of it is checked. What that brings to light was there all along.
	wasAllChecked := !slices.ContainsFunc(before.Head.Mods, isIncomplete)
	for _, f := range after.Findings {
		expected[placeOf(f)]--
		switch {
		case wasThere[f.Identity()]:
			h.uncured[placeOf(f)] = expected[placeOf(f)] < 0
		case f.Severity == finding.Notice:
		case isEdited[lineOf(f.At)]:
			h.lines[lineOf(f.At)] = true
		case wasAllChecked:
			h.isElsewhere = true
		}
	}
	return h
}

func isIncomplete(mod *analysis.Mod) bool { return mod.Script != nil && !mod.Script.Complete() }

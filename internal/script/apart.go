package script

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// apartCheck is the type check of the sources as files of their own. It checks a file when first asked.
type apartCheck struct {
	joined  *typeCheck
	program *tsgo.Program
	files   []link.ApartFile
	parsed  []*tsgo.SourceFile
	indexOf map[*source.File]int
	errors  map[*source.File][]TypeError
	byLine  map[sourceLine][]TypeError
}

// checkApart returns nil when the sources mean nothing by themselves, or are one file and no more.
func (c *typeCheck) checkApart() *apartCheck {
	files := c.linked.Apart()
	if len(files) == 0 || len(files)+len(c.additions) == 1 && !c.linked.MayHideErrors {
		return nil
	}
	a := &apartCheck{
		joined: c, files: files, indexOf: map[*source.File]int{},
		errors: map[*source.File][]TypeError{}, byLine: map[sourceLine][]TypeError{},
	}
	a.parsed = memo.Parallel(files, func(file link.ApartFile) *tsgo.SourceFile {
		return tsgo.Parse(file.Name, file.Text)
	})
	for i, file := range files {
		a.indexOf[file.Source] = i
	}
	roots := slices.Clone(a.parsed)
	for i, addition := range c.additions {
		if !c.typings.has(addition.File) {
			roots = append(roots, tsgo.Parse(fmt.Sprintf("/apart/addition%d.d.ts", i), addition.File.Text))
		}
	}
	a.program = c.program.Replace(c.file, roots)
	return a
}

// has reports whether a file is a part of the typings.
func (t *typings) has(file *source.File) bool {
	return slices.ContainsFunc(t.roots, func(name string) bool {
		return t.files[name] != nil && t.files[name].Text == file.Text
	})
}

func (a *apartCheck) errorsIn(file *source.File) []TypeError {
	errors, known := a.errors[file]
	if i, ok := a.indexOf[file]; ok && !known && isChecked(file) {
		errors = a.joined.errorsOf(a.program, a.parsed[i], &a.files[i].Listing)
		a.errors[file] = errors
		for _, e := range errors {
			a.byLine[lineOf(e)] = append(a.byLine[lineOf(e)], e)
		}
	}
	return errors
}

// confirms reports whether the sources have an error of the script too. One on the same line will do,
// since joining may change where the compiler points. Beside an addition to "mod", it must be at the same place.
func (a *apartCheck) confirms(e JoinError) bool {
	a.errorsIn(e.At.File)
	return slices.ContainsFunc(a.byLine[lineOf(e.TypeError)], func(own TypeError) bool {
		return e.Cause != AdditionToMod || own.At.Start == e.At.Start
	})
}

var apartName = regexp.MustCompile(`"(\./|/apart/)\d+(\.d)?"`)

// errorsBeside returns the errors in the author's own files that are on none of the given lines.
func (a *apartCheck) errorsBeside(known map[sourceLine]bool) []TypeError {
	var others []TypeError
	for _, file := range a.files {
		// What the compiler says of a file with @ts-nocheck matters only if it says so of Script.ts.
		if file.Source.InPackage() || a.joined.noCheck[file.Source] {
			continue
		}
		for _, e := range a.errorsIn(file.Source) {
			if !known[lineOf(e)] && !file.IsMade(e.offset) && !a.redeclaresGlobal(e) {
				e.OnlyInSources = true
				e.Message = apartName.ReplaceAllStringFunc(e.Message, a.pathOf)
				others = append(others, e)
			}
		}
	}
	return others
}

// redeclaresGlobal reports whether an error is about a script's own declaration of a
// name such as "mod". Script.ts is a module, where that is allowed.
func (a *apartCheck) redeclaresGlobal(e TypeError) bool {
	const duplicate, redeclared = 2300, 2451
	return (e.Code == duplicate || e.Code == redeclared) && link.IsBuiltIn(e.At.Text())
}

// pathOf turns the quoted name of a file that is checked apart into the author's.
func (a *apartCheck) pathOf(quoted string) string {
	index, err := strconv.Atoi(strings.TrimSuffix(path.Base(strings.Trim(quoted, `"`)), ".d"))
	if err != nil || index >= len(a.files) {
		return quoted
	}
	return strconv.Quote(a.files[index].Source.Path)
}

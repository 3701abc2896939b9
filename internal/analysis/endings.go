package analysis

import (
	"path"
	"slices"

	"github.com/org/bf6-portal-action/internal/source"
)

// Text is a file whose line endings matter.
type Text struct {
	*source.File
	Endings source.Endings
	// WasCRLF is set when the base has the file, with CRLF alone.
	WasCRLF bool
}

func (r *Revision) textFiles() []*source.File {
	var files []*source.File
	for _, mod := range r.Mods {
		files = append(files, mod.Files()...)
	}
	for _, m := range r.Maps {
		if m.IsExported() {
			files = append(files, m.File)
		}
	}
	seen := map[string]bool{}
	var distinct []*source.File
	for _, file := range files {
		if !seen[file.Path] {
			seen[file.Path] = true
			distinct = append(distinct, file)
		}
	}
	return distinct
}

// TrackEndings sets Texts, holding each file against the base, which may be nil.
func (r *Revision) TrackEndings(base *Revision) {
	var moved []*source.File
	if base != nil {
		remains := func(file *source.File) bool { return r.Project.Tree.IsFile(file.Path) }
		moved = slices.DeleteFunc(base.textFiles(), remains)
	}
	for _, file := range r.textFiles() {
		text := Text{File: file, Endings: file.Endings()}
		if base != nil && text.Endings.LF > 0 {
			if before := earlier(file, base.Project.Tree, moved); before != nil {
				endings := before.Endings()
				text.WasCRLF = endings.CRLF > 0 && endings.LF == 0
			}
		}
		r.Texts = append(r.Texts, text)
	}
}

// earlier returns the base's version of a file, which may have been moved or renamed since.
func earlier(file *source.File, base *source.Tree, moved []*source.File) *source.File {
	if before, err := base.Read(file.Path); err == nil {
		return before
	}
	for _, before := range moved {
		name := path.Base(file.Path)
		isNamesake := name == path.Base(before.Path) && name != "index.ts" && name != "strings.json"
		if isNamesake || source.ToLF(before.Text) == source.ToLF(file.Text) {
			return before
		}
	}
	return nil
}

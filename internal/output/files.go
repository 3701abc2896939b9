// Package output makes the files of a build, and puts them in a folder or a zip.
package output

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"path"
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/experience"
	"github.com/org/bf6-portal-action/internal/ledger"
	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// The names of a build's files.
const (
	ScriptName   = analysis.ScriptName
	StringsName  = analysis.StringsName
	LedgerName   = "ledger.csv"
	ManifestName = "manifest.json"
)

// File is one file of a build. Its path starts at the build folder.
type File struct {
	Path    string
	Content []byte
}

// Build is every file to write.
type Build struct {
	Files []File
	// Notes tell what the build changed or left out.
	Notes []string
	// ledgers are the texts of the user's own ledgers.
	ledgers []string
}

// Has reports whether the build holds a file.
func (b *Build) Has(name string) bool {
	return slices.ContainsFunc(b.Files, func(file File) bool { return file.Path == name })
}

// Assemble returns the build for a report. The same report gives the same bytes.
func Assemble(r *report.Report) *Build {
	build := &Build{}
	parts := memo.Parallel(r.Head.Parts(), func(mod *analysis.Mod) *Build { return assembleMod(r, mod) })
	for _, part := range parts {
		build.Files, build.Notes = append(build.Files, part.Files...), append(build.Notes, part.Notes...)
	}
	for _, mod := range r.Head.Mods {
		if mod.Ledger != nil {
			build.ledgers = append(build.ledgers, mod.Ledger.File.Text)
		}
	}
	build.notePictures(r.Head.Mods)
	build.Files = append(build.Files, File{ManifestName, manifestOf(build.Files)})
	return build
}

// assembleMod makes a mod's folder. The maps of no mod come as a mod without a name.
func assembleMod(r *report.Report, mod *analysis.Mod) *Build {
	b := &Build{}
	uploads := mod.Uploads()
	for _, upload := range uploads {
		b.add(mod, upload.Path, upload.Content)
		if upload.Map == nil {
			continue
		}
		for _, change := range upload.Map.Renumberings(upload.Map.Steps) {
			b.note("Renumbered in %s: %s.", path.Base(upload.Path), change)
		}
	}
	b.Files = append(b.Files, hudFiles(mod)...)
	rows := ledgerTable(mod)
	b.add(mod, LedgerName, ledger.CSV(rows, mod.Ledger))
	b.add(mod, "report.html", r.HTML(mod, rows))
	if mod.Experience != nil {
		b.addExperience(mod, uploads)
	}
	return b
}

func (b *Build) add(mod *analysis.Mod, name string, content []byte) {
	b.Files = append(b.Files, File{path.Join(mod.Name, name), content})
}

func (b *Build) note(format string, args ...any) {
	b.Notes = append(b.Notes, fmt.Sprintf(format, args...))
}

func (b *Build) addExperience(mod *analysis.Mod, uploads []analysis.Upload) {
	if mod.Script == nil || len(mod.Lacks()) > 0 || !mod.MapsComplete {
		b.note("%s has no experience.json, because it would mix old files with new.", mod.Name)
		return
	}
	var maps []experience.Map
	var doubted []string
	isDoubted := mod.Doubted()
	for _, upload := range uploads[2:] {
		name := path.Base(upload.Path)
		if isDoubted[upload.Map] {
			doubted = append(doubted, name)
		} else {
			maps = append(maps, experience.Map{Name: name, Level: upload.Map.Level(), Content: upload.Content})
		}
	}
	content, unplaced := mod.Experience.Update(uploads[0].Content, uploads[1].Content, maps)
	b.add(mod, "experience.json", content)
	b.note("Importing %s on Portal's page replaces the single uploads.", path.Join(mod.Name, "experience.json"))
	if len(doubted) > 0 {
		b.note("It does not hold %s, since it is unclear which map is current.", spelling.List(doubted, 3))
	}
	if len(unplaced) > 0 {
		b.note("It does not hold %s. "+
			"To add a map, put it in the rotation on Portal's page and export the experience again.",
			spelling.List(unplaced, 3))
	}
}

func ledgerTable(mod *analysis.Mod) [][]string {
	var maps []*spatial.Map
	for _, m := range mod.Maps {
		maps = append(maps, m.Uploaded(m.Steps))
	}
	var uses []ledger.Use
	if mod.Script != nil {
		for _, lookup := range mod.Script.Uses.Lookups {
			uses = append(uses, ledger.Use{Slot: lookup.Slot, Name: lookup.Name, At: lookup.At})
		}
	}
	return ledger.Table(maps, uses, mod.Ledger)
}

type manifest struct {
	Generator string          `json:"generator"`
	Files     []manifestEntry `json:"files"`
}

type manifestEntry struct {
	Path   string `json:"path"`
	Size   int    `json:"size"`
	SHA256 string `json:"sha256"`
}

const generator = "bf6portal"

func hashOf(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

func manifestOf(files []File) []byte {
	m := manifest{Generator: generator, Files: []manifestEntry{}}
	for _, file := range files {
		m.Files = append(m.Files, manifestEntry{file.Path, len(file.Content), hashOf(file.Content)})
	}
	encoded, _ := json.MarshalIndent(m, "", "  ") // strings and numbers always encode
	return append(encoded, '\n')
}

// Package output makes the files of a build, and puts them in a folder or a zip.
package output

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"iter"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/experience"
	"github.com/org/bf6-portal-action/internal/ledger"
	"github.com/org/bf6-portal-action/internal/memo"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// The names of a build's files.
const (
	ScriptName   = "Script.ts"
	StringsName  = "Strings.json"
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
}

// Has reports whether the build holds a file.
func (b *Build) Has(name string) bool {
	return slices.ContainsFunc(b.Files, func(file File) bool { return file.Path == name })
}

// Assemble returns the build for a report. The same report gives the same bytes.
func Assemble(r *report.Report) *Build {
	mods := r.Head.Mods
	if loose := r.Head.Loose(); len(loose) > 0 {
		mods = append(slices.Clip(mods), &analysis.Mod{Mod: &project.Mod{}, Maps: loose})
	}
	build := &Build{}
	for _, part := range memo.Parallel(mods, func(mod *analysis.Mod) *Build { return assembleMod(r, mod) }) {
		build.Files, build.Notes = append(build.Files, part.Files...), append(build.Notes, part.Notes...)
	}
	build.Files = append(build.Files, File{ManifestName, manifestOf(build.Files)})
	return build
}

// assembleMod makes a mod's folder. The maps of no mod come as a mod without a name.
func assembleMod(r *report.Report, mod *analysis.Mod) *Build {
	b := &Build{}
	add := func(name string, content []byte) { b.Files = append(b.Files, File{path.Join(mod.Name, name), content}) }
	var script, table []byte
	if mod.Script != nil {
		if script = mod.Script.Upload; script != nil {
			add(ScriptName, script)
		} else {
			b.Notes = append(b.Notes, mod.Name+" has no "+ScriptName+", because its script could not be joined.")
		}
		if mod.Strings.Complete {
			table = mod.Strings.JSON()
			add(StringsName, table)
		} else {
			b.Notes = append(b.Notes, mod.Name+" has no "+StringsName+", because its strings could not all be read.")
		}
	}
	var maps []experience.Map
	for m, name := range uploadNames(mod.Maps) {
		add("maps/"+name, m.Upload())
		maps = append(maps, experience.Map{Name: name, Level: m.Level(), Content: m.Upload()})
		for _, change := range m.Renumberings(m.Steps) {
			b.Notes = append(b.Notes, fmt.Sprintf("Renumbered in %s: %s.", name, change))
		}
	}
	rows := ledgerTable(mod)
	add(LedgerName, ledger.CSV(rows))
	add("report.html", r.HTML(page(r, mod, rows)))
	switch {
	case mod.Experience == nil:
	case script == nil || table == nil || !mod.MapsComplete:
		b.Notes = append(b.Notes, mod.Name+" has no experience.json, because it would mix old files with new.")
	default:
		content, unplaced := mod.Experience.Update(script, table, maps)
		if add("experience.json", content); len(unplaced) > 0 {
			b.Notes = append(b.Notes, fmt.Sprintf("experience.json of %s does not hold %s. To add a map, put it in the rotation on Portal's page and export the experience again.",
				mod.Name, spelling.List(unplaced, 3)))
		}
	}
	return b
}

// uploadNames yields the exported maps with their file names, made unique by their folders where needed.
func uploadNames(maps []*analysis.Map) iter.Seq2[*analysis.Map, string] {
	return func(yield func(*analysis.Map, string) bool) {
		taken := map[string]bool{}
		for _, m := range maps {
			if !m.IsExported() {
				continue
			}
			name := project.SafeFileName(path.Base(m.File.Path))
			if taken[strings.ToLower(name)] {
				name = project.SafeFileName(project.Meaningful(path.Dir(m.File.Path)) + "-" + name)
			}
			for n, wanted := 2, name; taken[strings.ToLower(name)]; n++ {
				name = fmt.Sprint(n, "-", wanted)
			}
			if taken[strings.ToLower(name)] = true; !yield(m, name) {
				return
			}
		}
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

func page(r *report.Report, mod *analysis.Mod, rows [][]string) report.Page {
	own := map[string]bool{mod.LedgerFile: true, mod.ExperienceFile: true}
	for _, name := range slices.Concat(mod.MapFiles, mod.SceneFiles, mod.StringFiles, mod.SpareStrings) {
		own[name] = true
	}
	if mod.Script != nil {
		for _, file := range slices.Concat(mod.Script.Files, mod.Strings.Files) {
			own[file.Path] = true
		}
	}
	p := report.Page{Title: mod.Name, Maps: mod.Maps, Ledger: rows}
	for _, f := range r.Findings {
		if own[f.At.File.Path] || slices.ContainsFunc(mod.Maps, func(m *analysis.Map) bool { return isPartOf(m, f.At) }) {
			p.Findings = append(p.Findings, f)
		}
	}
	if p.Title == "" {
		p.Title = "Maps"
	}
	return p
}

func isPartOf(m *analysis.Map, at source.Span) bool {
	return m.File.Path == at.File.Path || m.Scene != nil && m.Scene.Map.File.Path == at.File.Path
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

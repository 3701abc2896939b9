package analysis

import (
	"path"
	"slices"

	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

// Strings is a mod's merged strings.
type Strings struct {
	*stringtable.Table
	// Complete is set when every file was read, so that a key which is not here is missing.
	Complete bool
	// Unreached holds the mod's other string files, when a script that might import them could not be read.
	Unreached *stringtable.Table
	// BadAnnotations are the @stringkeys comments that cannot be read.
	BadAnnotations []BadAnnotation
	// Rivals are files of which one may be the mod's strings, when it is unclear which.
	Rivals []string
}

// BadAnnotation is a @stringkeys comment that yields no keys.
type BadAnnotation struct {
	At   source.Span
	Text string
	Err  error
}

func (m *Mod) readStrings(p *project.Project) {
	tree := p.Tree
	m.Strings = &Strings{Table: stringtable.New(), Unreached: stringtable.New()}
	names, certain := m.stringFiles(p)
	invalid := len(m.invalid)
	for _, name := range names {
		read(tree, name, func(file *source.File) (*stringtable.Table, *source.Fault) { return nil, m.Strings.Merge(file) }, &m.invalid)
	}
	if !m.Script.Complete() {
		for _, name := range m.SpareStrings {
			if file, err := tree.Read(name); err == nil && !slices.Contains(names, name) {
				_ = m.Strings.Unreached.Merge(file) // not known to be the mod's, so not its fault
			}
		}
	}
	m.Strings.Complete = certain && len(m.invalid) == invalid
	if m.GenerateKeys {
		m.generateKeys()
	}
}

// stringFiles returns the user's own files, then those of packages. certain is false if the user must choose.
func (m *Mod) stringFiles(p *project.Project) (names []string, certain bool) {
	own := slices.Clone(m.StringFiles)
	var packaged, dirs []string
	for _, file := range m.Script.Files {
		dir := path.Dir(file.Path)
		if slices.Contains(dirs, dir) || !file.InPackage() && (m.OnlyNamedStrings || m.SharesDir && dir == m.Dir) {
			continue
		}
		dirs = append(dirs, dir)
		for _, entry := range p.Tree.ReadDir(dir) {
			switch name := path.Join(dir, entry.Name()); {
			case entry.IsDir() || !project.IsStringsName(name) || slices.Contains(own, name):
			case file.InPackage():
				packaged = append(packaged, name)
			case !p.Config.Ignores(name):
				own = append(own, name)
			}
		}
	}
	if len(own) == 0 && !m.OnlyNamedStrings && !m.GenerateKeys {
		if len(m.SpareStrings) > 1 {
			m.Strings.Rivals = m.SpareStrings
			return packaged, false
		}
		own = m.SpareStrings
	}
	// What bf6mod generated earlier yields to every written text.
	var generated []string
	own = slices.DeleteFunc(slices.Clone(own), func(name string) bool {
		if stringtable.IsGeneratedFile(name) {
			generated = append(generated, name)
		}
		return stringtable.IsGeneratedFile(name)
	})
	return slices.Concat(own, packaged, generated), true
}

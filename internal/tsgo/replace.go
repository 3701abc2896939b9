package tsgo

import "slices"

// Replace returns a program that has other root files in the place of one, and shares the rest with this.
func (p *Program) Replace(old *SourceFile, files []*SourceFile) *Program {
	roots := slices.DeleteFunc(slices.Clone(p.program.CommandLine().FileNames()), func(name string) bool {
		return name == old.FileName()
	})
	added := map[string]*SourceFile{}
	for _, file := range files {
		added[file.FileName()] = file
		roots = append(roots, file.FileName())
	}
	return NewProgram(roots, func(name string) *SourceFile {
		if file := added[name]; file != nil {
			return file
		}
		return p.program.GetSourceFile(name)
	})
}

package main

import (
	"fmt"
	"os"
	"path/filepath"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

// typings are one version's declarations.
type typings struct {
	version project.SDKVersion
	// names are the values below mod, such as Wait and Weapons.Knife.
	names map[string]bool
	read  map[string]bool
}

func readTypings(path string) (*typings, error) {
	t := &typings{names: map[string]bool{}, read: map[string]bool{}}
	if err := t.addFile(filepath.Clean(path)); err != nil {
		return nil, err
	}
	switch {
	case len(t.names) == 0:
		return nil, fmt.Errorf(`%s does not declare the namespace "mod"; name the SDK's index.d.ts`, path)
	case !t.version.IsKnown():
		return nil, fmt.Errorf(`%s has no version; add a first line such as "// Version: 1.2.3.0" to a copy`, path)
	}
	return t, nil
}

// addFile adds a declaration file and those that it refers to.
func (t *typings) addFile(path string) error {
	if t.read[path] {
		return nil
	}
	t.read[path] = true
	file, err := readFile(path)
	if err != nil {
		return err
	}
	if !t.version.IsKnown() {
		t.version, _ = project.TypingsVersion(file)
	}
	parsed := tsgo.Parse("/typings.d.ts", file.Text)
	if faults := tsgo.SyntaxErrors(parsed); len(faults) > 0 {
		return fmt.Errorf("%s:%d: %s Name an undamaged copy", path, file.Line(faults[0].Start), faults[0].Message)
	}
	if mod := parsed.Locals["mod"]; mod != nil {
		t.addValues("", mod)
	}
	for _, reference := range tsgo.References(file.Text) {
		if err := t.addFile(filepath.Join(filepath.Dir(path), reference)); err != nil {
			return err
		}
	}
	return nil
}

func readFile(path string) (*source.File, error) {
	if _, err := os.Stat(path); err != nil {
		return nil, err
	}
	file, fault := source.NewTree(os.DirFS(filepath.Dir(path)), ".", "").Load(filepath.Base(path))
	if fault != nil {
		return nil, fmt.Errorf("%s: %s", path, fault.Cause)
	}
	return file, nil
}

// addValues leaves out types, which the game never sees, and constants, which only mark the opaque types.
func (t *typings) addValues(prefix string, container *tsgo.Symbol) {
	const used = tsgo.SymbolFlagsFunction | tsgo.SymbolFlagsEnum | tsgo.SymbolFlagsEnumMember |
		tsgo.SymbolFlagsValueModule
	for name, symbol := range container.Exports {
		if symbol.Flags&used != 0 {
			t.names[prefix+name] = true
			t.addValues(prefix+name+".", symbol)
		}
	}
}

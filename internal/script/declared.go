package script

import (
	"path"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// Declared holds the files that describe what Portal supplies, for a dry run.
type Declared struct {
	// API are the files that declare "mod".
	API []*source.File
	// Modlib is the user's copy of its source, by lower-case path within its folder. It is empty without one.
	Modlib map[string]*source.File
}

func (t *typings) declared() Declared {
	d := Declared{Modlib: map[string]*source.File{}}
	for _, name := range t.roots {
		d.API = append(d.API, t.files[name])
	}
	for name, file := range t.files {
		if within, ok := strings.CutPrefix(name, path.Dir(tsgo.ModlibPath)+"/"); ok && t.files[tsgo.ModlibPath] != nil {
			d.Modlib[within] = file
		}
	}
	return d
}

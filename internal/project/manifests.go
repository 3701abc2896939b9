package project

import (
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// BadManifest is a package.json that cannot be read.
type BadManifest struct {
	Fault source.Fault
	// Steers is set when it seems to say which file a mod starts from, so that the wrong one may have been built.
	Steers bool
}

// findBadManifests reads the package.json of each mod, and those above it.
func (f *finder) findBadManifests() {
	for _, name := range f.Files {
		if !strings.EqualFold(path.Base(name), "package.json") || f.manifest(path.Dir(name)) != nil {
			continue
		}
		servesMod := func(mod *Mod) bool { return source.Within(path.Dir(name), mod.Dir) }
		if !slices.ContainsFunc(f.Mods, servesMod) {
			continue
		}
		file, fault := f.Tree.Load(name)
		if fault == nil {
			_, fault = jsondoc.Parse(file)
		}
		if fault == nil {
			continue
		}
		text := fault.At.File.Text
		steers := strings.Contains(text, "--entrypoint") || strings.Contains(text, "bf6mod")
		f.BadManifests = append(f.BadManifests, BadManifest{*fault, steers && len(f.Config.Mods) == 0})
	}
}

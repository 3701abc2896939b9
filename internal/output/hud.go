package output

import (
	"path"

	"github.com/org/bf6-portal-action/internal/analysis"
)

// HUDFolder holds the pictures of a dry run, within a mod's folder.
const HUDFolder = "hud"

func hudFiles(mod *analysis.Mod) []File {
	if mod.Play == nil {
		return nil
	}
	var files []File
	for _, moment := range mod.Play.Moments {
		files = append(files, File{path.Join(mod.Name, HUDFolder, moment.Name+".svg"), moment.SVG()})
	}
	return files
}

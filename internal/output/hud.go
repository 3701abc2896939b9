package output

import (
	"path"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/spelling"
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

// notePictures tells where to look, since a dry run that finds nothing prints nothing else.
func (b *Build) notePictures(mods []*analysis.Mod) {
	pictures, played := 0, false
	for _, mod := range mods {
		if mod.Play != nil && mod.Play.Played {
			pictures, played = pictures+len(mod.Play.Moments), true
		}
	}
	switch {
	case pictures > 0:
		b.note("The dry run took %s of the HUD. See the HUD tab of report.html.", spelling.Count(pictures, "picture"))
	case played:
		b.note("The dry run saw no HUD. Its log is in report.html.")
	}
}

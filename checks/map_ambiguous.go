package checks

import (
	"path"
	"regexp"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
)

var mapAmbiguous = rule{
	id: "map-ambiguous", severity: finding.Warning,
	summary: "A mod has two different maps of one name and level, so one is probably an old copy.",
	doc: "The build holds both. One that may be old gets its folder's name before its own, and stays out of " +
		"experience.json. A copy in a folder such as backup or old, or named like \"Harbor - Copy\", is simply left " +
		"out. Numbered versions of one map, such as Harbor_v2, get a notice.",
	scope: eachMod,
	run: func(p *pass) {
		for _, namesakes := range p.mod.Namesakes() {
			p.reportNamesakes(namesakes)
		}
		exported := where(p.mod.Maps, (*analysis.Map).IsExported)
		for _, versions := range groupBy(exported, unversioned) {
			names := each(groupBy(each(versions, mapName), strings.ToLower), first)
			if len(names) > 1 {
				p.reportVersions(versions[len(versions)-1], names)
			}
		}
	},
}

const keepOneMap = `Delete the old one, move it to a folder called backup, or choose with "maps" in ` +
	project.ConfigName + "."

func (p *pass) reportNamesakes(namesakes []*analysis.Map) {
	files := each(namesakes, func(m *analysis.Map) string { return m.File.Path })
	f := finding.Finding{
		At: namesakes[1].File.Start(), Subject: p.subject(mapName(namesakes[0])), Items: files,
		Headline: few(files) + " differ, and it is unclear which is the current map.",
		Effect:   "The build holds each under the name of its folder, and none goes into experience.json.",
		Advice:   keepOneMap,
	}
	if current := analysis.Current(namesakes); current != nil {
		f.Headline = few(files) + " differ, and only " + current.File.Path + " matches the scene."
		f.Effect = "That one was taken for the current map; the rest are in the build under the names of their folders."
	}
	p.report(f)
}

func (p *pass) reportVersions(last *analysis.Map, names []string) {
	p.report(finding.Finding{
		At: last.File.Start(), Subject: p.subject(unversioned(last), "versions"),
		Items: names, Severity: finding.Notice,
		Headline: few(names) + " look like versions of one map.",
		Effect:   "The build holds them all, so take care to upload the current one.",
		Advice:   keepOneMap,
	})
}

func mapName(m *analysis.Map) string { return path.Base(m.File.Path) }

var versionMark = regexp.MustCompile(`(?i)([-_. ]+(v\d[\d._]*|new|final|latest)| \(\d+\))+$`)

// unversioned is equal for maps of one level whose names differ only in a version.
func unversioned(m *analysis.Map) string {
	// A browser numbers a second download before the last extension: "Dock.spatial (1).json".
	stem := versionMark.ReplaceAllString(project.Stem(mapName(m)), "")
	return m.Level() + " " + strings.TrimSuffix(strings.ToLower(stem), ".spatial")
}

package checks

import (
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// pass is one rule's look at a project, a mod or a map.
type pass struct {
	// base may be nil.
	revision, base *analysis.Revision
	config         *project.Config
	// mod and level are set as the rule's scope says.
	mod   *analysis.Mod
	level *analysis.Map

	// earlier are the findings of the rules before this one.
	earlier []finding.Finding

	findings []finding.Finding
}

func (p *pass) report(f finding.Finding) {
	if p.mod != nil {
		f.Mods = []string{p.mod.Name}
	}
	p.findings = append(p.findings, f)
}

// subject names something in the pass's mod or map, in words that stay the same when lines move.
func (p *pass) subject(words ...string) string {
	if p.level != nil {
		return p.level.File.Path + "\x00" + strings.Join(words, " ")
	}
	return p.mod.Name + "\x00" + strings.Join(words, " ")
}

// reportObject reports a finding at a property of an object of the pass's map, and points to the same in the scene.
func (p *pass) reportObject(object *spatial.Object, property string, f finding.Finding) {
	f.At, f.Subject = object.At(property), p.subject(f.Subject)
	f.Map, f.Object = p.level.File.Path, object.Path
	if p.level.Scene != nil && p.level.IsExported() {
		if node := p.level.Scene.Map.Find(object.Path); node != nil {
			f.Related = append(f.Related, finding.Place{Lead: "In the scene it is at", At: node.At(property)})
		}
	}
	p.report(f)
}

package analysis

import (
	"fmt"
	"slices"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// LeftOut names whatever was seen and is not in the build, a line for each reason.
func (r *Revision) LeftOut() []finding.Skipped {
	built := map[string]bool{}
	for _, mod := range r.Mods {
		for _, file := range mod.Files() {
			built[file.Path] = true
		}
	}
	lines := r.Project.LeftOut(func(name string) bool { return built[name] })
	var unexported []string
	for _, m := range r.Maps {
		if !m.IsExported() {
			unexported = append(unexported, m.File.Path)
		}
	}
	if len(unexported) > 0 {
		reason := "checked, but not in the build, since no exported map was found."
		if r.Project.LackingMaps == "" {
			reason += " Export it in Godot, and commit the file."
		}
		lines = append(lines, project.LeftOutLine(unexported, reason))
	}
	return append(lines, r.deadReferences()...)
}

func (r *Revision) deadReferences() []finding.Skipped {
	var places []string
	for _, mod := range r.Mods {
		if mod.Script == nil {
			continue
		}
		for _, at := range mod.Script.DeadReferences {
			if !at.File.InPackage() {
				places = append(places, fmt.Sprintf("%s (%s)", at.Text(), at))
			}
		}
	}
	if len(places) == 0 {
		return nil
	}
	slices.Sort(places)
	reason := spelling.List(slices.Compact(places), 3) +
		": named in a /// <reference> line, but not there. Correct the path, or commit the file."
	return []finding.Skipped{{Check: project.Discovery, Reason: reason}}
}

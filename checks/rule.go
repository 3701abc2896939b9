package checks

import "github.com/org/bf6-portal-action/internal/finding"

type rule struct {
	id       string
	severity finding.Severity
	// summary says when the rule fires; doc, why it matters and what it leaves alone.
	summary, doc string
	scope        scope
	// needs are tried in order, up to the first that stops the rule. What is lacking is listed as skipped.
	needs []need
	// A rule has run, or visit, or both. Only a rule for each script can visit.
	run   func(*pass)
	visit visitors
}

// scope says what one pass of a rule looks at.
type scope int

const (
	// eachScript sets pass.mod to each mod that has a script; eachMod, to every mod.
	eachScript scope = iota
	eachMod
	// eachMap sets pass.level to each map, and to each scene without one.
	eachMap
	wholeProject
)

func (s scope) isMod() bool { return s == eachScript || s == eachMod }

// passes divides a pass over the whole project as the scope says.
func (r rule) passes(whole pass) []*pass {
	var passes []*pass
	switch r.scope {
	case wholeProject:
		passes = append(passes, &whole)
	case eachMap:
		for _, level := range whole.revision.Maps {
			p := whole
			p.level = level
			passes = append(passes, &p)
		}
	case eachScript, eachMod:
		for _, mod := range whole.revision.Mods {
			if mod.Script != nil || r.scope == eachMod {
				p := whole
				p.mod = mod
				passes = append(passes, &p)
			}
		}
	}
	return passes
}

// apply returns the findings of every pass that has what the rule needs.
func (r rule) apply(whole pass) []finding.Finding {
	var findings []finding.Finding
	for _, p := range r.passes(whole) {
		if r.lacks(p).stopsRule {
			continue
		}
		if r.visit != nil {
			p.reportInspected(r.id)
		}
		if r.run != nil {
			r.run(p)
		}
		findings = append(findings, p.findings...)
	}
	return findings
}

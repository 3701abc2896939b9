package checks

import (
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project"
)

// need says what a pass lacks of something that its rule relies on.
type need func(*pass) lack

// lack is what keeps a rule from doing all of its work. The zero value is nothing.
type lack struct {
	stopsRule bool
	// mayHide is set when the rule runs, but on only a part of what there is.
	mayHide bool
	// skipped tells the user what was not checked, and how to have it checked.
	skipped []finding.Skipped
}

// satisfied is a need that is met; irrelevant stops a rule that has nothing to look at, without a word.
var (
	satisfied  = lack{}
	irrelevant = lack{stopsRule: true}
)

func stopped(reason string) lack {
	return lack{stopsRule: true, skipped: []finding.Skipped{{Reason: reason}}}
}

// unequipped is stopped for a reason that is usual on a first run, and so shares a line with others.
func unequipped(reason string) lack {
	return lack{stopsRule: true, skipped: []finding.Skipped{{Reason: reason, Routine: true}}}
}

// limited lets the rule run, and tells what it leaves out.
func limited(reasons ...string) lack {
	return lack{skipped: each(reasons, func(reason string) finding.Skipped { return finding.Skipped{Reason: reason} })}
}

func (r rule) lacks(p *pass) lack {
	var all lack
	for _, need := range r.needs {
		one := need(p)
		all = lack{one.stopsRule, all.mayHide || one.mayHide, append(all.skipped, one.skipped...)}
		if all.stopsRule {
			break
		}
	}
	return all
}

// wholeScript needs every file of the script to be read and joined.
func wholeScript(p *pass) lack {
	if !p.mod.Script.Complete() {
		return unequipped("the script could not be joined. Fix the script-syntax and script-import errors first.")
	}
	return satisfied
}

// types needs the whole script, and Portal's typings to check it against.
func types(p *pass) lack {
	switch unusable := p.mod.Script.Typings.Unusable; {
	case !WantTypes(p.config):
		return unequipped("script-type is off in " + project.ConfigName + ", so the typings were not read.")
	case unusable != "":
		return unequipped(unusable)
	}
	return wholeScript(p)
}

// allStrings needs to know every key of the mod.
func allStrings(p *pass) lack {
	switch table := p.mod.Strings; {
	case table.Complete:
		return satisfied
	case len(table.Rivals) > 0:
		return stopped("it is unclear which file holds the strings. Fix the script-missing error first.")
	}
	return stopped("a strings file could not be read, so no key was checked. Fix the file-invalid error first.")
}

// allMaps needs the mod to have maps, and all of them to be read.
func allMaps(p *pass) lack {
	switch {
	case !p.mod.MapsComplete:
		return stopped("a map could not be read, so its ids are not known. Fix the file-invalid error first.")
	case len(p.mod.Maps) == 0:
		return stopped(`the mod uses ObjIds, but no map was found for it. ` +
			`Commit the exported map, or name it with "maps" in ` +
			project.ConfigName + ".")
	}
	return satisfied
}

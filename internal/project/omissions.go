package project

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/project/survey"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// Discovery is the name under which whatever was seen and left out is listed as skipped.
const Discovery = "discovery"

// omission is a reason to leave files out. They are listed in this order.
type omission int

const (
	misnamedConfig omission = iota
	movedEntrypoint
	notInConfig
	notImported
	savedAsText
	unusedScript
	bundle
	othersWork
	oldCopy
	sameMap
)

const listInConfig = `list it under "mods" in ` + ConfigName + "."

// omissionTexts follow the names of the files.
var omissionTexts = map[omission]string{
	misnamedConfig: "not read as settings. The config must be named exactly " + ConfigName +
		", in the project's folder.",
	movedEntrypoint: "named by --entrypoint in package.json, but not there. Correct the path in package.json.",
	notInConfig:     `not among the "mods" of ` + ConfigName + ".",
	notImported: "not imported by any mod, so the handlers there never run. Import what belongs to a mod, or " +
		listInConfig,
	savedAsText:  "a script in a text file. If it is a mod of its own, rename it to end in .ts.",
	unusedScript: "not used by any mod.",
	bundle:       "taken for a bundle of the sources, which are built instead.",
	othersWork:   "taken for an example, a test or a part of the SDK. To check one, " + listInConfig,
	oldCopy:      "taken for an old copy. To check one, " + listInConfig,
	sameMap:      "the same as another map of that name.",
}

func (f *finder) leaveOut(why omission, name string) {
	if !slices.Contains(f.omitted[why], name) {
		f.omitted[why] = append(f.omitted[why], name)
	}
}

// LeftOut words what was seen and left out, a line for each reason. isBuilt tells the scripts that went into
// a mod after all, by an import that only the build can follow.
func (p *Project) LeftOut(isBuilt func(name string) bool) []finding.Skipped {
	var lines []finding.Skipped
	named := map[string]bool{}
	for why := range sameMap + 1 {
		names := where(p.omitted[why], func(name string) bool { return !named[name] && !isBuilt(name) })
		for _, name := range names {
			named[name] = true
		}
		if len(names) > 0 {
			lines = append(lines, LeftOutLine(names, omissionTexts[why]))
		}
	}
	return append(lines, p.notes...)
}

// LeftOutLine names a few of the files that were left out for one reason.
func LeftOutLine(names []string, why string) finding.Skipped {
	return finding.Skipped{Check: Discovery, Reason: spelling.List(names, 3) + ": " + why, Files: names}
}

// noteScripts notes each script for Portal that belongs to no mod.
func (f *finder) noteScripts() {
	for _, name := range where(f.Files, f.isScriptSavedAsText) {
		if !f.isPartOfAMod(name) {
			f.leaveOut(savedAsText, name)
		}
	}
	for _, name := range f.scripts {
		standing := f.standingOf(name)
		if standing == library || isTest(name) || f.isPartOfAMod(name) || slices.Contains(f.omitted[bundle], name) {
			continue
		}
		hasHandler, usesAPI := f.sniff(name)
		switch {
		case standing > f.best && standing != backup && !hasHandler, !usesAPI:
		case standing > f.best:
			f.leaveOut(omissionFor(standing), name)
		case isNamedAsBundle(name) && len(f.Mods) > 0 && len(f.Config.Mods) == 0:
			f.leaveOut(bundle, name)
		case len(f.Config.Mods) > 0 && hasHandler:
			f.leaveOut(notInConfig, name)
		case hasHandler:
			f.leaveOut(notImported, name)
		case !usesNode(f.survey.Of(name)):
			f.leaveOut(unusedScript, name)
		}
		if hasHandler && standing <= inSDK && f.Handlers == "" {
			f.Handlers = name
		}
	}
}

func (f *finder) sniff(name string) (hasHandler, usesAPI bool) {
	file, err := f.Tree.Read(name)
	if err != nil {
		return false, true // what cannot be read is named too
	}
	return survey.Sniff(file.Text)
}

func (f *finder) isPartOfAMod(name string) bool {
	return slices.ContainsFunc(f.Mods, func(mod *Mod) bool {
		return mod.Entry == name || mod.group != nil && mod.group.Has(name) || slices.Contains(mod.Sources, name)
	})
}

func omissionFor(s standing) omission {
	if s == backup {
		return oldCopy
	}
	return othersWork
}

var configLike = regexp.MustCompile(`(?i)^\.?bf6[-_.]?portal(\.config|rc)?(\.(ya?ml|json|txt))+$|^\.bf6[-_.]?portal$`)

// noteMisnamedConfigs looks for settings that the user believes to be in force.
func (f *finder) noteMisnamedConfigs() {
	if f.Config.File != nil {
		return
	}
	dirs := []string{".", ".github"}
	for _, mod := range f.Mods {
		dirs = append(dirs, mod.Dir, path.Dir(cmp.Or(mod.Entry, ".")))
	}
	slices.Sort(dirs)
	for _, dir := range slices.Compact(dirs) {
		for _, entry := range f.Tree.ReadDir(dir) {
			if !entry.IsDir() && configLike.MatchString(strings.TrimSpace(entry.Name())) {
				f.leaveOut(misnamedConfig, path.Join(dir, entry.Name()))
			}
		}
	}
}

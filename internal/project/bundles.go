package project

import (
	"path"
	"regexp"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/project/survey"
	"github.com/org/bf6-portal-action/internal/source"
)

var (
	bundleName   = regexp.MustCompile(`(?i)(^|[-_. ])(bundled?|combined|merged|min)($|[-_. ])|^__script$`)
	bundleHeader = regexp.MustCompile(`(?i)auto-?generated|generated (by|from|bundle)|do not edit|` +
		`built by bf6portal|bundled`)
)

func isNamedAsBundle(name string) bool { return bundleName.MatchString(path.Base(Stem(name))) }

// withoutBundles drops each script that was made from another mod's sources. The sources take its name and
// its place in the outputs if it had those, and its strings if they have none.
func (f *finder) withoutBundles(mods []*Mod) []*Mod {
	return where(mods, func(mod *Mod) bool {
		sources := f.sourcesOf(mod, mods)
		if sources == nil {
			return true
		}
		f.leaveOut(bundle, mod.Entry)
		if mod.established && !sources.established {
			sources.Name, sources.established, sources.isMain = mod.Name, true, mod.isMain
		}
		sources.SpareStrings = append(sources.SpareStrings, mod.StringFiles...)
		return false
	})
}

// sourcesOf returns the mod that a script is the bundle of, or nil.
func (f *finder) sourcesOf(mod *Mod, mods []*Mod) *Mod {
	if !mod.SharesDir || mod.group.Entry.ImportsFiles {
		return nil
	}
	var best *Mod
	for _, other := range mods {
		if other == mod || !f.isBuiltFrom(mod, other) {
			continue
		}
		if best == nil || survey.Closeness(mod.Entry, other.Entry) > survey.Closeness(mod.Entry, best.Entry) {
			best = other
		}
	}
	return best
}

func (f *finder) isBuiltFrom(mod, other *Mod) bool {
	// A release that is kept in a folder of its own, with its strings, is a mod, whatever it was made from.
	isArchived := mod.established && !source.Within(mod.Dir, other.Dir) && !source.Within(other.Dir, mod.Dir) &&
		!isOutputName(mod.Dir)
	if isArchived {
		return false
	}
	if mod.group.Entry.IsBundleOf(other.group) {
		return true
	}
	if f.looksGenerated(other.Entry) || !f.looksGenerated(mod.Entry) {
		return false
	}
	// A tool may rename or minify so much that only its own mark tells.
	isProject := !other.SharesDir || len(other.group.Scripts) > 1
	return source.Within(other.Dir, mod.Entry) && isProject || sharesMostNames(mod.group.Entry, other.group.Entry)
}

func sharesMostNames(bundle, script *survey.Script) bool {
	declared := map[string]bool{}
	for _, name := range bundle.Declared {
		declared[name] = true
	}
	lacks := func(name string) bool { return !declared[name] }
	return len(script.Declared) > len(script.Handlers) && 5*len(where(script.Declared, lacks)) <= len(script.Declared)
}

// looksGenerated reports whether a script's name, or a comment at its top, says that a tool wrote it.
func (f *finder) looksGenerated(name string) bool {
	return f.generated.Get(name, func() bool { return f.hasMarkOfATool(name) })
}

func (f *finder) hasMarkOfATool(name string) bool {
	if isNamedAsBundle(name) {
		return true
	}
	file, err := f.Tree.Read(name)
	if err != nil {
		return false
	}
	var comments []string
	for start, end := range tsgo.LeadingComments(file.Text, 0) {
		comments = append(comments, file.Text[start:end])
	}
	return slices.ContainsFunc(comments, bundleHeader.MatchString)
}

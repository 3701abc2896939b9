package project

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/project/survey"
	"github.com/org/bf6-portal-action/internal/source"
)

// layoutMods tries the layouts of the usual tools in each folder, outermost first. A layout names a mod and
// its entry for certain, even when the entry shows no handler.
func (f *finder) layoutMods() []*Mod {
	var all []*Mod
	var projects []string
	for _, dir := range f.Dirs {
		mods := f.entrypointMods(dir)
		nested := slices.ContainsFunc(projects, func(project string) bool { return source.Within(project, dir) })
		if len(mods) == 0 && !nested {
			if mod := cmp.Or(f.srcMod(dir), f.templateMod(dir)); mod != nil {
				mods = []*Mod{mod}
			}
		}
		if len(mods) > 0 {
			projects = append(projects, dir)
		} else if !nested {
			mods = f.oneFileMods(dir)
		}
		all = append(all, mods...)
	}
	if len(all) == 0 && len(f.scripts) == 1 && f.survey.Of(f.scripts[0]).TouchesAPI() && !isModlib(f.scripts[0]) {
		return []*Mod{{Name: f.scriptName(f.scripts[0]), Dir: path.Dir(f.scripts[0]), Entry: f.scripts[0]}}
	}
	return all
}

// manifest returns a folder's package.json, or nil.
func (f *finder) manifest(dir string) *jsondoc.Value {
	name := f.find(dir, "package.json")
	if name == "" {
		return nil
	}
	return f.parseJSON(name).value
}

var entrypointFlag = regexp.MustCompile(`--entrypoint[ =]+(?:"([^"]+)"|'([^']+)'|([^\s;&|]+))`)

func (f *finder) entrypointMods(dir string) []*Mod {
	var mods []*Mod
	for _, script := range f.manifest(dir).Get("scripts").Members() {
		for _, match := range entrypointFlag.FindAllStringSubmatch(script.Str(), -1) {
			written := source.Slashes(cmp.Or(match[1], match[2], match[3]))
			entry := f.find(dir, written)
			if entry == "" {
				f.moved = append(f.moved, movedEntry{dir, written})
			}
			if isScript(entry) && !slices.ContainsFunc(mods, func(mod *Mod) bool { return mod.Entry == entry }) {
				mods = append(mods, &Mod{Name: f.projectName(dir), Dir: dir, Entry: entry, declared: true})
			}
		}
	}
	return mods
}

// movedEntry is an --entrypoint, in the package.json of a folder, that names no file.
type movedEntry struct{ dir, written string }

// movedMods returns a mod for each --entrypoint whose file has one clear successor, and notes them all.
func (f *finder) movedMods() []*Mod {
	var mods []*Mod
	for _, moved := range f.moved {
		missing := path.Join(moved.dir, moved.written)
		if f.folderStanding(moved.dir) > inSDK {
			continue
		}
		f.leaveOut(movedEntrypoint, missing)
		entry := f.successor(moved)
		isTaken := func(mod *Mod) bool { return mod.Entry == entry }
		if entry != "" && !slices.ContainsFunc(slices.Concat(f.Mods, mods), isTaken) {
			mods = append(mods, &Mod{Name: f.projectName(moved.dir), Dir: moved.dir, Entry: entry, declared: true})
		}
	}
	return mods
}

// successor returns the one script whose path ends as a moved entry's does, if it starts a mod.
func (f *finder) successor(moved movedEntry) string {
	parts := strings.Split(strings.ToLower(moved.written), "/")
	for first := range parts {
		ending := "/" + strings.Join(parts[first:], "/")
		matches := slices.DeleteFunc(slices.Clone(f.scripts), func(name string) bool {
			return !source.Within(moved.dir, name) || !source.HasSuffix("/"+name, ending) ||
				f.standingOf(name) > inSDK || !f.startsMod(f.survey.Of(name))
		})
		if len(matches) == 1 {
			return matches[0]
		}
	}
	return ""
}

func (f *finder) srcMod(dir string) *Mod {
	entry := cmp.Or(f.find(dir, "src/index.ts"), f.find(dir, "src/main.ts"))
	if entry == "" {
		return nil
	}
	mod := &Mod{Name: f.projectName(dir), Dir: dir, Entry: entry}
	manifest := f.manifest(dir)
	if !usesBF6Mod(manifest) {
		if f.isForPortal(dir, entry) {
			return mod
		}
		return nil
	}
	mod.Sources = slices.DeleteFunc(f.scriptsIn(path.Dir(entry)), isTest)
	mod.declared, mod.GenerateKeys = true, true
	mod.WarnUnusedKeys = manifest.Get("bf6mod").Get("warnUnusedStrings").True()
	if committed, ok := f.Tree.Find(path.Join(dir, "__STRINGS.json")); ok {
		mod.StringFiles = []string{committed}
	}
	return mod
}

var misnamedHandler = regexp.MustCompile(`^On[A-Z]`)

// isForPortal tells a mod's src/index.ts from that of a web page or a tool.
func (f *finder) isForPortal(dir, entry string) bool {
	reached := f.survey.Reach(entry)
	if slices.ContainsFunc(reached, (*survey.Script).TouchesAPI) {
		return true
	}
	if slices.ContainsFunc(reached, usesNode) {
		return false
	}
	if dir == "." && slices.ContainsFunc(reached[0].Exported, misnamedHandler.MatchString) {
		return true
	}
	// What cannot be read may be anything, and its fault must be reported.
	isObscure := func(script *survey.Script) bool { return script.Obscure || f.isBlank(script.Path) }
	return dir == "." && slices.ContainsFunc(reached, isObscure) ||
		slices.ContainsFunc(f.filesBy[path.Dir(entry)], IsStringsName) ||
		slices.ContainsFunc(f.survey.All(f.scriptsIn(path.Dir(entry))), (*survey.Script).TouchesAPI)
}

func (f *finder) isBlank(name string) bool {
	file, err := f.Tree.Read(name)
	return err == nil && strings.TrimSpace(file.Text) == ""
}

const bf6modPackage = "bf6-portal-mod-framework"

func usesBF6Mod(manifest *jsondoc.Value) bool {
	runsIt := func(script *jsondoc.Value) bool { return slices.Contains(strings.Fields(script.Str()), "bf6mod") }
	return manifest.Get("bf6mod") != nil ||
		manifest.Get("dependencies").Get(bf6modPackage) != nil ||
		manifest.Get("devDependencies").Get(bf6modPackage) != nil ||
		slices.ContainsFunc(manifest.Get("scripts").Members(), runsIt)
}

func (f *finder) templateMod(dir string) *Mod {
	entry := f.find(dir, "mods/Script.ts")
	if entry == "" {
		return nil
	}
	mod := &Mod{Name: f.projectName(dir), Dir: dir, Entry: entry}
	// The template joins all of mods/, but that is also where an SDK keeps whole mods.
	own := f.survey.Of(entry).Handlers
	mod.Sources = slices.DeleteFunc(f.scriptsIn(path.Dir(entry)), func(name string) bool {
		isOwn := func(handler string) bool { return slices.Contains(own, handler) }
		isOtherMod := path.Dir(name) != path.Dir(entry) && slices.ContainsFunc(f.survey.Of(name).Handlers, isOwn)
		return isOtherMod || f.standingOf(name) > max(f.standingOf(entry), example)
	})
	if written, ok := f.Tree.Find(path.Join(dir, "dist/Strings.json")); ok {
		mod.StringFiles = []string{written}
	}
	return mod
}

// oneFileMods returns the scripts in a folder that have a strings file named after them.
func (f *finder) oneFileMods(dir string) []*Mod {
	tables := where(f.filesBy[dir], IsStringsName)
	if len(tables) == 0 {
		return nil
	}
	isNamedScript := func(name string) bool { return source.HasSuffix(name, "script.ts") }
	var mods []*Mod
	for _, script := range where(f.filesBy[dir], isScript) {
		own := where(tables, func(table string) bool {
			return strings.EqualFold(table, Stem(script)+".strings.json") ||
				isNamedScript(script) && strings.EqualFold(withoutRole(table), withoutRole(script))
		})
		if len(own) == 0 && isNamedScript(script) && len(where(f.filesBy[dir], isNamedScript)) == 1 {
			own = tables
		}
		if len(own) > 0 {
			mod := &Mod{Name: f.scriptName(script), Dir: dir, Entry: script, StringFiles: own, SharesDir: true}
			mods = append(mods, mod)
		}
	}
	return mods
}

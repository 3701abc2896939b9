package project

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// findMods tries the layouts in each folder, outermost first. What lies inside a project
// (its committed bundle, its experiments) is not taken for another mod.
func (f *finder) findMods() {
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
		f.Mods = append(f.Mods, mods...)
	}
	if scripts := f.filesIn(".", isScript); len(f.Mods) == 0 && len(scripts) == 1 && usesPortal(f.Tree, scripts[0]) {
		f.Mods = []*Mod{{Name: f.scriptName(scripts[0]), Dir: path.Dir(scripts[0]), Entry: scripts[0]}}
	}
	f.leaveOutSpares()
}

func (f *finder) find(dir, name string) string {
	wanted := path.Join(dir, name)
	if slices.Contains(f.Files, wanted) {
		return wanted
	}
	if index := slices.IndexFunc(f.Files, func(file string) bool { return strings.EqualFold(file, wanted) }); index >= 0 {
		return f.Files[index]
	}
	return ""
}

func (f *finder) manifest(dir string) *jsondoc.Value {
	return jsondoc.Read(f.Tree, path.Join(dir, "package.json"))
}

var entrypointFlag = regexp.MustCompile(`--entrypoint[ =]+(?:"([^"]+)"|'([^']+)'|([^\s;&|]+))`)

func (f *finder) entrypointMods(dir string) []*Mod {
	var mods []*Mod
	for _, script := range f.manifest(dir).Get("scripts").Members() {
		for _, match := range entrypointFlag.FindAllStringSubmatch(script.Str(), -1) {
			entry := f.find(dir, source.Slashes(cmp.Or(match[1], match[2], match[3])))
			if isScript(entry) && !slices.ContainsFunc(mods, func(mod *Mod) bool { return mod.Entry == entry }) {
				mods = append(mods, &Mod{Name: f.projectName(dir), Dir: dir, Entry: entry})
			}
		}
	}
	return mods
}

func (f *finder) srcMod(dir string) *Mod {
	entry := cmp.Or(f.find(dir, "src/index.ts"), f.find(dir, "src/main.ts"))
	if entry == "" {
		return nil
	}
	scripts := f.filesIn(path.Dir(entry), isScript)
	// Further down, src/index.ts may as well be a web page or a tool.
	if dir != "." && !slices.ContainsFunc(scripts, func(name string) bool { return usesPortal(f.Tree, name) }) {
		return nil
	}
	mod := &Mod{Name: f.projectName(dir), Dir: dir, Entry: entry}
	if manifest := f.manifest(dir); usesBF6Mod(manifest) {
		mod.Sources = slices.DeleteFunc(scripts, isTest)
		mod.GenerateKeys = true
		mod.WarnUnusedKeys = manifest.Get("bf6mod").Get("warnUnusedStrings").True()
		if committed, ok := f.Tree.Find(path.Join(dir, "__STRINGS.json")); ok {
			mod.StringFiles = []string{committed}
		}
	}
	return mod
}

func usesBF6Mod(manifest *jsondoc.Value) bool {
	const framework = "bf6-portal-mod-framework"
	return manifest.Get("bf6mod") != nil ||
		manifest.Get("dependencies").Get(framework) != nil || manifest.Get("devDependencies").Get(framework) != nil ||
		slices.ContainsFunc(manifest.Get("scripts").Members(), func(script *jsondoc.Value) bool {
			return slices.Contains(strings.Fields(script.Str()), "bf6mod")
		})
}

func (f *finder) templateMod(dir string) *Mod {
	entry := f.find(dir, "mods/Script.ts")
	if entry == "" {
		return nil
	}
	mod := &Mod{Name: f.projectName(dir), Dir: dir, Entry: entry}
	mod.Sources = slices.DeleteFunc(f.filesIn(path.Dir(entry), isScript), isTest)
	if written, ok := f.Tree.Find(path.Join(dir, "dist/Strings.json")); ok {
		mod.StringFiles = []string{written}
	}
	return mod
}

func (f *finder) oneFileMods(dir string) []*Mod {
	here := f.filesIn(dir, func(name string) bool { return path.Dir(name) == dir })
	tables := slices.DeleteFunc(slices.Clone(here), func(name string) bool { return !IsStringsName(name) })
	namedScript := func(name string) bool { return source.HasSuffix(name, "script.ts") }
	var mods []*Mod
	for _, script := range here {
		if !isScript(script) {
			continue
		}
		own := slices.DeleteFunc(slices.Clone(tables), func(table string) bool {
			return !strings.EqualFold(table, Stem(script)+".strings.json") &&
				(!namedScript(script) || !strings.EqualFold(withoutRole(table), withoutRole(script)))
		})
		if len(own) == 0 && namedScript(script) && len(slices.DeleteFunc(slices.Clone(here), func(name string) bool { return !namedScript(name) })) == 1 {
			own = tables
		}
		if len(own) > 0 {
			mods = append(mods, &Mod{Name: f.scriptName(script), Dir: dir, Entry: script, StringFiles: own, SharesDir: true})
		}
	}
	return mods
}

var spareFolder = regexp.MustCompile(`(?i)(^|[-_. ])(examples?|samples?|templates?|vendor|third[-_]party|fixtures|testdata)$`)

// spareRoot returns the folder that marks name as somebody else's work, or "".
func (f *finder) spareRoot(name string) string {
	root := ""
	for dir := name; dir != "." && source.Within(".", dir); dir = path.Dir(dir) {
		if spareFolder.MatchString(path.Base(dir)) || isSDKRoot(f.Tree, dir) {
			root = dir
		}
	}
	return root
}

// leaveOutSpares drops examples and vendored SDKs, when the user has a mod outside them.
func (f *finder) leaveOutSpares() {
	if len(f.Config.Mods) == 0 && !slices.ContainsFunc(f.Mods, func(mod *Mod) bool { return f.spareRoot(mod.Dir) == "" }) {
		return
	}
	for _, dir := range f.Dirs {
		if f.spareRoot(dir) == dir {
			f.leftOut = append(f.leftOut, dir)
		}
	}
	var dropped []string
	f.Mods = slices.DeleteFunc(f.Mods, func(mod *Mod) bool {
		if f.isLeftOut(mod.Dir) {
			dropped = append(dropped, mod.Entry)
		}
		return f.isLeftOut(mod.Dir)
	})
	if len(dropped) > 0 && len(f.Config.Mods) == 0 {
		f.skip("discovery", "left out as an example or as part of the SDK: "+spelling.List(dropped, 3)+
			`. To check one, list it under "mods" in `+ConfigName+".")
	}
}

func (f *finder) isLeftOut(name string) bool {
	return slices.ContainsFunc(f.leftOut, func(dir string) bool {
		return source.Within(dir, name) && !slices.ContainsFunc(f.Config.Mods, func(mod ModConfig) bool {
			return source.Within(dir, mod.Entry.Text)
		})
	})
}

// StrayScripts returns the scripts that use Portal's API in a project where no layout fits.
func StrayScripts(tree *source.Tree) []string {
	files := tree.List(func(dir string) bool { return isBuildOutput(tree, dir) || isSDKRoot(tree, dir) }).Files
	return (&finder{Project: &Project{Tree: tree, Files: files}}).strayScripts()
}

func (f *finder) strayScripts() []string {
	return f.filesIn(".", func(name string) bool {
		return isScript(name) && !isTest(name) && !isModlib(name) && usesPortal(f.Tree, name)
	})
}

func (f *finder) noteStrayScripts() {
	if len(f.Mods) > 0 {
		return
	}
	if stray := f.strayScripts(); len(stray) > 0 {
		f.skip(NoScript, "No known layout fits "+spelling.List(stray, 2)+". "+
			`Run "bf6portal init", or name them with "entry" or "sources" in `+ConfigName+".")
	}
}

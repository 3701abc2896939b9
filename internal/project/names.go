package project

import (
	"cmp"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
)

// Stem returns a path without its extension, taking ".spatial.json" and ".ts.txt" as one.
func Stem(name string) string {
	if source.HasSuffix(name, ".ts.txt") {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	name = strings.TrimSuffix(name, path.Ext(name))
	if source.HasSuffix(name, ".spatial") {
		return name[:len(name)-len(".spatial")]
	}
	return name
}

var roleSuffix = regexp.MustCompile(`(?i)([-_. ]*(script|strings))+$`)

// withoutRole returns the name that "Foo_Script.ts" and "Foo_Strings.json" share.
func withoutRole(name string) string { return roleSuffix.ReplaceAllString(path.Base(Stem(name)), "") }

func (f *finder) scriptName(script string) string {
	return cmp.Or(withoutRole(script), f.projectName(path.Dir(script)))
}

// projectName is that of package.json, unless it is still the name of the template that the project was made from.
func (f *finder) projectName(dir string) string {
	if name := f.manifest(dir).Get("name").Str(); name != "" && !strings.Contains(name, "template") {
		return path.Base(name)
	}
	if dir == "." {
		return f.Tree.Name
	}
	return path.Base(dir)
}

var (
	unsafeRun    = regexp.MustCompile(`[\x00-\x1f"*/:<>?\\|]+`)
	reservedName = regexp.MustCompile(
		`(?i)^(con|prn|aux|nul|com\d|lpt\d|maps|manifest\.json|report\.html|ledger\.csv)$`)
)

// SafeFileName replaces what Windows or an artifact refuses in a file's name.
func SafeFileName(name string) string {
	return strings.Trim(unsafeRun.ReplaceAllString(name, "-"), " .")
}

// safeName returns a name that can be a folder in the build.
func safeName(name string) string {
	name = cmp.Or(SafeFileName(name), "mod")
	if reservedName.MatchString(name) {
		return name + "-mod"
	}
	return name
}

// nameMods tells mods of one name apart: by their folders, else by their entry files. The settled ones keep theirs.
func nameMods(mods, settled []*Mod) {
	all := slices.Concat(settled, mods)
	for _, qualifier := range []func(*Mod) string{
		func(mod *Mod) string { return Meaningful(mod.Dir) },
		func(mod *Mod) string { return path.Base(Stem(mod.Entry)) },
		func(mod *Mod) string { return path.Base(path.Dir(mod.Entry)) },
		func(mod *Mod) string { return fmt.Sprint(slices.Index(all, mod) + 1) },
	} {
		namesakes := map[string][]*Mod{}
		for _, mod := range all {
			mod.Name = safeName(mod.Name)
			namesakes[strings.ToLower(mod.Name)] = append(namesakes[strings.ToLower(mod.Name)], mod)
		}
		for _, mod := range mods {
			differs := func(other *Mod) bool { return qualifier(other) != qualifier(mod) }
			if slices.ContainsFunc(namesakes[strings.ToLower(mod.Name)], differs) {
				mod.Name = safeName(fmt.Sprintf("%s (%s)", mod.Name, qualifier(mod)))
			}
		}
	}
}

var genericFolder = regexp.MustCompile(`(?i)(^|[-_ ])(src|code|scripts?|spatials?|json|maps|exported)$`)

// Meaningful returns the name of a folder, or of its parent when it only says what kind of file is inside.
func Meaningful(dir string) string {
	if genericFolder.MatchString(path.Base(dir)) && path.Dir(dir) != "." {
		dir = path.Dir(dir)
	}
	if dir == "." {
		return "root"
	}
	return path.Base(dir)
}

package project

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// BadManifest is a package.json, or a lockfile, that cannot be read.
type BadManifest struct {
	Fault source.Fault
	// Steers is set when it seems to say which file a mod starts from, so that the wrong one may have been built.
	Steers     bool
	IsLockfile bool
}

// findBadManifests reads the package.json and the lockfile of each mod, and those above it.
func (f *finder) findBadManifests() {
	for _, name := range f.Files {
		base := strings.ToLower(path.Base(name))
		isLockfile := slices.Contains(lockfiles, base)
		servesMod := func(mod *Mod) bool { return source.Within(path.Dir(name), mod.Dir) }
		if base != "package.json" && !isLockfile || !slices.ContainsFunc(f.Mods, servesMod) {
			continue
		}
		fault := f.faultIn(name)
		if fault == nil {
			continue
		}
		text := fault.At.File.Text
		steers := !isLockfile && len(f.Config.Mods) == 0 &&
			(strings.Contains(text, "--entrypoint") || strings.Contains(text, "bf6mod"))
		f.BadManifests = append(f.BadManifests, BadManifest{Fault: *fault, Steers: steers, IsLockfile: isLockfile})
	}
}

var lockfiles = []string{"package-lock.json", "npm-shrinkwrap.json", "yarn.lock", "pnpm-lock.yaml"}

// parsedJSON has a file's value, or else its fault.
type parsedJSON struct {
	value *jsondoc.Value
	fault *source.Fault
}

func (f *finder) parseJSON(name string) parsedJSON {
	return f.parsed.Get(name, func() parsedJSON {
		file, fault := f.Tree.Load(name)
		if fault != nil {
			return parsedJSON{fault: fault}
		}
		value, fault := jsondoc.Parse(file)
		return parsedJSON{value, fault}
	})
}

func (f *finder) faultIn(name string) *source.Fault {
	if source.HasSuffix(name, ".json") {
		return f.parseJSON(name).fault
	}
	file, fault := f.Tree.Load(name)
	switch {
	case fault != nil:
		return fault
	case source.HasSuffix(name, ".yaml") && yaml.Unmarshal([]byte(file.Text), &yaml.Node{}) != nil:
		return cmp.Or(file.Damage(), source.NewFault(file.Start(), "this is not valid YAML.", "Restore it from git."))
	case source.HasSuffix(name, "yarn.lock") && strings.TrimSpace(file.Text) == "":
		return nil // Yarn starts from an empty file
	}
	return cmp.Or(file.Damage(), faultInYarnLock(file))
}

func faultInYarnLock(file *source.File) *source.Fault {
	if !source.HasSuffix(file.Path, "yarn.lock") {
		return nil
	}
	for number := 1; number <= file.LineCount(); number++ {
		at := file.LineSpan(number)
		line := strings.TrimRight(at.Text(), " \r\n")
		if line == "" || line == "---" || line[0] == '#' {
			continue
		}
		if line[0] != ' ' && !strings.HasSuffix(line, ":") || strings.Count(line, `"`)%2 == 1 {
			return source.NewFault(at, "Yarn cannot have written this line.", "Restore the file from git.")
		}
	}
	return nil
}

package script

import (
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

var nodeModules = strings.Fields(`assert async_hooks buffer child_process cluster console crypto dgram dns events fs
	http http2 https module net os path perf_hooks process querystring readline stream string_decoder timers tls tty url
	util v8 vm worker_threads zlib`)

func (g *graph) leadsOut(r pending) bool {
	specifier := strings.ReplaceAll(r.Request.Specifier, `\`, "/")
	if path.IsAbs(specifier) || len(specifier) > 1 && specifier[1] == ':' {
		return true
	}
	_, err := g.Tree.Stat(path.Join(r.Dir, specifier))
	return errors.Is(err, source.ErrOutside)
}

// ImportFault is a reason why an import leads nowhere.
type ImportFault int

// The faults. Their comments say which further fields of BadImport they set.
const (
	// NoFile is a path that names no file.
	NoFile ImportFault = iota
	// Unreadable is a file that cannot be used because of Err.
	Unreadable
	// NodeModule is one of Node's own modules.
	NodeModule
	// AbsentPackage is a listed Package that could not be had because of Err.
	AbsentPackage
	// UnlistedPackage is a Package that no package.json lists.
	UnlistedPackage
	// NotInPackage is a path that Package lacks in the Version that it has, if that is known.
	NotInPackage
	// OtherCapitals is a path to File that is spelt right as Meant.
	OtherCapitals
	// Misspelt is a path that is close to Meant, which leads to File.
	Misspelt
	// InSubmodule is a path into the submodule File, which was not fetched.
	InSubmodule
)

// BadImport is an import that leads nowhere.
type BadImport struct {
	Fault ImportFault
	// At is the specifier, with its quotes.
	At                   source.Span
	Specifier            string
	Package, File, Meant string
	Version              string
	// Certain is set when Meant can safely take the place of Specifier.
	Certain bool
	Err     error

	// isSlip is set when Meant is certain unless the mod already imports File.
	isSlip  bool
	request *link.Request
}

// verify returns the file to go on with, if any, and what is wrong with the import, if anything.
func (g *graph) verify(r pending, resolved string, failure error) (string, *BadImport) {
	specifier := r.Request.Specifier
	bad := &BadImport{At: r.At, Specifier: specifier, Package: packages.NameOf(specifier), request: r.Request}
	if resolved != "" {
		if _, err := g.Tree.Read(resolved); err != nil {
			bad.Fault, bad.Err = Unreadable, err
			return "", bad
		}
		// On Windows and macOS esbuild also finds a name that is spelt with other capitals.
		if !r.IsRelative() || strings.HasPrefix(resolved, withoutExtension(path.Join(r.Dir, specifier))) {
			return resolved, nil
		}
	}
	guess := g.guess(r)
	isGuessed := guess.specifier != "" && guess.specifier != specifier
	isUnlisted := errors.Is(r.unavailable, packages.ErrUndeclared)
	submodule, isInSubmodule := g.Tree.UnfetchedSubmodule(path.Join(r.Dir, source.Slashes(specifier)))
	switch {
	case resolved != "" && !isGuessed:
		return resolved, nil
	case g.leadsOut(r):
		bad.Fault, bad.Err = Unreadable, source.ErrOutside
	case strings.HasPrefix(specifier, "node:"), isUnlisted && !isGuessed && slices.Contains(nodeModules, bad.Package):
		bad.Fault = NodeModule
	case failure != nil:
		bad.Fault, bad.Err = Unreadable, failure
	case r.unavailable != nil && !isUnlisted:
		bad.Fault, bad.Err = AbsentPackage, r.unavailable
	case isInSubmodule:
		bad.Fault, bad.File = InSubmodule, submodule
	case isGuessed:
		g.offer(bad, r, guess)
	case r.packageDir != "":
		bad.Fault = NotInPackage
		bad.Version = jsondoc.Read(g.Tree, path.Join(r.packageDir, "package.json")).Get("version").Str()
	case bad.Package != "":
		bad.Fault = UnlistedPackage
	}
	if bad.Certain {
		return bad.File, bad
	}
	return "", bad
}

// offer adds a guess to a bad import. A path that Windows reads as the same file is certain. Any other has to
// lead to a file that exports what is asked of it.
func (g *graph) offer(bad *BadImport, r pending, guess guess) {
	bad.Fault, bad.File, bad.Meant = Misspelt, guess.file, guess.specifier
	if strings.EqualFold(guess.specifier, bad.Specifier) {
		bad.Fault = OtherCapitals
	}
	bad.Certain = strings.EqualFold(guess.specifier, strings.ReplaceAll(bad.Specifier, `\`, "/"))
	if !bad.Certain && guess.isClose {
		m := g.parse(guess.file)
		bad.isSlip = !slices.ContainsFunc(r.Names, func(name string) bool { return !m.Exports(name) })
	}
}

// confirmSlips makes each slip certain whose file is not part of the mod, and returns those files.
// A file that is imported already has its own job, so the import more likely means one that is yet to be written.
func (g *graph) confirmSlips(found map[*link.Request]string) []string {
	var names []string
	for i := range g.badImports {
		bad := &g.badImports[i]
		if bad.isSlip && g.byName[bad.File] == nil {
			bad.Certain, found[bad.request] = true, bad.File
			names = append(names, bad.File)
		}
		bad.isSlip = false
	}
	return names
}

// isModlib reports whether the import that leads nowhere means the modlib that Portal supplies.
func (b *BadImport) isModlib() bool {
	return namesModlib(b.Specifier) && !b.Certain && b.Fault != AbsentPackage
}

func withoutExtension(name string) string {
	if source.HasSuffix(name, ".ts", ".js", ".mts", ".mjs", ".json") {
		return strings.TrimSuffix(name, path.Ext(name))
	}
	return name
}

package script

import (
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var nodeModules = strings.Fields("assert async_hooks buffer child_process cluster console crypto dgram dns events fs http http2 https module " +
	"net os path perf_hooks process querystring readline stream string_decoder timers tls tty url util v8 vm worker_threads zlib")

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
	// NotInPackage is a path that Package lacks.
	NotInPackage
	// OtherCapitals is a path to File that is spelt right as Meant.
	OtherCapitals
	// Misspelt is a path that is close to Meant.
	Misspelt
)

// BadImport is an import that leads nowhere.
type BadImport struct {
	Fault ImportFault
	// At is the specifier, with its quotes.
	At                   source.Span
	Specifier            string
	Package, File, Meant string
	// Certain is set when Meant can safely take the place of Specifier.
	Certain bool
	Err     error
}

// verify returns the file to go on with, if any, and what is wrong with the import, if anything.
func (g *graph) verify(r pending, resolved string, failure error) (string, *BadImport) {
	specifier := r.Request.Specifier
	bad := &BadImport{At: r.At, Specifier: specifier, Package: packages.NameOf(specifier)}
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
	name, meant, certain := g.guess(r)
	isGuessed := meant != "" && meant != specifier
	isUnlisted := errors.Is(r.unavailable, packages.ErrUndeclared)
	switch {
	case resolved != "" && !isGuessed:
		return resolved, nil
	case g.leadsOut(r):
		bad.Fault, bad.Err = Unreadable, source.ErrOutside
	case strings.HasPrefix(specifier, "node:"), isUnlisted && meant == "" && slices.Contains(nodeModules, bad.Package):
		bad.Fault = NodeModule
	case failure != nil:
		bad.Fault, bad.Err = Unreadable, failure
	case r.unavailable != nil && !isUnlisted:
		bad.Fault, bad.Err = AbsentPackage, r.unavailable
	case isGuessed:
		bad.Fault, bad.File, bad.Meant, bad.Certain = Misspelt, name, meant, certain
		if strings.EqualFold(meant, specifier) {
			bad.Fault = OtherCapitals
		}
	case bad.Package != "" && r.unavailable == nil:
		bad.Fault = NotInPackage
	case bad.Package != "":
		bad.Fault = UnlistedPackage
	}
	if bad.Certain {
		return bad.File, bad
	}
	return "", bad
}

func withoutExtension(name string) string {
	if source.HasSuffix(name, ".ts", ".js", ".mts", ".mjs", ".json") {
		return strings.TrimSuffix(name, path.Ext(name))
	}
	return name
}

// guess looks for the file that a failed import means: with other capitals, backslashes, no "./", or a slip in its name.
func (g *graph) guess(r pending) (name, meant string, certain bool) {
	written := strings.ReplaceAll(r.Request.Specifier, `\`, "/")
	stem := withoutExtension(written)
	extension := written[len(stem):]
	spell := func(found string) string {
		// Keep the author's "./" and "../", and take the rest from the file's real name.
		parts, actual := strings.Split(stem, "/"), strings.Split(found, "/")
		for i := 1; i <= min(len(parts), len(actual)) && !strings.HasPrefix(parts[len(parts)-i], "."); i++ {
			parts[len(parts)-i] = actual[len(actual)-i]
		}
		if !strings.HasPrefix(parts[0], ".") {
			parts = slices.Insert(parts, 0, ".")
		}
		return strings.Join(parts, "/") + extension
	}
	wanted := path.Join(r.Dir, stem)
	for _, suffix := range []string{".ts", ".d.ts", ".js", "/index.ts", ".json"} {
		if found, ok := g.Tree.Find(wanted + suffix); ok && (suffix == ".json") == (extension == ".json") && found != r.At.File.Path {
			return found, spell(found[:len(found)-len(suffix)]), true
		}
	}
	if !r.IsRelative() {
		return "", "", false
	}
	files := map[string]string{}
	var stems []string
	for _, entry := range g.Tree.ReadDir(path.Dir(wanted)) {
		found, stem := path.Join(path.Dir(wanted), entry.Name()), withoutExtension(entry.Name())
		if entry.IsDir() {
			found += "/index.ts"
		}
		if source.HasSuffix(found, ".ts", ".json") && source.HasSuffix(found, ".json") == (extension == ".json") && found != r.At.File.Path && g.Tree.IsFile(found) {
			files[stem], stems = found, append(stems, stem)
		}
	}
	if nearest, only := spelling.Nearest(path.Base(wanted), stems); nearest != "" {
		return files[nearest], spell(nearest), only
	}
	return "", "", false
}

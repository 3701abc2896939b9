package script

import (
	"errors"
	"fmt"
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

// verify returns the file to go on with, if any, and what is wrong with the import, if anything.
func (g *graph) verify(r pending, resolved string, failure error) (string, *source.Problem) {
	specifier := r.Request.Specifier
	problem := &source.Problem{At: r.At, Subject: r.At.File.Path + " " + specifier}
	fail := func(name, format string, args ...any) (string, *source.Problem) {
		problem.Message = fmt.Sprintf(format, args...)
		return name, problem
	}
	if resolved != "" {
		if _, err := g.Tree.Read(resolved); err != nil {
			return fail("", "cannot import %q: %v.", specifier, err)
		}
		// On Windows and macOS esbuild also finds a name that is spelt with other capitals.
		if !r.IsRelative() || strings.HasPrefix(resolved, withoutExtension(path.Join(r.Dir, specifier))) {
			return resolved, nil
		}
	}
	packageName := packages.NameOf(specifier)
	name, meant, certain := g.guess(r)
	if certain && !r.At.File.InPackage() {
		problem.Fix = &source.Edit{At: r.At.File.Span(r.At.Start+1, r.At.End-1), Text: meant}
	}
	switch {
	case resolved != "" && (meant == "" || meant == specifier):
		return resolved, nil
	case g.leadsOut(r):
		return fail("", "cannot import %q: %v.", specifier, source.ErrOutside)
	case strings.HasPrefix(specifier, "node:") || errors.Is(r.unavailable, packages.ErrUndeclared) && slices.Contains(nodeModules, packageName) && meant == "":
		return fail("", "%q is part of Node.js, and Portal has none of Node's modules, so there is no script to upload. Remove this import and the code that uses it.", specifier)
	case failure != nil:
		return fail("", "cannot look for %q: %v.", specifier, failure)
	case r.unavailable != nil && !errors.Is(r.unavailable, packages.ErrUndeclared):
		problem.Subject, problem.Fix = packageName, nil
		return fail("", "the package %q is not installed, so there is no script to upload: %v.", packageName, r.unavailable)
	case meant != specifier && strings.EqualFold(meant, specifier):
		return fail(name, "cannot find %q. The file is named %s, with other capitals. Windows ignores capitals in file names "+
			"but GitHub does not, so there is no script to upload. Change the import to %q.", specifier, name, meant)
	case meant != "" && meant != specifier:
		if !certain {
			name = ""
		}
		return fail(name, "cannot find %q, so there is no script to upload. Did you mean %q?", specifier, meant)
	case packageName != "" && r.unavailable == nil:
		return fail("", "the package %q has no %q, so there is no script to upload. Check the path, and that package.json asks for a version that has it.", packageName, specifier)
	case packageName != "":
		return fail("", `cannot find %q, so there is no script to upload. If it is a package, run "npm install %s" and commit package.json `+
			`and package-lock.json. If it is your own file, start its path with "./".`, specifier, packageName)
	}
	return fail("", "cannot find %q, so there is no script to upload. Check the path, and that the file is committed.", specifier)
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

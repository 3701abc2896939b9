// Package bundle joins TypeScript files that are held in memory into JavaScript.
package bundle

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

// Read returns a file's text, and whether there is such a file.
type Read func(name string) (string, bool)

// From reads the files of a file system.
func From(files fs.FS) Read {
	return func(name string) (string, bool) {
		content, err := fs.ReadFile(files, name)
		return string(content), err == nil
	}
}

// Join returns the entry with all that it imports, in the form that options give. It reads nothing from the disk.
func Join(entry string, read Read, options esbuild.BuildOptions) (string, error) {
	const namespace = "memory"
	resolve := func(request esbuild.OnResolveArgs) (esbuild.OnResolveResult, error) {
		name := strings.TrimSuffix(path.Join(path.Dir(request.Importer), request.Path), ".js")
		for _, candidate := range []string{name, name + ".ts", path.Join(name, "index.ts")} {
			if _, ok := read(candidate); ok {
				return esbuild.OnResolveResult{Path: candidate, Namespace: namespace}, nil
			}
		}
		return esbuild.OnResolveResult{}, fmt.Errorf("there is no file %q", request.Path)
	}
	load := func(file esbuild.OnLoadArgs) (esbuild.OnLoadResult, error) {
		content, ok := read(file.Path)
		if !ok {
			return esbuild.OnLoadResult{}, fmt.Errorf("cannot read %q", file.Path)
		}
		return esbuild.OnLoadResult{Contents: &content, Loader: esbuild.LoaderTS}, nil
	}
	plugin := esbuild.Plugin{Name: namespace, Setup: func(build esbuild.PluginBuild) {
		build.OnResolve(esbuild.OnResolveOptions{Filter: "."}, resolve)
		build.OnLoad(esbuild.OnLoadOptions{Filter: ".", Namespace: namespace}, load)
	}}
	options.EntryPoints, options.Bundle, options.Plugins = []string{entry}, true, []esbuild.Plugin{plugin}
	built := esbuild.Build(options)
	if len(built.Errors) > 0 {
		return "", errors.New(built.Errors[0].Text)
	}
	return string(built.OutputFiles[0].Contents), nil
}

// Command licenses writes the licences of everything that the released binaries embed into one file.
package main

import (
	"errors"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceFile = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)`)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: go run ./scripts/licenses OUTPUT")
	}
	text, err := collect()
	if err == nil {
		err = errors.Join(os.MkdirAll(filepath.Dir(os.Args[1]), 0o755), os.WriteFile(os.Args[1], text, 0o644))
	}
	if err != nil {
		log.Fatal(err)
	}
}

func collect() ([]byte, error) {
	// Each line is a name and a folder. Modules without a version, or replaced by a folder, are our own.
	const format = `{{if .Standard}}Go{{"\t"}}{{.Root}}` +
		`{{else if and .Module.Version (not .Module.Replace)}}` +
		`{{.Module.Path}} {{.Module.Version}}{{"\t"}}{{.Module.Dir}}{{end}}`
	folders := map[string]string{}
	for _, system := range []string{"linux", "darwin", "windows"} {
		list := exec.Command("go", "list", "-deps", "-f", format, "./cmd/bf6portal")
		list.Env, list.Stderr = append(os.Environ(), "GOOS="+system), os.Stderr
		listed, err := list.Output()
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(string(listed)) {
			if name, dir, ok := strings.Cut(strings.TrimSpace(line), "\t"); ok {
				folders[name] = dir
			}
		}
	}
	var text []byte
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		entries, err := os.ReadDir(folders[name])
		entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool {
			return entry.IsDir() || !licenceFile.MatchString(entry.Name())
		})
		if len(entries) == 0 {
			return nil, errors.Join(fmt.Errorf("%s has no licence file", name), err)
		}
		for _, entry := range entries {
			content, err := os.ReadFile(filepath.Join(folders[name], entry.Name()))
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "==== %s: %s ====\n\n%s\n\n", name, entry.Name(), content)
		}
	}
	return text, nil
}

// Command bench measures bf6portal beside the tools that it replaces, on generated input.
//
// Run it from the repository's root with "go run ./bench". It builds esbuild and typescript-go with Go.
// TypeScript 5.9 needs npm, and the map row needs jq; a row whose tool is missing is left out.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

var (
	runs       = flag.Int("runs", 9, "how often each command runs; the median counts")
	inputsOnly = flag.Bool("inputs", false, "only write the input, into -dir")
	dir        = flag.String("dir", "", "keep the tools and the generated input in this folder")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() (err error) {
	if *dir == "" {
		*dir, err = os.MkdirTemp("", "bf6portal-bench-")
		if err != nil {
			return err
		}
		defer os.RemoveAll(*dir)
	}
	*dir, err = filepath.Abs(*dir)
	if err != nil {
		return err
	}
	if *inputsOnly {
		return writeInputs()
	}
	// A child's peak memory starts at its parent's, so this process must stay small.
	generator := exec.Command(os.Args[0], "-inputs", "-dir", *dir)
	generator.Stderr = os.Stderr
	if err := errors.Join(installTools(), generator.Run()); err != nil {
		return err
	}
	ours := func(project string, args ...string) command {
		return command{at(project), [][]string{append([]string{tool("bf6portal")}, args...)}}
	}
	build := ours("mod", "build")
	esbuild := []string{tool("esbuild"), "src/index.ts", "--bundle", "--format=esm", "--log-level=error", "--outfile=" + at("bundle.js")}
	tsgo := []string{tool("tsgo"), "--ignoreConfig", "--noEmit", "--strict", "--skipLibCheck", "--target", "es2020", "--lib", "es2020",
		"portal-build/mod/Script.ts", "types/mod/index.d.ts", "types/console.d.ts"}
	jq := []string{"jq", "-c", `[.Portal_Dynamic[] | select(.ObjId)] | group_by([.type, .ObjId]) | map(select(length > 1)) | length`, "level.spatial.json"}

	fmt.Printf("%s/%s, %d cores, median of %d runs\n\n| Work | Against | Ours | Theirs | Ratio | Target |\n|---|---|--:|--:|--:|---|\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), *runs)
	for _, r := range []row{
		{"`build`", "esbuild, then `tsc --noEmit` 5.9", build, command{at("mod"), [][]string{esbuild, {"node", at("node_modules/typescript/bin/tsc"), "--noEmit"}}}, 1 / 3.5, false},
		{"`build`", "typescript-go on the joined file", build, command{at("mod"), [][]string{tsgo}}, 1.3, false},
		{"`build`, `script-type` off", "esbuild", ours("mod", "build", "--config", "untyped.yml"), command{at("mod"), [][]string{esbuild}}, 3, false},
		{"`check` of the 3 MiB map", "`jq` grouping its ObjIds", ours("map", "check"), command{at("map"), [][]string{jq}}, 1, false},
		{"`check`, one file changed", "`check` with no base", ours("changed", "check", "--base", at("mod")), ours("changed", "check"), 1.5, false},
		{"rebuild under `--watch`", "a cold `build`", &watcher{}, build, 0.5, false},
		{"`build --play`", "`build`", ours("played", "build", "--play"), ours("played", "build"), 7, false},
		{"`build`, ten times the mod", "the usual mod", ours("mod10", "build"), build, 12, true},
		{"`check`, ten times the map", "the usual map", ours("map10", "check"), ours("map", "check"), 12, true},
	} {
		if err := r.print(); errors.Is(err, exec.ErrNotFound) {
			log.Printf("left out %s against %s: %v", r.work, r.against, err)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func at(name string) string   { return filepath.Join(*dir, filepath.FromSlash(name)) }
func tool(name string) string { return at("bin/" + name) }

func installTools() error {
	steps := [][]string{{"go", "install", "-ldflags=-s -w", "./cmd/bf6portal"}}
	for module, program := range map[string]string{"github.com/evanw/esbuild": "esbuild", "github.com/microsoft/typescript-go": "tsgo"} {
		version, err := exec.Command("go", "list", "-m", "-f", "{{.Version}}", module).Output()
		if err != nil {
			return fmt.Errorf("run this from the repository's root: %w", err)
		}
		steps = append(steps, []string{"go", "install", "-ldflags=-s -w", fmt.Sprintf("%s/cmd/%s@%s", module, program, bytes.TrimSpace(version))})
	}
	if _, err := exec.LookPath("npm"); err == nil {
		steps = append(steps, []string{"npm", "install", "--silent", "--ignore-scripts", "--prefix", *dir, "typescript@5.9"})
	}
	if err := os.Setenv("GOBIN", at("bin")); err != nil {
		return err
	}
	_, err := command{".", steps}.measure()
	return err
}

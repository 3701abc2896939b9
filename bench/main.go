// Command bench measures bf6portal beside the tools that it replaces, on generated input or on the
// folders that it is given.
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
	"strings"
)

var (
	runs        = flag.Int("runs", 9, "how often each command runs; the median counts")
	inputsOnly  = flag.Bool("inputs", false, "only write the input, into -dir")
	dir         = flag.String("dir", "", "keep the tools and the generated input in this folder")
	only        = flag.String("only", "", "measure only the rows whose work has this text")
	typingsPath = flag.String("typings", "node_modules/bf6-portal-mod-types/index.d.ts",
		"where tsc finds the typings in a folder that is given")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	if *dir == "" {
		temporary, err := os.MkdirTemp("", "bf6portal-bench-")
		if err != nil {
			return err
		}
		defer os.RemoveAll(temporary)
		*dir = temporary
	}
	absolute, err := filepath.Abs(*dir)
	if err != nil {
		return err
	}
	*dir = absolute
	if *inputsOnly {
		return writeInputs()
	}
	if err := installTools(); err != nil {
		return err
	}
	fmt.Printf("%s/%s, %d cores, median of %d runs\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), *runs)
	if flag.NArg() == 0 {
		return measureGenerated()
	}
	for _, folder := range flag.Args() {
		rows, err := folderRows(folder)
		if err != nil {
			return err
		}
		fmt.Printf("\n%s\n", filepath.Base(folder))
		if err := printTable(rows); err != nil {
			return err
		}
	}
	return nil
}

func measureGenerated() error {
	// A child's peak memory starts at its parent's, so this process must stay small.
	generator := exec.Command(os.Args[0], "-inputs", "-dir", *dir)
	generator.Stderr = os.Stderr
	if err := generator.Run(); err != nil {
		return err
	}
	return printTable(generatedRows())
}

func printTable(rows []row) error {
	fmt.Print("\n| Work | Against | Ours | Theirs | Ratio | Target |\n|---|---|--:|--:|--:|---|\n")
	for _, r := range rows {
		if !strings.Contains(r.work, *only) {
			continue
		}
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
	programs := map[string]string{"github.com/evanw/esbuild": "esbuild", "github.com/microsoft/typescript-go": "tsgo"}
	for module, program := range programs {
		version, err := exec.Command("go", "list", "-m", "-f", "{{.Version}}", module).Output()
		if err != nil {
			return fmt.Errorf("run this from the repository's root: %w", err)
		}
		target := fmt.Sprintf("%s/cmd/%s@%s", module, program, bytes.TrimSpace(version))
		steps = append(steps, []string{"go", "install", "-ldflags=-s -w", target})
	}
	if _, err := exec.LookPath("npm"); err == nil {
		install := []string{"npm", "install", "--silent", "--ignore-scripts", "--prefix", *dir, "typescript@5.9"}
		steps = append(steps, install)
	}
	if err := os.Setenv("GOBIN", at("bin")); err != nil {
		return err
	}
	_, err := command{".", steps}.measure()
	return err
}

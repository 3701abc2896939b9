package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/go-git/go-git/v5"
	"github.com/go-git/go-git/v5/plumbing/object"
	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/source"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"bf6portal": main, "npm": standInNPM})
}

// standInNPM comes before any real npm on PATH. It notes each call, and names the registry in NPM_SAYS.
func standInNPM() {
	dir, _ := os.Getwd()
	log, _ := os.ReadFile(filepath.Join(os.Getenv("WORK"), "npm.log"))
	log = fmt.Appendln(log, strings.Join(os.Args[1:], " "), "in", dir)
	if os.WriteFile(filepath.Join(os.Getenv("WORK"), "npm.log"), log, 0o644) != nil {
		os.Exit(1)
	}
	fmt.Println(os.Getenv("NPM_SAYS"))
}

func TestCommands(t *testing.T) {
	registry := fixture.NewRegistry(t, false)
	registry.Publish("bf6-portal-mod-types", "3.0.0", fixture.Files{
		"index.d.ts":   "/// <reference path=\"api/all.d.ts\" />\ndeclare namespace mod {}",
		"api/all.d.ts": fixture.Typings,
	})
	registry.Publish("tools", "1.0.0", fixture.Files{"index.ts": `export const answer = "from tools";`})
	example, _ := filepath.Abs("../../examples/harbor")
	testscript.Run(t, testscript.Params{
		Dir: "testdata", RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("HOME", filepath.Join(env.WorkDir, ".home"))
			env.Setenv("REGISTRY", registry.URL)
			env.Setenv("EXAMPLE", example)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "commit": commit, "save": save, "await": await,
		},
	})
}

// exits CODE ARGS... runs bf6portal and requires that exit code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	if failure, ok := errors.AsType[*exec.ExitError](ts.Exec("bf6portal", args[1:]...)); ok {
		code = failure.ExitCode()
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d", code)
	}
}

// commit commits everything in the current folder, without the git program.
func commit(ts *testscript.TestScript, _ bool, _ []string) {
	repository, err := git.PlainInit(ts.MkAbs("."), false)
	if err != nil {
		repository, err = git.PlainOpen(ts.MkAbs("."))
	}
	ts.Check(err)
	tree, err := repository.Worktree()
	ts.Check(err)
	ts.Check(tree.AddGlob("."))
	_, err = tree.Commit("change", &git.CommitOptions{Author: &object.Signature{Name: "test"}})
	ts.Check(err)
}

// save FORM FILE... saves UTF-8 files again in another form.
func save(ts *testscript.TestScript, _ bool, args []string) {
	for _, name := range args[1:] {
		text, err := ts.ReadFile(name), error(nil)
		switch args[0] {
		case "crlf":
			text = source.ToCRLF(text)
		case "lf":
			text = source.ToLF(text)
		case "cr":
			text = strings.ReplaceAll(text, "\n", "\r")
		case "bom":
			text = "\uFEFF" + text
		case "utf16":
			text, err = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		case "1252":
			text, err = charmap.Windows1252.NewEncoder().String(text)
		}
		ts.Check(errors.Join(err, os.WriteFile(ts.MkAbs(name), []byte(text), 0o644)))
	}
}

// await FILE TEXT waits until a file holds a text.
func await(ts *testscript.TestScript, _ bool, args []string) {
	for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if content, _ := os.ReadFile(ts.MkAbs(args[0])); strings.Contains(string(content), args[1]) {
			return
		}
	}
	ts.Fatalf("%s never held %q", args[0], args[1])
}

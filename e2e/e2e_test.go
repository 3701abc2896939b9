// Package e2e tests the built program against other people's software: a browser, a container runtime
// and an independent artifact server. It is a module of its own, to keep those out of the product's.
package e2e

import (
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fakegithub"
)

var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "bf6portal-e2e-")
	if err != nil {
		log.Fatal(err)
	}
	binary = filepath.Join(dir, "bf6portal")
	build := exec.Command("go", "build", "-o", binary, "./cmd/bf6portal")
	build.Dir = ".."
	if output, err := build.CombinedOutput(); err != nil {
		log.Fatalf("%v\n%s", err, output)
	}
	code := m.Run()
	_ = os.RemoveAll(dir)
	os.Exit(code)
}

// run runs a program, and returns what it printed.
func run(t *testing.T, command *exec.Cmd) string {
	t.Helper()
	var problems strings.Builder
	command.Stderr = &problems
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s%s", command.Args, err, output, &problems)
	}
	return strings.TrimSpace(string(output))
}

func example(t *testing.T) fakegithub.Files {
	files := fakegithub.ReadAll(t, os.DirFS("../examples/harbor"))
	maps.DeleteFunc(files, func(name, _ string) bool { return strings.HasPrefix(name, "portal-build/") })
	return files
}

func with(files fakegithub.Files, name, old, replacement string) fakegithub.Files {
	files = maps.Clone(files)
	files[name] = strings.Replace(files[name], old, replacement, 1)
	return files
}

// pullRequest returns a pull request that rewords one text of the example.
func pullRequest(t *testing.T) (*fakegithub.Server, *fakegithub.Step) {
	server := fakegithub.New(t)
	server.Trunk = server.Commit(example(t))
	head := with(example(t), "src/strings.json", "Turn back", "Swim back")
	return server, server.PullRequest(server.Commit(head, server.Trunk), head)
}

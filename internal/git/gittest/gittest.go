// Package gittest runs the git program for tests, which are skipped where it is not installed.
package gittest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Folder is a folder to run git in.
type Folder struct {
	Dir string
	t   testing.TB
}

// In returns a folder that exists.
func In(t testing.TB, dir string) Folder {
	t.Helper()
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	return Folder{dir, t}
}

// New returns an empty repository, made with these options of "git init".
func New(t testing.TB, options ...string) Folder {
	t.Helper()
	f := In(t, t.TempDir())
	f.Git(append([]string{"init", "--initial-branch=main"}, options...)...)
	return f
}

// Try runs git without the machine's settings, and returns what it prints.
func (f Folder) Try(args ...string) (string, error) {
	command := exec.Command("git", args...)
	command.Dir = f.Dir
	command.Env = append(os.Environ(), "GIT_CONFIG_NOSYSTEM=1", "GIT_CONFIG_GLOBAL="+os.DevNull,
		"GIT_AUTHOR_NAME=test", "GIT_AUTHOR_EMAIL=test@localhost",
		"GIT_COMMITTER_NAME=test", "GIT_COMMITTER_EMAIL=test@localhost")
	output, err := command.Output()
	return string(output), err
}

// Git is Try for what must succeed, without the last line break.
func (f Folder) Git(args ...string) string {
	f.t.Helper()
	output, err := f.Try(args...)
	if err != nil {
		f.t.Fatalf("git %s: %v", strings.Join(args, " "), err)
	}
	return strings.TrimSuffix(output, "\n")
}

// Write puts files in the folder.
func (f Folder) Write(files map[string]string) {
	f.t.Helper()
	for name, content := range files {
		target := filepath.Join(f.Dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			f.t.Fatal(err)
		}
		if err := os.WriteFile(target, []byte(content), 0o644); err != nil {
			f.t.Fatal(err)
		}
	}
}

// Commit writes files and commits everything, also what is ignored. It returns the commit's id.
func (f Folder) Commit(files map[string]string) string {
	f.t.Helper()
	f.Write(files)
	f.Git("add", "--all", "--force")
	f.Git("commit", "--allow-empty", "--message", "change")
	return f.Git("rev-parse", "HEAD")
}

// Clone returns a clone, made with these options.
func (f Folder) Clone(options ...string) Folder {
	f.t.Helper()
	clone := In(f.t, f.t.TempDir())
	clone.Git(append(append([]string{"clone"}, options...), f.Dir, ".")...)
	return clone
}

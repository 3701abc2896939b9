package e2e

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheMajorTagMovesToACommitThatNamesTheImage(t *testing.T) {
	remote, clone := t.TempDir(), t.TempDir()
	in := func(dir string, args ...string) string {
		command := exec.Command(args[0], args[1:]...)
		command.Dir = dir
		return run(t, command)
	}
	script, _ := filepath.Abs("../scripts/pin-image.sh")
	in(remote, "git", "init", "--bare")
	in(".", "git", "clone", remote, clone)
	in(".", "cp", "../action.yml", clone)
	in(clone, "git", "add", ".")
	in(clone, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "--message", "release")
	release := in(clone, "git", "rev-parse", "HEAD")

	for _, digit := range []string{"a", "b"} {
		pinned := "registry.test/action@sha256:" + strings.Repeat(digit, 64)
		in(clone, "git", "checkout", release)
		in(clone, "bash", script, "v1.2.3", pinned)
		if !strings.HasSuffix(in(remote, "git", "show", "v1:action.yml"), "image: docker://"+pinned) || in(remote, "git", "rev-parse", "v1^") != release {
			t.Errorf("v1 is not the release with %s", pinned)
		}
	}
}

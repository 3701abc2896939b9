//go:build linux

package scripts_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/git/gittest"
)

// project is a clone with a release, and the repository that it pushes to.
type project struct {
	remote, clone gittest.Folder
	release       string
}

func newProject(t *testing.T) project {
	manifest, err := os.ReadFile("../action.yml")
	if err != nil {
		t.Fatal(err)
	}
	remote := gittest.New(t, "--bare")
	clone := remote.Clone()
	return project{remote, clone, clone.Commit(map[string]string{"action.yml": string(manifest)})}
}

func image(digit string) string { return "registry.test/action@sha256:" + strings.Repeat(digit, 64) }

func (p project) pin(version, image string) (string, error) {
	p.clone.Git("checkout", p.release)
	script, _ := filepath.Abs("pin-image.sh")
	command := exec.Command("bash", script, version, image)
	command.Dir = p.clone.Dir
	command.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull)
	output, err := command.CombinedOutput()
	return string(output), err
}

func TestTheMajorTagFollowsTheNewestReleaseHoweverOftenEachIsRun(t *testing.T) {
	p := newProject(t)
	commits := map[string]string{}
	for _, run := range []struct{ version, digit, want string }{
		{"v1.9.0", "a", "a"}, {"v1.9.0", "a", "a"}, {"v1.10.0", "b", "b"}, {"v1.9.0", "a", "b"},
	} {
		if output, err := p.pin(run.version, image(run.digit)); err != nil {
			t.Fatal(output, err)
		}
		manifest, commit := p.remote.Git("show", "v1:action.yml"), p.remote.Git("rev-parse", "v1")
		if !strings.HasSuffix(manifest, "image: docker://"+image(run.want)) ||
			p.remote.Git("rev-parse", "v1^") != p.release {
			t.Errorf("after %v, v1 is not the release with that image", run)
		}
		if earlier, ok := commits[run.want]; ok && earlier != commit {
			t.Errorf("%v made a new commit", run)
		}
		commits[run.want] = commit
	}
}

func TestARefusedPushSaysHowToFinish(t *testing.T) {
	p := newProject(t)
	hook := filepath.Join(p.remote.Dir, "hooks/update")
	if err := os.WriteFile(hook, []byte("#!/bin/sh\nexit 1\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	output, err := p.pin("v1.0.0", image("a"))
	if err == nil || !strings.Contains(output, "RELEASE_TOKEN") || !strings.Contains(output, "v1.0.0 "+image("a")) {
		t.Errorf("%v: %s", err, output)
	}
}

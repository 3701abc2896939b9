package fakegithub

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"testing"
)

// Step is what a runner prepares for one step: a checkout of depth 1, files and variables.
type Step struct {
	Env map[string]string
	// Workspace is the checkout, and Temp holds the event, the outputs and the summary.
	Workspace, Temp string
}

// Step checks out a commit for an event. It starts a new run, so earlier artifacts are gone.
func (s *Server) Step(event, sha, payload string) *Step {
	s.Artifacts = nil
	step := &Step{Workspace: s.t.TempDir(), Temp: s.t.TempDir()}
	files := maps.Clone(s.commits[sha].files)
	files[".git/HEAD"] = sha + "\n"
	s.write(step.Workspace, files)
	s.write(step.Temp, Files{"event.json": payload, "output": "", "summary": ""})
	step.Env = map[string]string{
		"GITHUB_API_URL":        s.URL + "/api/v3",
		"GITHUB_SERVER_URL":     "http://github.localhost",
		"GITHUB_REPOSITORY":     "team/mod",
		"GITHUB_EVENT_NAME":     event,
		"GITHUB_SHA":            sha,
		"GITHUB_RUN_ID":         "42",
		"GITHUB_RUN_ATTEMPT":    "1",
		"GITHUB_RETENTION_DAYS": "90",
		"GITHUB_WORKSPACE":      step.Workspace,
		"GITHUB_EVENT_PATH":     filepath.Join(step.Temp, "event.json"),
		"GITHUB_OUTPUT":         filepath.Join(step.Temp, "output"),
		"GITHUB_STEP_SUMMARY":   filepath.Join(step.Temp, "summary"),
		"ACTIONS_RESULTS_URL":   s.URL + "/ignored/path/",
		"ACTIONS_RUNTIME_TOKEN": RuntimeToken(runBackendID, jobBackendID),
		"INPUT_TOKEN":           Token,
	}
	return step
}

// PullRequest pushes head to the pull request, and checks out its merge with the default branch, which has
// the files merged. The payload names the oldest commit as the base, since the real one may lag too.
func (s *Server) PullRequest(head string, merged Files) *Step {
	s.PullHead = head
	return s.Step("pull_request", s.Commit(merged, s.Trunk, head), s.PullPayload())
}

// PullPayload returns the event of the pull request.
func (s *Server) PullPayload() string {
	history := s.ancestry(s.Trunk)
	const payload = `{"pull_request": {"number": 7, "head": {"sha": %q}, "base": {"sha": %q}}}`
	return fmt.Sprintf(payload, s.PullHead, history[len(history)-1])
}

func (s *Server) write(dir string, files Files) {
	for name, content := range files {
		target := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			s.t.Fatal(err)
		}
		if err := os.WriteFile(target, []byte(content), 0o644); err != nil {
			s.t.Fatal(err)
		}
	}
}

// Unzip returns the files in a zip.
func Unzip(t testing.TB, archive []byte) Files {
	t.Helper()
	reader, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		t.Fatal(err)
	}
	return ReadAll(t, reader)
}

// ReadAll returns every file of a file system.
func ReadAll(t testing.TB, fsys fs.FS) Files {
	t.Helper()
	files := Files{}
	err := fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(fsys, name)
		files[name] = string(content)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

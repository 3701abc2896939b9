package action_test

import (
	"context"
	"fmt"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/org/bf6-portal-action/action"
	"github.com/org/bf6-portal-action/internal/fakegithub"
	"github.com/org/bf6-portal-action/internal/fixture"
)

var clean = fixture.Parse(`
-- src/index.ts (crlf) --
import { show } from "./hud";
export function OnGameModeStarted(): void { show(); }
-- src/hud.ts --
export function show(): void {
  mod.Message(mod.stringkeys.hud.score, 1);
}
-- src/strings.json --
{"hud": {"score": "Score: {}"}}
-- maps/Harbor.spatial.json --
{"Portal_Dynamic": [
  {"name": "Start", "type": "InteractPoint", "id": "Start", "ObjId": 1, "position": {"x": 0, "y": 0, "z": 0}},
  {"name": "Exit", "type": "InteractPoint", "id": "Exit", "ObjId": 2, "metadata/_edit_lock_": true}
]}
`)

func edit(files fixture.Files, name, old, replacement string) fixture.Files {
	return files.With(name, strings.ReplaceAll(files[name], old, replacement))
}

var misspelt = edit(clean, "src/hud.ts", "hud.score", "hud.scroe")

var twoMods = fixture.Files{
	"a.ts": "export {};", "a.strings.json": "{}", "b c.ts": "export {};", "b c.strings.json": "{}",
}

// missingKeys returns the mod with that many errors.
func missingKeys(count int) fixture.Files {
	var lines strings.Builder
	for i := range count {
		fmt.Fprintf(&lines, "mod.stringkeys.absent%d;\n", i)
	}
	return clean.With("src/hud.ts", clean["src/hud.ts"]+lines.String())
}

// newRepository returns a repository with files on its default branch.
func newRepository(t *testing.T, files fixture.Files) *fakegithub.Server {
	server := fakegithub.New(t)
	server.Trunk = server.Commit(files)
	return server
}

// push opens or updates a pull request whose branch starts at the default branch's tip.
func push(server *fakegithub.Server, files fixture.Files) *fakegithub.Step {
	return server.PullRequest(server.Commit(files, server.Trunk), files)
}

type outcome struct {
	code         int
	log, summary string
	outputs      map[string]string
	annotations  []string
	waits        []time.Duration
}

var workflowCommand = regexp.MustCompile(`^\s*::([\w-]+)`)

// run runs the action with inputs given as name=value, and checks what must hold for every run.
func run(t *testing.T, step *fakegithub.Step, inputs ...string) outcome {
	t.Helper()
	for _, input := range inputs {
		name, value, _ := strings.Cut(input, "=")
		step.Env["INPUT_"+strings.ToUpper(name)] = value
	}
	var log strings.Builder
	o := outcome{outputs: map[string]string{}}
	o.code = action.Run(t.Context(), action.Environment{
		Getenv: func(name string) string { return step.Env[name] }, Stdout: &log, Version: "test",
		Sleep: func(_ context.Context, wait time.Duration) { o.waits = append(o.waits, wait) },
	})
	written := fakegithub.ReadAll(t, os.DirFS(step.Temp))
	o.log, o.summary = log.String(), written["summary"]
	for line := range strings.Lines(written["output"]) {
		name, value, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "=")
		o.outputs[name] = value
	}
	counts := map[string]int{}
	for _, line := range strings.FieldsFunc(o.log, func(r rune) bool { return r == '\n' || r == '\r' }) {
		command := workflowCommand.FindStringSubmatch(line)
		switch {
		case command == nil && strings.Contains(line, "##["):
			t.Errorf("a legacy command: %s", line)
		case command == nil, command[1] == "group", command[1] == "endgroup":
		case command[1] == "error" || command[1] == "warning" || command[1] == "notice":
			o.annotations = append(o.annotations, line)
			counts[command[1]]++
			if counts[command[1]] > 10 {
				t.Errorf("the runner would drop: %s", line)
			}
		case command[1] == "add-mask":
			continue
		default:
			t.Errorf("an unexpected command: %s", line)
		}
		lacks(t, "the log", line, fakegithub.Token, "c2lnbmVk", "Signature")
	}
	lacks(t, "the summary", o.summary, fakegithub.Token, "Signature")
	if len(o.summary) > 1<<20 {
		t.Errorf("a summary of %d bytes would be dropped", len(o.summary))
	}
	return o
}

func (o outcome) exits(t *testing.T, code int) outcome {
	t.Helper()
	if o.code != code {
		t.Fatalf("exit code %d, want %d:\n%s", o.code, code, o.log)
	}
	return o
}

func has(t *testing.T, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %q:\n%.6000s", what, part, text)
		}
	}
}

func lacks(t *testing.T, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Errorf("%s has %q:\n%.6000s", what, part, text)
		}
	}
}

// zips returns the artifacts that are builds, not reports.
func zips(server *fakegithub.Server) []*fakegithub.Artifact {
	return slices.DeleteFunc(slices.Clone(server.Artifacts), func(a *fakegithub.Artifact) bool {
		return a.MediaType == "text/html"
	})
}

func addressOf(artifact *fakegithub.Artifact) string {
	return fmt.Sprint("http://github.localhost/team/mod/actions/runs/42/artifacts/", artifact.ID)
}

// failOn makes every request fail whose path holds the text.
func failOn(server *fakegithub.Server, text string, fault fakegithub.Fault) {
	server.Fail = func(_ int, r *http.Request) *fakegithub.Fault {
		if strings.Contains(r.URL.Path, text) {
			return &fault
		}
		return nil
	}
}

func only[T any](t *testing.T, items []T) T {
	t.Helper()
	if len(items) != 1 {
		t.Fatalf("want exactly one, got %d: %+v", len(items), items)
	}
	return items[0]
}

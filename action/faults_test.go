package action_test

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/org/bf6-portal-action/internal/fakegithub"
)

var artifactID = regexp.MustCompile(`artifacts/\d+`)

// state is all that a run leaves behind, without the ids that differ after a retry.
func state(server *fakegithub.Server, o outcome) string {
	text := fmt.Sprintln(o.code, o.annotations, o.summary, server.Suggestions)
	for _, post := range slices.Concat(server.Comments, server.Issues) {
		text += fmt.Sprintln(post.State, post.Body)
	}
	for _, run := range server.CheckRuns {
		text += fmt.Sprintln(run.Output.Annotations)
	}
	for _, release := range server.Releases {
		text += fmt.Sprintln(assetsOf(release), len(release.Assets))
	}
	for _, artifact := range server.Artifacts {
		text += fmt.Sprintf("%s %t %x\n", artifact.Name, artifact.Finalized, artifact.Content)
	}
	return artifactID.ReplaceAllString(text, "artifacts/ID")
}

func TestEachRequestMayFailOnceAndTheEndIsTheSame(t *testing.T) {
	busy := edit(missingKeys(70), "src/hud.ts", "hud.score", "hud.scroe")
	nightly := func(server *fakegithub.Server, files fakegithub.Files) *fakegithub.Step {
		return server.Step("schedule", server.Commit(files), "{}")
	}
	scenarios := map[string]func(*testing.T, *fakegithub.Server) *fakegithub.Step{
		"first push": func(_ *testing.T, server *fakegithub.Server) *fakegithub.Step { return push(server, busy) },
		"second push": func(t *testing.T, server *fakegithub.Server) *fakegithub.Step {
			run(t, push(server, misspelt))
			return push(server, clean)
		},
		"release again": func(t *testing.T, server *fakegithub.Server) *fakegithub.Step {
			release := server.NewRelease("v1", "notes.txt")
			run(t, published(server, release, clean))
			return published(server, release, edit(clean, "src/strings.json", "Score", "Points"))
		},
		"bad night": func(_ *testing.T, server *fakegithub.Server) *fakegithub.Step {
			return nightly(server, misspelt)
		},
		"good night": func(t *testing.T, server *fakegithub.Server) *fakegithub.Step {
			run(t, nightly(server, misspelt))
			return nightly(server, clean)
		},
	}
	faults := []fakegithub.Fault{
		{Status: 502}, {Status: 502, Late: true}, {}, {Late: true},
		{Status: 429, Header: map[string]string{"Retry-After": "7"}},
		{Status: 403, Message: "You have exceeded a secondary rate limit"},
	}
	for name, prepare := range scenarios {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			attempt := func(failing int, fault fakegithub.Fault) (string, []string) {
				server := newRepository(t, clean)
				defer server.Close()
				step := prepare(t, server)
				server.Requests = nil
				server.Fail = func(index int, r *http.Request) *fakegithub.Fault {
					// Storage has no rate limit of GitHub's.
					if index != failing || fault.Status == 403 && r.Method == http.MethodPut {
						return nil
					}
					return &fault
				}
				return state(server, run(t, step)), server.Requests
			}
			want, requests := attempt(-1, fakegithub.Fault{})
			if len(requests) < 6 {
				t.Fatalf("the scenario does too little: %v", requests)
			}
			for index, request := range requests {
				for _, fault := range faults {
					if got, _ := attempt(index, fault); got != want {
						t.Errorf("after %+v at %s:\n%.3000s\nwant:\n%.3000s", fault, request, got, want)
					}
				}
			}
		})
	}
}

func TestLastingFaultsEndSoonAndAreSaid(t *testing.T) {
	seconds := func(all ...time.Duration) []time.Duration {
		for i := range all {
			all[i] *= time.Second
		}
		return all
	}
	toldToWait := fakegithub.Fault{Status: 429, Header: map[string]string{"Retry-After": "120"}}
	exhausted := fakegithub.Fault{Status: 403, Message: "API rate limit exceeded", Header: map[string]string{
		"X-RateLimit-Remaining": "0", "X-RateLimit-Reset": fmt.Sprint(time.Now().Add(time.Hour).Unix()),
	}}
	for name, c := range map[string]struct {
		on    string
		fault fakegithub.Fault
		waits []time.Duration
		says  string
	}{
		"storage is down":   {"/blob/", fakegithub.Fault{}, seconds(1, 2, 4, 8), "::The build could not be uploaded"},
		"quota is used":     {"/twirp/", fakegithub.Fault{Status: 500, Message: "insufficient usage"}, nil, "is full"},
		"told to wait":      {"/comments", toldToWait, seconds(120, 120), "Could not comment"},
		"limit for an hour": {"/comments", exhausted, nil, "rate limit exceeded"},
	} {
		server := newRepository(t, clean)
		failOn(server, c.on, c.fault)
		step := push(server, clean)
		o := run(t, step).exits(t, 0)
		has(t, name, o.log, c.says)
		_, err := os.Stat(filepath.Join(step.Workspace, o.outputs["script"]))
		if err != nil || !slices.Equal(o.waits, c.waits) {
			t.Errorf("%s: waited %v; %v", name, o.waits, err)
		}
	}
}

package action_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fakegithub"
	"github.com/org/bf6-portal-action/internal/fixture"
)

func TestEachEventFindsItsBase(t *testing.T) {
	server := newRepository(t, clean)
	lost := edit(clean, "src/index.ts", "\r", "")
	tip, zeros, gone := server.Commit(lost, server.Trunk), strings.Repeat("0", 40), strings.Repeat("f", 40)
	pushed := func(before, branch string, forced bool) string {
		const payload = `{"before": %q, "ref": "refs/heads/%s", "forced": %t, "repository": {"default_branch": "main"}}`
		return fmt.Sprintf(payload, before, branch, forced)
	}
	queued := fmt.Sprintf(`{"merge_group": {"base_sha": %q}}`, server.Trunk)
	for name, c := range map[string]struct{ event, payload, want string }{
		"push":                {"push", pushed(server.Trunk, "main", false), "1 new error"},
		"new branch":          {"push", pushed(zeros, "topic", false), "1 new error"},
		"first push":          {"push", pushed(zeros, "main", false), "no earlier version"},
		"forced":              {"push", pushed(gone, "topic", true), "1 new error"},
		"forced onto default": {"push", pushed(gone, "main", true), "Not compared with the base"},
		"merge queue":         {"merge_group", queued, "1 new error"},
		"by hand":             {"workflow_dispatch", "{}", "No problems found"},
	} {
		has(t, name, run(t, server.Step(c.event, tip, c.payload)).summary, c.want, "Download the build")
	}
	has(t, "the log", run(t, server.Step("push", tip, `{"deleted": true}`)).exits(t, 0).log, "nothing to check")
	if len(server.Comments)+len(server.Issues) > 0 {
		t.Error("these events post nothing")
	}
}

func TestTheNightlyIssue(t *testing.T) {
	server := newRepository(t, clean)
	pull := server.NewPost(fakegithub.Bot, "<!-- bf6portal:issue path=. -->\n")
	pull.PullRequest = &struct{}{}
	server.Issues = []*fakegithub.Post{pull}
	for i, night := range []struct {
		files       fixture.Files
		writes      int
		state, says string
	}{
		{clean, 0, "", ""},
		{misspelt, 1, "open", "hud.scroe"},
		{misspelt.With("README.md", "another commit"), 0, "open", "hud.scroe"},
		{missingKeys(2), 1, "open", "2 errors"},
		{clean, 1, "closed", "No problems"},
		{clean, 0, "closed", "No problems"},
		{misspelt, 1, "open", "hud.scroe"},
	} {
		server.Requests = nil
		run(t, server.Step("schedule", server.Commit(night.files), "{}"), "upload=false")
		if writes := len(server.Requests) - server.Count("GET"); writes != night.writes {
			t.Fatalf("night %d: %v", i, server.Requests)
		}
		if night.state != "" {
			issue := only(t, server.Issues[1:])
			start := night.state + "<!-- bf6portal:issue path=. -->"
			has(t, fmt.Sprint("night ", i), issue.State+issue.Body, start, night.says)
		}
	}
}

func TestTheNightlyRunTriesTheNewestTypings(t *testing.T) {
	server := newRepository(t, clean.With(fixture.TypingsPath, fixture.Typings))
	o := run(t, server.Step("schedule", server.Trunk, "{}")).exits(t, 0)
	has(t, "without a registry", o.summary, "newest-typings")

	registry := fixture.NewRegistry(t, false)
	renamed := strings.Replace(fixture.Typings, "function Message", "function Text", 1)
	registry.Publish("bf6-portal-mod-types", "9.0.0", fixture.Files{"index.d.ts": renamed})
	step := server.Step("schedule", server.Trunk, "{}")
	step.Env["npm_config_registry"] = registry.URL
	run(t, step).exits(t, 1)
	has(t, "the issue", only(t, server.Issues).Body,
		"with the newest typings (bf6-portal-mod-types 9.0.0): Property 'Message' does not exist")
}

func TestEnterpriseServerKeepsTheFilesInTheWorkspace(t *testing.T) {
	server := newRepository(t, clean)
	step := push(server, misspelt)
	step.Env["GITHUB_SERVER_URL"] = "https://git.company.test"
	o := run(t, step, "out=upload/here", "sarif=reports/portal.sarif").exits(t, 1)
	has(t, "the log", o.log, "Enterprise Server", "upload/here")
	has(t, "the comment", only(t, server.Comments).Body, "https://git.company.test/team/mod/blob/")
	workspace := fakegithub.ReadAll(t, os.DirFS(step.Workspace))
	if len(server.Artifacts) > 0 || workspace[o.outputs["script"]] == "" ||
		!json.Valid([]byte(workspace["reports/portal.sarif"])) {
		t.Errorf("outputs %v, files %v", o.outputs, slices.Collect(maps.Keys(workspace)))
	}
}

func TestBadInputsAreNamed(t *testing.T) {
	server := newRepository(t, clean.With("bad.yml", "\nmodz: []"))
	outside := t.TempDir()
	for input, want := range map[string]string{
		"fail-on=sometimes": "use one of: error, warning, never",
		"comment=yes":       `the input "comment"`,
		"retention-days=x":  "a number of days",
		"artifact-name=a/b": `the input "artifact-name"`,
		"path=../other":     "outside the repository",
		"path=absent":       "not a folder of the repository",
		"out=/etc/x":        "outside the repository",
		"out=src":           "which bf6portal did not write",
		"out=link/build":    "leads out of the workspace",
		"sarif=link/x":      "leads out of the workspace",
		"sdk=absent":        "there is no folder",
		"config=bad.yml":    `file=bad.yml,line=2::bad.yml:2:1: there is no setting called "modz". Did you mean`,
	} {
		step := server.Step("workflow_dispatch", server.Trunk, "{}")
		if err := os.Symlink(outside, filepath.Join(step.Workspace, "link")); err != nil {
			t.Skip("no symbolic links here:", err)
		}
		o := run(t, step, input).exits(t, 2)
		has(t, input, o.log, want)
		has(t, input, o.summary, "could not finish")
	}
	if written, _ := os.ReadDir(outside); len(written) > 0 {
		t.Errorf("wrote outside the workspace: %v", written)
	}
}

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
		return fmt.Sprintf(`{"before": %q, "ref": "refs/heads/%s", "forced": %t, "repository": {"default_branch": "main"}}`, before, branch, forced)
	}
	for name, c := range map[string]struct{ event, payload, want string }{
		"push":                {"push", pushed(server.Trunk, "main", false), "1 new error"},
		"new branch":          {"push", pushed(zeros, "topic", false), "1 new error"},
		"first push":          {"push", pushed(zeros, "main", false), "no earlier version"},
		"forced":              {"push", pushed(gone, "topic", true), "1 new error"},
		"forced onto default": {"push", pushed(gone, "main", true), "Not compared with the base"},
		"merge queue":         {"merge_group", fmt.Sprintf(`{"merge_group": {"base_sha": %q}}`, server.Trunk), "1 new error"},
		"by hand":             {"workflow_dispatch", "{}", "No problems found"},
	} {
		has(t, name, run(t, server.Step(c.event, tip, c.payload)).summary, c.want, "Download the build")
	}
	has(t, "the log", run(t, server.Step("push", tip, `{"deleted": true}`)).exits(t, 0).log, "nothing to check")
	if len(server.Comments)+len(server.Issues) > 0 {
		t.Error("these events post nothing")
	}
}

func published(server *fakegithub.Server, release *fakegithub.Release, files fixture.Files) *fakegithub.Step {
	return server.Step("release", server.Commit(files), fmt.Sprintf(`{"action": "published", "release": {"id": %d}}`, release.ID))
}

func assetsOf(release *fakegithub.Release) map[string]string {
	assets := map[string]string{}
	for _, asset := range release.Assets {
		assets[asset.Name] = string(asset.Content)
	}
	return assets
}

func TestARerunReplacesOnlyItsOwnAssets(t *testing.T) {
	server := newRepository(t, clean)
	release := server.NewRelease("v1", "notes.txt", "Strings.json")
	run(t, published(server, release, clean)).exits(t, 0)
	run(t, published(server, release, edit(clean, "src/strings.json", "Score", "Points"))).exits(t, 0)
	assets := assetsOf(release)
	if names := slices.Sorted(maps.Keys(assets)); !slices.Equal(names, []string{"Script.ts", "Strings.json", "bf6portal-Strings.json", "mod.zip", "notes.txt"}) || assets["Strings.json"] != "theirs" {
		t.Fatalf("assets: %v", names)
	}
	zipped := fakegithub.Unzip(t, []byte(assets["mod.zip"]))
	if zipped["Script.ts"] != assets["Script.ts"] || !strings.Contains(zipped["Strings.json"], "Points") || zipped["maps/Harbor.spatial.json"] == "" {
		t.Errorf("the zip holds %v", slices.Collect(maps.Keys(zipped)))
	}
}

func TestReleasesThatGetNothing(t *testing.T) {
	server := newRepository(t, clean)
	release := server.NewRelease("v1")
	has(t, "errors", run(t, published(server, release, misspelt), "fail-on=never").exits(t, 0).log, "Nothing was attached")
	run(t, published(server, release, clean), "release=false").exits(t, 0)
	has(t, "no such draft", run(t, published(server, release, clean), "release=v2").exits(t, 2).log, `no release has the tag "v2"`)
	release.Immutable = true
	has(t, "immutable", run(t, published(server, release, clean)).exits(t, 2).log, "this release is immutable", "release: TAG")
	release.Immutable, server.Permissions = false, []string{"contents: read"}
	has(t, "read-only", run(t, published(server, release, clean)).exits(t, 0).log, "contents: write")
	if len(release.Assets) > 0 {
		t.Errorf("assets: %v", assetsOf(release))
	}
}

func TestATagNamesADraftOnAnyEvent(t *testing.T) {
	server := newRepository(t, fixture.Files{"a.ts": "export {};", "a.strings.json": "{}", "b c.ts": "export {};", "b c.strings.json": "{}"})
	for i := range 110 {
		server.NewRelease(fmt.Sprint("old", i))
	}
	draft := server.NewRelease("v2")
	draft.Assets = []*fakegithub.Asset{{ID: 999, Name: "a.zip", State: "starter"}}
	run(t, server.Step("workflow_dispatch", server.Trunk, "{}"), "release=v2").exits(t, 0)
	if names := slices.Sorted(maps.Keys(assetsOf(draft))); !slices.Equal(names, []string{"a.zip", "b-c.zip"}) || len(draft.Assets[0].Content) == 0 {
		t.Errorf("assets: %v", names)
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
			has(t, fmt.Sprint("night ", i), issue.State+issue.Body, night.state+"<!-- bf6portal:issue path=. -->", night.says)
		}
	}
}

func TestTheNightlyRunTriesTheNewestTypings(t *testing.T) {
	server := newRepository(t, clean.With(fixture.TypingsPath, fixture.Typings))
	has(t, "without a registry", run(t, server.Step("schedule", server.Trunk, "{}")).exits(t, 0).summary, "newest-typings")

	registry := fixture.NewRegistry(t, false)
	registry.Publish("bf6-portal-mod-types", "9.0.0", fixture.Files{"index.d.ts": strings.Replace(fixture.Typings, "function Message", "function Text", 1)})
	step := server.Step("schedule", server.Trunk, "{}")
	step.Env["npm_config_registry"] = registry.URL
	run(t, step).exits(t, 1)
	has(t, "the issue", only(t, server.Issues).Body, "with the newest typings (bf6-portal-mod-types 9.0.0): Property 'Message' does not exist")
}

func TestEnterpriseServerKeepsTheFilesInTheWorkspace(t *testing.T) {
	server := newRepository(t, clean)
	step := push(server, misspelt)
	step.Env["GITHUB_SERVER_URL"] = "https://git.company.test"
	o := run(t, step, "out=upload/here", "sarif=reports/portal.sarif").exits(t, 1)
	has(t, "the log", o.log, "Enterprise Server", "upload/here")
	has(t, "the comment", only(t, server.Comments).Body, "https://git.company.test/team/mod/blob/")
	workspace := fakegithub.ReadAll(t, os.DirFS(step.Workspace))
	if len(server.Artifacts) > 0 || workspace[o.outputs["script"]] == "" || !json.Valid([]byte(workspace["reports/portal.sarif"])) {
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
		"config=bad.yml":    `file=bad.yml,line=2::bad.yml:2:1: there is no setting called "modz". Did you mean "mods"?`,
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

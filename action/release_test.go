package action_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fakegithub"
	"github.com/org/bf6-portal-action/internal/fixture"
)

func published(server *fakegithub.Server, release *fakegithub.Release, files fixture.Files) *fakegithub.Step {
	payload := fmt.Sprintf(`{"action": "published", "release": {"id": %d}}`, release.ID)
	return server.Step("release", server.Commit(files), payload)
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
	want := []string{"Script.ts", "Strings.json", "bf6portal-Strings.json", "mod.zip", "notes.txt"}
	if names := slices.Sorted(maps.Keys(assets)); !slices.Equal(names, want) || assets["Strings.json"] != "theirs" {
		t.Fatalf("assets: %v", names)
	}
	zipped := fakegithub.Unzip(t, []byte(assets["mod.zip"]))
	if zipped["Script.ts"] != assets["Script.ts"] || !strings.Contains(zipped["Strings.json"], "Points") ||
		zipped["maps/Harbor.spatial.json"] == "" {
		t.Errorf("the zip holds %v", slices.Collect(maps.Keys(zipped)))
	}
}

func TestReleasesThatGetNothing(t *testing.T) {
	server := newRepository(t, clean)
	release := server.NewRelease("v1")
	o := run(t, published(server, release, misspelt), "fail-on=never").exits(t, 0)
	has(t, "errors", o.log, "Nothing was attached")
	run(t, published(server, release, clean), "release=false").exits(t, 0)
	o = run(t, published(server, release, clean), "release=v2").exits(t, 2)
	has(t, "no such draft", o.log, `no release has the tag "v2"`)
	release.Immutable = true
	o = run(t, published(server, release, clean)).exits(t, 2)
	has(t, "immutable", o.log, "this release is immutable", "release: TAG")
	release.Immutable, server.Permissions = false, []string{"contents: read"}
	has(t, "read-only", run(t, published(server, release, clean)).exits(t, 0).log, "contents: write")
	if len(release.Assets) > 0 {
		t.Errorf("assets: %v", assetsOf(release))
	}
}

func TestATagNamesADraftOnAnyEvent(t *testing.T) {
	server := newRepository(t, twoMods)
	for i := range 110 {
		server.NewRelease(fmt.Sprint("old", i))
	}
	draft := server.NewRelease("v2")
	draft.Assets = []*fakegithub.Asset{{ID: 999, Name: "a.zip", State: "starter"}}
	run(t, server.Step("workflow_dispatch", server.Trunk, "{}"), "release=v2").exits(t, 0)
	names := slices.Sorted(maps.Keys(assetsOf(draft)))
	if !slices.Equal(names, []string{"a.zip", "b-c.zip"}) || len(draft.Assets[0].Content) == 0 {
		t.Errorf("assets: %v", names)
	}
}

func TestABuildOfAnotherCommitIsNotAttached(t *testing.T) {
	server := newRepository(t, clean)
	tagged := server.Trunk
	server.Trunk = server.Commit(clean.With("README.md", "later"), tagged)
	byHand := func(sha, tag string) outcome {
		return run(t, server.Step("workflow_dispatch", sha, "{}"), "release="+tag)
	}

	old, pinned, draft := server.NewRelease("v1"), server.NewRelease("v2"), server.NewRelease("v3")
	server.Tags["v1"], pinned.Target = tagged, tagged
	has(t, "a tag", byHand(server.Trunk, "v1").exits(t, 2).log, "is of commit "+tagged[:7], `"ref: v1"`)
	has(t, "a draft of a commit", byHand(server.Trunk, "v2").exits(t, 2).log, `"ref: `+tagged)
	has(t, "a draft of a branch", byHand(tagged, "v3").exits(t, 2).log, `"ref: main"`)
	step := published(server, old, clean)
	fixture.Files{".git/HEAD": server.Trunk}.Write(t, step.Workspace)
	has(t, "another checkout", run(t, step).exits(t, 2).log, `"ref: v1"`)
	if len(old.Assets)+len(pinned.Assets)+len(draft.Assets) > 0 {
		t.Fatal("something was attached")
	}
	has(t, "the tag", byHand(tagged, "v1").exits(t, 0).log, "Attached")
	has(t, "the commit", byHand(tagged, "v2").exits(t, 0).log, "Attached")
}

func TestPublishingAnImmutableDraftThatHasItsFilesPasses(t *testing.T) {
	server := newRepository(t, clean)
	release := server.NewRelease("v1")
	run(t, server.Step("workflow_dispatch", server.Trunk, "{}"), "release=v1").exits(t, 0)
	release.Immutable = true
	if o := run(t, published(server, release, clean)).exits(t, 0); len(o.annotations) > 0 {
		t.Errorf("annotations: %v", o.annotations)
	}
	later := edit(clean, "src/strings.json", "Score", "Points")
	has(t, "the log", run(t, published(server, release, later)).exits(t, 0).log, "Strings.json is not what this commit")
	release.Assets = release.Assets[1:]
	run(t, published(server, release, clean)).exits(t, 2)
}

func TestASparseCheckoutWithoutTheMapsAttachesNothing(t *testing.T) {
	files := clean.With("maps/Dock.spatial.json", clean[harbor])
	for patterns, lacking := range map[string]string{"--cone src": "maps.", "--no-cone /* !Harbor.*": harbor} {
		server := newRepository(t, files)
		release := server.NewRelease("v1")
		step := published(server, release, files)
		realClone(t, step, "sparse-checkout set "+patterns)
		has(t, "the log", run(t, step).exits(t, 2).log, "it lacks "+lacking)
		if len(release.Assets) > 0 {
			t.Errorf("assets: %v", assetsOf(release))
		}
	}
}

func TestAWorkspaceWithoutGitIsHeldAgainstTheReleasesFiles(t *testing.T) {
	server := newRepository(t, clean)
	release, tagged := server.NewRelease("v1"), server.Trunk
	server.Tags["v1"] = tagged
	later := server.Commit(edit(clean, "src/strings.json", "Score", "Points"), tagged)
	withoutGit := func(checkedOut, ranOn string) outcome {
		step := server.Step("workflow_dispatch", checkedOut, "{}")
		step.Env["GITHUB_SHA"] = ranOn
		removeGit(t, step)
		return run(t, step, "release=v1")
	}
	has(t, "the log", withoutGit(later, tagged).exits(t, 2).log, "src/strings.json is not as in", `"ref: v1"`)
	if len(release.Assets) > 0 {
		t.Fatal("something was attached")
	}
	has(t, "the log", withoutGit(tagged, later).exits(t, 0).log, "Attached")
}

package action_test

import (
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer/html"

	"github.com/org/bf6-portal-action/internal/fakegithub"
	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/source"
)

func TestTwoPushesOfAPullRequest(t *testing.T) {
	server := newRepository(t, clean.With("src/hud.ts", clean["src/hud.ts"]+"mod.stringkeys.older;\n"))
	for range 120 {
		server.Comments = append(server.Comments, server.NewPost("someone", "Looks good"))
	}
	server.Comments = append(server.Comments, server.NewPost("someone", "<!-- bf6portal:comment path=. -->\nA copy"))
	others := len(server.Comments)

	asking := misspelt.With("src/index.ts", source.ToLF(misspelt["src/index.ts"])+"mod.GetInteractPoint(1);\n")
	broken := edit(asking, "maps/Harbor.spatial.json", `"ObjId": 2`, `"ObjId": 1`)
	first := run(t, push(server, broken)).exits(t, 1)
	for i, want := range []string{
		"::error file=maps/Harbor.spatial.json,line=3,col=59,endColumn=69,title=objid-duplicate::",
		"::error file=src/hud.ts,line=2,col=34,endColumn=39,title=string-missing::",
		"::error file=src/index.ts,line=1,col=1,title=crlf-lost::",
	} {
		if len(first.annotations) != 3 || !strings.HasPrefix(first.annotations[i], want) {
			t.Fatalf("annotation %d is not %s:\n%s", i, want, strings.Join(first.annotations, "\n"))
		}
	}
	comment := only(t, server.Comments[others:])
	has(t, "the comment", comment.Body, "<!-- bf6portal:comment path=. -->\n### ❌ Do not upload: 3 errors",
		"3 new errors, 1 fixed",
		"/team/mod/blob/"+server.PullHead+"/src/hud.ts#L2)", "/team/mod/blob/"+server.Trunk+"/src/hud.ts#L4)",
		"1 renumbered", "ObjId 2 → 1", first.outputs["artifact-url"])
	has(t, "the summary", first.summary, "3 new errors")
	has(t, "the suggestion", only(t, server.Suggestions).Body,
		"```suggestion\n  mod.Message(mod.stringkeys.hud.score, 1);\n```")

	mended := edit(clean, harbor, `"x": 0, "y": 0, "z": 0`, `"x": 3, "y": 0, "z": 4.0`)
	mended = edit(mended, "src/strings.json", "Score: {}", "Pünkte: {}")
	step := push(server, mended)
	second := run(t, step, "retention-days=400").exits(t, 0)
	if only(t, server.Comments[others:]) != comment || len(second.annotations) > 0 {
		t.Errorf("want the same comment and no annotation:\n%s", second.log)
	}
	has(t, "the comment", comment.Body, "✅ Ready to upload", "No new problems, 1 fixed",
		"moved 5 m", "“Score: {}” → “Pünkte: {}”")

	artifact := only(t, zips(server))
	uploaded := fakegithub.Unzip(t, artifact.Content)
	written := fakegithub.ReadAll(t, os.DirFS(filepath.Join(step.Workspace, "portal-build")))
	if !artifact.Finalized || artifact.Name != "portal-build" || !maps.Equal(uploaded, written) {
		t.Errorf("the artifact is not the workspace's build: %s %v", artifact.Name, slices.Collect(maps.Keys(uploaded)))
	}
	expires, err := time.Parse(time.RFC3339, artifact.ExpiresAt)
	if err != nil || time.Until(expires).Round(24*time.Hour) != 90*24*time.Hour {
		t.Errorf("expires at %q, want in 90 days", artifact.ExpiresAt)
	}
	for name, want := range map[string]string{
		"mod/Script.ts": "// Built by bf6portal. Edit the source files, not this one.\n\n// ---- src/hud.ts ----\n" +
			"function show(): void {\n  mod.Message(mod.stringkeys.hud.score, 1);\n}\n\n" +
			"// ---- src/index.ts ----\nexport function OnGameModeStarted(): void { show(); }\n",
		"mod/Strings.json": "{\n    \"hud\": {\n        \"score\": \"P\\u00fcnkte: {}\"\n    }\n}\n",
	} {
		if uploaded[name] != source.ToCRLF(want) {
			t.Errorf("%s is %q", name, uploaded[name])
		}
	}
	has(t, "the map", uploaded["mod/maps/Harbor.spatial.json"], "\"z\": 4.0\r\n")
	lacks(t, "the map", uploaded["mod/maps/Harbor.spatial.json"], "metadata")
	want := map[string]string{
		"errors": "0", "ready": "true", "warnings": "0", "out": "portal-build",
		"script": "portal-build/mod/Script.ts", "strings": "portal-build/mod/Strings.json",
		"artifact-url": addressOf(artifact), "report-url": addressOf(server.Artifacts[1]),
	}
	if !maps.Equal(second.outputs, want) {
		t.Errorf("outputs are %v", second.outputs)
	}
}

func TestAChangeOfOneFileTakesFewReadsAndARepeatWritesNothing(t *testing.T) {
	server := newRepository(t, clean)
	run(t, push(server, misspelt), "upload=false").exits(t, 1)
	if server.Count("GET") > 10 || server.Count("GET /git/blobs") != 1 {
		t.Errorf("requests: %v", server.Requests)
	}
	server.Requests = nil
	run(t, push(server, misspelt), "upload=false").exits(t, 1)
	if server.Count("GET") != len(server.Requests) {
		t.Errorf("the repeat wrote: %v", server.Requests)
	}
}

func TestAReadOnlyTokenCostsTheCommentOnly(t *testing.T) {
	server := newRepository(t, clean)
	server.Permissions = []string{"contents: read", "pull-requests: read"}
	o := run(t, push(server, misspelt), "fail-on=never").exits(t, 0)
	if strings.Count(o.log, "pull-requests: write") != 1 || len(server.Comments) > 0 || !zips(server)[0].Finalized {
		t.Errorf("log:\n%s", o.log)
	}
	has(t, "the log", o.log, "::error file=src/hud.ts")
	has(t, "the summary", o.summary, "1 new error", "Download the build")
}

func TestAnUnreadableBaseIsSaid(t *testing.T) {
	for _, failing := range []string{"/git/commits/", "/git/trees/", "/git/blobs/"} {
		server := newRepository(t, clean)
		server.Fail = func(_ int, r *http.Request) *fakegithub.Fault {
			if strings.Contains(r.URL.Path, failing) {
				return &fakegithub.Fault{Status: 500, Message: "no luck with " + r.Header.Get("Authorization")}
			}
			return nil
		}
		changed := edit(clean, "src/strings.json", "Score", "Points")
		o := run(t, push(server, changed)).exits(t, 0)
		has(t, "the log", o.log, "::warning title=Portal check::The base could not be read")
		has(t, "the comment", only(t, server.Comments).Body, "Not compared with the base", "500")
		lacks(t, "the comment", server.Comments[0].Body, "✅", fakegithub.Token)
		has(t, "the log", run(t, push(server, changed), "only-new=true").exits(t, 2).log, `"only-new" needs the base`)
	}
}

func TestOnlyNewPassesOldErrors(t *testing.T) {
	server := newRepository(t, misspelt)
	server.TruncateTrees = true
	moved := misspelt.With("src/hud.ts", "\n\n"+misspelt["src/hud.ts"])
	run(t, push(server, moved)).exits(t, 1)
	run(t, push(server, moved), "only-new=true").exits(t, 0)
	has(t, "the comment", only(t, server.Comments).Body, "No new problems, 1 older error")
}

func TestTheBaseIsReadAsGitChecksItOut(t *testing.T) {
	attributed := clean.With(".gitattributes", "*.json text eol=crlf\n")
	server := newRepository(t, attributed)
	step := push(server, attributed)
	for _, name := range []string{"src/strings.json", harbor} {
		fixture.Files{name: source.ToCRLF(clean[name])}.Write(t, step.Workspace)
	}
	run(t, step).exits(t, 0)
	if server.Count("GET /git/blobs") > 0 {
		t.Errorf("converted files were taken for changed ones: %v", server.Requests)
	}
	has(t, "the log", run(t, push(server, clean)).exits(t, 1).log, "file=src/strings.json,line=1,col=1,title=crlf-lost")
}

func TestLinesAreTheHeadsWhenTheBaseHasMoved(t *testing.T) {
	padding := strings.Repeat("// more\n", 9)
	far := clean.With("src/hud.ts", clean["src/hud.ts"]+padding+"mod.stringkeys.hud.scoer;\n")
	server := newRepository(t, far)
	branch := edit(far, "src/hud.ts", "hud.score", "hud.scroe")
	head := server.Commit(branch, server.Trunk)
	server.Trunk = server.Commit(far.With("src/hud.ts", "mod.stringkeys.theirs;\n\n"+far["src/hud.ts"]), server.Trunk)
	merged := branch.With("src/hud.ts", "mod.stringkeys.theirs;\n\n"+branch["src/hud.ts"])

	o := run(t, server.PullRequest(head, merged)).exits(t, 1)
	has(t, "the first annotation", o.annotations[0], "line=2,", "scroe")
	has(t, "the comment", only(t, server.Comments).Body, "1 new error", "2 older errors", head+"/src/hud.ts#L2)")
	// The older slip is outside the diff, and the new one is not suggested again after it moves.
	if suggestion := only(t, server.Suggestions); suggestion.Line != 2 {
		t.Errorf("suggested at line %d", suggestion.Line)
	}
	run(t, push(server, merged)).exits(t, 1)
	only(t, server.Suggestions)
}

func TestThousandsOfFindingsFitWithTheirTrueCount(t *testing.T) {
	server := newRepository(t, clean)
	o := run(t, push(server, missingKeys(3000))).exits(t, 1)
	has(t, "the comment", only(t, server.Comments).Body, "3000 new errors", "more. Run")
	has(t, "the summary", o.summary, "3000 new errors")
	has(t, "the log", o.log, "2990 more findings not shown", "absent2999")
	marks := only(t, server.CheckRuns).Output.Annotations
	if len(marks) != 1000 || marks[0].StartLine != 14 || o.outputs["errors"] != "3000" {
		t.Errorf("%d annotations in the check run, outputs %v", len(marks), o.outputs)
	}
	server.Permissions = []string{"contents: read", "pull-requests: write"}
	has(t, "the log", run(t, push(server, missingKeys(11))).log, "1 more finding not shown", "checks: write")
}

func TestTwoPathsKeepSeparateCommentsAndArtifacts(t *testing.T) {
	both := fixture.Files{}
	for name := range clean {
		both["mods/red one/"+name], both["mods/blue/"+name] = clean[name], misspelt[name]
	}
	server := newRepository(t, clean)
	step := push(server, both)
	server.Artifacts = []*fakegithub.Artifact{{Name: "portal-build-mods-blue", Job: "another", Finalized: true}}
	red := run(t, step, `path=mods\red one`).exits(t, 0)
	has(t, "the script output", red.outputs["script"], "mods/red one/portal-build/red one/Script.ts")
	has(t, "the log", run(t, step, "path=./mods/blue/").exits(t, 1).log, "::error file=mods/blue/src/hud.ts,")
	builds := zips(server)
	if len(server.Comments) != 2 || len(builds) != 3 ||
		builds[1].Name != "portal-build-mods-red-one" || builds[2].Name != "portal-build-mods-blue-2" {
		t.Errorf("%d comments; artifacts %+v", len(server.Comments), server.Artifacts)
	}
}

func TestPullRequestTargetChecksThePullRequestWithTheBasesSettings(t *testing.T) {
	server := newRepository(t, clean)
	server.PullHead = server.Commit(misspelt.With(".bf6portal.yml", "rules: {string-missing: off}"), server.Trunk)
	for _, checkedOut := range []string{server.Trunk, server.PullHead} {
		step := server.Step("pull_request_target", checkedOut, server.PullPayload())
		step.Env["GITHUB_SHA"] = server.Trunk
		has(t, "the log", run(t, step).exits(t, 1).log, "title=string-missing")
	}
	server.PullHead = strings.Repeat("f", 40)
	step := server.Step("pull_request_target", server.Trunk, server.PullPayload())
	has(t, "the log", run(t, step).exits(t, 2).log, "not checked out")
}

func TestUsersTextStaysText(t *testing.T) {
	const hostile = "@octocat #12 GH-3 [x](http://evil.test) www.evil.test " +
		"<img src=x> </details> `*b*` :smile: ##[error]x"
	server := newRepository(t, clean)
	files := edit(clean, "src/strings.json", "Score: {}", hostile+`\n::set-output name=a::b\r::stop-commands::x`)
	files = edit(edit(files, harbor, "Exit", hostile+`\n::debug::x`), harbor, `"ObjId": 2`, `"ObjId": 1`)
	files["maps/@team ##[group] [a](b).spatial.json"] = "{"
	o := run(t, push(server, files)).exits(t, 1)
	for _, markdown := range []string{only(t, server.Comments).Body, o.summary} {
		var page strings.Builder
		renderer := goldmark.New(goldmark.WithExtensions(extension.GFM),
			goldmark.WithRendererOptions(html.WithUnsafe()))
		if err := renderer.Convert([]byte(markdown), &page); err != nil {
			t.Fatal(err)
		}
		has(t, "the page", page.String(), "octocat", "&lt;img src=x&gt;", "*b*")
		lacks(t, "the page", page.String(), "@octocat", "@team", "#12", "GH-3",
			"://evil", "www.evil", `href="b"`, "<img", "<em>", ":smile:")
		if strings.Count(page.String(), "<details>") != strings.Count(page.String(), "</details>") {
			t.Errorf("the folds are broken:\n%s", page.String())
		}
	}
}

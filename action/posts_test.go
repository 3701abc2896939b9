package action_test

import (
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fakegithub"
)

func TestARerunOfAnOlderRunPostsNothing(t *testing.T) {
	server := newRepository(t, clean)
	older := push(server, misspelt)
	run(t, push(server, clean)).exits(t, 0)
	verdict := only(t, server.Comments).Body
	has(t, "the comment", verdict, server.PullHead[:7])

	has(t, "the log", run(t, older).exits(t, 1).log, "has moved on")
	if only(t, server.Comments).Body != verdict || len(server.Suggestions) > 0 {
		t.Errorf("the older run wrote: %v", server.Requests)
	}

	night := server.Step("schedule", server.Commit(misspelt), "{}")
	night.Env["GITHUB_RUN_ATTEMPT"], night.Env["GITHUB_REF"] = "2", "refs/heads/main"
	has(t, "the log", run(t, night).exits(t, 1).log, "has moved on")
	if len(server.Issues) > 0 {
		t.Errorf("the older night wrote: %v", server.Requests)
	}
}

func TestARunThatCannotSeeTheNewestCommitPostsNothing(t *testing.T) {
	for _, status := range []int{401, 403, 404, 500} {
		server := newRepository(t, clean)
		older, unchecked := push(server, misspelt), push(server, clean.With(".bf6portal.yml", "modz: []"))
		run(t, push(server, clean)).exits(t, 0)
		verdict := only(t, server.Comments).Body
		server.Fail = func(_ int, r *http.Request) *fakegithub.Fault {
			if strings.HasSuffix(r.URL.Path, "/pulls/7") || strings.Contains(r.URL.Path, "/git/ref/") {
				return &fakegithub.Fault{Status: status}
			}
			return nil
		}
		what := fmt.Sprint("the log after ", status)
		has(t, what, run(t, older).exits(t, 1).log, "Could not comment")
		has(t, what, run(t, unchecked).exits(t, 2).log, "Could not comment")
		if only(t, server.Comments).Body != verdict || len(server.Suggestions) > 0 {
			t.Errorf("after %d, an older run wrote", status)
		}

		night := server.Step("schedule", server.Commit(misspelt), "{}")
		night.Env["GITHUB_RUN_ATTEMPT"], night.Env["GITHUB_REF"] = "2", "refs/heads/main"
		has(t, what, run(t, night).exits(t, 1).log, "Could not keep the tracking issue")
		if len(server.Issues) > 0 {
			t.Errorf("after %d, an older night wrote", status)
		}
	}
}

func TestARunWithNothingToPostNeedsNoPermissionToPost(t *testing.T) {
	server := newRepository(t, clean)
	server.Permissions = []string{"contents: read"}
	lacks(t, "the log", run(t, push(server, clean), "comment=false").exits(t, 0).log, "Could not")
}

func TestAReviewsEventHasTheBaseToo(t *testing.T) {
	for _, event := range []string{"pull_request_review", "pull_request_review_comment"} {
		server := newRepository(t, clean)
		step := push(server, edit(clean, "src/index.ts", "\r", ""))
		step.Env["GITHUB_EVENT_NAME"] = event
		run(t, step).exits(t, 1)
		has(t, event, only(t, server.Comments).Body, "1 new error")
	}
}

func TestTheReportIsAnArtifactOfItsOwn(t *testing.T) {
	server := newRepository(t, clean)
	step := push(server, clean)
	server.Artifacts = []*fakegithub.Artifact{{Name: "portal-build-report.html", Job: "another", Finalized: true}}
	o := run(t, step).exits(t, 0)
	zipped, page := fakegithub.Unzip(t, server.Artifacts[1].Content), only(t, server.Artifacts[2:])
	if page.Name != "portal-build-report-2.html" || page.MediaType != "text/html" || !page.Finalized ||
		string(page.Content) != zipped["mod/report.html"] || o.outputs["report-url"] != addressOf(page) {
		t.Errorf("%s is %s, and the outputs are %v", page.Name, page.MediaType, o.outputs)
	}
	has(t, "the comment", only(t, server.Comments).Body, "[Open the report]("+addressOf(page)+")")
}

func TestEachModsReportIsLinked(t *testing.T) {
	server := newRepository(t, twoMods)
	o := run(t, push(server, twoMods)).exits(t, 0)
	first, second := server.Artifacts[1], server.Artifacts[2]
	has(t, "the comment", only(t, server.Comments).Body, "[a]("+addressOf(first)+")", "[b c]("+addressOf(second)+")")
	if o.outputs["report-url"] != addressOf(first) || second.Name != "portal-build-report-b-c.html" {
		t.Errorf("the second is %s, and the outputs are %v", second.Name, o.outputs)
	}
}

func TestAReportThatCannotBeUploadedStaysInTheZip(t *testing.T) {
	server := newRepository(t, clean)
	failOn(server, "/blob/2", fakegithub.Fault{Status: 500})
	o := run(t, push(server, clean)).exits(t, 0)
	has(t, "the log", o.log, "open it from the build's zip")
	has(t, "the comment", only(t, server.Comments).Body, "Download the build")
	lacks(t, "the comment", server.Comments[0].Body, "Open the report")
	if o.outputs["report-url"] != "" || len(o.annotations) > 0 || len(o.waits) > 1 {
		t.Errorf("outputs %v, waits %v:\n%s", o.outputs, o.waits, o.log)
	}
}

func TestNoDownloadIsOfferedWithoutAScript(t *testing.T) {
	server := newRepository(t, clean)
	run(t, push(server, clean.With("src/hud.ts", `import "./absent";`))).exits(t, 1)
	has(t, "the comment", only(t, server.Comments).Body, "There is no script to upload")
	lacks(t, "the comment", server.Comments[0].Body, "Download the build")
}

func TestAFullQuotaGetsItsOwnAdvice(t *testing.T) {
	server := newRepository(t, clean)
	failOn(server, "/twirp/", fakegithub.Fault{Status: 429, Message: "insufficient usage to create artifact"})
	o := run(t, push(server, clean)).exits(t, 0)
	has(t, "the comment", only(t, server.Comments).Body, "storage for artifacts is full", "retention-days")
	lacks(t, "the run", o.log+o.summary, "Run the job again")
}

// The files in testdata/released are what the first release posted for the misspelt mod. They never change.
func TestWhatTheFirstReleasePostedIsFoundAgain(t *testing.T) {
	posted := fakegithub.ReadAll(t, os.DirFS("testdata/released"))
	server := newRepository(t, clean)
	server.Comments = []*fakegithub.Post{server.NewPost(fakegithub.Bot, posted["comment.md"])}
	server.Suggestions = []fakegithub.ReviewComment{{Path: "src/hud.ts", Line: 2, Body: posted["suggestion.md"]}}
	run(t, push(server, misspelt)).exits(t, 1)
	only(t, server.Suggestions)
	if only(t, server.Comments).Body == posted["comment.md"] {
		t.Error("the comment was not brought up to date")
	}

	issue := server.NewPost(fakegithub.Bot, posted["issue.md"])
	issue.State, server.Issues = "closed", []*fakegithub.Post{issue}
	run(t, server.Step("schedule", server.Commit(misspelt), "{}")).exits(t, 1)
	if only(t, server.Issues).State != "closed" {
		t.Error("an issue that was closed is open again, though the findings are the same")
	}
	run(t, server.Step("schedule", server.Commit(missingKeys(1)), "{}")).exits(t, 1)
	if only(t, server.Issues).State != "open" || !strings.Contains(issue.Body, "absent0") {
		t.Errorf("the issue is %+v", issue)
	}

	release := server.NewRelease("v1", "mod.zip", "Script.ts", "Strings.json")
	for i, label := range []string{"mod.zip (mod)", "Script.ts (mod)", "Strings.json (mod)"} {
		release.Assets[i].Label = label
	}
	run(t, published(server, release, clean)).exits(t, 0)
	if assets := assetsOf(release); len(assets) != 3 || assets["Script.ts"] == "theirs" {
		t.Errorf("the release has %d assets", len(assets))
	}
}

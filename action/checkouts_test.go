package action_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fakegithub"
	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/git/gittest"
	"github.com/org/bf6-portal-action/internal/source"
)

func TestACheckoutOfAnotherBranchDoesNotPassABrokenPullRequest(t *testing.T) {
	server := newRepository(t, clean)
	merge := push(server, misspelt).Env["GITHUB_SHA"]
	step := server.Step("pull_request", server.Trunk, server.PullPayload())
	step.Env["GITHUB_SHA"] = merge
	has(t, "the log", run(t, step).exits(t, 1).log, `Take "ref:" out`, "::error file=src/hud.ts,line=2,")
	has(t, "the comment", only(t, server.Comments).Body, "1 new error")
}

func TestACheckoutOfAnotherBranchDoesNotPassAQueueAndIsNamedOnAPush(t *testing.T) {
	server := newRepository(t, clean)
	broken := server.Commit(misspelt, server.Trunk)
	queue := server.Step("merge_group", server.Trunk, fmt.Sprintf(`{"merge_group": {"base_sha": %q}}`, server.Trunk))
	pushed := server.Step("push", server.Trunk, fmt.Sprintf(`{"before": %q}`, server.Trunk))
	queue.Env["GITHUB_SHA"], pushed.Env["GITHUB_SHA"] = broken, broken
	has(t, "the queue", run(t, queue).exits(t, 1).log, `Take "ref:" out`, "::error file=src/hud.ts,line=2,")
	has(t, "the push", run(t, pushed).exits(t, 0).summary, "not the pushed "+broken[:7])
}

// moveCheckout does what "path:" of actions/checkout does.
func moveCheckout(t *testing.T, step *fakegithub.Step, dir string) {
	checkout := step.Workspace
	step.Workspace = t.TempDir()
	step.Env["GITHUB_WORKSPACE"] = step.Workspace
	if err := os.CopyFS(filepath.Join(step.Workspace, dir), os.DirFS(checkout)); err != nil {
		t.Fatal(err)
	}
}

func TestACheckoutInAFolderKeepsItsConfig(t *testing.T) {
	const config = ".bf6portal.yml"
	const lenient = "rules: {string-missing: warning}"
	server := newRepository(t, clean.With(config, lenient))
	step := push(server, misspelt.With(config, lenient))
	moveCheckout(t, step, "mod")
	o := run(t, step).exits(t, 0)
	has(t, "the log", o.log, "::warning file=src/hud.ts,line=2,")
	has(t, "the comment", only(t, server.Comments).Body, "path=. ", "1 new warning", server.PullHead+"/src/hud.ts#L2")
	if got := o.outputs["script"]; got != "portal-build/mod/Script.ts" {
		t.Errorf("script: %s", got)
	}
}

func TestACheckoutInAFolderIsNamedFromTheRepository(t *testing.T) {
	for _, input := range []string{"path=work/mod", "path=."} {
		server := newRepository(t, clean)
		step := push(server, edit(misspelt, "src/index.ts", "\r", ""))
		moveCheckout(t, step, "work/mod")
		fixture.Files{"tools/.git/HEAD": strings.Repeat("a", 40)}.Write(t, step.Workspace)
		o := run(t, step, input, "sarif=found.sarif").exits(t, 1)
		has(t, input, o.log, "::error file=src/hud.ts,line=2,",
			"::error file=src/index.ts,line=1,col=1,title=crlf-lost")
		has(t, input, only(t, server.Comments).Body, "2 new errors", server.PullHead+"/src/hud.ts#L2")
		has(t, input, fakegithub.ReadAll(t, os.DirFS(step.Workspace))["found.sarif"], `"uri": "src/hud.ts"`)
		if suggestion := only(t, server.Suggestions); suggestion.Path != "src/hud.ts" {
			t.Errorf("%s: suggested in %s", input, suggestion.Path)
		}
	}
}

func TestAttributesThatDidNotChangeLoseNoCRLF(t *testing.T) {
	for _, attributes := range []string{
		"*.ts text eol=crlf # windows\n",
		"[attr]unix text eol=lf\n*.ts text eol=crlf\n*.ts unix\n",
		"*.ts text eol=crlf\n*.ts eol=native\n",
	} {
		files := edit(clean, "src/index.ts", "\r", "").With(".gitattributes", attributes)
		o := run(t, push(newRepository(t, files), files.With("notes.md", "new")))
		if o.code != 0 {
			t.Errorf("%q: %v", attributes, o.annotations)
		}
	}
}

const harbor = "maps/Harbor.spatial.json"

func TestMapsInLFSAreComparedByTheirContent(t *testing.T) {
	server := fakegithub.New(t)
	moved := edit(clean, harbor, `"x": 0`, `"x": 5`)
	inLFS := func(files fixture.Files) fixture.Files { return files.With(harbor, server.StoreLarge(files[harbor])) }
	pull := func(files fixture.Files) *fakegithub.Step {
		step := push(server, inLFS(files))
		files.Write(t, step.Workspace)
		step.Env["GITHUB_SERVER_URL"] = server.URL
		return step
	}
	server.Trunk = server.Commit(inLFS(clean))

	lacks(t, "the summary", run(t, pull(clean)).exits(t, 0).summary, "fixed", "LFS", "map changed")
	summary := run(t, pull(moved)).exits(t, 0).summary
	has(t, "the summary", summary, "moved 5 m")
	lacks(t, "the summary", summary, "fixed")

	failOn(server, "/lfs/", fakegithub.Fault{Status: 404, Message: "This repository is over its data quota"})
	has(t, "the log", run(t, pull(moved)).log, "The base could not be read", "Git LFS", "data quota")
}

func removeGit(t *testing.T, step *fakegithub.Step) {
	if err := os.RemoveAll(filepath.Join(step.Workspace, ".git")); err != nil {
		t.Fatal(err)
	}
}

// realClone makes the workspace a repository with one commit, which the server knows by another id.
func realClone(t *testing.T, step *fakegithub.Step, commands ...string) {
	removeGit(t, step)
	clone := gittest.In(t, step.Workspace)
	clone.Git("init")
	clone.Commit(nil)
	for _, command := range commands {
		clone.Git(strings.Fields(command)...)
	}
	clone.Write(fixture.Files{".git/HEAD": step.Env["GITHUB_SHA"]})
}

func TestASparseCheckoutFixesAndRemovesNothing(t *testing.T) {
	duplicate := edit(clean, harbor, `"ObjId": 2`, `"ObjId": 1`)
	step := push(newRepository(t, duplicate), duplicate)
	realClone(t, step, "sparse-checkout set --cone src")
	o := run(t, step)
	has(t, "the summary", o.summary, "Do not upload", "lacks maps, which this sparse checkout leaves out")
	lacks(t, "the summary", o.summary, "fixed", "removed")
	has(t, "ready", o.outputs["ready"], "false")
}

func TestASparseCheckoutHidesNoOtherLackingFile(t *testing.T) {
	broken := clean.With("src/strings.json", "{")
	step := push(newRepository(t, clean), broken)
	realClone(t, step, "sparse-checkout set --cone src")
	has(t, "the summary", run(t, step).summary, "lacks Strings.json and maps, which this sparse checkout leaves out")
}

func TestAWholeCloneNeedsNoRequestForItsBase(t *testing.T) {
	server := newRepository(t, clean)
	step := server.Step("push", server.Trunk, "")
	clone := gittest.New(t)
	before := clone.Commit(clean)
	step.Env["GITHUB_SHA"] = clone.Commit(edit(clean, "src/index.ts", "\r", ""))
	step.Env["GITHUB_WORKSPACE"] = clone.Dir
	fixture.Files{"event.json": fmt.Sprintf(`{"before": %q}`, before)}.Write(t, step.Temp)
	has(t, "the log", run(t, step).exits(t, 1).log, "title=crlf-lost")
	if server.Count("GET") > 0 {
		t.Errorf("requests: %v", server.Requests)
	}
	if status := clone.Git("status", "--porcelain"); status != "" {
		t.Errorf("the build is not kept out of git: %s", status)
	}
}

func TestAStepsOwnCommitOnTopOfTheMergeIsWhatIsChecked(t *testing.T) {
	server := newRepository(t, clean)
	clone := gittest.New(t)
	base := clone.Commit(clean)
	clone.Git("checkout", "-b", "topic")
	server.PullHead = clone.Commit(missingKeys(2))
	clone.Git("checkout", "--detach", base)
	clone.Git("merge", "--no-ff", "--message", "merge", "topic")
	step := server.Step("pull_request", server.Trunk, server.PullPayload())
	step.Env["GITHUB_SHA"], step.Env["GITHUB_WORKSPACE"] = clone.Git("rev-parse", "HEAD"), clone.Dir
	clone.Commit(missingKeys(1))
	has(t, "the summary", run(t, step).exits(t, 1).summary, "1 new error")
}

// many returns the mod with 300 more files. Their names and contents hold their number.
func many(name, content string) fixture.Files {
	files := maps.Clone(clean)
	for i := range 300 {
		files[fmt.Sprintf(name, i)] = fmt.Sprintf(content, i)
	}
	return files
}

func TestLargePullRequestsTakeFewReads(t *testing.T) {
	const level = `{"Portal_Dynamic": [{"name": "A", "type": "MCOM", "ObjId": 1%d}]}`
	const prop = "[gd_scene format=3]\n[node name=\"Prop%d\" type=\"Node3D\"]\n"
	for name, c := range map[string]struct {
		base, head fixture.Files
		mostReads  int
	}{
		"data edited":  {many("data/%d.json", `{"a": %d}`), many("data/%d.json", `{"b": %d}`), 6},
		"props edited": {many("props/%d.tscn", prop), many("props/%d.tscn", prop+"\n"), 6},
		"maps moved":   {many("old/%d.spatial.json", level), many("new/%d.spatial.json", level), 6},
		"maps edited":  {many("maps/%d.spatial.json", level), many("maps/%d.spatial.json", level+"\n"), 30},
		"data removed": {many("data/%d.json", `{"a": %d}`), clean, 30},
	} {
		server := newRepository(t, c.base)
		o := run(t, push(server, edit(c.head, "src/index.ts", "\r", "")), "suggestions=false").exits(t, 1)
		has(t, name, o.log, "title=crlf-lost")
		if reads := server.Count("GET"); reads > c.mostReads {
			t.Errorf("%s: %d reads", name, reads)
		}
	}
}

func TestWithoutGitNoCommitIsAskedForTwice(t *testing.T) {
	server := newRepository(t, clean)
	step := push(server, missingKeys(1))
	if err := os.RemoveAll(filepath.Join(step.Workspace, ".git")); err != nil {
		t.Fatal(err)
	}
	run(t, step).exits(t, 1)
	asked := map[string]bool{}
	for _, request := range server.Requests {
		if strings.HasPrefix(request, "GET /git/") {
			if asked[request] {
				t.Errorf("twice: %s", request)
			}
			asked[request] = true
		}
	}
	if len(asked) == 0 {
		t.Errorf("no commit was asked for: %v", server.Requests)
	}
}

func TestARunNeverMakesMoreThanAHundredReads(t *testing.T) {
	server := newRepository(t, many("data/%d.json", `{"a": %d}`))
	failOn(server, "/tarball/", fakegithub.Fault{Status: 404})
	run(t, push(server, clean)).exits(t, 0)
	has(t, "the comment", only(t, server.Comments).Body, "fetch-depth")

	for range 4000 {
		server.Comments = append(server.Comments, server.NewPost("someone", "+1"))
	}
	server.Requests = nil
	has(t, "the log", run(t, push(server, clean)).exits(t, 0).log, "this run has made its 100 requests")
	if reads := server.Count("GET"); reads > 100 {
		t.Errorf("%d reads", reads)
	}
}

func TestACheckoutOfAnotherBranchDoesNotHideALostCRLF(t *testing.T) {
	server := newRepository(t, clean)
	merge := push(server, clean.With("src/index.ts", source.ToLF(clean["src/index.ts"]))).Env["GITHUB_SHA"]
	step := server.Step("pull_request", server.Trunk, server.PullPayload())
	step.Env["GITHUB_SHA"] = merge
	has(t, "the log", run(t, step).exits(t, 1).log, "title=crlf-lost")
}

func TestAWorkspaceWithoutGitIsToldByItsFiles(t *testing.T) {
	server := newRepository(t, clean)
	own := push(server, misspelt)
	other := server.Step("pull_request", server.Trunk, server.PullPayload())
	other.Env["GITHUB_SHA"] = own.Env["GITHUB_SHA"]
	removeGit(t, own)
	removeGit(t, other)
	lacks(t, "the log", run(t, own).exits(t, 1).log, `Take "ref:" out`)
	has(t, "the log", run(t, other).exits(t, 1).log, `Take "ref:" out`, "::error file=src/hud.ts,line=2,")
}

func TestACommitThatCannotBeCheckedDoesNotKeepTheLastVerdict(t *testing.T) {
	server := newRepository(t, clean)
	run(t, push(server, clean.With("notes.md", "new"))).exits(t, 0)
	run(t, push(server, clean.With(".bf6portal.yml", "line-endings: sometimes"))).exits(t, 2)
	comment := only(t, server.Comments).Body
	has(t, "the comment", comment, "could not finish", "sometimes", server.PullHead)
	lacks(t, "the comment", comment, "Ready to upload")
}

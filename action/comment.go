package action

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/google/go-github/v62/github"

	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
)

// GitHub's limits, less room for a marker. A summary over its limit is dropped whole.
const (
	maxBody    = 64_000
	maxSummary = 1_000_000
)

// marker starts what we write, so that a later run finds it. Its form is stored in users' repositories
// and must not change.
func (j *job) marker(kind string) string {
	return "<!-- bf6portal:" + kind + " path=" + report.EscapePath(j.path) + " -->\n"
}

func hasMarker(body, marker string) bool { return strings.HasPrefix(source.ToLF(body), marker) }

func (j *job) title() string {
	if j.path == "." {
		return ""
	}
	return "(" + j.path + ")"
}

func (j *job) markdown(lines headLines, limit int) string {
	// A pull request's merge commit is one that its author has never seen.
	commit := j.commits.checked
	if j.event.isPullRequest() && !j.checksLaterCommit() {
		commit = j.commits.head
	}
	return j.redact(j.report.Markdown(report.MarkdownOptions{
		Title: j.title(), Commit: commit, FailOn: j.failOn, Lead: strings.Join(j.lead, "\n\n"), Limit: limit,
		Link: func(at source.Span, inBase bool) string { return j.link(lines, at, inBase) },
	}))
}

// checksLaterCommit reports whether the branch had moved on by the time that it was checked out.
func (j *job) checksLaterCommit() bool {
	commit, ok := j.localCommit(j.commits.checked)
	return ok && slices.Equal(commit.Parents, []string{j.commits.head})
}

func (j *job) link(lines headLines, at source.Span, inBase bool) string {
	commit := j.commits.head
	line, exact := lines.of(at)
	if inBase {
		commit, line = j.commits.base, at.Line()
	} else if !exact {
		commit, line = j.commits.checked, at.Line()
	}
	return j.api.webURL("blob/%s/%s#L%d", commit, report.EscapePath(j.workspace.InRepository(at.File.Path)), line)
}

// review writes the comment and the suggestions.
func (j *job) review(ctx context.Context, lines headLines) {
	hasPost := j.wantsComment || j.wantsSuggestions && len(suggestionsOf(j.report.Findings)) > 0
	if j.event.isPullRequest() && hasPost && j.isCurrent(ctx) {
		j.comment(ctx, j.markdown(lines, maxBody))
		j.suggest(ctx, lines)
	}
}

// retract replaces an earlier commit's verdict when this one could not be checked.
func (j *job) retract(ctx context.Context, failure string) {
	if j.commits.head != "" && j.report == nil && j.event.isPullRequest() && j.wantsComment && j.isCurrent(ctx) {
		j.comment(ctx, failure+"\nPortal check at "+j.commits.head+".\n")
	}
}

// isCurrent reports whether this run is known to be for the pull request as it is now.
func (j *job) isCurrent(ctx context.Context) bool {
	pull, err := get(ctx, j.api, func(c *github.Client) (*github.PullRequest, *github.Response, error) {
		return c.PullRequests.Get(ctx, j.api.owner, j.api.repo, j.event.PullRequest.Number)
	})
	current := pull.GetHead().GetSHA()
	// GitHub also answers 404 for what a token may not see.
	if hasStatus(err, http.StatusNotFound) || err == nil && current == "" {
		err = errors.New(`GitHub does not say which commit is its newest. Check that the token has ` +
			`"pull-requests: write", and run the job again`)
	}
	if err != nil {
		j.couldNot("comment on the pull request", "pull-requests: write", err)
		return false
	}
	if current != j.commits.head {
		j.log("This run is for commit %.7s, and the pull request has moved on to %.7s, so nothing is posted.",
			j.commits.head, current)
		return false
	}
	return true
}

// comment keeps one comment on the pull request up to date.
func (j *job) comment(ctx context.Context, text string) {
	if !j.wantsComment {
		return
	}
	wanted := &github.IssueComment{Body: new(j.marker("comment") + text)}
	err := j.api.do(ctx, func(c *github.Client) error { return j.putComment(ctx, c, wanted) })
	j.couldNot("comment on the pull request", "pull-requests: write", err)
}

func (j *job) putComment(ctx context.Context, c *github.Client, wanted *github.IssueComment) error {
	owner, repo, number := j.api.owner, j.api.repo, j.event.PullRequest.Number
	comments, err := pages(func(page github.ListOptions) ([]*github.IssueComment, *github.Response, error) {
		return c.Issues.ListComments(ctx, owner, repo, number, &github.IssueListCommentsOptions{ListOptions: page})
	})
	if err != nil {
		return err
	}
	existing, err := findOurs(ctx, j.api, c, comments, j.marker("comment"))
	if err != nil || existing.GetBody() == wanted.GetBody() {
		return err
	}
	if existing != nil {
		_, _, err := c.Issues.EditComment(ctx, owner, repo, existing.GetID(), wanted)
		if !hasStatus(fromGitHub(err), http.StatusNotFound) {
			return err
		}
	}
	_, _, err = c.Issues.CreateComment(ctx, owner, repo, number, wanted)
	return err
}

// post is a comment or an issue.
type post interface {
	*github.IssueComment | *github.Issue
	GetBody() string
	GetUser() *github.User
}

// findOurs returns the first post that has the marker and was written with this token, or nil.
func findOurs[T post](ctx context.Context, a *api, client *github.Client, posts []T, marker string) (T, error) {
	for _, candidate := range posts {
		if hasMarker(candidate.GetBody(), marker) {
			if ours, err := a.isOurs(ctx, client, candidate.GetUser()); ours || err != nil {
				return candidate, err
			}
		}
	}
	return nil, nil
}

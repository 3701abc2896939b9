package action

import (
	"context"
	"net/http"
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

// marker starts what we write, so that a later run finds it. Its form is stored in users' repositories and must not change.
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
	return j.redact(j.report.Markdown(report.MarkdownOptions{
		Title: j.title(), Lead: strings.Join(j.lead, "\n\n"), Limit: limit,
		Link: func(at source.Span, inBase bool) string {
			commit := j.commits.head
			line, exact := lines.of(at)
			if inBase {
				commit, line = j.commits.base, at.Line()
			} else if !exact {
				commit, line = j.commits.checked, at.Line()
			}
			return j.api.webURL("blob/%s/%s#L%d", commit, report.EscapePath(j.workspace.FromRoot(at.File.Path)), line)
		},
	}))
}

// comment keeps one comment on the pull request up to date.
func (j *job) comment(ctx context.Context, lines headLines) {
	if !j.wantsComment || !j.event.isPullRequest() {
		return
	}
	number, marker := j.event.PullRequest.Number, j.marker("comment")
	wanted := &github.IssueComment{Body: new(marker + j.markdown(lines, maxBody))}
	j.couldNot("comment on the pull request", "pull-requests: write", j.api.do(ctx, func(c *github.Client) error {
		comments, err := pages(func(page github.ListOptions) ([]*github.IssueComment, *github.Response, error) {
			return c.Issues.ListComments(ctx, j.api.owner, j.api.repo, number, &github.IssueListCommentsOptions{ListOptions: page})
		})
		if err != nil {
			return err
		}
		existing, err := findOurs(ctx, j.api, c, comments, marker)
		if err != nil || existing.GetBody() == wanted.GetBody() {
			return err
		}
		if existing != nil {
			if _, _, err := c.Issues.EditComment(ctx, j.api.owner, j.api.repo, existing.GetID(), wanted); !hasStatus(fromGitHub(err), http.StatusNotFound) {
				return err
			}
		}
		_, _, err = c.Issues.CreateComment(ctx, j.api.owner, j.api.repo, number, wanted)
		return err
	}))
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

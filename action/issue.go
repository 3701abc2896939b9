package action

import (
	"context"
	"crypto/sha256"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/google/go-github/v62/github"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
)

const issueFooter = "\nThe nightly run keeps this issue up to date, and closes it when the check passes.\n"

// track keeps one issue for what the nightly run finds: opened, edited, closed when clean, and otherwise left alone.
func (j *job) track(ctx context.Context) {
	if !j.wantsIssue || j.event.name != "schedule" {
		return
	}
	outdated, err := j.isRerunOfOlderCommit(ctx)
	if outdated {
		j.log("This is a re-run for commit %.7s, and the branch has moved on, so the issue is left alone.", j.event.sha)
		return
	}
	if err == nil {
		err = j.api.do(ctx, func(c *github.Client) error { return j.putIssue(ctx, c) })
	}
	if hasStatus(err, http.StatusGone) {
		err = fmt.Errorf(`issues are turned off in this repository. Turn them on, or set "issue: false" (%w)`, err)
	}
	j.couldNot("keep the tracking issue up to date", "issues: write", err)
}

func (j *job) isRerunOfOlderCommit(ctx context.Context) (bool, error) {
	attempt, ref := j.Getenv("GITHUB_RUN_ATTEMPT"), j.Getenv("GITHUB_REF")
	if attempt == "" || attempt == "1" || ref == "" {
		return false, nil
	}
	tip, err := j.api.tip(ctx, ref)
	if err == nil && tip == "" {
		err = fmt.Errorf("this is a re-run, and GitHub does not say which commit of %s is the newest", ref)
	}
	return tip != "" && tip != j.event.sha, err
}

// stateMarker says what was found, and not where or when, so that an unrelated commit edits nothing.
func (j *job) stateMarker() string {
	digest := sha256.New()
	for _, f := range j.report.Findings {
		if f.Severity != finding.Notice {
			fmt.Fprintln(digest, f.Fingerprint, f.Severity, f.Items)
		}
	}
	return fmt.Sprintf("<!-- bf6portal:state %x -->\n", digest.Sum(nil)[:12])
}

func (j *job) putIssue(ctx context.Context, c *github.Client) error {
	failing := finding.Fails(j.report.Findings, strings.Replace(j.failOn, "never", string(finding.Error), 1))
	// A closed issue matters only if it is to be opened again.
	listed, state := "open", "closed"
	if failing {
		listed, state = "all", "open"
	}
	issues, err := pages(func(page github.ListOptions) ([]*github.Issue, *github.Response, error) {
		options := &github.IssueListByRepoOptions{State: listed, ListOptions: page}
		return c.Issues.ListByRepo(ctx, j.api.owner, j.api.repo, options)
	})
	if err != nil {
		return err
	}
	wanted := &github.IssueRequest{
		Title: new(strings.TrimSpace("The nightly Portal check found problems " + report.EscapeMarkdown(j.title()))),
		Body:  new(j.marker("issue") + j.stateMarker() + j.markdown(headLines{}, maxBody) + issueFooter),
	}
	issues = slices.DeleteFunc(issues, (*github.Issue).IsPullRequest)
	existing, err := findOurs(ctx, j.api, c, issues, j.marker("issue"))
	switch {
	case err != nil || existing == nil && !failing:
	case existing == nil:
		_, _, err = c.Issues.Create(ctx, j.api.owner, j.api.repo, wanted)
	case failing && strings.Contains(source.ToLF(existing.GetBody()), j.stateMarker()):
		// Nothing changed. If someone closed the issue, they know.
	default:
		wanted.State = &state
		_, _, err = c.Issues.Edit(ctx, j.api.owner, j.api.repo, existing.GetNumber(), wanted)
	}
	return err
}

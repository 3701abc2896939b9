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

// track keeps one issue for what the nightly run finds: opened, edited, closed when clean, and otherwise left alone.
func (j *job) track(ctx context.Context) {
	if !j.wantsIssue || j.event.name != "schedule" {
		return
	}
	threshold := strings.Replace(j.failOn, "never", string(finding.Error), 1)
	// The state says what was found, and not where or when, so that an unrelated commit edits nothing.
	digest := sha256.New()
	for _, f := range j.report.Findings {
		if f.Severity != finding.Notice {
			fmt.Fprintln(digest, f.Fingerprint, f.Severity, f.Items)
		}
	}
	failing := finding.Fails(j.report.Findings, threshold)
	marker, state := j.marker("issue"), fmt.Sprintf("<!-- bf6portal:state %x -->\n", digest.Sum(nil)[:12])
	wanted := &github.IssueRequest{
		Title: new(strings.TrimSpace("The nightly Portal check found problems " + report.EscapeMarkdown(j.title()))),
		Body:  new(marker + state + j.markdown(headLines{}, maxBody) + "\nThe nightly run keeps this issue up to date, and closes it when the check passes.\n"),
	}
	err := j.api.do(ctx, func(c *github.Client) error {
		issues, err := pages(func(page github.ListOptions) ([]*github.Issue, *github.Response, error) {
			// A closed issue matters only if it is to be opened again.
			return c.Issues.ListByRepo(ctx, j.api.owner, j.api.repo, &github.IssueListByRepoOptions{State: map[bool]string{true: "all", false: "open"}[failing], ListOptions: page})
		})
		if err != nil {
			return err
		}
		existing, err := findOurs(ctx, j.api, c, slices.DeleteFunc(issues, (*github.Issue).IsPullRequest), marker)
		switch {
		case err != nil || existing == nil && !failing:
		case existing == nil:
			wanted.State = nil
			_, _, err = c.Issues.Create(ctx, j.api.owner, j.api.repo, wanted)
		case failing && strings.Contains(source.ToLF(existing.GetBody()), state):
			// Nothing changed. If someone closed the issue, they know.
		default:
			wanted.State = new(map[bool]string{true: "open", false: "closed"}[failing])
			_, _, err = c.Issues.Edit(ctx, j.api.owner, j.api.repo, existing.GetNumber(), wanted)
		}
		return err
	})
	if hasStatus(err, http.StatusGone) {
		err = fmt.Errorf(`issues are turned off in this repository. Turn them on, or set "issue: false" (%w)`, err)
	}
	j.couldNot("keep the tracking issue up to date", "issues: write", err)
}

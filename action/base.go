package action

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"slices"
	"strings"

	"github.com/google/go-github/v62/github"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/git"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/source"
)

// commits are the ones that a run is about.
type commits struct {
	// checked holds the files that were checked. For a pull request it is usually a merge of head and base.
	checked string
	// head is where annotations go. base is "" when there is nothing to compare with.
	head, base string
}

// readTrees sets the request's head and base. A base that cannot be read is no failure, but is recorded.
func (j *job) readTrees(ctx context.Context, request *pipeline.Request) error {
	j.commits = commits{checked: cmp.Or(j.workspace.HeadCommit(), j.event.sha), head: j.event.sha}
	request.Head = j.workspace.Tree
	var err error
	switch {
	case j.event.isPullRequest():
		j.commits.head = cmp.Or(j.event.PullRequest.Head.SHA, j.event.sha)
		request.Head, err = j.pullRequestFiles(ctx)
		if err != nil {
			return fmt.Errorf("the pull request's files are not checked out, and could not be read: %w", err)
		}
		j.commits.base, err = j.findPullRequestBase(ctx)
	case j.event.name == "merge_group":
		if j.holdsOther(j.event.sha) {
			request.Head, err = j.eventFiles(ctx, "the queue's commit")
		}
		if err != nil {
			return fmt.Errorf("the queue's files are not checked out, and could not be read: %w", err)
		}
		j.commits.base = j.event.MergeGroup.BaseSHA
	case j.event.name == "push":
		j.noteOtherCheckout()
		j.commits.base, err = j.findPushBase(ctx)
	}
	if err == nil && j.commits.base != "" {
		var base *source.Revision
		base, err = j.revision(ctx, j.commits.base)
		if err == nil {
			base.PeeksAtWork = true
			request.Base = j.workspace.At(base)
		}
	}
	if isForbidden(err) {
		err = fmt.Errorf(`%w. Add "contents: read" under "permissions:" in the workflow`, err)
	}
	request.BaseError = err
	return nil
}

// pullRequestFiles returns the workspace if that holds the pull request, and else reads it through the API.
func (j *job) pullRequestFiles(ctx context.Context) (*source.Tree, error) {
	if j.holdsPullRequest(ctx) {
		return j.workspace.Tree, nil
	}
	if j.event.name == "pull_request_target" {
		j.log("The workspace does not hold this pull request's changes, so its files are read through the API.")
		return j.checkInstead(ctx, j.commits.head)
	}
	return j.eventFiles(ctx, "this pull request")
}

// eventFiles reads the event's commit, which "ref:" of actions/checkout has kept out of the workspace.
func (j *job) eventFiles(ctx context.Context, what string) (*source.Tree, error) {
	j.announce(finding.Notice, "The workspace does not hold %s, so its files are read "+
		`through the API. Take "ref:" out of actions/checkout to check them out.`, what)
	return j.checkInstead(ctx, j.event.sha)
}

// checkInstead returns a commit's files, to be checked in place of the workspace's.
func (j *job) checkInstead(ctx context.Context, sha string) (*source.Tree, error) {
	j.commits.checked = sha
	revision, err := j.revision(ctx, sha)
	if err != nil {
		return nil, err
	}
	revision.IsChecked = true
	return j.workspace.At(revision), nil
}

// noteOtherCheckout leaves the workspace to be checked, since a push may be meant to build another branch.
func (j *job) noteOtherCheckout() {
	if !j.holdsOther(j.event.sha) {
		return
	}
	note := fmt.Sprintf("Commit %.7s was checked, not the pushed %.7s.", j.commits.checked, j.event.sha)
	j.announce(finding.Warning, `%s Take "ref:" out of actions/checkout to check what was pushed.`, note)
	j.lead = append(j.lead, "⚠️ **"+note+"**")
}

// holdsPullRequest reports whether what is checked out is the head, a merge of it, or an earlier step's commit on top.
func (j *job) holdsPullRequest(ctx context.Context) bool {
	switch j.commits.checked {
	case j.commits.head:
		return true
	case j.event.sha:
		return j.event.name != "pull_request_target" && (j.workspace.HeadCommit() != "" || !j.holdsBase(ctx))
	}
	if j.isOnTopOf(j.commits.head) {
		return true
	}
	parents, _ := j.parents(ctx, j.commits.checked) // a commit that GitHub does not know proves nothing
	return slices.Contains(parents, j.commits.head)
}

// holdsBase reports whether a workspace without git has the base's version of a file that the pull request changes.
func (j *job) holdsBase(ctx context.Context) bool {
	parents, err := j.parents(ctx, j.event.sha)
	if err != nil || len(parents) == 0 {
		return false
	}
	before, baseErr := j.files(ctx, parents[0])
	after, headErr := j.files(ctx, j.event.sha)
	if baseErr != nil || headErr != nil {
		return false
	}
	idBefore := map[string]string{}
	for _, entry := range before {
		idBefore[entry.Path] = entry.ID
	}
	return slices.ContainsFunc(after, func(entry git.Entry) bool {
		if entry.ID == idBefore[entry.Path] || entry.Mode == git.ModeSubmodule {
			return false
		}
		raw, err := j.workspace.ReadRaw(j.workspace.FromRepository(entry.Path))
		return errors.Is(err, fs.ErrNotExist) || git.IsBlob(raw, idBefore[entry.Path])
	})
}

// findPullRequestBase does not trust the payload's base, which may lag behind the one that was merged.
func (j *job) findPullRequestBase(ctx context.Context) (string, error) {
	if checked := j.commits.checked; checked != j.commits.head {
		parents, err := j.parents(ctx, checked)
		if checked == j.event.sha && (err != nil || len(parents) == 0) {
			return "", err
		}
		if checked == j.event.sha || len(parents) == 2 && parents[1] == j.commits.head {
			return parents[0], nil
		}
		if base, ok := j.baseBelowOwnCommits(); ok {
			return base, nil
		}
	}
	return j.mergeBase(ctx, j.event.PullRequest.Base.SHA, j.commits.head)
}

// baseBelowOwnCommits finds the base when an earlier step has committed on top of GitHub's merge.
func (j *job) baseBelowOwnCommits() (string, bool) {
	for _, commit := range j.recentHistory() {
		if len(commit.Parents) == 2 && commit.Parents[1] == j.commits.head {
			return commit.Parents[0], true
		}
	}
	return "", false
}

func (j *job) findPushBase(ctx context.Context) (string, error) {
	before := strings.Trim(j.event.Before, "0") != ""
	if before && !j.event.Forced {
		return j.event.Before, nil
	}
	var lost error
	if before {
		_, lost = j.parents(ctx, j.event.Before)
		if !hasStatus(lost, http.StatusNotFound, http.StatusUnprocessableEntity) {
			return j.event.Before, lost
		}
		lost = errors.New("the commit before this forced push is gone")
	}
	// A new or rewritten branch is held against the point where it left the default branch.
	trunk := j.event.Repository.DefaultBranch
	if trunk == "" || j.event.Ref == "refs/heads/"+trunk {
		return "", lost
	}
	base, err := j.mergeBase(ctx, trunk, j.event.sha)
	if hasStatus(err, http.StatusNotFound) {
		return "", lost
	}
	return base, err
}

func (j *job) mergeBase(ctx context.Context, base, head string) (string, error) {
	comparison, err := get(ctx, j.api, func(c *github.Client) (*github.CommitsComparison, *github.Response, error) {
		return c.Repositories.CompareCommits(ctx, j.api.owner, j.api.repo, base, head, &github.ListOptions{PerPage: 1})
	})
	if err == nil && comparison.GetMergeBaseCommit().GetSHA() == "" {
		err = errors.New("GitHub names no common commit")
	}
	return comparison.GetMergeBaseCommit().GetSHA(), err
}

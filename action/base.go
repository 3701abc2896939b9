package action

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"path"
	"strings"

	"github.com/google/go-github/v62/github"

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
	switch j.event.name {
	case "pull_request", "pull_request_target":
		var checkedOut bool
		if checkedOut, err = j.findPullRequestBase(ctx); !checkedOut {
			j.log("The workspace does not hold this pull request's changes, so its files are read through the API.")
			head, err := j.revision(ctx, j.commits.head)
			if err != nil {
				return fmt.Errorf("the pull request's files are not checked out, and could not be read: %w", err)
			}
			request.Head, j.commits.checked = j.workspace.At(head), j.commits.head
		}
	case "merge_group":
		j.commits.base = j.event.MergeGroup.BaseSHA
	case "push":
		j.commits.base, err = j.findPushBase(ctx)
	}
	if err == nil && j.commits.base != "" {
		var base *source.Revision
		if base, err = j.revision(ctx, j.commits.base); err == nil {
			request.Base = j.workspace.At(base)
		}
	}
	if isForbidden(err) {
		err = fmt.Errorf(`%w. Add "contents: read" under "permissions:" in the workflow`, err)
	}
	request.BaseError = err
	return nil
}

// findPullRequestBase does not trust the payload's base, which may lag behind the one that was merged.
func (j *job) findPullRequestBase(ctx context.Context) (checkedOut bool, err error) {
	pull := j.event.PullRequest
	j.commits.head = cmp.Or(pull.Head.SHA, j.event.sha)
	checkedOut = j.event.name == "pull_request" || j.commits.checked == pull.Head.SHA
	if j.commits.checked != pull.Head.SHA && (checkedOut || j.commits.checked != j.event.sha) {
		merge := j.commits.checked
		if checkedOut {
			merge = j.event.sha
		}
		commit, err := j.api.commit(ctx, merge)
		if err == nil && (len(commit.Parents) == 2 && commit.Parents[1].GetSHA() == pull.Head.SHA || checkedOut && len(commit.Parents) > 0) {
			j.commits.base = commit.Parents[0].GetSHA()
			return true, nil
		}
		if err != nil && checkedOut {
			return true, err
		}
	}
	j.commits.base, err = j.mergeBase(ctx, pull.Base.SHA, pull.Head.SHA)
	return checkedOut, err
}

func (j *job) findPushBase(ctx context.Context) (string, error) {
	before := strings.Trim(j.event.Before, "0") != ""
	if before && !j.event.Forced {
		return j.event.Before, nil
	}
	var lost error
	if before {
		_, lost = j.api.commit(ctx, j.event.Before)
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

// revision returns a commit's files. Only those that differ from the workspace are downloaded.
func (j *job) revision(ctx context.Context, commit string) (*source.Revision, error) {
	entries, err := j.api.tree(ctx, commit, ".")
	if err != nil {
		return nil, err
	}
	return source.NewRevision(entries, j.workspace.FS(), func(id string) ([]byte, error) { return j.api.blob(ctx, id) }), nil
}

func (a *api) commit(ctx context.Context, sha string) (*github.Commit, error) {
	return get(ctx, a, func(c *github.Client) (*github.Commit, *github.Response, error) {
		return c.Git.GetCommit(ctx, a.owner, a.repo, sha)
	})
}

func (a *api) tree(ctx context.Context, sha, dir string) ([]source.Entry, error) {
	list := func(recursive bool) (*github.Tree, error) {
		return get(ctx, a, func(c *github.Client) (*github.Tree, *github.Response, error) {
			return c.Git.GetTree(ctx, a.owner, a.repo, sha, recursive)
		})
	}
	tree, err := list(true)
	truncated := tree.GetTruncated()
	if truncated {
		if tree, err = list(false); tree.GetTruncated() {
			err = fmt.Errorf("the folder %s has more files than GitHub lists", dir)
		}
	}
	if err != nil {
		return nil, err
	}
	var entries []source.Entry
	for _, entry := range tree.Entries {
		name := path.Join(dir, entry.GetPath())
		if entry.GetType() != "tree" {
			entries = append(entries, source.Entry{Path: name, Mode: entry.GetMode(), ID: entry.GetSHA(), Size: int64(entry.GetSize())})
		} else if truncated {
			below, err := a.tree(ctx, entry.GetSHA(), name)
			if err != nil {
				return nil, err
			}
			entries = append(entries, below...)
		}
	}
	return entries, nil
}

// blob is called from many goroutines, and lets one through at a time, as GitHub asks of its clients.
func (a *api) blob(ctx context.Context, id string) (content []byte, err error) {
	a.reading.Lock()
	defer a.reading.Unlock()
	err = a.do(ctx, func(c *github.Client) (err error) {
		if content, _, err = c.Git.GetBlobRaw(ctx, a.owner, a.repo, id); err == nil && source.BlobID(content) != id {
			return errors.New("the download was damaged")
		}
		return err
	})
	return content, err
}

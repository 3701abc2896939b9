package action

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"path"
	"slices"

	"github.com/google/go-github/v62/github"

	"github.com/org/bf6-portal-action/internal/git"
	"github.com/org/bf6-portal-action/internal/source"
)

// maxObjectReads is the part of maxReads that commits and files may take. The rest is kept for what the run posts.
const maxObjectReads = 75

var errTooManyObjects = fmt.Errorf("it would take more than %d requests, of the 1,000 an hour that GitHub gives a "+
	`repository. Add "fetch-depth: 0" under "with:" of actions/checkout, and it takes none`, maxObjectReads)

// getObject is get for a commit, a folder or a file.
func getObject[T any](ctx context.Context, a *api, call func(*github.Client) (T, *github.Response, error)) (T, error) {
	if a.transport.reads.Load() >= maxObjectReads {
		var none T
		return none, errTooManyObjects
	}
	return get(ctx, a, call)
}

// revision returns a commit's files. Only those that the workspace and its clone lack are downloaded.
func (j *job) revision(ctx context.Context, sha string) (*source.Revision, error) {
	entries, err := j.files(ctx, sha)
	if err != nil {
		return nil, err
	}
	return j.workspace.NewRevision(entries, j.remote(ctx, sha, entries)), nil
}

func (j *job) files(ctx context.Context, sha string) ([]git.Entry, error) {
	if commit, ok := j.localCommit(sha); ok {
		repository, _ := j.workspace.Repository() // it has just been read
		if entries, err := repository.Files(commit); err == nil {
			return entries, nil
		}
	}
	return j.api.trees.get(sha, func() ([]git.Entry, error) { return j.api.tree(ctx, sha, ".") })
}

func (j *job) parents(ctx context.Context, sha string) ([]string, error) {
	if commit, ok := j.localCommit(sha); ok {
		return commit.Parents, nil
	}
	return j.api.commits.get(sha, func() ([]string, error) { return j.api.parents(ctx, sha) })
}

// listsByCommit keeps what GitHub said about commits, which never change. A failure is not kept.
type listsByCommit[T any] map[string][]T

func (known listsByCommit[T]) get(sha string, ask func() ([]T, error)) ([]T, error) {
	if _, isKnown := known[sha]; !isKnown {
		list, err := ask()
		if err != nil {
			return nil, err
		}
		known[sha] = list
	}
	return slices.Clone(known[sha]), nil
}

func (a *api) parents(ctx context.Context, sha string) ([]string, error) {
	commit, err := getObject(ctx, a, func(c *github.Client) (*github.Commit, *github.Response, error) {
		return c.Git.GetCommit(ctx, a.owner, a.repo, sha)
	})
	if err != nil {
		return nil, err
	}
	var parents []string
	for _, parent := range commit.Parents {
		parents = append(parents, parent.GetSHA())
	}
	return parents, nil
}

func (a *api) tree(ctx context.Context, sha, dir string) ([]git.Entry, error) {
	tree, err := a.listTree(ctx, sha, true)
	truncated := tree.GetTruncated()
	if truncated {
		tree, err = a.listTree(ctx, sha, false)
	}
	if err != nil {
		return nil, err
	}
	if tree.GetTruncated() {
		return nil, fmt.Errorf("the folder %s has more files than GitHub lists", dir)
	}
	var entries []git.Entry
	for _, entry := range tree.Entries {
		name := path.Join(dir, entry.GetPath())
		if entry.GetType() != "tree" {
			size := int64(entry.GetSize())
			entries = append(entries, git.Entry{Path: name, Mode: entry.GetMode(), ID: entry.GetSHA(), Size: size})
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

func (a *api) listTree(ctx context.Context, sha string, recursive bool) (*github.Tree, error) {
	return getObject(ctx, a, func(c *github.Client) (*github.Tree, *github.Response, error) {
		return c.Git.GetTree(ctx, a.owner, a.repo, sha, recursive)
	})
}

var errDamagedDownload = errors.New("the download was damaged")

func (a *api) blob(ctx context.Context, id string) ([]byte, error) {
	return getObject(ctx, a, func(c *github.Client) ([]byte, *github.Response, error) {
		content, response, err := c.Git.GetBlobRaw(ctx, a.owner, a.repo, id)
		if err == nil && !git.IsBlob(content, id) {
			err = errDamagedDownload
		}
		return content, response, err
	})
}

// tip returns the commit that a ref such as "tags/v1" or "heads/main" names, or "" if there is no such ref.
func (a *api) tip(ctx context.Context, ref string) (string, error) {
	found, err := get(ctx, a, func(c *github.Client) (*github.Reference, *github.Response, error) {
		return c.Git.GetRef(ctx, a.owner, a.repo, ref)
	})
	if hasStatus(err, http.StatusNotFound) {
		return "", nil
	}
	object := found.GetObject()
	for err == nil && object.GetType() == "tag" {
		var tag *github.Tag
		tag, err = get(ctx, a, func(c *github.Client) (*github.Tag, *github.Response, error) {
			return c.Git.GetTag(ctx, a.owner, a.repo, object.GetSHA())
		})
		object = tag.GetObject()
	}
	return object.GetSHA(), err
}

package source

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"sync"

	"github.com/go-git/go-git/v5"
	"github.com/go-git/go-git/v5/plumbing"
	"github.com/go-git/go-git/v5/plumbing/filemode"
	"github.com/go-git/go-git/v5/plumbing/object"
)

// ErrNoCommit is returned for a name that is no commit, and for HEAD before the first commit.
var ErrNoCommit = errors.New("no such commit, branch or tag in this repository")

// Revision reads a commit, HEAD if ref is empty, from the repository's own objects, without the git program.
func (d *Disk) Revision(ref string) (*Revision, error) {
	repository, err := d.open()
	if err != nil {
		return nil, fmt.Errorf("opening the git repository: %w", err)
	}
	hash, err := repository.ResolveRevision(plumbing.Revision(cmp.Or(ref, "HEAD")))
	if err != nil {
		return nil, ErrNoCommit
	}
	commit, err := repository.CommitObject(*hash)
	if err != nil {
		return nil, err
	}
	entries, err := listTree(repository, commit.TreeHash, ".")
	if err != nil {
		return nil, err
	}
	var reading sync.Mutex // go-git's storage is not safe for concurrent use
	return NewRevision(entries, d.FS(), func(id string) ([]byte, error) {
		reading.Lock()
		defer reading.Unlock()
		return readBlob(repository, plumbing.NewHash(id))
	}), nil
}

func listTree(repository *git.Repository, hash plumbing.Hash, dir string) ([]Entry, error) {
	tree, err := object.GetTree(repository.Storer, hash)
	if err != nil {
		return nil, err
	}
	var entries []Entry
	for _, entry := range tree.Entries {
		name := path.Join(dir, entry.Name)
		if entry.Mode == filemode.Dir {
			below, err := listTree(repository, entry.Hash, name)
			if err != nil {
				return nil, err
			}
			entries = append(entries, below...)
			continue
		}
		// A blob that a partial clone lacks has no size, and fails only if it is read.
		size, _ := repository.Storer.EncodedObjectSize(entry.Hash)
		entries = append(entries, Entry{Path: name, Mode: fmt.Sprintf("%o", uint32(entry.Mode)), ID: entry.Hash.String(), Size: size})
	}
	return entries, nil
}

func readBlob(repository *git.Repository, hash plumbing.Hash) ([]byte, error) {
	blob, err := repository.BlobObject(hash)
	if err != nil {
		return nil, err
	}
	reader, err := blob.Reader()
	if err != nil {
		return nil, err
	}
	defer reader.Close()
	return io.ReadAll(reader)
}

// HeadCommit returns the id of the commit that is checked out, or "" when that is not known.
func (d *Disk) HeadCommit() string {
	if detached, err := d.Root.ReadFile(".git/HEAD"); err == nil && plumbing.IsHash(strings.TrimSpace(string(detached))) {
		return strings.TrimSpace(string(detached))
	}
	if repository, err := d.open(); err == nil {
		if head, err := repository.Head(); err == nil {
			return head.Hash().String()
		}
	}
	return ""
}

func (d *Disk) open() (*git.Repository, error) {
	return git.PlainOpenWithOptions(d.Root.Name(), &git.PlainOpenOptions{EnableDotGitCommonDir: true})
}

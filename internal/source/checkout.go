package source

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"

	"github.com/org/bf6-portal-action/internal/git"
)

// ErrNoCommit is returned for a name that is no commit, and for HEAD before the first commit.
var ErrNoCommit = git.ErrNoCommit

// checkout is what git knows about a work tree. Its names start at the work tree's root.
type checkout struct {
	// root is a path of this machine.
	root string
	// repository is nil when err says why it cannot be opened.
	repository *git.Repository
	err        error
	// index returns nil when there is none.
	index func() *git.Index
	// leftOut returns the outermost files and folders that a sparse checkout does not have.
	leftOut func() map[string]bool
}

func openCheckout(root string) *checkout {
	c := &checkout{root: root}
	c.repository, c.err = git.Open(root)
	c.index, c.leftOut = sync.OnceValue(c.readIndex), sync.OnceValue(c.findLeftOut)
	return c
}

func (c *checkout) close() {
	if c.repository != nil {
		c.repository.Close()
	}
}

func (c *checkout) readIndex() *git.Index {
	if c.repository == nil {
		return nil
	}
	index, _ := c.repository.Index() // before the first "git add" there is none
	return index
}

func (c *checkout) lstat(name string) (fs.FileInfo, error) {
	if !fs.ValidPath(name) {
		return nil, fs.ErrInvalid
	}
	return os.Lstat(filepath.Join(c.root, filepath.FromSlash(name)))
}

func (c *checkout) lacks(name string) bool {
	_, err := c.lstat(name)
	return errors.Is(err, fs.ErrNotExist)
}

func (c *checkout) findLeftOut() map[string]bool {
	leftOut := map[string]bool{}
	if c.index() == nil {
		return leftOut
	}
	for _, entry := range c.index().Entries {
		name := strings.TrimSuffix(entry.Path, "/")
		if !entry.LeftOut || isAtOrBelow(leftOut, name) || !c.lacks(name) {
			continue
		}
		for path.Dir(name) != "." && c.lacks(path.Dir(name)) {
			name = path.Dir(name)
		}
		leftOut[name] = true
	}
	return leftOut
}

// isAtOrBelow reports whether a set has the name, or a folder above it.
func isAtOrBelow(set map[string]bool, name string) bool {
	for ; len(set) > 0 && name != "." && name != "/"; name = path.Dir(name) {
		if set[name] {
			return true
		}
	}
	return false
}

// vouches reports whether the index shows a file to be the entry's blob, which takes no reading.
func (c *checkout) vouches(entry git.Entry) bool {
	if c.index() == nil {
		return false
	}
	info, err := c.lstat(entry.Path)
	return err == nil && c.index().Vouches(entry.Path, entry.ID, info)
}

// UseCheckout says that the repository is checked out in a folder below the root.
func (d *Disk) UseCheckout(dir string) {
	d.checkout.close()
	d.checkoutDir = dir
	d.checkout = openCheckout(filepath.Join(d.Root.Name(), filepath.FromSlash(dir)))
}

// Repository returns the git repository of the work tree.
func (d *Disk) Repository() (*git.Repository, error) { return d.checkout.repository, d.checkout.err }

// Revision reads a commit, HEAD if ref is empty, from the repository's own objects, without the git program.
func (d *Disk) Revision(ref string) (*Revision, error) {
	repository, err := d.Repository()
	if err != nil {
		return nil, err
	}
	commit, err := repository.Resolve(cmp.Or(ref, "HEAD"))
	if err != nil {
		return nil, err
	}
	entries, err := repository.Files(commit)
	if err != nil {
		return nil, err
	}
	return d.NewRevision(entries, nil), nil
}

// HeadCommit returns the id of the commit that is checked out, or "" when that is not known.
func (d *Disk) HeadCommit() string {
	repository, err := d.Repository()
	if err != nil {
		return ""
	}
	id, _ := repository.Head()
	return id
}

// InRepository returns a name as git and GitHub know it. That is FromRoot, unless the checkout is below the root.
func (t *Tree) InRepository(name string) string {
	inside, _ := t.inCheckout(t.FromRoot(name))
	return inside
}

// FromRepository is the inverse of InRepository.
func (t *Tree) FromRepository(name string) string {
	return t.FromProject(path.Join(t.checkoutDir, name))
}

func (t *Tree) inCheckout(rooted string) (string, bool) {
	if t.checkoutDir == "." {
		return rooted, true
	}
	return strings.CutPrefix(rooted, t.checkoutDir+"/")
}

// Tracks reports whether git tracks a file, or any file in a folder.
func (t *Tree) Tracks(name string) bool {
	inside, ok := t.inCheckout(t.FromRoot(name))
	// Without an index the work tree must go by .gitignore alone, and its revisions do the same.
	if !ok || t.checkout == nil || t.checkout.index() == nil {
		return false
	}
	if t.revision != nil {
		return t.revision.files.has(t.FromRoot(name))
	}
	return t.checkout.index().Tracks(inside)
}

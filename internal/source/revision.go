package source

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/org/bf6-portal-action/internal/git"
	"github.com/org/bf6-portal-action/internal/memo"
)

// Remote gives what the clone lacks. Each call costs a request.
type Remote interface {
	Blob(git.Entry) ([]byte, error)
	LargeFile(git.Pointer) ([]byte, error)
}

// Revision is a commit's files as git would check them out in place of the work tree's.
type Revision struct {
	// PeeksAtWork lets Tree.Peek save requests. It is for the base of the work tree, and never for what is checked.
	PeeksAtWork bool
	// IsChecked is set for a commit that is checked in place of the work tree. A file there that differs only in its
	// line endings may be just what the commit changed, so it does not stand in.
	IsChecked bool

	files *IndexFS
	// work is the whole work tree, and remote may be nil.
	work   *Tree
	remote Remote
	// entries are the commit's files, by their names in the work tree.
	entries map[string]git.Entry
	// borrowed are the links and submodules, for which the work tree answers.
	borrowed map[string]bool

	unchanged                  memo.Map[string, bool]
	attributes, workAttributes memo.Map[string, git.Attributes]
	localAttributes            git.Attributes
	// bySize lists the work tree's files, to find one that has moved.
	bySize func() map[int64][]string

	mu  sync.Mutex
	err error
}

// NewRevision returns the commit with the given entries. What a sparse checkout leaves out of the
// work tree is left out here too, so that it does not look removed.
func (d *Disk) NewRevision(entries []git.Entry, remote Remote) *Revision {
	r := &Revision{
		files: NewIndexFS(), work: d.whole(), remote: remote,
		entries: make(map[string]git.Entry, len(entries)), borrowed: map[string]bool{},
	}
	r.bySize = sync.OnceValue(r.listBySize)
	if d.checkout.repository != nil {
		r.localAttributes = r.localAttributes.With(".", d.checkout.repository.LocalAttributes())
	}
	if d.checkoutDir != "." {
		r.borrowAround(d.checkoutDir)
	}
	for _, entry := range entries {
		name := path.Join(d.checkoutDir, entry.Path)
		switch {
		case isAtOrBelow(d.checkout.leftOut(), entry.Path):
		case entry.Mode == git.ModeLink || entry.Mode == git.ModeSubmodule:
			r.borrow(name)
		default:
			r.entries[name] = entry
			r.files.Add(name, entry.Size, sync.OnceValues(func() ([]byte, error) { return r.checkOut(name) }))
		}
	}
	return r
}

func (r *Revision) borrow(name string) {
	if info, err := fs.Lstat(r.work.fsys, name); err == nil {
		r.borrowed[name] = true
		r.files.add(name, &indexNode{name: path.Base(name), mode: info.Mode()})
	}
}

// borrowAround adds what lies beside a checkout that is below the root.
func (r *Revision) borrowAround(checkoutDir string) {
	for _, dir := range r.work.Ancestors(checkoutDir)[1:] {
		for _, entry := range r.work.ReadDir(dir) {
			if name := path.Join(dir, entry.Name()); !Within(name, checkoutDir) {
				r.borrow(name)
			}
		}
	}
}

// holder returns the work tree for what a commit does not hold: what is borrowed, and installed packages.
func (r *Revision) holder(name string) fs.FS {
	if isAtOrBelow(r.borrowed, name) || !r.files.has(name) && strings.Contains("/"+name+"/", "/node_modules/") {
		return r.work.fsys
	}
	return r.files
}

// Open implements fs.FS.
func (r *Revision) Open(name string) (fs.File, error) { return r.holder(name).Open(name) }

// Stat implements fs.StatFS.
func (r *Revision) Stat(name string) (fs.FileInfo, error) { return fs.Stat(r.holder(name), name) }

// Lstat implements fs.ReadLinkFS.
func (r *Revision) Lstat(name string) (fs.FileInfo, error) { return fs.Lstat(r.holder(name), name) }

// ReadLink implements fs.ReadLinkFS.
func (r *Revision) ReadLink(name string) (string, error) { return fs.ReadLink(r.holder(name), name) }

// Err returns the first failure to fetch a file. A revision with one must not be compared with.
func (r *Revision) Err() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.err
}

// fail records that a file could not be fetched, and returns the error.
func (r *Revision) fail(entry git.Entry, err error) error {
	if errors.Is(err, git.ErrTooLarge) {
		return ErrTooLarge // the file's own fault, as in the work tree
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.err == nil && err != nil {
		r.err = fmt.Errorf("reading %s: %w", entry.Path, err)
	}
	return err
}

// isUnchanged reports whether the work tree's file has the commit's blob and line-ending attributes.
// It then stands for the commit's file as it is, whatever git did to it on the way out.
func (r *Revision) isUnchanged(name string) bool {
	entry, ok := r.entries[name]
	return ok && r.unchanged.Get(name, func() bool {
		return r.hasSameBlob(name, entry) && r.hasSameAttributes(entry)
	})
}

func (r *Revision) hasSameBlob(name string, entry git.Entry) bool {
	if r.work.checkout.vouches(entry) {
		return true
	}
	raw, err := r.work.ReadRaw(name)
	if err != nil {
		return false
	}
	blob, ok := git.AsBlob(raw, entry.ID)
	if !ok {
		return git.IsBlob(git.PointerTo(raw).Blob(), entry.ID)
	}
	if r.IsChecked {
		return bytes.Equal(raw, r.conversion(entry).CheckOut(blob))
	}
	// Git's own conversion gives CRLF on every line. A mixture is an edit, unless git stores it as LF anyway.
	converted := len(raw) - len(blob)
	return converted == 0 || converted == bytes.Count(blob, []byte("\n")) || r.conversion(entry).Text
}

func (r *Revision) hasSameAttributes(entry git.Entry) bool {
	now := r.attributesIn(path.Dir(entry.Path), &r.workAttributes, r.work.ReadRaw)
	return append(slices.Clip(now), r.localAttributes...).Conversion(entry.Path) == r.conversion(entry)
}

func (r *Revision) conversion(entry git.Entry) git.Conversion {
	committed := r.attributesIn(path.Dir(entry.Path), &r.attributes, r.blob)
	return append(slices.Clip(committed), r.localAttributes...).Conversion(entry.Path)
}

// attributesIn returns the attributes that hold in a folder of the repository.
func (r *Revision) attributesIn(
	dir string, known *memo.Map[string, git.Attributes], read func(name string) ([]byte, error),
) git.Attributes {
	return known.Get(dir, func() git.Attributes {
		var above git.Attributes
		if dir != "." {
			above = r.attributesIn(path.Dir(dir), known, read)
		}
		text, _ := read(path.Join(r.work.checkoutDir, dir, ".gitattributes")) // a failed fetch is kept for Err
		return above.With(dir, string(text))
	})
}

func (r *Revision) checkOut(name string) ([]byte, error) {
	if r.isUnchanged(name) {
		return r.work.ReadRaw(name)
	}
	blob, err := r.blob(name)
	if err != nil {
		return nil, err
	}
	entry := r.entries[name]
	if pointer, ok := git.ParsePointer(blob); ok && !r.workHasPointer(name) {
		content, err := r.largeFile(pointer)
		return content, r.fail(entry, err)
	}
	return r.conversion(entry).CheckOut(blob), nil
}

func (r *Revision) workHasPointer(name string) bool {
	raw, _ := r.work.ReadRaw(name) // a file that is gone is no pointer
	_, ok := git.ParsePointer(raw)
	return ok
}

func (r *Revision) largeFile(pointer git.Pointer) ([]byte, error) {
	if pointer.Size > MaxFileSize {
		return nil, git.ErrTooLarge
	}
	if repository := r.work.checkout.repository; repository != nil {
		if content, ok := repository.LargeFile(pointer); ok {
			return content, nil
		}
	}
	if r.remote == nil {
		return nil, errors.New(`it is kept in Git LFS, and this clone lacks that version; run "git lfs fetch --all"`)
	}
	return r.remote.LargeFile(pointer)
}

// blob looks in the clone, then in the work tree, and only then asks the remote.
func (r *Revision) blob(name string) ([]byte, error) {
	entry, ok := r.entries[name]
	if !ok {
		return nil, fs.ErrNotExist
	}
	var blob []byte
	err := r.work.checkout.err
	if err == nil {
		blob, err = r.work.checkout.repository.Blob(entry.ID)
	}
	if err == nil || errors.Is(err, git.ErrTooLarge) {
		return blob, r.fail(entry, err)
	}
	if blob, ok := r.findInWork(name, entry); ok {
		return blob, nil
	}
	if earlier := r.Err(); earlier != nil {
		return nil, earlier
	}
	if r.remote != nil {
		blob, err = r.remote.Blob(entry)
	}
	return blob, r.fail(entry, err)
}

func (r *Revision) findInWork(name string, entry git.Entry) ([]byte, bool) {
	candidates := []string{name}
	// A clone has the blob of every file that is checked out, so the search is for a work tree without one.
	if r.work.checkout.index() == nil && !r.work.IsFile(name) {
		candidates = r.bySize()[entry.Size]
	}
	for _, candidate := range candidates {
		raw, _ := r.work.ReadRaw(candidate) // then it is not the blob
		if blob, ok := git.AsBlob(raw, entry.ID); ok {
			return blob, true
		}
	}
	return nil, false
}

func (r *Revision) listBySize() map[int64][]string {
	names := map[int64][]string{}
	for _, name := range r.work.Walk(r.work.checkoutDir) {
		if info, err := r.work.Stat(name); err == nil && !r.files.has(name) {
			names[info.Size()] = append(names[info.Size()], name)
		}
	}
	return names
}

// Unchanged reports whether a file of a revision is the same in the work tree. Where git's index
// vouches for the file, it is not read. It is false for a tree that is no revision.
func (t *Tree) Unchanged(name string) bool {
	return t.revision != nil && t.revision.isUnchanged(t.FromRoot(name))
}

// IsSameAs reports whether a tree is a revision that equals a work tree: each of its files is unchanged, also
// outside the project's folder, and it has each of the names, which are those that the work tree lists.
func (t *Tree) IsSameAs(work *Tree, listed []string) bool {
	if t.revision == nil || t.work != work {
		return false
	}
	r := t.revision
	for _, name := range listed {
		if rooted := t.FromRoot(name); !r.files.has(rooted) && !isAtOrBelow(r.borrowed, rooted) {
			return false
		}
	}
	for name, entry := range r.entries {
		// The files of attributes are among them, so blobs alone decide.
		if !r.hasSameBlob(name, entry) {
			return false
		}
	}
	return true
}

// Peek is Read for telling what kind of file something is. In a revision that PeeksAtWork,
// the work tree's file of that name stands in, since an edit does not change a file's kind.
func (t *Tree) Peek(name string) (*File, error) {
	if t.revision != nil && t.revision.PeeksAtWork && t.IsFile(name) {
		if file, err := t.work.Read(name); err == nil && strings.TrimSpace(file.Text) != "" {
			return file, nil
		}
	}
	return t.Read(name)
}

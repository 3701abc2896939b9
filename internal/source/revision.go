package source

import (
	"bytes"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/go-git/go-git/v5/plumbing"

	"github.com/org/bf6-portal-action/internal/memo"
)

// Entry is one line of a git tree, with its whole path.
type Entry struct {
	Path string
	// Mode is git's, in octal: 100644, 120000, 160000.
	Mode string
	ID   string
	Size int64
}

// Revision is a commit's files as git would check them out.
type Revision struct {
	index      *IndexFS
	work       fs.FS
	fetch      func(id string) ([]byte, error)
	blobs      map[string]Entry
	submodules []string
	attributes memo.Map[string, []attributeRule]

	mu  sync.Mutex
	err error
}

// NewRevision returns the commit with the given entries. A file that is the same in the work tree
// is read from there; fetch is called for the others.
func NewRevision(entries []Entry, work fs.FS, fetch func(id string) ([]byte, error)) *Revision {
	r := &Revision{index: NewIndexFS(), work: work, fetch: fetch, blobs: map[string]Entry{}}
	for _, entry := range entries {
		switch {
		case strings.HasPrefix(entry.Mode, "100"):
			r.blobs[entry.Path] = entry
			r.index.Add(entry.Path, entry.Size, sync.OnceValues(func() ([]byte, error) { return r.checkOut(entry) }))
		case entry.Mode == "160000":
			r.submodules = append(r.submodules, entry.Path)
			r.index.add(entry.Path, &indexNode{name: path.Base(entry.Path)})
		case entry.Mode == "120000":
			r.index.Add(entry.Path, 0, func() ([]byte, error) { return NewTree(work, ".", "").ReadRaw(entry.Path) })
		}
	}
	return r
}

// holder returns the work tree for what a commit never holds: submodules and installed packages.
func (r *Revision) holder(name string) fs.FS {
	inSubmodule := slices.ContainsFunc(r.submodules, func(dir string) bool { return Within(dir, name) })
	if _, committed := r.index.nodes[name]; inSubmodule || !committed && strings.Contains("/"+name+"/", "/node_modules/") {
		return r.work
	}
	return r.index
}

// Open implements fs.FS.
func (r *Revision) Open(name string) (fs.File, error) { return r.holder(name).Open(name) }

// Stat implements fs.StatFS.
func (r *Revision) Stat(name string) (fs.FileInfo, error) { return fs.Stat(r.holder(name), name) }

// Err returns the first failure to fetch a file. A revision with one must not be compared with.
func (r *Revision) Err() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.err
}

func (r *Revision) checkOut(entry Entry) ([]byte, error) {
	blob, err := r.blob(entry)
	if err != nil {
		return nil, err
	}
	var rules []attributeRule
	for _, dir := range slices.Backward(NewTree(nil, ".", "").Ancestors(path.Dir(entry.Path))) {
		rules = append(rules, r.attributes.Get(dir, func() []attributeRule { return r.readAttributes(dir) })...)
	}
	return attributesOf(rules, entry.Path).checkOut(blob), nil
}

func (r *Revision) readAttributes(dir string) []attributeRule {
	entry, ok := r.blobs[path.Join(dir, ".gitattributes")]
	if !ok || entry.Size > MaxFileSize {
		return nil
	}
	blob, _ := r.blob(entry) // a failure is kept for Err
	return parseAttributes(dir, string(blob))
}

func (r *Revision) blob(entry Entry) ([]byte, error) {
	if local, err := NewTree(r.work, ".", "").ReadRaw(entry.Path); err == nil {
		if blob, ok := AsBlob(local, entry.ID); ok {
			return blob, nil
		}
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	blob, err := r.fetch(entry.ID)
	if err != nil {
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.err == nil {
			r.err = fmt.Errorf("reading %s: %w", entry.Path, err)
		}
	}
	return blob, err
}

// AsBlob returns the git blob with the given id if a checked-out file is that blob,
// with or without converted line endings.
func AsBlob(checkedOut []byte, id string) ([]byte, bool) {
	if BlobID(checkedOut) == id {
		return checkedOut, true
	}
	normal := bytes.ReplaceAll(checkedOut, []byte("\r\n"), []byte("\n"))
	return normal, len(normal) != len(checkedOut) && BlobID(normal) == id
}

// BlobID returns git's id for a file's content.
func BlobID(content []byte) string {
	return plumbing.ComputeHash(plumbing.BlobObject, content).String()
}

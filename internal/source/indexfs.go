package source

import (
	"bytes"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"
)

// IndexFS is a file system whose names are known in advance and whose content is loaded on demand.
type IndexFS struct {
	nodes map[string]*indexNode
}

const (
	fileMode   fs.FileMode = 0o444
	folderMode             = fs.ModeDir | 0o555
)

// NewIndexFS returns an empty file system.
func NewIndexFS() *IndexFS {
	return &IndexFS{nodes: map[string]*indexNode{".": {name: ".", mode: folderMode}}}
}

// Add adds a file, and the folders above it. Names that leave the root, or that no disk could hold, are dropped.
func (x *IndexFS) Add(name string, size int64, load func() ([]byte, error)) {
	const longestName = 4096
	if len(name) <= longestName {
		x.add(name, &indexNode{name: path.Base(name), mode: fileMode, size: size, load: load})
	}
}

func (x *IndexFS) add(name string, node *indexNode) {
	if x.has(name) || !fs.ValidPath(name) {
		return
	}
	dir := path.Dir(name)
	if !x.has(dir) {
		x.add(dir, &indexNode{name: path.Base(dir), mode: folderMode})
	}
	x.nodes[name] = node
	x.nodes[dir].children = append(x.nodes[dir].children, fs.FileInfoToDirEntry(node))
}

func (x *IndexFS) has(name string) bool { return x.nodes[name] != nil }

// Stat implements fs.StatFS.
func (x *IndexFS) Stat(name string) (fs.FileInfo, error) {
	if node, ok := x.nodes[name]; ok {
		return node, nil
	}
	return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
}

// Open implements fs.FS.
func (x *IndexFS) Open(name string) (fs.File, error) {
	if _, err := x.Stat(name); err != nil {
		return nil, err
	}
	node := x.nodes[name]
	if node.IsDir() {
		byName := func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) }
		children := slices.SortedFunc(slices.Values(node.children), byName)
		return &indexFile{Reader: bytes.NewReader(nil), node: node, unread: children}, nil
	}
	content, err := node.load()
	if err != nil {
		return nil, &fs.PathError{Op: "read", Path: name, Err: err}
	}
	return &indexFile{Reader: bytes.NewReader(content), node: node}, nil
}

type indexNode struct {
	name     string
	mode     fs.FileMode
	size     int64
	load     func() ([]byte, error) // nil for a folder
	children []fs.DirEntry
}

func (n *indexNode) Name() string       { return n.name }
func (n *indexNode) Size() int64        { return n.size }
func (n *indexNode) ModTime() time.Time { return time.Time{} }
func (n *indexNode) IsDir() bool        { return n.mode.IsDir() }
func (n *indexNode) Sys() any           { return nil }
func (n *indexNode) Mode() fs.FileMode  { return n.mode }

type indexFile struct {
	*bytes.Reader
	node   *indexNode
	unread []fs.DirEntry
}

func (f *indexFile) Stat() (fs.FileInfo, error) { return f.node, nil }
func (f *indexFile) Close() error               { return nil }

func (f *indexFile) ReadDir(count int) ([]fs.DirEntry, error) {
	if count > 0 && len(f.unread) == 0 {
		return nil, io.EOF
	}
	if count <= 0 || count > len(f.unread) {
		count = len(f.unread)
	}
	entries := f.unread[:count]
	f.unread = f.unread[count:]
	return entries, nil
}

package source

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/org/bf6-portal-action/internal/memo"
)

// Errors of Tree.Read that are the user's to fix.
var (
	ErrOutside  = errors.New("it leads out of the repository, and only files inside are read; copy the file in")
	ErrTooLarge = fmt.Errorf("it is larger than the limit of %d MiB; split it or take it out of the mod",
		MaxFileSize>>20)
)

// Tree is one revision of a repository, seen from the project's folder.
// Names are relative to that folder, and may climb with ".." as far as the repository's root.
type Tree struct {
	// Name is the project folder's name.
	Name string

	fsys    fs.FS
	dir     string
	files   memo.Map[string, readResult]
	folders memo.Map[string, folderResult]
	// spellings has, by folder, the names in it under each spelling that finds them.
	spellings memo.Map[string, map[string]string]

	// checkout is nil for a tree that is not on disk. checkoutDir is where it lies, nearly always at the root.
	checkout    *checkout
	checkoutDir string
	// revision and work are set when the tree is a commit that was read beside a work tree.
	revision *Revision
	work     *Tree

	mu     sync.RWMutex
	mounts map[string]fs.FS
}

type readResult struct {
	file *File
	err  error
}

type folderResult struct {
	entries []fs.DirEntry
	err     error
}

// NewTree returns the tree of the project in folder dir of the repository fsys.
func NewTree(fsys fs.FS, dir, name string) *Tree {
	return &Tree{Name: name, fsys: fsys, dir: path.Clean(dir), checkoutDir: ".", mounts: map[string]fs.FS{}}
}

// At returns the same project in another revision of the repository.
func (t *Tree) At(revision *Revision) *Tree {
	other := t.beside(revision, t.dir)
	other.revision, other.work = revision, t
	return other
}

// whole returns the same files, seen from the root.
func (t *Tree) whole() *Tree { return t.beside(t.fsys, ".") }

func (t *Tree) beside(fsys fs.FS, dir string) *Tree {
	other := NewTree(fsys, dir, t.Name)
	other.checkout, other.checkoutDir = t.checkout, t.checkoutDir
	return other
}

// FS returns the whole repository.
func (t *Tree) FS() fs.FS { return t.fsys }

// FromRoot returns a name as seen from the repository's root.
func (t *Tree) FromRoot(name string) string { return path.Join(t.dir, name) }

// FromProject is the inverse of FromRoot.
func (t *Tree) FromProject(rooted string) string {
	up := ""
	for dir := t.dir; dir != "."; dir = path.Dir(dir) {
		if Within(dir, rooted) {
			return path.Join(".", up, rooted[len(dir):])
		}
		up += "../"
	}
	return path.Join(up, rooted)
}

// Inside reports whether a name stays in the repository.
func (t *Tree) Inside(name string) bool {
	hasDrive := len(name) > 1 && name[1] == ':'
	return !path.IsAbs(name) && !hasDrive && fs.ValidPath(t.FromRoot(name))
}

// Ancestors returns dir and the folders above it, up to the repository's root.
func (t *Tree) Ancestors(dir string) []string {
	var dirs []string
	for rooted := t.FromRoot(dir); fs.ValidPath(rooted); rooted = path.Dir(rooted) {
		dirs = append(dirs, t.FromProject(rooted))
		if rooted == "." {
			break
		}
	}
	return dirs
}

// Mount makes the files of a downloaded package appear under dir.
func (t *Tree) Mount(dir string, fsys fs.FS) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.mounts[t.FromRoot(dir)] = fsys
}

func (t *Tree) locate(name string) (fs.FS, string, error) {
	if !t.Inside(name) {
		return nil, "", ErrOutside
	}
	rooted := t.FromRoot(name)
	t.mu.RLock()
	defer t.mu.RUnlock()
	for dir := rooted; dir != "." && len(t.mounts) > 0; dir = path.Dir(dir) {
		if mounted, ok := t.mounts[dir]; ok {
			return mounted, path.Join(".", rooted[len(dir):]), nil
		}
	}
	return t.fsys, rooted, nil
}

// Stat describes a file or folder, following links that stay in the repository.
func (t *Tree) Stat(name string) (fs.FileInfo, error) {
	fsys, rooted, err := t.locate(name)
	if err != nil {
		return nil, err
	}
	info, err := fs.Stat(fsys, rooted)
	// os.Root does not export the error for a link that escapes.
	if err != nil && strings.HasSuffix(err.Error(), "path escapes from parent") {
		return nil, ErrOutside
	}
	return info, err
}

// IsFile reports whether name is a file.
func (t *Tree) IsFile(name string) bool {
	info, err := t.Stat(name)
	return err == nil && !info.IsDir()
}

// Read returns a decoded file. Each file is read once.
func (t *Tree) Read(name string) (*File, error) {
	result := t.files.Get(name, func() readResult {
		if t.Unchanged(name) {
			file, err := t.work.Read(name)
			return readResult{file, err}
		}
		raw, err := t.ReadRaw(name)
		if err != nil {
			return readResult{err: err}
		}
		return readResult{file: NewFile(name, raw)}
	})
	return result.file, result.err
}

// ReadRaw returns a file's bytes.
func (t *Tree) ReadRaw(name string) ([]byte, error) {
	info, err := t.Stat(name)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case info.Size() > MaxFileSize:
		return nil, ErrTooLarge
	}
	fsys, rooted, err := t.locate(name)
	if err != nil {
		return nil, err
	}
	return fs.ReadFile(fsys, rooted)
}

// Load is Read for a file that a mod needs: a failure is a fault for the user to mend.
func (t *Tree) Load(name string) (*File, *Fault) {
	file, err := t.Read(name)
	if err == nil {
		return file, nil
	}
	return nil, NewFault(NewFile(name, nil).Start(), fmt.Sprintf("cannot read this file: %v.", withoutPath(err)), "")
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// ReadDir lists a folder; one that cannot be listed has no entries. The list is shared, and must not be changed.
func (t *Tree) ReadDir(dir string) []fs.DirEntry {
	entries, _ := t.readDir(dir)
	return entries
}

func (t *Tree) readDir(dir string) ([]fs.DirEntry, error) {
	result := rememberedFor(dir, &t.folders, func() folderResult {
		fsys, rooted, err := t.locate(dir)
		if err != nil {
			return folderResult{err: err}
		}
		entries, err := fs.ReadDir(fsys, rooted)
		return folderResult{entries, err}
	})
	return result.entries, result.err
}

// rememberedFor finds something out about a folder once, unless a package may be mounted there later.
func rememberedFor[T any](dir string, known *memo.Map[string, T], find func() T) T {
	if strings.Contains(dir, "node_modules") {
		return find()
	}
	return known.Get(dir, find)
}

// Find returns the real spelling of a name that may be written in another letter case.
func (t *Tree) Find(name string) (string, bool) {
	if !t.Inside(name) {
		return "", false
	}
	dir, base := path.Split(name)
	if base == "." || base == ".." {
		return name, true
	}
	dir, ok := t.Find(path.Clean(dir))
	if !ok {
		return "", false
	}
	names := t.namesIn(dir)
	found := cmp.Or(names[base], names[strings.ToLower(base)])
	if found == "" {
		return "", false
	}
	return path.Join(dir, found), true
}

// Settings returns the name of a settings file in dir, such as package.json, in the letter case that it has there:
// on Windows the tools find it in any. The many folders of packages are not searched.
func (t *Tree) Settings(dir, base string) string {
	name := path.Join(dir, base)
	if strings.Contains(dir, "node_modules") {
		return name
	}
	found, _ := t.Find(name)
	return cmp.Or(found, name)
}

// namesIn returns a folder's names, each under itself and in lower case.
func (t *Tree) namesIn(dir string) map[string]string {
	return rememberedFor(dir, &t.spellings, func() map[string]string {
		names := map[string]string{}
		for _, entry := range t.ReadDir(dir) {
			names[entry.Name()] = entry.Name()
			if lower := strings.ToLower(entry.Name()); names[lower] == "" {
				names[lower] = entry.Name()
			}
		}
		return names
	})
}

// Within reports whether name is dir or lies below it.
func Within(dir, name string) bool {
	if dir == "." {
		return name != ".." && !strings.HasPrefix(name, "../")
	}
	return name == dir || strings.HasPrefix(name, dir+"/")
}

// HasSuffix reports whether name ends in one of the lower-case suffixes, in any letter case.
func HasSuffix(name string, suffixes ...string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(name, suffix) })
}

// Slashes cleans a path as a user may write it, on Windows or elsewhere.
func Slashes(name string) string { return path.Clean(strings.ReplaceAll(name, `\`, "/")) }

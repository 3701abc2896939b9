package source

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Disk is a project folder on this machine. No read through it leaves Root.
type Disk struct {
	*Tree
	// Root is the repository's folder.
	Root *os.Root
}

// OpenProject opens dir as part of the git repository that holds it, or else by itself.
func OpenProject(dir string) (*Disk, error) {
	absolute, err := realFolder(dir)
	if err != nil {
		return nil, err
	}
	for root := absolute; ; root = filepath.Dir(root) {
		if _, err := os.Lstat(filepath.Join(root, ".git")); err == nil {
			inside, err := filepath.Rel(root, absolute)
			if err != nil {
				return nil, err
			}
			return OpenFolder(root, filepath.ToSlash(inside))
		}
		if root == filepath.Dir(root) {
			return OpenFolder(absolute, ".")
		}
	}
}

// OpenFolder opens the project in folder dir of the repository at root.
func OpenFolder(root, dir string) (*Disk, error) {
	root, err := realFolder(root)
	if err != nil {
		return nil, err
	}
	opened, err := os.OpenRoot(root)
	if err != nil {
		return nil, err
	}
	tree := NewTree(opened.FS(), dir, filepath.Base(filepath.Join(root, dir)))
	tree.checkout = openCheckout(root)
	return &Disk{Tree: tree, Root: opened}, nil
}

func realFolder(dir string) (string, error) {
	info, err := os.Stat(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "", fmt.Errorf("there is no folder %s; check the spelling, and put a path with spaces in quotes", dir)
	case err != nil:
		return "", err
	case !info.IsDir():
		return "", fmt.Errorf("%s is a file; name the folder that holds it", dir)
	}
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(absolute)
}

// OSPath returns where a file of the tree is on this machine.
func (d *Disk) OSPath(name string) string {
	return filepath.Join(d.Root.Name(), filepath.FromSlash(d.FromRoot(name)))
}

// IsRepository reports whether the root is a git work tree.
func (d *Disk) IsRepository() bool {
	_, err := d.Root.Lstat(".git")
	return err == nil
}

// Close releases the folder.
func (d *Disk) Close() {
	d.checkout.close()
	_ = d.Root.Close()
}

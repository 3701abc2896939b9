//go:build unix

package action

import (
	"os"
	"syscall"
)

// ownerOf returns a function that gives a file to the owner of a folder. The container runs as root,
// and later steps could not delete root's files.
func ownerOf(dir string) func(path string) error {
	return func(path string) error {
		info, err := os.Stat(dir)
		if err != nil {
			return err
		}
		if owner, ok := info.Sys().(*syscall.Stat_t); ok && os.Geteuid() == 0 {
			return os.Lchown(path, int(owner.Uid), int(owner.Gid))
		}
		return nil
	}
}

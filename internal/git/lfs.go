package git

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
)

// Pointer is what Git LFS commits in place of a file.
type Pointer struct {
	// ID is the SHA-256 of the content.
	ID   string
	Size int64
}

var pointerText = regexp.MustCompile(`^version https://git-lfs\.\S+\s+oid sha256:([0-9a-f]{64})\s+size (\d{1,18})\s*$`)

// ParsePointer reads a blob as a pointer, if it is one.
func ParsePointer(blob []byte) (Pointer, bool) {
	match := pointerText.FindSubmatch(blob)
	if match == nil {
		return Pointer{}, false
	}
	size, _ := strconv.ParseInt(string(match[2]), 10, 64) // 18 digits fit
	return Pointer{ID: string(match[1]), Size: size}, true
}

// PointerTo returns the pointer for a file's content.
func PointerTo(content []byte) Pointer {
	return Pointer{ID: fmt.Sprintf("%x", sha256.Sum256(content)), Size: int64(len(content))}
}

// Blob returns the pointer as it is committed.
func (p Pointer) Blob() []byte {
	return fmt.Appendf(nil, "version https://git-lfs.github.com/spec/v1\noid sha256:%s\nsize %d\n", p.ID, p.Size)
}

// LargeFile returns the content for a pointer, if Git LFS has it in this clone.
func (r *Repository) LargeFile(p Pointer) ([]byte, bool) {
	content, err := readFile(filepath.Join(r.common, "lfs", "objects", p.ID[:2], p.ID[2:4], p.ID))
	return content, err == nil && PointerTo(content) == p
}

// Package git reads a repository's own files: objects, names of commits, the index, and the patterns of
// .gitignore and .gitattributes. It runs no program, writes nothing, and takes from the config only the
// formats of what is stored, so that no setting can make a repository unreadable.
package git

import (
	"crypto/sha1"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// Repository is a .git folder. It is safe for concurrent use.
type Repository struct {
	// dir belongs to one work tree, and common to all of them.
	dir, common string
	// idSize is in bytes.
	idSize           int
	reftable, isPart bool

	mu     sync.Mutex
	stores []*store
}

// Open opens the repository of a work tree.
func Open(workTree string) (*Repository, error) {
	dir := filepath.Join(workTree, ".git")
	if pointer, ok := readLine(dir); ok {
		dir = pathFrom(workTree, strings.TrimPrefix(pointer, "gitdir: "))
		if _, err := os.Stat(dir); err != nil {
			return nil, fmt.Errorf(`.git points to %s, which is gone; run "git worktree repair", or clone again`, dir)
		}
	}
	if _, err := readFile(filepath.Join(dir, "HEAD")); err != nil {
		return nil, fmt.Errorf("the repository is damaged: %w", err)
	}
	r := &Repository{dir: dir, common: dir, idSize: sha1.Size}
	if common, ok := readLine(filepath.Join(dir, "commondir")); ok {
		r.common = pathFrom(dir, common)
	}
	r.readFormats()
	return r, nil
}

func (r *Repository) readFormats() {
	config, _ := readFile(filepath.Join(r.common, "config")) // without one, the defaults hold
	for line := range strings.Lines(strings.ToLower(string(config))) {
		key, value, _ := strings.Cut(line, "=")
		switch strings.TrimSpace(key) {
		case "objectformat":
			if strings.Contains(value, "sha256") {
				r.idSize = sha256.Size
			}
		case "refstorage":
			r.reftable = strings.Contains(value, "reftable")
		case "promisor", "partialclone":
			r.isPart = true
		}
	}
}

// Close releases the files that were opened.
func (r *Repository) Close() {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, s := range r.stores {
		s.close()
	}
	r.stores = nil
}

// LocalAttributes returns the attributes that hold in this clone alone.
func (r *Repository) LocalAttributes() string {
	text, _ := readFile(filepath.Join(r.common, "info", "attributes")) // most clones have none
	return string(text)
}

// readFile refuses a pipe or a device, which may never end.
func readFile(name string) ([]byte, error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New(name + " is not a file")
	}
	return os.ReadFile(name)
}

func readLine(name string) (string, bool) {
	content, err := readFile(name)
	line, _, _ := strings.Cut(string(content), "\n")
	return strings.TrimSpace(line), err == nil
}

func pathFrom(dir, name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(dir, name)
}

func isHex(text string) bool { return strings.Trim(text, "0123456789abcdef") == "" }

func isID(text string) bool {
	return (len(text) == 2*sha1.Size || len(text) == 2*sha256.Size) && isHex(text)
}

// IsBlob reports whether content is the blob with that id, by SHA-1 or SHA-256 as the id's length says.
func IsBlob(content []byte, id string) bool {
	digest := sha1.New()
	if len(id) == 2*sha256.Size {
		digest = sha256.New()
	}
	fmt.Fprintf(digest, "blob %d\x00", len(content))
	digest.Write(content)
	return hex.EncodeToString(digest.Sum(nil)) == id
}

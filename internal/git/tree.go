package git

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"strings"
)

// The modes of entries that are not files.
const (
	ModeLink      = "120000"
	ModeSubmodule = "160000"
	modeFolder    = "40000"
)

// Entry is a file, a link or a submodule of a commit, with its whole path.
type Entry struct {
	Path string
	// Mode is in octal: 100644 or 100755 for a file.
	Mode string
	ID   string
	// Size is 0 when it is not known. A repository does not say, as that would mean opening every blob.
	Size int64
}

// Files lists a commit.
func (r *Repository) Files(commit Commit) ([]Entry, error) { return r.appendTree(nil, commit.Tree, "") }

func (r *Repository) appendTree(entries []Entry, id, prefix string) ([]Entry, error) {
	tree, err := r.object(id)
	if err != nil {
		return nil, err
	}
	const longestPath = 4096
	for rest := tree.content; len(rest) > 0; rest = rest[r.idSize:] {
		var header []byte
		header, rest, _ = bytes.Cut(rest, []byte{0})
		if tree.kind != "tree" || len(rest) < r.idSize || len(prefix) > longestPath {
			return nil, fmt.Errorf(`the folder %.7s of that commit is damaged; "git fsck" tells more`, id)
		}
		mode, name, _ := strings.Cut(string(header), " ")
		mode = strings.TrimPrefix(mode, "0") // old tools padded a folder's
		entry := Entry{Path: prefix + name, Mode: mode, ID: hex.EncodeToString(rest[:r.idSize])}
		if entry.Mode != modeFolder {
			entries = append(entries, entry)
		} else {
			entries, err = r.appendTree(entries, entry.ID, entry.Path+"/")
		}
		if err != nil {
			return nil, err
		}
	}
	return entries, nil
}

package git

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Index is git's list of the files that it tracks. See gitformat-index(5).
type Index struct {
	// Entries are sorted by path.
	Entries []IndexEntry
	written time.Time
}

// IndexEntry is a tracked file, as it was when git last looked. In a sparse index, a folder that is
// left out is one entry whose path ends in a slash.
type IndexEntry struct {
	Path, ID string
	// LeftOut is set for what a sparse checkout does not put in the work tree.
	LeftOut bool

	modified time.Time
	size     uint32
}

var errUnreadIndex = errors.New("the index is damaged or split")

// Index reads the index. For one that cannot be read, the files of the commit that is checked out stand in.
func (r *Repository) Index() (*Index, error) {
	name := filepath.Join(r.dir, "index")
	info, err := os.Stat(name)
	if err != nil {
		return nil, err
	}
	raw, _ := readFile(name) // then it does not parse
	entries, err := parseIndex(raw, r.idSize)
	if err != nil {
		return r.indexOfHead()
	}
	return &Index{Entries: entries, written: info.ModTime()}, nil
}

func (r *Repository) indexOfHead() (*Index, error) {
	head, err := r.Resolve("HEAD")
	if err != nil {
		return nil, err
	}
	files, err := r.Files(head)
	if err != nil {
		return nil, err
	}
	index := &Index{}
	for _, file := range files {
		index.Entries = append(index.Entries, IndexEntry{Path: file.Path, ID: file.ID})
	}
	return index, nil
}

func parseIndex(raw []byte, idSize int) ([]IndexEntry, error) {
	reader := bytes.NewBuffer(raw)
	header := reader.Next(12)
	if len(header) < 12 || string(header[:4]) != "DIRC" {
		return nil, errUnreadIndex
	}
	version := binary.BigEndian.Uint32(header[4:])
	var entries []IndexEntry
	previous := ""
	for range binary.BigEndian.Uint32(header[8:]) {
		entry, ok := readIndexEntry(reader, version, idSize, previous)
		if !ok {
			return nil, errUnreadIndex
		}
		entries = append(entries, entry)
		previous = entry.Path
	}
	// Extensions follow, each with a name and a size, and then a checksum.
	for reader.Len() >= 8+idSize {
		extension := reader.Next(8)
		if string(extension[:4]) == "link" {
			return nil, errUnreadIndex
		}
		reader.Next(int(binary.BigEndian.Uint32(extension[4:])))
	}
	return entries, nil
}

const (
	statSize     = 40
	flagExtended = 0x4000
	flagsOfStage = 0x3000
	flagLeftOut  = 0x4000 // among the extended flags
)

func readIndexEntry(reader *bytes.Buffer, version uint32, idSize int, previous string) (IndexEntry, bool) {
	before := reader.Len()
	if before < statSize+idSize+4 {
		return IndexEntry{}, false
	}
	stat := reader.Next(statSize)
	entry := IndexEntry{
		ID:       hex.EncodeToString(reader.Next(idSize)),
		modified: time.Unix(int64(binary.BigEndian.Uint32(stat[8:])), int64(binary.BigEndian.Uint32(stat[12:]))),
		size:     binary.BigEndian.Uint32(stat[36:]),
	}
	flags := binary.BigEndian.Uint16(reader.Next(2))
	if flags&flagExtended != 0 {
		entry.LeftOut = binary.BigEndian.Uint16(reader.Next(2))&flagLeftOut != 0
	}
	if flags&flagsOfStage != 0 {
		entry.ID = "" // one side of a conflict
	}
	// Version 4 stores how a path differs from the one before. The others pad each entry to eight bytes.
	if version == 4 {
		dropped, err := readDistance(reader)
		if err != nil || dropped < 0 || dropped > int64(len(previous)) {
			return IndexEntry{}, false
		}
		entry.Path = previous[:len(previous)-int(dropped)]
	}
	name, err := reader.ReadString(0)
	entry.Path += strings.TrimSuffix(name, "\x00")
	if over := (before - reader.Len()) % 8; version < 4 && over > 0 {
		reader.Next(8 - over)
	}
	return entry, err == nil
}

func (x *Index) search(name string) (int, bool) {
	return slices.BinarySearchFunc(x.Entries, name, func(entry IndexEntry, name string) int {
		return strings.Compare(entry.Path, name)
	})
}

// Tracks reports whether name is a tracked file, or a folder that holds one.
func (x *Index) Tracks(name string) bool {
	if _, isFile := x.search(name); isFile {
		return true
	}
	at, _ := x.search(name + "/")
	return at < len(x.Entries) && strings.HasPrefix(x.Entries[at].Path, name+"/")
}

// Vouches reports whether a file is the given blob, judged as git does by its size and time. When it
// does not vouch, only the content can tell.
func (x *Index) Vouches(name, id string, file fs.FileInfo) bool {
	at, ok := x.search(name)
	if !ok {
		return false
	}
	// A file that was written in the same instant as the index may have changed again within it.
	entry := x.Entries[at]
	return entry.ID == id && int64(entry.size) == file.Size() &&
		entry.modified.Equal(file.ModTime()) && entry.modified.Before(x.written)
}

package git

import (
	"bufio"
	"compress/zlib"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// MaxObjectSize is the largest object that is read.
const MaxObjectSize = 64 << 20

// ErrTooLarge is returned for an object over MaxObjectSize.
var ErrTooLarge = errors.New("the object is too large")

var errDamaged = errors.New("its data makes no sense")

type object struct {
	// kind is commit, tree, blob or tag.
	kind    string
	content []byte
}

// store is one folder of objects.
type store struct {
	dir   string
	packs []*pack
	// err is why the folder, or one of its packs, could not be opened.
	err error
}

// openStores returns the repository's own objects, and then those that it borrows.
func (r *Repository) openStores() []*store {
	if r.stores == nil {
		r.addStore(filepath.Join(r.common, "objects"))
	}
	return r.stores
}

func (r *Repository) addStore(dir string) {
	const mostStores = 32
	if len(r.stores) == mostStores || slices.ContainsFunc(r.stores, func(s *store) bool { return s.dir == dir }) {
		return
	}
	s := &store{dir: dir}
	r.stores = append(r.stores, s)
	if _, err := os.Stat(dir); err != nil {
		s.err = fmt.Errorf("the repository keeps objects in %s, which cannot be opened; "+
			"put it back, or clone again", dir)
	}
	entries, _ := os.ReadDir(filepath.Join(dir, "pack")) // a young repository has no packs
	for _, entry := range entries {
		name, isIndex := strings.CutSuffix(entry.Name(), ".idx")
		if !isIndex {
			continue
		}
		if opened, err := openPack(filepath.Join(dir, "pack", name), r.idSize); err == nil {
			s.packs = append(s.packs, opened)
		} else {
			s.err = fmt.Errorf(`the pack %s cannot be read (%w); "git fsck" tells more`, name, err)
		}
	}
	alternates, _ := readFile(filepath.Join(dir, "info", "alternates"))
	for line := range strings.Lines(string(alternates)) {
		if other := strings.Trim(line, "\"\r\n"); other != "" && other[0] != '#' {
			r.addStore(pathFrom(dir, other))
		}
	}
}

func (s *store) close() {
	for _, p := range s.packs {
		p.close()
	}
}

// Blob returns a file's content. The caller must not change it.
func (r *Repository) Blob(id string) ([]byte, error) {
	found, err := r.object(id)
	return found.content, err
}

func (r *Repository) object(id string) (object, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(id) != 2*r.idSize || !isHex(id) {
		return object{}, fmt.Errorf("%q is not the id of an object", id)
	}
	for _, s := range r.openStores() {
		found, err := s.read(id)
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case err == nil || errors.Is(err, ErrTooLarge):
			return found, err
		default:
			return found, fmt.Errorf(`the object %.7s cannot be read (%w); "git fsck" tells more`, id, err)
		}
	}
	return object{}, r.whyMissing(id)
}

func (r *Repository) whyMissing(id string) error {
	for _, s := range r.stores {
		if s.err != nil {
			return s.err
		}
	}
	if r.isPart {
		return errors.New(`this is a partial clone, which lacks it; "git diff" with that commit fetches it`)
	}
	if _, shallow := readLine(filepath.Join(r.common, "shallow")); shallow {
		return errors.New(`this is a shallow clone, which lacks older commits; run "git fetch --unshallow"`)
	}
	return fmt.Errorf(`the repository lacks the object %.7s; "git fsck" tells more`, id)
}

func (s *store) read(id string) (object, error) {
	for _, p := range s.packs {
		if offset, ok := p.find(id); ok {
			return p.read(offset)
		}
	}
	return readLoose(filepath.Join(s.dir, id[:2], id[2:]))
}

func readLoose(name string) (object, error) {
	file, err := os.Open(name)
	if err != nil {
		return object{}, err
	}
	defer file.Close()
	inflated, err := zlib.NewReader(file)
	if err != nil {
		return object{}, err
	}
	reader := bufio.NewReader(inflated)
	header, err := reader.ReadSlice(0)
	if err != nil {
		return object{}, err
	}
	var found object
	var size uint64
	if _, err := fmt.Sscanf(string(header), "%s %d", &found.kind, &size); err != nil {
		return object{}, errDamaged
	}
	found.content, err = readExactly(reader, size)
	return found, err
}

// readExactly reads a stream to its end, where zlib checks the sum.
func readExactly(reader io.Reader, size uint64) ([]byte, error) {
	if size > MaxObjectSize {
		return nil, ErrTooLarge
	}
	content := make([]byte, size)
	if _, err := io.ReadFull(reader, content); err != nil {
		return nil, err
	}
	if _, err := io.CopyN(io.Discard, reader, 1); !errors.Is(err, io.EOF) {
		return nil, errDamaged
	}
	return content, nil
}

// idsStarting returns the ids that an abbreviation may stand for.
func (r *Repository) idsStarting(prefix string) []string {
	r.mu.Lock()
	defer r.mu.Unlock()
	var ids []string
	for _, s := range r.openStores() {
		entries, _ := os.ReadDir(filepath.Join(s.dir, prefix[:2])) // there may be no such loose object
		for _, entry := range entries {
			if id := prefix[:2] + entry.Name(); strings.HasPrefix(id, prefix) {
				ids = append(ids, id)
			}
		}
		for _, p := range s.packs {
			for i := p.search(prefix); i < p.count && strings.HasPrefix(p.idAt(i), prefix); i++ {
				ids = append(ids, p.idAt(i))
			}
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

package output

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

// Write replaces the folder dir with the build, whole: an interruption leaves the old build or the new,
// and builds that run at once take turns. created, if not nil, is called for each file and folder that is made.
func (b *Build) Write(dir string, created func(path string) error) error {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	if created == nil {
		created = func(string) error { return nil }
	}
	if err := makeDir(filepath.Dir(dir), created); err != nil {
		return fmt.Errorf("cannot write the build: %w", err)
	}
	defer lock(sibling(dir, "lock"))()
	staging, retired := sibling(dir, "new"), sibling(dir, "old")
	// An earlier build may have been stopped between its two renames.
	if _, err := os.Lstat(dir); errors.Is(err, fs.ErrNotExist) {
		_ = os.Rename(retired, dir)
	}
	exists, err := b.checkReplaceable(dir)
	if err != nil {
		return err
	}
	if err := errors.Join(os.RemoveAll(staging), os.RemoveAll(retired)); err != nil {
		return err
	}
	defer os.RemoveAll(staging)
	for _, file := range b.Files {
		if err := WriteFile(filepath.Join(staging, filepath.FromSlash(file.Path)), file.Content, created); err != nil {
			return fmt.Errorf("cannot write the build: %w", err)
		}
	}
	if exists {
		err = replace(dir, staging, retired)
	} else {
		err = os.Rename(staging, dir)
	}
	if err != nil {
		return fmt.Errorf("cannot replace %s; close any program that has a file in it open: %w", dir, err)
	}
	return nil
}

func replace(dir, staging, retired string) error {
	if exchange(staging, dir) == nil {
		return nil
	}
	if err := os.Rename(dir, retired); err != nil {
		return err
	}
	if err := os.Rename(staging, dir); err != nil {
		_ = os.Rename(retired, dir)
		return err
	}
	_ = os.RemoveAll(retired) // the next build tries again
	return nil
}

// lock waits until no other build holds a file. The system frees it when a build is killed.
// On a disk that has no locks, the build goes ahead without one.
func lock(name string) (unlock func()) {
	for {
		file, err := lockedfile.Edit(name)
		if err != nil {
			return func() { _ = os.Remove(name) }
		}
		// The build before ours deletes the file as it leaves, and a lock on a deleted file keeps nobody out.
		held, heldErr := file.Stat()
		named, namedErr := os.Stat(name)
		if heldErr != nil || namedErr == nil && os.SameFile(held, named) {
			return func() { release(file) }
		}
		_ = file.Close()
	}
}

// release deletes a lock's file. Windows allows that only when nobody has it open.
func release(file *lockedfile.File) {
	err := os.Remove(file.Name())
	_ = file.Close()
	if err != nil {
		_ = os.Remove(file.Name())
	}
}

const ignoreName = ".gitignore"

// KeepOutOfGit adds a .gitignore to a build for the project's default folder, unless the user commits that
// folder. out is the build's folder as a name in the project.
func (b *Build) KeepOutOfGit(tree *source.Tree, out string) {
	if out != project.DefaultOut || tree.Tracks(out) {
		return
	}
	files := slices.DeleteFunc(b.Files, func(file File) bool { return file.Path == ManifestName })
	files = append(files, File{ignoreName, []byte("# Built by bf6portal. To commit it, use git add --force.\n*\n")})
	files = append(files, File{ManifestName, manifestOf(files)})
	b.Files = files
}

// sibling returns a hidden name beside dir, which is on the same disk and is never read as input.
func sibling(dir, role string) string {
	return filepath.Join(filepath.Dir(dir), "."+filepath.Base(dir)+".bf6portal-"+role)
}

// WriteFile writes a file and the folders above it, calling created for each that is new.
func WriteFile(name string, content []byte, created func(path string) error) error {
	if err := makeDir(filepath.Dir(name), created); err != nil {
		return err
	}
	if err := os.WriteFile(name, content, 0o644); err != nil {
		return err
	}
	return created(name)
}

func makeDir(dir string, created func(path string) error) error {
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return err
	}
	if err := makeDir(filepath.Dir(dir), created); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o755); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	return created(dir)
}

// litter is what Windows and macOS leave in any folder that someone looks at.
var litter = []string{".ds_store", "thumbs.db", "desktop.ini"}

// checkReplaceable refuses a folder that holds anything but an earlier build.
func (b *Build) checkReplaceable(dir string) (exists bool, err error) {
	info, err := os.Lstat(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return false, nil
	case err != nil:
		return false, err
	case !info.IsDir():
		return true, fmt.Errorf("%s is a file or a link, so the build was not written there; "+
			"remove it, or choose another folder for the output", dir)
	}
	folder := os.DirFS(dir)
	hashes := writtenEarlier(folder)
	return true, fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || slices.Contains(litter, strings.ToLower(entry.Name())) {
			return err
		}
		hash, ours := hashes[name]
		if !ours {
			return fmt.Errorf("%s holds %s, which bf6portal did not write, and a build replaces the whole folder; "+
				"move that file out, or choose another folder for the output", dir, name)
		}
		isLedger := path.Base(name) == LedgerName && entry.Type().IsRegular()
		if isLedger && wasEdited(folder, name, hash) && !b.hasCopyOf(folder, name) {
			return fmt.Errorf("%s in %s was edited, and a build would replace it; "+
				"move it into your mod's folder, where builds keep its notes", name, dir)
		}
		return nil
	})
}

// writtenEarlier returns the hash of each file that a folder's manifest lists.
func writtenEarlier(folder fs.FS) map[string]string {
	var earlier manifest
	raw, err := source.NewTree(folder, ".", "").ReadRaw(ManifestName)
	if err != nil || json.Unmarshal(raw, &earlier) != nil || earlier.Generator != generator {
		return nil
	}
	hashes := map[string]string{ManifestName: ""}
	for _, entry := range earlier.Files {
		hashes[entry.Path] = entry.SHA256
	}
	return hashes
}

// wasEdited is for the ledger, which invites notes. Git may have changed its line endings.
func wasEdited(folder fs.FS, name, hash string) bool {
	raw, err := fs.ReadFile(folder, name)
	return err == nil && hashOf([]byte(source.ToCRLF(string(raw)))) != hash
}

// hasCopyOf reports whether a file is also a mod's own ledger, so that replacing it loses nothing.
func (b *Build) hasCopyOf(folder fs.FS, name string) bool {
	file, err := source.NewTree(folder, ".", "").Read(name)
	return err == nil && slices.Contains(b.ledgers, file.Text)
}

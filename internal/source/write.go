package source

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Write replaces a file in one step, so that an interruption leaves the old content or the new.
func (d *Disk) Write(name string, content []byte) error {
	target := filepath.FromSlash(d.FromRoot(name))
	mode := fs.FileMode(0o644)
	if info, err := d.Root.Lstat(target); err == nil {
		if !info.Mode().IsRegular() {
			return fmt.Errorf("%s is a link or a folder, so it was not replaced", name)
		}
		mode = info.Mode().Perm()
	}
	if err := d.Root.MkdirAll(filepath.Dir(target), 0o755); err != nil {
		return err
	}
	temporary := filepath.Join(filepath.Dir(target), ".bf6portal-"+rand.Text())
	file, err := d.Root.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	err = errors.Join(err, file.Chmod(mode), file.Sync(), file.Close())
	if err == nil {
		err = d.Root.Rename(temporary, target)
	}
	if err != nil {
		_ = d.Root.Remove(temporary)
	}
	return err
}

// Rewrite replaces the text of a file that was read earlier, keeping its encoding.
// It refuses when that would change any other byte.
func (d *Disk) Rewrite(file *File, text string) error {
	current, err := d.ReadRaw(file.Path)
	if err != nil {
		return err
	}
	if read, err := file.Encoding.Encode(file.Text); err != nil || !bytes.Equal(read, current) {
		return errors.New("it changed since it was checked, or its encoding is damaged; " +
			"save it as UTF-8 and try again")
	}
	content, err := file.Encoding.Encode(text)
	if err != nil {
		return err
	}
	return d.Write(file.Path, content)
}

// Apply returns the text of a span with edits made. An edit that overlaps an earlier one is left out.
func Apply(within Span, edits []Edit) string {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b Edit) int { return cmp.Compare(a.At.Start, b.At.Start) })
	var out strings.Builder
	done := within.Start
	for _, edit := range edits {
		if edit.At.Start >= done && edit.At.End <= within.End {
			out.WriteString(within.File.Text[done:edit.At.Start])
			out.WriteString(edit.Text)
			done = edit.At.End
		}
	}
	out.WriteString(within.File.Text[done:within.End])
	return out.String()
}

package source_test

import (
	"errors"
	"io/fs"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/org/bf6-portal-action/internal/source"
)

func skipNothing(string) bool { return false }

// locked is a file system with one folder that may not be listed.
type locked struct{ fstest.MapFS }

func (l locked) ReadDir(name string) ([]fs.DirEntry, error) {
	if name == "mod/private" {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrPermission}
	}
	return l.MapFS.ReadDir(name)
}

func TestListingNamesTheFoldersItCouldNotRead(t *testing.T) {
	link := func(target string) *fstest.MapFile {
		return &fstest.MapFile{Mode: fs.ModeSymlink, Data: []byte(target)}
	}
	tree := source.NewTree(locked{fstest.MapFS{
		".gitmodules":      {Data: []byte("[submodule \"lib\"]\r\n\tpath = mod/lib\r\n")},
		".gitignore":       {Data: []byte("ignored\n")},
		"shared/a.json":    {},
		"mod/src/a.ts":     {},
		"mod/private/b.ts": {},
		"mod/lib":          {Mode: fs.ModeDir},
		"mod/empty":        {Mode: fs.ModeDir},
		"mod/maps":         link("../shared"),
		"mod/ignored":      link("../shared"),
		"mod/again":        link("src"),
	}}, "mod", "")

	listing := tree.List(skipNothing)
	want := []source.Unread{
		{Path: "lib", Err: source.ErrSubmodule},
		{Path: "maps", Err: source.ErrLinkedFolder},
		{Path: "private", Err: fs.ErrPermission},
	}
	same := func(got, want source.Unread) bool { return got.Path == want.Path && errors.Is(got.Err, want.Err) }
	if !slices.EqualFunc(listing.Unread, want, same) || !slices.Equal(listing.Files, []string{"src/a.ts"}) {
		t.Errorf("listed %v", listing)
	}
	if dir, ok := tree.UnfetchedSubmodule("lib/deep/index.ts"); dir != "lib" || !ok {
		t.Errorf("the submodule is %q", dir)
	}
}

package source_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/git"
	"github.com/org/bf6-portal-action/internal/git/gittest"
	"github.com/org/bf6-portal-action/internal/source"
)

// trees returns a work tree and its last commit.
func trees(t *testing.T, f gittest.Folder) (work, base *source.Tree) {
	t.Helper()
	disk, err := source.OpenProject(f.Dir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(disk.Close)
	revision, err := disk.Revision("")
	if err != nil {
		t.Fatal(err)
	}
	return disk.Tree, disk.At(revision)
}

func textOf(t *testing.T, tree *source.Tree, name string) string {
	t.Helper()
	file, err := tree.Read(name)
	if err != nil {
		t.Fatal(err)
	}
	return file.Text
}

func TestAFileWithTheSameBlobAndAttributesIsTheWorkTrees(t *testing.T) {
	f := gittest.New(t)
	f.Commit(fixture.Files{
		".gitattributes": "*.ts text eol=crlf\n", "same.ts": "a\n", "edited.ts": "a\n", "sub/freed.ts": "a\n",
		"mixed.json": "a\nb\n",
	})
	f.Write(fixture.Files{"edited.ts": "b\n", "sub/.gitattributes": "* -text\n", "mixed.json": "a\r\nb\n"})
	_, base := trees(t, f)
	for name, want := range map[string]string{
		"same.ts": "a\n", "edited.ts": "a\r\n", "sub/freed.ts": "a\r\n", "mixed.json": "a\nb\n",
	} {
		if got := textOf(t, base, name); got != want || base.Unchanged(name) != (name == "same.ts") {
			t.Errorf("%s is %q, and unchanged: %t", name, got, base.Unchanged(name))
		}
	}
}

func TestAWholeWorkTreeIsUnchangedUntilAFileIsEditedAddedOrRemoved(t *testing.T) {
	for name, change := range map[string]func(gittest.Folder){
		"":        func(gittest.Folder) {},
		"edited":  func(f gittest.Folder) { f.Write(fixture.Files{"src/a.ts": "c"}) },
		"added":   func(f gittest.Folder) { f.Write(fixture.Files{"src/c.ts": "c"}) },
		"removed": func(f gittest.Folder) { f.Git("rm", "src/b.ts") },
	} {
		f := gittest.New(t)
		f.Commit(fixture.Files{"src/a.ts": "a", "src/b.ts": "b"})
		change(f)
		work, base := trees(t, f)
		if base.IsSameAs(work, work.List(skipNothing).Files) != (name == "") {
			t.Errorf("%q was misjudged", name)
		}
	}
}

func TestATrackedFileCountsThoughItIsIgnored(t *testing.T) {
	f := gittest.New(t)
	f.Commit(fixture.Files{".gitignore": "*.json\nexport/\n", "strings.json": "", "export/deep/map.txt": ""})
	f.Write(fixture.Files{"local.json": "", "export/deep/scratch.txt": "", "export/other/x.txt": ""})
	work, base := trees(t, f)
	for _, tree := range []*source.Tree{work, base} {
		if got := tree.List(skipNothing).Files; !slices.Equal(got, []string{"export/deep/map.txt", "strings.json"}) {
			t.Errorf("listed %v", got)
		}
	}
}

func TestASparseCheckoutRemovesNothingAndIsNamed(t *testing.T) {
	for _, kind := range []string{"--sparse-index", "--no-sparse-index"} {
		f := gittest.New(t)
		f.Commit(fixture.Files{"src/a.ts": "", "maps/one/a.json": "", "maps/b.json": ""})
		f.Git("sparse-checkout", "set", "--cone", kind, "src")
		work, base := trees(t, f)
		for _, tree := range []*source.Tree{work, base} {
			listing := tree.List(skipNothing)
			if !slices.Equal(listing.Files, []string{"src/a.ts"}) ||
				!slices.Equal(listing.Unread, []source.Unread{{Path: "maps", Err: source.ErrSparse}}) {
				t.Errorf("%s: listed %v", kind, listing)
			}
		}
	}
}

func TestFilesInLFSAreComparedByTheirContent(t *testing.T) {
	f := gittest.New(t)
	pointers := fixture.Files{}
	for _, name := range []string{"same.json", "edited.json", "lacking.json"} {
		pointers[name] = string(git.PointerTo([]byte("old " + name)).Blob())
	}
	f.Commit(pointers)
	id := git.PointerTo([]byte("old edited.json")).ID
	f.Write(fixture.Files{
		"same.json": "old same.json", "edited.json": "new", "lacking.json": "new",
		".git/lfs/objects/" + id[:2] + "/" + id[2:4] + "/" + id: "old edited.json",
	})
	_, base := trees(t, f)
	for _, name := range []string{"same.json", "edited.json"} {
		if got := textOf(t, base, name); got != "old "+name {
			t.Errorf("%s is %q", name, got)
		}
	}
	if _, err := base.Read("lacking.json"); err == nil || !strings.Contains(err.Error(), "git lfs fetch") {
		t.Errorf("a version that the clone lacks: %v", err)
	}
}

func TestALinkToAFolderIsOneInTheCommitToo(t *testing.T) {
	f := gittest.New(t)
	f.Write(fixture.Files{".store/a.json": ""})
	if err := os.Symlink(".store", filepath.Join(f.Dir, "maps")); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	f.Commit(nil)
	_, base := trees(t, f)
	listing := base.List(skipNothing)
	if len(listing.Unread) != 1 || !errors.Is(listing.Unread[0].Err, source.ErrLinkedFolder) {
		t.Errorf("listed %v", listing)
	}
}

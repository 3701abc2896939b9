package git_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/org/bf6-portal-action/internal/git"
	"github.com/org/bf6-portal-action/internal/git/gittest"
)

// history returns a repository with a merge, tags, and a file that changes a little in each commit.
func history(t *testing.T, options ...string) gittest.Folder {
	f := gittest.New(t, options...)
	var long strings.Builder
	for i := range 9000 {
		fmt.Fprintln(&long, "line", i)
	}
	for i := range 4 {
		edited := fmt.Sprint(i, long.String(), i)
		f.Commit(map[string]string{"src/deep/long é.ts": edited, "src.ts": "", "maps/a.json": "{}"})
	}
	f.Git("tag", "--annotate", "--message", "first", "v1", "HEAD~2")
	f.Git("checkout", "-b", "topic/one", "HEAD~1")
	f.Commit(map[string]string{"b.ts": "b"})
	f.Git("checkout", "main")
	f.Git("merge", "--message", "joined", "topic/one")
	return f
}

func open(t *testing.T, f gittest.Folder) *git.Repository {
	t.Helper()
	repository, err := git.Open(f.Dir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(repository.Close)
	return repository
}

// after returns a repository in which these git commands were run.
func after(commands ...string) func(*testing.T) gittest.Folder {
	return func(t *testing.T) gittest.Folder {
		f := history(t)
		for _, command := range commands {
			f.Git(strings.Fields(command)...)
		}
		return f
	}
}

func TestEveryKindOfRepositoryReadsAsGitReadsIt(t *testing.T) {
	for name, prepare := range map[string]func(*testing.T) gittest.Folder{
		"loose":        after(),
		"packed":       after("gc --aggressive"),
		"deltas by id": after("-c repack.useDeltaBaseOffset=false repack -adf"),
		"maintenance":  after("maintenance run --task=loose-objects", "prune-packed", "multi-pack-index write"),
		"odd config": after("config branch.main.merge refs/pull/7/head", "config branch.main.rebase merges",
			"config remote.origin.fetch ^refs/heads/wip"),
		"sparse":          after("sparse-checkout set src"),
		"index version 4": after("update-index --index-version 4"),
		"split index":     after("update-index --split-index"),
		"shared":          func(t *testing.T) gittest.Folder { return history(t).Clone("--shared") },
		"SHA-256": func(t *testing.T) gittest.Folder {
			f := history(t, "--object-format=sha256")
			f.Git("gc")
			f.Commit(map[string]string{"b.ts": "loose"})
			return f
		},
		"second work tree": func(t *testing.T) gittest.Folder {
			second := gittest.In(t, t.TempDir())
			history(t).Git("worktree", "add", second.Dir, "topic/one")
			return second
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := prepare(t)
			repository := open(t, f)
			for _, revision := range []string{"HEAD", "v1", "main~2"} {
				compareFiles(t, f, repository, revision)
			}
			index, err := repository.Index()
			if err != nil {
				t.Fatal(err)
			}
			var listed strings.Builder
			for _, entry := range index.Entries {
				listed.WriteString(entry.Path + "\x00")
			}
			if want := f.Git("ls-files", "-z"); listed.String() != want {
				t.Errorf("the index lists %q, want %q", listed.String(), want)
			}
		})
	}
}

func compareFiles(t *testing.T, f gittest.Folder, repository *git.Repository, revision string) {
	t.Helper()
	commit, err := repository.Resolve(revision)
	if err != nil {
		t.Fatal(revision, err)
	}
	entries, err := repository.Files(commit)
	if err != nil {
		t.Fatal(revision, err)
	}
	var listed strings.Builder
	for _, entry := range entries {
		fmt.Fprintf(&listed, "%s blob %s\t%s\x00", entry.Mode, entry.ID, entry.Path)
		if blob, err := repository.Blob(entry.ID); err != nil || !git.IsBlob(blob, entry.ID) {
			t.Errorf("%s of %s is not its blob: %v", entry.Path, revision, err)
		}
	}
	if want := f.Git("ls-tree", "-rz", revision); listed.String() != want {
		t.Errorf("%s lists %q, want %q", revision, listed.String(), want)
	}
}

func TestNamesOfCommitsMeanWhatTheyDoToGit(t *testing.T) {
	f := history(t).Clone()
	f.Git("fetch", "origin", "topic/one")
	id := f.Git("rev-parse", "HEAD~1")
	repository := open(t, f)
	for _, revision := range []string{
		"HEAD", "@", "main", "refs/heads/main", "heads/main", "origin", "origin/topic/one", "FETCH_HEAD", "v1", "v1^{}",
		"HEAD^", "HEAD^2", "HEAD^0", "HEAD^2~1^", "HEAD~", "HEAD~3", "HEAD^{/joi.ed}",
		id, id[:7], strings.ToUpper(id[:9]),
		"absent", "HEAD^3", "HEAD~99", "../config", "refs/../HEAD", "config", "HEAD~x", "", "0000", id[:3],
	} {
		want, _ := f.Try("rev-parse", "--verify", "--quiet", revision+"^{commit}")
		commit, err := repository.Resolve(revision)
		if commit.ID != strings.TrimSpace(want) || err != nil && !errors.Is(err, git.ErrNoCommit) {
			t.Errorf("%q is %q (%v), want %q", revision, commit.ID, err, want)
		}
	}
}

func TestWhatCannotBeReadIsGivenItsTrueReason(t *testing.T) {
	origin := history(t)
	origin.Git("config", "uploadpack.allowFilter", "true")
	lender := origin.Clone()
	borrower := lender.Clone("--shared")
	if err := os.RemoveAll(lender.Dir); err != nil {
		t.Fatal(err)
	}
	reftable := origin.Clone()
	reftable.Git("config", "extensions.refStorage", "reftable")
	for want, f := range map[string]gittest.Folder{
		"shallow clone":          origin.Clone("--no-local", "--depth=1"),
		"partial clone":          origin.Clone("--no-local", "--filter=blob:none"),
		"which cannot be opened": borrower,
		"reftable":               reftable,
	} {
		if err := readAll(open(t, f), "HEAD~2"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	if _, err := open(t, gittest.New(t)).Resolve("HEAD"); !errors.Is(err, git.ErrNoCommit) {
		t.Errorf("before the first commit: %v", err)
	}
}

// readAll returns the first failure in reading a commit's files.
func readAll(repository *git.Repository, revision string) error {
	commit, err := repository.Resolve(revision)
	if err != nil {
		return err
	}
	entries, err := repository.Files(commit)
	for _, entry := range entries {
		blob, err := repository.Blob(entry.ID)
		if err != nil {
			return err
		}
		if !git.IsBlob(blob, entry.ID) {
			return errWrongContent
		}
	}
	return err
}

var errWrongContent = errors.New("a blob has the wrong content")

func TestADamagedPackOrIndexNeverPanicsOrGivesWrongContent(t *testing.T) {
	f := after("gc --aggressive")(t)
	names, _ := filepath.Glob(filepath.Join(f.Dir, ".git/objects/pack/*.pack"))
	for _, name := range append(names, filepath.Join(f.Dir, ".git/index")) {
		whole, err := os.ReadFile(name)
		if err := errors.Join(err, os.Chmod(name, 0o644)); err != nil {
			t.Fatal(err)
		}
		for at := 0; at < len(whole); at += 1 + at/10 {
			flipped := slices.Clone(whole)
			flipped[at] ^= 0x55
			for _, damaged := range [][]byte{flipped, whole[:at], whole} {
				if err := os.WriteFile(name, damaged, 0o644); err != nil {
					t.Fatal(err)
				}
				repository := open(t, f)
				_, _ = repository.Index()
				if err := readAll(repository, "v1"); errors.Is(err, errWrongContent) {
					t.Errorf("damage at byte %d went unseen", at)
				}
				repository.Close()
			}
		}
	}
}

func TestTheIndexVouchesOnlyForFilesThatWereNotTouched(t *testing.T) {
	f := gittest.New(t)
	files := map[string]string{"same.ts": "a", "edited.ts": "a", "racy.ts": "a"}
	f.Write(files)
	touch := func(name string, at time.Time) fs.FileInfo {
		err := os.Chtimes(filepath.Join(f.Dir, name), at, at)
		info, statErr := os.Stat(filepath.Join(f.Dir, name))
		if err := errors.Join(err, statErr); err != nil {
			t.Fatal(err)
		}
		return info
	}
	past := time.Now().Add(-time.Hour).Truncate(time.Second)
	same, racy := touch("same.ts", past), touch("racy.ts", past.Add(2*time.Hour))
	touch("edited.ts", past)
	f.Commit(nil)
	edited := touch("edited.ts", past.Add(time.Second))

	index, err := open(t, f).Index()
	if err != nil {
		t.Fatal(err)
	}
	id := f.Git("rev-parse", "HEAD:same.ts")
	if !index.Vouches("same.ts", id, same) || index.Vouches("same.ts", strings.Repeat("0", 40), same) ||
		index.Vouches("edited.ts", id, edited) || index.Vouches("racy.ts", id, racy) {
		t.Errorf("the index is %+v", index)
	}
}

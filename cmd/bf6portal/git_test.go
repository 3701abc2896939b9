package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/git/gittest"
)

const emptyMod = "export function OnGameModeStarted() {}\n"

// runIn runs bf6portal in a folder, with no PATH and an empty home, and stops it if it hangs.
func runIn(t *testing.T, dir string, args ...string) (string, *os.ProcessState) {
	t.Helper()
	ctx, stop := context.WithTimeout(t.Context(), 2*time.Minute)
	defer stop()
	command := exec.CommandContext(ctx, "bf6portal", args...)
	command.Dir, command.Env = dir, []string{"HOME=" + t.TempDir()}
	output, err := command.CombinedOutput()
	if _, hasRun := errors.AsType[*exec.ExitError](err); err != nil && !hasRun {
		t.Fatal(err)
	}
	if ctx.Err() != nil {
		t.Fatal("it did not finish in two minutes")
	}
	return string(output), command.ProcessState
}

// withCRLF returns a repository whose script is committed with CRLF.
func withCRLF(t *testing.T, options ...string) gittest.Folder {
	f := gittest.New(t, options...)
	f.Commit(fixture.Files{"src/index.ts": strings.ReplaceAll(emptyMod, "\n", "\r\n"), "notes/a.md": ""})
	return f
}

func findsLostCRLF(t *testing.T, f gittest.Folder) {
	t.Helper()
	if output, state := runIn(t, f.Dir, "check"); state.ExitCode() != 1 || !strings.Contains(output, "[crlf-lost]") {
		t.Errorf("%v:\n%s", state, output)
	}
}

func TestALostCRLFIsFoundInEveryKindOfRepository(t *testing.T) {
	after := func(commands ...string) func(*testing.T) gittest.Folder {
		return func(t *testing.T) gittest.Folder {
			f := withCRLF(t).Clone("--no-local")
			for _, command := range commands {
				f.Git(strings.Fields(command)...)
			}
			return f
		}
	}
	for name, prepare := range map[string]func(*testing.T) gittest.Folder{
		"plain":            after(),
		"gh pr checkout":   after("config branch.main.merge refs/pull/7/head"),
		"sparse checkout":  after("sparse-checkout set src"),
		"rebase merges":    after("config branch.main.rebase merges"),
		"negative refspec": after("config --add remote.origin.fetch ^refs/heads/wip"),
		"maintenance": func(t *testing.T) gittest.Folder {
			f := withCRLF(t)
			f.Git("maintenance", "run", "--task=loose-objects")
			f.Git("prune-packed")
			return f
		},
		"shared":  func(t *testing.T) gittest.Folder { return withCRLF(t).Clone("--shared") },
		"SHA-256": func(t *testing.T) gittest.Folder { return withCRLF(t, "--object-format=sha256") },
	} {
		t.Run(name, func(t *testing.T) {
			f := prepare(t)
			f.Write(fixture.Files{"src/index.ts": emptyMod})
			findsLostCRLF(t, f)
		})
	}
}

func TestABaseThatCannotBeReadIsGivenItsTrueReason(t *testing.T) {
	lender := withCRLF(t)
	borrower := lender.Clone("--shared")
	if err := os.RemoveAll(filepath.Join(lender.Dir, ".git")); err != nil {
		t.Fatal(err)
	}
	reftable := withCRLF(t)
	reftable.Git("config", "core.repositoryFormatVersion", "1")
	reftable.Git("config", "extensions.refStorage", "reftable")
	for want, f := range map[string]gittest.Folder{"which cannot be opened": borrower, "reftable": reftable} {
		if output, _ := runIn(t, f.Dir, "check"); !strings.Contains(output, want) {
			t.Errorf("want %q:\n%s", want, output)
		}
	}
}

func TestAFreshCloneHasLostNoCRLF(t *testing.T) {
	for name, attributes := range map[string]string{
		"comment": "*.ts text eol=crlf # windows\n",
		"macro":   "[attr]unix text eol=lf\n* text eol=crlf\n*.ts unix\n",
		"native":  "* text eol=crlf\n*.ts eol=native\n",
	} {
		t.Run(name, func(t *testing.T) {
			origin := gittest.New(t)
			origin.Commit(fixture.Files{".gitattributes": attributes, "src/index.ts": emptyMod})
			if output, state := runIn(t, origin.Clone().Dir, "check"); !state.Success() {
				t.Errorf("%v:\n%s", state, output)
			}
		})
	}
}

// It takes a map to show this: a script or a strings file is also found by its name, or by an import.
func TestATrackedFileIsCheckedThoughItIsIgnored(t *testing.T) {
	const twins = `{"Portal_Dynamic": [
		{"name": "A", "type": "MCOM", "ObjId": 1}, {"name": "B", "type": "MCOM", "ObjId": 1}]}`
	for _, pattern := range []string{"*.json", "maps/"} {
		f := gittest.New(t)
		f.Commit(fixture.Files{".gitignore": pattern, "src/index.ts": emptyMod, "maps/Tracked.spatial.json": twins})
		f.Write(fixture.Files{"maps/Untracked.spatial.json": twins})
		output, _ := runIn(t, f.Dir, "check")
		if !strings.Contains(output, "[objid-duplicate]") || strings.Contains(output, "Untracked.spatial.json:") {
			t.Errorf("%s:\n%s", pattern, output)
		}
	}
}

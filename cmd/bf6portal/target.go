package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

// targetFlags is the flags that say what to check.
type targetFlags struct {
	Dir     string
	Base    string
	Config  string
	SDK     string
	Play    bool
	Offline bool
}

// opened is a target's folders, as they are at one moment.
type opened struct {
	disk    *source.Disk
	request pipeline.Request
	others  []*source.Disk
}

func (o *opened) close() {
	for _, disk := range append(o.others, o.disk) {
		disk.Close()
	}
}

// open reads the target afresh. out is the build folder, or "".
func (t targetFlags) open(out string) (*opened, error) {
	disk, err := source.OpenProject(t.Dir)
	if err != nil {
		return nil, err
	}
	o := &opened{disk: disk, request: pipeline.Request{Head: disk.Tree, Play: t.Play}}
	if err := errors.Join(o.openSDK(t.SDK), o.openBase(t.Base)); err != nil {
		o.close()
		return nil, err
	}
	if t.Config != "" {
		// As typed, if that is a file; else from the project's folder.
		o.request.Config = t.Config
		if isFile(t.Config) {
			o.request.Config = nameIn(disk, t.Config)
		}
	}
	if out != "" {
		o.request.Out = nameIn(disk, out)
	}
	return o, nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// nameIn returns a path of this machine as a name in the project's tree.
func nameIn(disk *source.Disk, path string) string {
	whole := absolute(path)
	if dir, err := filepath.EvalSymlinks(filepath.Dir(whole)); err == nil {
		whole = filepath.Join(dir, filepath.Base(whole))
	}
	if relative, err := filepath.Rel(disk.OSPath("."), whole); err == nil {
		return filepath.ToSlash(relative)
	}
	return filepath.ToSlash(whole)
}

func (o *opened) openSDK(dir string) error {
	if dir == "" {
		o.openRememberedSDK()
		return nil
	}
	sdk, err := source.OpenFolder(dir, ".")
	if err != nil {
		return fmt.Errorf("--sdk: %w", err)
	}
	o.others, o.request.SDK = append(o.others, sdk), sdk.Tree
	return nil
}

func (o *opened) openRememberedSDK() {
	dir := rememberedSDK()
	if dir == "" {
		return
	}
	// A folder that is gone is no failure: the user did not ask for it this time.
	if sdk, err := source.OpenFolder(dir, "."); err == nil {
		o.others, o.request.FallbackSDK = append(o.others, sdk), sdk.Tree
	}
}

func (o *opened) openBase(base string) error {
	err := source.ErrNoCommit
	if o.disk.IsRepository() {
		var revision *source.Revision
		revision, err = o.disk.Revision(base)
		// A fresh clone has only the branch that is checked out under its own name.
		if _, statErr := os.Stat(base); errors.Is(err, source.ErrNoCommit) && base != "" && statErr != nil {
			revision, err = o.disk.Revision("origin/" + base)
		}
		if err == nil {
			o.request.Base = o.disk.At(revision)
			return nil
		}
	}
	if base == "" {
		if !errors.Is(err, source.ErrNoCommit) {
			o.request.BaseError = err
		}
		return nil
	}
	folder, folderErr := source.OpenProject(base)
	switch {
	case folderErr == nil:
		folder.Name = o.disk.Name
		o.others, o.request.Base = append(o.others, folder), folder.Tree
		return nil
	case errors.Is(err, source.ErrNoCommit):
		return fmt.Errorf(`--base: %q is neither a folder nor a commit, branch or tag here; `+
			`check the spelling, or run "git fetch". A clone of one branch needs "git fetch origin NAME:NAME"`, base)
	}
	return fmt.Errorf("--base: cannot read %q: %w", base, err)
}

// projectOf returns the project that a command is meant for. A folder that was named is taken as it is.
func projectOf(given string) string {
	switch {
	case isFile(given):
		return project.Around(filepath.Dir(given))
	case filepath.Clean(given) == ".":
		return project.Around(given)
	}
	return given
}

func absolute(dir string) string {
	if whole, err := filepath.Abs(dir); err == nil {
		return whole
	}
	return dir
}

package main

import (
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
)

// settle is how long the files must be quiet before a build, since an editor's save is several events.
const settle = 20 * time.Millisecond

// round is the work of one save. It need not repeat the reasons for skipping that are in said.
type round func(ctx context.Context, runner *pipeline.Runner, said map[string]bool) (*report.Report, error)

// watch does a round on every change. It watches folders, not files, so an editor may save by renaming.
// The task that "init" writes for VS Code knows a round by its first and last lines.
func (c checkFlags) watch(ctx context.Context, runner *pipeline.Runner, out string, work round) error {
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return fmt.Errorf("cannot watch for changes: %w", err)
	}
	defer watcher.Close()
	runner.ExpectRebuilds()
	said := map[string]bool{}
	for {
		started := time.Now()
		// Watches come first, so that a save during a round is not missed, even in a folder that is new.
		ignored, err := c.watchProject(watcher, out)
		if err != nil {
			return err
		}
		c.say("Checking at %s.", started.Format(time.TimeOnly))
		result, err := work(ctx, runner, said)
		switch {
		case ctx.Err() != nil:
			return nil
		case err != nil:
			complain(err) // a half-written file is mended by the next save
		default:
			said[aboutRememberedSDK(result)] = true
			for _, skipped := range result.Skipped {
				said[skipped.Reason] = true
			}
		}
		elapsed := time.Since(started).Round(time.Millisecond)
		if err := c.watchUsedFiles(watcher, result); err != nil {
			return err
		}
		c.say("Done in %s. Watching for changes; Ctrl+C stops.", elapsed)
		if !waitForChange(ctx, watcher, ignored) {
			return nil
		}
	}
}

// watchProject watches the project's folders, and returns the build folder's path.
func (c checkFlags) watchProject(watcher *fsnotify.Watcher, out string) (string, error) {
	disk, err := source.OpenProject(c.Dir)
	if err != nil {
		return "", err
	}
	defer disk.Close()
	out = nameIn(disk, out)
	isBuild := func(dir string) bool { return dir == out || path.Base(dir) == project.DefaultOut }
	return disk.OSPath(out), addWatches(watcher, disk, disk.List(isBuild).Dirs)
}

// watchUsedFiles watches the folders of a round's files, which may lie outside the project. last may be nil.
func (c checkFlags) watchUsedFiles(watcher *fsnotify.Watcher, last *report.Report) error {
	if last == nil {
		return nil
	}
	disk, err := source.OpenProject(c.Dir)
	if err != nil {
		return err
	}
	defer disk.Close()
	var dirs []string
	for _, mod := range last.Head.Mods {
		for _, file := range mod.Files() {
			dirs = append(dirs, path.Dir(file.Path))
		}
	}
	return addWatches(watcher, disk, dirs)
}

func addWatches(watcher *fsnotify.Watcher, disk *source.Disk, dirs []string) error {
	slices.Sort(dirs)
	for _, dir := range slices.Compact(dirs) {
		if err := watcher.Add(disk.OSPath(dir)); err != nil && !os.IsNotExist(err) {
			return fmt.Errorf("cannot watch %s: %w", dir, err)
		}
	}
	return nil
}

func waitForChange(ctx context.Context, watcher *fsnotify.Watcher, out string) bool {
	var quiet <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return false
		case <-quiet:
			return true
		case <-watcher.Errors: //nolint:errcheck // events were lost, so anything may have changed
			quiet = time.After(settle)
		case event := <-watcher.Events:
			if event.Op != fsnotify.Chmod && matters(event, out) {
				quiet = time.After(settle)
			}
		}
	}
}

// matters leaves out our own output, and the logs and scratch files of other programs.
func matters(event fsnotify.Event, out string) bool {
	name := filepath.Base(event.Name)
	isSettings := source.HasSuffix(name, ".yml", ".yaml", ".gitignore", ".npmrc")
	switch {
	case source.Within(filepath.ToSlash(out), filepath.ToSlash(event.Name)):
		return false
	case isSettings || strings.HasPrefix(name, "."):
		return isSettings
	case source.HasSuffix(name, ".ts", ".mts", ".js", ".mjs", ".json", ".spatial", ".tscn", ".csv", ".tsv", ".md"):
		return true
	}
	// A folder that comes or goes may hold anything.
	info, err := os.Stat(event.Name)
	return !event.Has(fsnotify.Write) && (err == nil && info.IsDir() || err != nil && filepath.Ext(name) == "")
}

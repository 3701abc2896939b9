package main

import (
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"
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

// watch builds on every change. It watches folders, not files, so an editor may save by renaming.
func (b buildCommand) watch(ctx context.Context, runner *pipeline.Runner) error {
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return fmt.Errorf("cannot watch for changes: %w", err)
	}
	defer watcher.Close()
	runner.ExpectRebuilds()
	for result := (*report.Report)(nil); ; {
		// Watches come first, so that a save during the build is not missed.
		out, err := b.addWatches(watcher, result)
		if err != nil {
			return err
		}
		started := time.Now()
		if result, err = b.build(ctx, runner); ctx.Err() != nil {
			return nil
		} else if err != nil {
			complain(err) // a half-written file is mended by the next save
		}
		elapsed := time.Since(started).Round(time.Millisecond)
		if _, err := b.addWatches(watcher, result); err != nil {
			return err
		}
		b.say("Done in %s. Watching for changes; Ctrl+C stops.", elapsed)
		if !waitForChange(ctx, watcher, out) {
			return nil
		}
	}
}

// addWatches watches the project's folders and those of the files that it last used. It returns the build folder's path.
func (b buildCommand) addWatches(watcher *fsnotify.Watcher, last *report.Report) (string, error) {
	disk, err := source.OpenProject(b.Dir)
	if err != nil {
		return "", err
	}
	defer disk.Close()
	out := nameIn(disk, b.Out)
	dirs := map[string]bool{}
	for _, dir := range disk.List(func(dir string) bool { return dir == out || path.Base(dir) == project.DefaultOut }).Dirs {
		dirs[dir] = true
	}
	if last != nil {
		for _, mod := range last.Head.Mods {
			for _, file := range mod.Files() {
				dirs[path.Dir(file.Path)] = true
			}
		}
	}
	for dir := range dirs {
		if err := watcher.Add(disk.OSPath(dir)); err != nil && !os.IsNotExist(err) {
			return "", fmt.Errorf("cannot watch %s: %w", dir, err)
		}
	}
	return disk.OSPath(out), nil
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
	if source.Within(filepath.ToSlash(out), filepath.ToSlash(event.Name)) || strings.HasPrefix(name, ".") && !source.HasSuffix(name, ".yml", ".yaml", ".gitignore", ".npmrc") {
		return false
	}
	if source.HasSuffix(name, ".ts", ".mts", ".js", ".mjs", ".json", ".spatial", ".tscn", ".csv", ".tsv", ".md", ".yml", ".yaml", ".gitignore", ".npmrc") {
		return true
	}
	// A folder that comes or goes may hold anything.
	info, err := os.Stat(event.Name)
	return !event.Has(fsnotify.Write) && (err == nil && info.IsDir() || err != nil && filepath.Ext(name) == "")
}

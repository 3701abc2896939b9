// Command bf6portal checks Battlefield 6 Portal mods, and builds the files to upload.
package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/org/bf6-portal-action/action"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/report"
)

// The release workflow writes the tag into VERSION, for the binaries and the image alike.
//
//go:embed VERSION
var versionFile string

var version = strings.TrimSpace(versionFile)

// exitCode ends a command that has already said why.
type exitCode int

func (c exitCode) Error() string { return fmt.Sprint("exit code ", int(c)) }

func main() { os.Exit(run()) }

func run() int {
	tuneHeap()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// After the first interrupt, a second one ends the program at once.
	context.AfterFunc(ctx, stop)

	err := commands().ExecuteContext(ctx)
	if code, ok := errors.AsType[exitCode](err); ok || err == nil {
		return int(code)
	}
	complain(err)
	return pipeline.ExitCannotRun
}

func complain(err error) {
	for line := range strings.Lines(err.Error()) {
		fmt.Fprintln(os.Stderr, "bf6portal:", report.Printable(strings.TrimSuffix(line, "\n")))
	}
}

func packageStore(offline bool) *packages.Store {
	cache := ""
	if dir, err := os.UserCacheDir(); err == nil {
		cache = filepath.Join(dir, "bf6portal")
	}
	store := packages.NewStore(os.Getenv, cache)
	store.AskNPM, store.Offline = true, offline
	return store
}

type actionCommand struct{}

func (actionCommand) Run(ctx context.Context) error {
	return exitCode(action.Run(ctx, action.Environment{Getenv: os.Getenv, Stdout: os.Stdout, Version: version}))
}

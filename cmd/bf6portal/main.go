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

	"github.com/alecthomas/kong"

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

type commands struct {
	Check   checkCommand   `cmd:"" help:"Report what will break in the game."`
	Build   buildCommand   `cmd:"" help:"Check, then write the files to upload."`
	Diff    diffCommand    `cmd:"" help:"Print the Markdown of the pull-request comment."`
	Convert convertCommand `cmd:"" help:"Convert one map or Godot scene."`
	Init    initCommand    `cmd:"" help:"Start a mod, or add the workflow to an existing one."`
	SDK     struct {
		Update sdkUpdateCommand `cmd:"" help:"Copy the newest typings into the project."`
	} `cmd:"" name:"sdk" help:"Manage the project's copy of the SDK's typings."`
	Rules   rulesCommand     `cmd:"" help:"List the rules, or explain one."`
	Action  actionCommand    `cmd:"" help:"Run as a step of a GitHub workflow."`
	Version kong.VersionFlag `help:"Print the version."`
}

const description = `Checks Battlefield 6 Portal mods, and builds the files to upload.

Examples:

	bf6portal init my-mod      start a new mod
	bf6portal check            check the mod in this folder
	bf6portal check --fix      correct what is certain
	bf6portal build --watch    write portal-build on every save

Exit codes: 0 clean, 1 findings, 2 could not run.`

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

	parser := kong.Must(&commands{}, kong.Name("bf6portal"), kong.Description(description), kong.Vars{"version": "bf6portal " + version},
		kong.BindTo(ctx, (*context.Context)(nil)), kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	arguments := os.Args[1:]
	if len(arguments) == 0 {
		arguments = []string{"--help"}
	}
	command, err := parser.Parse(arguments)
	if err != nil {
		err = fmt.Errorf(`%w. Run "bf6portal --help" to see the commands and flags`, err)
	} else {
		err = command.Run()
	}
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

func packageStore() *packages.Store {
	dir, err := os.UserCacheDir()
	if err != nil {
		return packages.NewStore(os.Getenv, "")
	}
	return packages.NewStore(os.Getenv, filepath.Join(dir, "bf6portal"))
}

type actionCommand struct{}

func (actionCommand) Run(ctx context.Context) error {
	return exitCode(action.Run(ctx, action.Environment{Getenv: os.Getenv, Stdout: os.Stdout, Version: version}))
}

package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"
)

const overview = `Checks Battlefield 6 Portal mods, and builds the files to upload.

Exit codes: 0 clean, 1 findings, 2 could not run.`

// commands declares the command line. It uses cobra because a library that finds methods by reflection
// stops Go's linker from dropping the compiler's unused ones, which puts the image over its size limit.
func commands() *cobra.Command {
	cobra.EnableCommandSorting = false
	// Cobra's own message for a double click on Windows is enough, but it should stay until it has been read.
	cobra.MousetrapDisplayDuration = 0
	root := group("bf6portal", overview,
		checkUsage(), shorthand("fix", "fix", checkUsage()), buildUsage(), shorthand("watch", "watch", buildUsage()),
		diffUsage(), convertUsage(), initUsage(),
		group("sdk", "Manage the project's copy of the SDK's typings.", sdkUpdateUsage()), rulesUsage(),
		command("version", "Print the version.", "", versionCommand{}),
		command("action", "Run as a step of a GitHub workflow.", "", &actionCommand{}))
	root.Example = `  bf6portal init my-mod      start a new mod
  bf6portal check            check the mod in this folder
  bf6portal check --fix      correct what is certain
  bf6portal build --watch    write portal-build on every save`
	root.SilenceErrors, root.SilenceUsage, root.CompletionOptions.DisableDefaultCmd = true, true, true
	root.SetFlagErrorFunc(misuse)
	showVersion := root.Flags().Bool("version", false, "Print the version.")
	root.RunE = func(cmd *cobra.Command, _ []string) error {
		if *showVersion {
			return versionCommand{}.Run(cmd.Context())
		}
		return cmd.Help()
	}
	return root
}

type runnable interface{ Run(context.Context) error }

// command makes a command whose arguments go into the strings given. One that is left out keeps its value.
func command(use, summary, examples string, work runnable, arguments ...*string) *cobra.Command {
	return &cobra.Command{
		Use: use, Short: summary, Example: examples,
		Args: explained(cobra.MaximumNArgs(len(arguments))),
		RunE: func(cmd *cobra.Command, given []string) error {
			for i, argument := range given {
				*arguments[i] = argument
			}
			return work.Run(cmd.Context())
		},
	}
}

func group(name, summary string, members ...*cobra.Command) *cobra.Command {
	cmd := &cobra.Command{
		Use: name, Short: summary, Args: knownCommand,
		RunE: func(cmd *cobra.Command, _ []string) error { return misuse(cmd, errors.New("a command is missing")) },
	}
	cmd.AddCommand(members...)
	return cmd
}

func checkUsage() *cobra.Command {
	c := &checkCommand{}
	cmd := command("check [dir]", "Report what will break in the game.", `  bf6portal check
  bf6portal check mods/koth --base main
  bf6portal check --fix`, c, &c.Dir)
	c.declare(cmd)
	declareWatch(cmd, &c.Watch)
	return cmd
}

func declareWatch(cmd *cobra.Command, watch *bool) {
	cmd.Flags().BoolVar(watch, "watch", false, "Do it again on every save, until Ctrl+C.")
}

// shorthand is a command that people try for another one with a flag.
func shorthand(name, flag string, cmd *cobra.Command) *cobra.Command {
	cmd.Use, cmd.Short, cmd.Example = name+" [dir]", fmt.Sprintf(`The same as "%s --%s".`, cmd.Name(), flag), ""
	_ = cmd.Flags().Set(flag, "true") // it is one of the command's own
	return cmd
}

type versionCommand struct{}

func (versionCommand) Run(context.Context) error {
	_, err := fmt.Println("bf6portal", version)
	return err
}

func buildUsage() *cobra.Command {
	b := &buildCommand{}
	cmd := command("build [dir]", "Check, then write the files to upload.", `  bf6portal build
  bf6portal build --watch
  bf6portal build --sdk C:\PortalSDK --out C:\Uploads\koth`, b, &b.Dir)
	b.declare(cmd)
	cmd.Flags().StringVar(&b.Out, "out", "",
		"The `DIR` to write the build to. The default is portal-build in the project's folder.")
	declareWatch(cmd, &b.Watch)
	return cmd
}

func diffUsage() *cobra.Command {
	d := &diffCommand{}
	cmd := command("diff [dir]", "Print the Markdown of the pull-request comment.", `  bf6portal diff --base main
  bf6portal diff new-version --base old-version`, d, &d.Dir)
	d.declare(cmd)
	declareFailOn(cmd, &d.FailOn)
	return cmd
}

func convertUsage() *cobra.Command {
	c := &convertCommand{}
	cmd := command("convert <in> <out>", "Convert one map or Godot scene.",
		`  bf6portal convert level.json level.spatial.json
  bf6portal convert Harbor.tscn Harbor.spatial.json --sdk C:\PortalSDK`, c, &c.In, &c.Out)
	cmd.Long = "Convert a spatial JSON file or a .tscn scene.\n" +
		"The steps come from the nearest .bf6portal.yml above the input."
	cmd.Args = explained(cobra.ExactArgs(2))
	cmd.Flags().StringVar(&c.SDK, "sdk", "", "The `DIR` of the unpacked Portal SDK, for its asset list.")
	declareChoice(cmd, &c.Exporter, "exporter", "",
		"The SDK whose exporter to follow for a scene", "1.0", "1.2", "later")
	return cmd
}

func initUsage() *cobra.Command {
	c := &initCommand{Dir: "."}
	cmd := command("init [dir]", "Start a mod, or add the workflow to an existing one.", `  bf6portal init my-mod
  bf6portal init`, c, &c.Dir)
	cmd.Long = cmd.Short + "\nThe folder is made if it does not exist. No file is ever replaced."
	return cmd
}

func sdkUpdateUsage() *cobra.Command {
	c := &sdkUpdateCommand{Dir: "."}
	cmd := command("update [dir]", "Copy the newest typings into the project.", `  bf6portal sdk update
  bf6portal sdk update --sdk C:\PortalSDK`, c, &c.Dir)
	cmd.Flags().StringVar(&c.SDK, "sdk", "",
		"Copy from the Portal SDK in this `DIR`, with modlib and the asset list, instead of downloading.")
	cmd.Flags().StringVar(&c.SDK, "from", "", "The same as --sdk `DIR`.")
	return cmd
}

func rulesUsage() *cobra.Command {
	c := &rulesCommand{}
	return command("rules [id]", "List the rules, or explain one.", `  bf6portal rules
  bf6portal rules string-missing`, c, &c.ID)
}

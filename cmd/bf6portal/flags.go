package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/org/bf6-portal-action/internal/spelling"
)

func (t *targetFlags) declare(cmd *cobra.Command) {
	t.Dir = "."
	flags := cmd.Flags()
	flags.StringVar(&t.Base, "base", "",
		"The `REF|DIR` to compare with: a commit, branch, tag or folder. In a git repository the default is HEAD.")
	flags.StringVar(&t.Config, "config", "", "The config `FILE`, if it is not .bf6portal.yml.")
	flags.StringVar(&t.SDK, "sdk", "", "The `DIR` of the unpacked Portal SDK, for its typings, modlib and asset list.")
	flags.BoolVar(&t.Play, "play", false, "Play a short match in a sandbox, to draw the HUD and find crashes.")
	flags.BoolVar(&t.Offline, "offline", false, "Download nothing: use only packages that are installed or cached.")
}

func (c *checkFlags) declare(cmd *cobra.Command) {
	c.targetFlags.declare(cmd)
	declareChoice(cmd, &c.Format, "format", "text", "How to print the findings", "text", "json", "sarif", "markdown")
	declareFailOn(cmd, &c.FailOn)
	cmd.Flags().BoolVar(&c.Fix, "fix", false,
		"Correct what is certain: lost CRLF, a slip in a key, the spelling of an import, a missing await.")
}

func declareFailOn(cmd *cobra.Command, value *string) {
	declareChoice(cmd, value, "fail-on", "error",
		"The least severity that gives exit code 1", "error", "warning", "never")
}

func declareChoice(cmd *cobra.Command, value *string, name, standard, help string, allowed ...string) {
	*value = standard
	cmd.Flags().Var(choice{value, allowed}, name, help+": "+strings.Join(allowed, ", ")+".")
}

// choice is a flag that takes one of a few words.
type choice struct {
	value   *string
	allowed []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "WORD" }

func (c choice) Set(word string) error {
	if !slices.Contains(c.allowed, word) {
		return fmt.Errorf("it must be one of %s", strings.Join(c.allowed, ", "))
	}
	*c.value = word
	return nil
}

// misuse adds the way out to a mistake on the command line.
func misuse(cmd *cobra.Command, err error) error {
	return fmt.Errorf(`%w. Run "%s --help" to see how it is used`, err, cmd.CommandPath())
}

func explained(check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, arguments []string) error {
		if check(cmd, arguments) != nil {
			const advice = `this was given %s, but the form is "%s". Put a path with spaces between quotes`
			return misuse(cmd, fmt.Errorf(advice, spelling.Count(len(arguments), "argument"), cmd.UseLine()))
		}
		return nil
	}
}

// knownCommand refuses a word that is left over after the name of a group of commands.
func knownCommand(group *cobra.Command, arguments []string) error {
	if len(arguments) == 0 {
		return nil
	}
	var names []string
	for _, member := range group.Commands() {
		names = append(names, member.Name())
	}
	return fmt.Errorf(`there is no command called %q.%s Run "%s --help" to list them`,
		arguments[0], spelling.Hint(arguments[0], names), group.CommandPath())
}

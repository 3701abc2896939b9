package project_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

func parseSteps(text string) (*project.Config, error) {
	return project.ParseConfig(source.NewFile(project.ConfigName, []byte(text)), nil)
}

func TestAModsOwnStepsComeFirst(t *testing.T) {
	config, err := parseSteps("play: [join, deploy, kill, {Click: Go, player: all}, wait: 0.5]\n" +
		"mods:\n  - name: duel\n    play: [join: 2]\n")
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"duel":  "join  2 1;",
		"other": "join  1 1;deploy  1 0;kill  1 1;click Go 1 0;wait  0.5 1;",
	} {
		got := ""
		for _, step := range config.StepsFor(&project.Mod{Name: name}) {
			got += fmt.Sprintf("%s %s %g %d;", step.Action, step.Name, step.Number, step.Player)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestAWrongStepIsExplained(t *testing.T) {
	for text, want := range map[string]string{
		"play: true":                     "use --play",
		"play: [depoly]":                 `Did you mean "deploy"?`,
		"play: [wait 5]":                 `there is no step called "wait 5"`,
		"play: [[join]]":                 "there is no step called",
		"play: [click]":                  `Write it like "click: ReadyButton"`,
		"play: [wait: .nan]":             "Use a number of seconds",
		"play: [join: 65]":               "from 1 to 64",
		"play: [interact: radio]":        "ObjId",
		"play: [kill: 0]":                "1 is the first who joined",
		"play: [rounds: 2]":              "takes no value",
		"play: [{wait: 1, player: 2}]":   "not done by a player",
		"play: [{join: 1, wait: 2}]":     "two actions",
		"play: [picture: ../a]":          "cannot be one",
		"play: [picture: a, picture: A]": "listed twice",
		"mods: [{play: [join]}]":         `no "name"`,
	} {
		if _, err := parseSteps(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/org/bf6-portal-action/checks"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/spelling"
)

type rulesCommand struct {
	ID string
}

func (c rulesCommand) Run(context.Context) error {
	for _, rule := range checks.Rules() {
		switch c.ID {
		case "":
			fmt.Printf("%-20s %-8s %s\n", rule.ID, rule.Severity, rule.Summary)
		case rule.ID:
			fmt.Printf("%s (%s)\n\n%s\n\n%s\n\n", rule.ID, rule.Severity, rule.Summary, wrap(rule.Doc))
			fmt.Printf("To turn it off, put \"rules: {%s: off}\" in .bf6portal.yml,\n", rule.ID)
			fmt.Printf("or \"// bf6portal-ignore %s\" above a line of a script.\n", rule.ID)
			return nil
		}
	}
	if c.ID != "" {
		return fmt.Errorf(`there is no rule called %q.%s Run "bf6portal rules" to list them`,
			c.ID, spelling.Hint(c.ID, pipeline.RuleIDs()))
	}
	return nil
}

// wrap breaks a paragraph into lines that fit a terminal.
func wrap(paragraph string) string {
	const width = 100
	var lines []string
	line := ""
	for word := range strings.FieldsSeq(paragraph) {
		if line != "" && len(line)+len(word) >= width {
			lines, line = append(lines, line), ""
		}
		line = strings.TrimSpace(line + " " + word)
	}
	return strings.Join(append(lines, line), "\n")
}

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/org/bf6-portal-action/checks"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/report"
)

// checkFlags is the flags that check and build share.
type checkFlags struct {
	targetFlags
	Format string
	FailOn string
	Fix    bool
}

type checkCommand struct{ checkFlags }

func (c checkCommand) Run(ctx context.Context) error {
	result, err := c.check(ctx, pipeline.New(packageStore()), "")
	if err != nil {
		return err
	}
	c.print(result)
	return c.verdict(result)
}

// maxFixRounds lets a corrected import reveal the mistakes behind it.
const maxFixRounds = 10

func (c checkFlags) check(ctx context.Context, runner *pipeline.Runner, out string) (*report.Report, error) {
	for round := 0; ; round++ {
		target, err := c.open(out)
		if err != nil {
			return nil, err
		}
		result, err := runner.Run(ctx, target.request)
		var fixed []finding.Finding
		if err == nil && c.Fix && round < maxFixRounds {
			fixed, err = pipeline.Fix(target.disk, result.Findings)
		}
		target.close()
		for _, f := range fixed {
			what := "restored CRLF line endings"
			if f.HasLineFix() {
				what = fmt.Sprintf("changed %q to %q", f.Fix.At.Text(), f.Fix.Text)
			}
			c.say("Fixed %s: %s.", f.Fix.At, what)
		}
		if err != nil || len(fixed) == 0 {
			return result, err
		}
	}
}

// say tells the user something, without getting into output that a program reads.
func (c checkFlags) say(format string, args ...any) {
	var to io.Writer = os.Stderr
	if c.Format == "text" {
		to = os.Stdout
	}
	fmt.Fprintln(to, report.Printable(fmt.Sprintf(format, args...)))
}

func (c checkFlags) print(result *report.Report) {
	switch c.Format {
	case "json":
		fmt.Printf("%s", result.JSON())
	case "sarif":
		fmt.Printf("%s", result.SARIF(checks.Rules(), version))
	case "markdown":
		fmt.Print(result.Markdown(report.MarkdownOptions{}))
	default:
		fmt.Print(result.Text(report.Style{Colour: wantsColour()}))
	}
}

func (c checkFlags) verdict(result *report.Report) error {
	if finding.Fails(result.Findings, c.FailOn) {
		return exitCode(pipeline.ExitFindings)
	}
	return nil
}

type diffCommand struct {
	targetFlags
	FailOn string
}

func (d diffCommand) Run(ctx context.Context) error {
	c := checkFlags{targetFlags: d.targetFlags, Format: "markdown", FailOn: d.FailOn}
	result, err := c.check(ctx, pipeline.New(packageStore()), "")
	switch {
	case err != nil:
		return err
	case result.BaseError != nil:
		return fmt.Errorf("cannot read the base: %w", result.BaseError)
	case result.Changes == nil:
		return errors.New("there is nothing to compare with; name a commit, a branch or a folder with --base")
	}
	c.print(result)
	return c.verdict(result)
}

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/org/bf6-portal-action/checks"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
)

// checkFlags is the flags that check and build share.
type checkFlags struct {
	targetFlags
	Format string
	FailOn string
	Fix    bool
	Watch  bool
}

type checkCommand struct{ checkFlags }

func (c checkCommand) Run(ctx context.Context) error {
	c.locate()
	runner := pipeline.New(packageStore(c.Offline))
	if c.Watch {
		return c.watch(ctx, runner, filepath.Join(c.Dir, project.DefaultOut), c.checkAndPrint)
	}
	result, err := c.checkAndPrint(ctx, runner, nil)
	if err != nil {
		return err
	}
	return c.verdict(result)
}

func (c checkCommand) checkAndPrint(
	ctx context.Context, runner *pipeline.Runner, said map[string]bool,
) (*report.Report, error) {
	result, err := c.check(ctx, runner, "")
	if err == nil {
		c.print(result, report.Style{Said: said})
	}
	return result, err
}

// locate moves from a file, or from a folder inside a project, to the project.
func (c *checkFlags) locate() {
	if dir := projectOf(c.Dir); dir != c.Dir {
		c.Dir = dir
		c.say("Using the project in %s.", absolute(dir))
	}
}

func (c checkFlags) check(ctx context.Context, runner *pipeline.Runner, out string) (*report.Report, error) {
	target, err := c.open(out)
	if err != nil {
		return nil, err
	}
	defer target.close()
	progress := newProgressLine()
	target.request.OnPlayProgress = progress.show
	target.request.ForBuild = out != ""
	result, err := runner.Run(ctx, target.request)
	progress.clear()
	if err == nil && c.SDK != "" {
		rememberSDK(c.SDK)
	}
	if err != nil || !c.Fix {
		return result, err
	}
	again := c
	again.Fix = false
	fixing, err := pipeline.Fix(target.disk, result, func() (*report.Report, error) {
		return again.check(ctx, runner, out)
	})
	c.sayFixes(fixing)
	return fixing.Report, err
}

func (c checkFlags) sayFixes(fixing pipeline.Fixing) {
	for _, f := range fixing.Made {
		if f.HasLineFix() {
			c.say("Fixed %s: changed %q to %q.", f.Fix.At, f.Fix.At.Text(), f.Fix.Text)
		} else {
			c.say("Fixed %s: restored CRLF line endings.", f.Fix.At)
		}
	}
	for _, f := range fixing.TakenBack {
		tried := "restoring CRLF line endings"
		if f.HasLineFix() {
			tried = fmt.Sprintf("changing %q to %q", f.Fix.At.Text(), f.Fix.Text)
		}
		c.say("Left %s as it was: %s did not cure the problem, or caused another.", f.Fix.At, tried)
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

func (c checkFlags) print(result *report.Report, style report.Style) {
	if line := aboutRememberedSDK(result); line != "" && !style.Said[line] {
		c.say("%s", line)
	}
	switch c.Format {
	case "json":
		fmt.Printf("%s", result.JSON())
	case "sarif":
		fmt.Printf("%s", result.SARIF(checks.Rules(), version))
	case "markdown":
		fmt.Print(result.Markdown(report.MarkdownOptions{FailOn: c.FailOn}))
	default:
		style.Colour = wantsColour()
		fmt.Print(result.Text(style))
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
	c.locate()
	result, err := c.check(ctx, pipeline.New(packageStore(c.Offline)), "")
	switch {
	case err != nil:
		return err
	case result.BaseError != nil:
		return fmt.Errorf("cannot read the base: %w", result.BaseError)
	case result.Changes == nil:
		return errors.New("there is nothing to compare with; name a commit, a branch or a folder with --base")
	}
	c.print(result, report.Style{})
	return c.verdict(result)
}

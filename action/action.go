// Package action is the GitHub Action: everything that knows about workflows, pull requests and releases.
package action

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"time"

	"github.com/org/bf6-portal-action/checks"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/output"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// Environment is what a runner gives a step.
type Environment struct {
	Getenv func(string) string
	// Stdout takes the whole log: the runner reads its two streams separately, which would lose the order.
	Stdout  io.Writer
	Version string
	// Sleep waits between retries. When nil, it really waits.
	Sleep func(context.Context, time.Duration)
}

// Run does the step's work, and returns its exit code.
func Run(ctx context.Context, env Environment) int {
	j := &job{Environment: env, workflow: newWorkflow(env.Getenv, env.Stdout)}
	code, err := j.run(ctx)
	if err != nil {
		j.fail(ctx, err)
		return pipeline.ExitCannotRun
	}
	return code
}

// job is one run of the action.
type job struct {
	Environment
	*workflow
	inputs
	event     event
	api       *api
	workspace *source.Disk
	commits   commits
	report    *report.Report
	// lead collects what the summary and the comment say after the verdict, as Markdown.
	lead []string
}

func (j *job) run(ctx context.Context) (int, error) {
	if err := j.setUp(); err != nil {
		return 0, err
	}
	defer j.workspace.Close()
	if j.event.Deleted {
		j.log("This push deleted a branch or a tag, so there is nothing to check.")
		return pipeline.ExitClean, nil
	}
	if err := j.check(ctx); err != nil {
		return 0, err
	}
	j.logReport()

	build := output.Assemble(j.report)
	build.KeepOutOfGit(j.workspace.Tree, j.workspace.FromProject(j.out))
	writeErr := j.writeFiles(build)
	j.offer(ctx, build, writeErr == nil)
	releaseErr := j.attach(ctx, build)
	lines := j.headLines(ctx)
	j.review(ctx, lines)
	j.track(ctx)
	j.annotate(ctx, lines)
	summaryErr := j.summarise(j.markdown(lines, maxSummary))
	if err := errors.Join(writeErr, releaseErr, summaryErr); err != nil {
		return 0, err
	}
	return j.exitCode()
}

func (j *job) setUp() (err error) {
	j.inputs, err = readInputs(j.workflow)
	if err != nil {
		return err
	}
	j.event, err = readEvent(j.Getenv)
	if err != nil {
		return err
	}
	j.api, err = newAPI(j.Environment, j.workflow, j.token)
	if err != nil {
		return err
	}
	root := j.Getenv("GITHUB_WORKSPACE")
	if root == "" {
		return errors.New(`GITHUB_WORKSPACE is not set. "bf6portal action" is for GitHub's runners; ` +
			`at home, run "bf6portal check" or "bf6portal build"`)
	}
	if err := j.placeIn(root); err != nil {
		return err
	}
	j.workspace, err = source.OpenFolder(root, j.path)
	if err != nil {
		return err
	}
	if j.path == "." {
		j.workspace.Name = cmp.Or(j.api.repo, j.workspace.Name)
	}
	j.findCheckout()
	return j.enterConfiguredCheckout()
}

func (j *job) check(ctx context.Context) error {
	request := pipeline.Request{
		Config: j.config, LineEndings: j.lineEndings, ConfigFromBase: j.event.name == "pull_request_target",
		Play: j.mayPlay(), ForBuild: true,
	}
	request.Out = j.workspace.FromProject(j.out)
	if j.sdk != "" {
		sdk, err := source.OpenFolder(j.sdk, ".")
		if err != nil {
			return fmt.Errorf(`the input "sdk": %w`, err)
		}
		defer sdk.Close()
		request.SDK = sdk.Tree
	}
	if err := j.readTrees(ctx, &request); err != nil {
		return err
	}
	if _, err := request.Head.Stat("."); err != nil {
		return fmt.Errorf(`the input "path" names %q, which is not a folder of the repository. `+
			`Correct it, and put actions/checkout before this step`, j.path)
	}
	// Nothing is kept on disk: the runner's home folder would be left holding files of root's.
	store := packages.NewStore(j.Getenv, "")
	runner := pipeline.New(store)
	var err error
	j.report, err = runner.Run(ctx, request)
	if errors.Is(err, project.ErrNothingFound) && len(request.Head.ReadDir(".")) == 0 {
		return errors.New(`the workspace is empty. Put "- uses: actions/checkout@v7" before this step`)
	}
	if err != nil {
		return err
	}
	if j.event.name == "schedule" {
		runner.AddNewestTypings(ctx, request, j.report)
	}
	if j.report.BaseError != nil {
		j.announce(finding.Warning, "The base could not be read, so lost line endings were not checked "+
			"and every finding counts as new: %v", j.report.BaseError)
	}
	return nil
}

func (j *job) logReport() {
	j.group("Findings", j.report.Text(report.Style{}))
	j.log("%s", j.report.Verdict())
}

func (j *job) writeFiles(build *output.Build) error {
	for _, note := range build.Notes {
		j.log("%s", note)
	}
	own := ownerOf(j.workspace.Root.Name())
	root := source.Disk{Tree: source.NewTree(j.workspace.FS(), ".", ""), Root: j.workspace.Root}
	for _, name := range []string{j.out, j.sarif} {
		if _, err := root.Stat(name); name != "" && errors.Is(err, source.ErrOutside) {
			return fmt.Errorf("cannot write %s: a link on the way leads out of the workspace", name)
		}
	}
	outputs := [][2]string{
		{"errors", strconv.Itoa(finding.Count(j.report.Findings, finding.Error))},
		{"warnings", strconv.Itoa(finding.Count(j.report.Findings, finding.Warning))},
		{"ready", strconv.FormatBool(j.report.Ready())},
	}
	err := build.Write(root.OSPath(j.out), own)
	if err == nil {
		outputs = append(outputs, [2]string{"out", j.out},
			[2]string{"script", j.onlyFile(build, output.ScriptName)},
			[2]string{"strings", j.onlyFile(build, output.StringsName)})
	}
	if j.sarif != "" {
		err = errors.Join(err, output.WriteFile(root.OSPath(j.sarif), j.report.SARIF(checks.Rules(), j.Version), own))
	}
	return errors.Join(err, j.setOutputs(outputs...))
}

// onlyFile returns the workspace path of a file of the main mod, or "".
func (j *job) onlyFile(build *output.Build, name string) string {
	if mod := j.report.Head.Main(); mod != nil && build.Has(path.Join(mod.Name, name)) {
		return path.Join(j.out, mod.Name, name)
	}
	return ""
}

func (j *job) exitCode() (int, error) {
	findings := j.report.Findings
	if j.onlyNew {
		if j.report.BaseError != nil && j.failOn != "never" {
			return 0, fmt.Errorf(`"only-new" needs the base, which could not be read: %w`, j.report.BaseError)
		}
		findings, _ = j.report.Split()
	}
	if finding.Fails(findings, j.failOn) {
		return pipeline.ExitFindings, nil
	}
	return pipeline.ExitClean, nil
}

// fail reports why the action could not do its work.
func (j *job) fail(ctx context.Context, err error) {
	properties := []property{{"title", "Portal check could not finish"}}
	if problem, ok := errors.AsType[*source.Fault](err); ok && j.workspace != nil {
		properties = append(properties, property{"file", j.workspace.InRepository(problem.At.File.Path)},
			property{"line", strconv.Itoa(problem.At.Line())})
	}
	j.command("error", err.Error(), properties...)
	cause := report.EscapeMarkdown(spelling.Shorten(j.redact(err.Error()), maxBody/4))
	failure := "### ❌ Portal check could not finish\n\n" + cause + "\n"
	_ = j.summarise("\n" + failure) // the log has it
	j.retract(ctx, failure)
}

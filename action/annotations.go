package action

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/google/go-github/v62/github"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spelling"
)

const (
	// maxAnnotations is how many of each severity the runner shows for a step. It drops the rest without a word.
	maxAnnotations = 10
	// maxMessage is in characters, and stays under the runner's 4,096 UTF-16 units.
	maxMessage = 2000

	annotationsPerRequest = 50
	maxCheckAnnotations   = 1000
)

// annotate marks the findings on their lines, worst first. It comes last, to know how much room the
// run's own messages left.
func (j *job) annotate(ctx context.Context, lines headLines) {
	findings := finding.WorstFirst(j.report.Findings)
	overflows := func(severity finding.Severity) bool { return finding.Count(findings, severity) > j.room(severity) }
	if slices.ContainsFunc(finding.Severities, overflows) {
		j.annotations[string(finding.Notice)]++ // for the count of the rest
	}
	var rest []finding.Finding
	for _, f := range findings {
		if j.room(f.Severity) > 0 {
			j.command(string(f.Severity), annotationText(f), j.annotationProperties(f, lines)...)
		} else {
			rest = append(rest, f)
		}
	}
	if len(rest) == 0 {
		return
	}
	whereElse := fmt.Sprintf("The first of them are in the check run %q, and all are in this step's log.",
		j.checkName())
	if err := j.publishCheck(ctx, rest, lines); isForbidden(err) {
		whereElse = `They are in this step's log. Add "checks: write" under "permissions:" to see them on their lines.`
	} else if err != nil {
		whereElse = fmt.Sprintf("They are in this step's log; a check run for them could not be made: %v", err)
	}
	j.announce(finding.Notice, "%s not shown as annotations (%s), because GitHub shows only %d of each kind. %s",
		spelling.Count(len(rest), "more finding"), finding.Tally(rest, ""), maxAnnotations, whereElse)
}

func (j *job) room(severity finding.Severity) int {
	return maxAnnotations - j.annotations[string(severity)]
}

func (j *job) annotationProperties(f finding.Finding, lines headLines) []property {
	line, _ := lines.of(f.At)
	properties := []property{
		{"file", j.workspace.InRepository(f.At.File.Path)},
		{"line", strconv.Itoa(line)},
		{"col", strconv.Itoa(f.At.Column())},
	}
	if end := f.At.File.Span(f.At.End, f.At.End); end.Line() == f.At.Line() && end.Start > f.At.Start {
		properties = append(properties, property{"endColumn", strconv.Itoa(end.Column())})
	}
	return append(properties, property{"title", f.Rule})
}

func annotationText(f finding.Finding) string {
	sentences := f.Parts()
	for i, sentence := range sentences {
		sentences[i] = report.Printable(spelling.Shorten(sentence, maxMessage/len(sentences)))
	}
	return strings.Join(sentences, "\n")
}

func (j *job) checkName() string {
	return strings.TrimSpace("Portal check "+j.title()) + ": more findings"
}

var checkLevels = map[finding.Severity]string{
	finding.Error: "failure", finding.Warning: "warning", finding.Notice: "notice",
}

// checkRun is the findings that the step had no room for.
type checkRun struct {
	*api
	name, externalID, commit, title string
	annotations                     []*github.CheckRunAnnotation
	// mayExist is set after the first attempt.
	mayExist bool
}

func (j *job) publishCheck(ctx context.Context, findings []finding.Finding, lines headLines) error {
	run := &checkRun{
		api: j.api, name: j.checkName(), commit: j.commits.head, title: spelling.Count(len(findings), "more finding"),
		externalID: j.Getenv("GITHUB_RUN_ID") + "/" + j.Getenv("GITHUB_RUN_ATTEMPT"),
	}
	for _, f := range findings[:min(len(findings), maxCheckAnnotations)] {
		line, _ := lines.of(f.At)
		run.annotations = append(run.annotations, &github.CheckRunAnnotation{
			Path: new(j.workspace.InRepository(f.At.File.Path)), StartLine: &line, EndLine: &line,
			AnnotationLevel: new(checkLevels[f.Severity]), Title: new(f.Rule), Message: new(annotationText(f)),
		})
	}
	return j.api.do(ctx, func(c *github.Client) error { return run.publish(ctx, c) })
}

// publish sends what has not arrived. Each update appends, so after a fault it asks how many have.
func (r *checkRun) publish(ctx context.Context, c *github.Client) error {
	run, err := r.find(ctx, c)
	if err != nil {
		return err
	}
	r.mayExist = true
	sent := run.GetOutput().GetAnnotationsCount()
	if run == nil {
		run, _, err = c.Checks.CreateCheckRun(ctx, r.owner, r.repo, github.CreateCheckRunOptions{
			Name: r.name, HeadSHA: r.commit, ExternalID: &r.externalID,
			Status: new("completed"), Conclusion: new("neutral"), Output: r.batch(0),
		})
		sent = annotationsPerRequest
	}
	for ; err == nil && sent < len(r.annotations); sent += annotationsPerRequest {
		update := github.UpdateCheckRunOptions{Name: r.name, Output: r.batch(sent)}
		_, _, err = c.Checks.UpdateCheckRun(ctx, r.owner, r.repo, run.GetID(), update)
	}
	return err
}

// find returns what an earlier attempt made, or nil.
func (r *checkRun) find(ctx context.Context, c *github.Client) (*github.CheckRun, error) {
	if !r.mayExist {
		return nil, nil
	}
	runs, err := pages(func(page github.ListOptions) ([]*github.CheckRun, *github.Response, error) {
		options := &github.ListCheckRunsOptions{CheckName: &r.name, ListOptions: page}
		found, response, err := c.Checks.ListCheckRunsForRef(ctx, r.owner, r.repo, r.commit, options)
		if err != nil {
			return nil, nil, err
		}
		return found.CheckRuns, response, nil
	})
	for _, run := range runs {
		if run.GetExternalID() == r.externalID {
			return run, nil
		}
	}
	return nil, err
}

func (r *checkRun) batch(from int) *github.CheckRunOutput {
	return &github.CheckRunOutput{
		Title:       &r.title,
		Summary:     new("These did not fit in the annotations of the workflow's step, which has the verdict."),
		Annotations: r.annotations[from:min(from+annotationsPerRequest, len(r.annotations))],
	}
}

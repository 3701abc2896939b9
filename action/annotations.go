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

// annotate marks the findings on their lines, worst first. It comes last, to know how much room the run's own messages left.
func (j *job) annotate(ctx context.Context, lines headLines) {
	findings := finding.WorstFirst(j.report.Findings)
	room := func(severity finding.Severity) int { return maxAnnotations - j.annotations[string(severity)] }
	if slices.ContainsFunc(finding.Severities, func(s finding.Severity) bool { return finding.Count(findings, s) > room(s) }) {
		j.annotations[string(finding.Notice)]++ // for the count of the rest
	}
	var rest []finding.Finding
	for _, f := range findings {
		if room(f.Severity) <= 0 {
			rest = append(rest, f)
			continue
		}
		line, _ := lines.of(f.At)
		properties := []property{{"file", j.workspace.FromRoot(f.At.File.Path)}, {"line", strconv.Itoa(line)}, {"col", strconv.Itoa(f.At.Column())}}
		if end := f.At.File.Span(f.At.End, f.At.End); end.Line() == f.At.Line() && end.Start > f.At.Start {
			properties = append(properties, property{"endColumn", strconv.Itoa(end.Column())})
		}
		j.command(string(f.Severity), annotationText(f), append(properties, property{"title", f.Rule})...)
	}
	if len(rest) == 0 {
		return
	}
	whereElse := "The first of them are in the check run " + strconv.Quote(j.checkName()) + ", and all are in this step's log."
	if err := j.publishCheck(ctx, rest[:min(len(rest), maxCheckAnnotations)], len(rest), lines); isForbidden(err) {
		whereElse = `They are in this step's log. Add "checks: write" under "permissions:" to see them on their lines.`
	} else if err != nil {
		whereElse = fmt.Sprintf("They are in this step's log; a check run for them could not be made: %v", err)
	}
	j.announce(finding.Notice, "%s not shown as annotations (%s), because GitHub shows only %d of each kind. %s",
		spelling.Count(len(rest), "more finding"), finding.Tally(rest, ""), maxAnnotations, whereElse)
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

var checkLevels = map[finding.Severity]string{finding.Error: "failure", finding.Warning: "warning", finding.Notice: "notice"}

// publishCheck puts findings in a check run. Each update appends, so after a fault it asks how many have arrived.
func (j *job) publishCheck(ctx context.Context, findings []finding.Finding, total int, lines headLines) error {
	var annotations []*github.CheckRunAnnotation
	for _, f := range findings {
		line, _ := lines.of(f.At)
		annotations = append(annotations, &github.CheckRunAnnotation{Path: new(j.workspace.FromRoot(f.At.File.Path)), StartLine: &line, EndLine: &line,
			AnnotationLevel: new(checkLevels[f.Severity]), Title: new(f.Rule), Message: new(annotationText(f))})
	}
	batch := func(from int) *github.CheckRunOutput {
		return &github.CheckRunOutput{Title: new(spelling.Count(total, "more finding")), Annotations: annotations[from:min(from+annotationsPerRequest, len(annotations))],
			Summary: new("These did not fit in the annotations of the workflow's step, which has the verdict.")}
	}
	name, externalID := j.checkName(), j.Getenv("GITHUB_RUN_ID")+"/"+j.Getenv("GITHUB_RUN_ATTEMPT")
	retrying := false
	return j.api.do(ctx, func(c *github.Client) (err error) {
		var run *github.CheckRun
		if retrying {
			runs, err := pages(func(page github.ListOptions) ([]*github.CheckRun, *github.Response, error) {
				found, response, err := c.Checks.ListCheckRunsForRef(ctx, j.api.owner, j.api.repo, j.commits.head, &github.ListCheckRunsOptions{CheckName: &name, ListOptions: page})
				if err != nil {
					return nil, nil, err
				}
				return found.CheckRuns, response, nil
			})
			if err != nil {
				return err
			}
			if index := slices.IndexFunc(runs, func(run *github.CheckRun) bool { return run.GetExternalID() == externalID }); index >= 0 {
				run = runs[index]
			}
		}
		retrying = true
		sent := run.GetOutput().GetAnnotationsCount()
		if run == nil {
			run, _, err = c.Checks.CreateCheckRun(ctx, j.api.owner, j.api.repo,
				github.CreateCheckRunOptions{Name: name, HeadSHA: j.commits.head, ExternalID: &externalID, Status: new("completed"), Conclusion: new("neutral"), Output: batch(0)})
			sent = annotationsPerRequest
		}
		for ; err == nil && sent < len(annotations); sent += annotationsPerRequest {
			_, _, err = c.Checks.UpdateCheckRun(ctx, j.api.owner, j.api.repo, run.GetID(), github.UpdateCheckRunOptions{Name: name, Output: batch(sent)})
		}
		return err
	})
}

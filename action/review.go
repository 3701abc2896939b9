package action

import (
	"context"
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/google/go-github/v62/github"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// maxSuggestions is how many one run posts.
const maxSuggestions = 20

// suggestion is the fixes of one line.
type suggestion struct {
	at       source.Span
	findings []finding.Finding
}

// suggest posts the certain fixes as a review, each once in the life of the pull request.
func (j *job) suggest(ctx context.Context, lines headLines) {
	suggestions := suggestionsOf(j.report.Findings)
	if !j.wantsSuggestions || len(suggestions) == 0 {
		return
	}
	err := j.api.do(ctx, func(c *github.Client) error { return j.postSuggestions(ctx, c, suggestions, lines) })
	// The comment has already named the permission.
	if !isForbidden(err) || !j.wantsComment {
		j.couldNot("suggest fixes", "pull-requests: write", err)
	}
}

func (j *job) postSuggestions(ctx context.Context, c *github.Client, suggestions []suggestion, lines headLines) error {
	owner, repo, number := j.api.owner, j.api.repo, j.event.PullRequest.Number
	posted, err := pages(func(page github.ListOptions) ([]*github.PullRequestComment, *github.Response, error) {
		options := &github.PullRequestListCommentsOptions{ListOptions: page}
		return c.PullRequests.ListComments(ctx, owner, repo, number, options)
	})
	if err != nil {
		return err
	}
	files, err := j.changedFiles(ctx, c)
	if err != nil {
		return err
	}
	markers := map[string]bool{}
	for _, old := range posted {
		markers[firstLine(old.GetBody())] = true
	}
	comments := slices.DeleteFunc(j.reviewComments(suggestions, files, lines), func(d *github.DraftReviewComment) bool {
		return markers[firstLine(d.GetBody())]
	})
	if len(comments) == 0 {
		return nil
	}
	comments = comments[:min(len(comments), maxSuggestions)]
	body := "Portal check can correct " + spelling.Count(len(comments), "line") +
		`. Click "Commit suggestion" to accept one.`
	_, _, err = c.PullRequests.CreateReview(ctx, owner, repo, number, &github.PullRequestReviewRequest{
		CommitID: &j.commits.head, Event: new("COMMENT"), Comments: comments, Body: &body,
	})
	return err
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(source.ToLF(text), "\n")
	return line
}

// changedFiles returns the pull request's files by name: the first 1,000, to spare requests.
func (j *job) changedFiles(ctx context.Context, c *github.Client) (map[string]*github.CommitFile, error) {
	const mostPages = 10
	files, err := pages(func(page github.ListOptions) ([]*github.CommitFile, *github.Response, error) {
		if page.Page > mostPages {
			return nil, &github.Response{}, nil
		}
		return c.PullRequests.ListFiles(ctx, j.api.owner, j.api.repo, j.event.PullRequest.Number, &page)
	})
	byName := map[string]*github.CommitFile{}
	for _, file := range files {
		byName[file.GetFilename()] = file
	}
	return byName, err
}

func suggestionsOf(findings []finding.Finding) []suggestion {
	var suggestions []suggestion
	indexes := map[source.Span]int{}
	for _, f := range findings {
		if !f.HasLineFix() {
			continue
		}
		line := f.Fix.At.File.LineSpan(f.Fix.At.Line())
		if index, ok := indexes[line]; ok {
			suggestions[index].findings = append(suggestions[index].findings, f)
		} else {
			indexes[line] = len(suggestions)
			suggestions = append(suggestions, suggestion{line, []finding.Finding{f}})
		}
	}
	return suggestions
}

// reviewComments keeps to lines inside the diff: one comment outside it would fail the whole review.
func (j *job) reviewComments(
	suggestions []suggestion, files map[string]*github.CommitFile, lines headLines,
) []*github.DraftReviewComment {
	var comments []*github.DraftReviewComment
	repeats := map[string]int{}
	for _, s := range suggestions {
		name := j.workspace.InRepository(s.at.File.Path)
		line, exact := lines.of(s.at)
		// The list shows the pull request as it is now, which may be newer than this run.
		if !exact || lines.blobs != nil && lines.blobs[name] != files[name].GetSHA() {
			continue
		}
		if text, inDiff := lineInPatch(files[name].GetPatch(), line); !inDiff || text != s.at.Text() {
			continue
		}
		// The line's number is left out, so that code which moves is not taken for new.
		subject := name + "\x00" + strings.TrimSpace(s.at.Text())
		repeats[subject]++
		sum := sha256.Sum256(fmt.Append(nil, subject, repeats[subject]))
		body := fmt.Sprintf("<!-- bf6portal:suggestion %x -->\n", sum[:12]) + s.markdown()
		comment := &github.DraftReviewComment{Path: &name, Line: &line, Side: new("RIGHT"), Body: &body}
		comments = append(comments, comment)
	}
	return comments
}

func (s suggestion) markdown() string {
	var edits []source.Edit
	var reasons []string
	for _, f := range s.findings {
		edits, reasons = append(edits, f.Fix.Edit), append(reasons, report.EscapeMarkdown(f.Headline))
	}
	corrected := source.Apply(s.at, edits)
	fence := "```"
	for strings.Contains(corrected, fence) {
		fence += "`"
	}
	return fmt.Sprintf("Portal check: %s\n\n%ssuggestion\n%s\n%[2]s", strings.Join(reasons, " "), fence, corrected)
}

var hunkHeader = regexp.MustCompile(`^@@ -\d+(?:,\d+)? \+(\d+)`)

// lineInPatch returns a line of the new file, if the patch shows it.
func lineInPatch(patch string, wanted int) (string, bool) {
	next := 0
	for line := range strings.Lines(patch) {
		if header := hunkHeader.FindStringSubmatch(line); header != nil {
			next, _ = strconv.Atoi(header[1])
		} else if line[0] == '+' || line[0] == ' ' {
			if next == wanted {
				return strings.TrimRight(line[1:], "\r\n"), true
			}
			next++
		}
	}
	return "", false
}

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
	if !j.wantsSuggestions || !j.event.isPullRequest() || len(suggestions) == 0 {
		return
	}
	number := j.event.PullRequest.Number
	var comments []*github.DraftReviewComment
	err := j.api.do(ctx, func(c *github.Client) error {
		posted, err := pages(func(page github.ListOptions) ([]*github.PullRequestComment, *github.Response, error) {
			return c.PullRequests.ListComments(ctx, j.api.owner, j.api.repo, number, &github.PullRequestListCommentsOptions{ListOptions: page})
		})
		if err != nil {
			return err
		}
		if comments == nil {
			files, err := pages(func(page github.ListOptions) ([]*github.CommitFile, *github.Response, error) {
				return c.PullRequests.ListFiles(ctx, j.api.owner, j.api.repo, number, &page)
			})
			if err != nil {
				return err
			}
			comments = j.reviewComments(suggestions, files, lines)
		}
		comments = slices.DeleteFunc(comments, func(comment *github.DraftReviewComment) bool {
			marker, _, _ := strings.Cut(comment.GetBody(), "\n")
			return slices.ContainsFunc(posted, func(old *github.PullRequestComment) bool { return hasMarker(old.GetBody(), marker) })
		})
		if comments = comments[:min(len(comments), maxSuggestions)]; len(comments) == 0 {
			return nil
		}
		_, _, err = c.PullRequests.CreateReview(ctx, j.api.owner, j.api.repo, number, &github.PullRequestReviewRequest{
			CommitID: &j.commits.head, Event: new("COMMENT"), Comments: comments,
			Body: new(fmt.Sprintf(`Portal check can correct %s. Click "Commit suggestion" to accept one.`, spelling.Count(len(comments), "line"))),
		})
		return err
	})
	// The comment has already named the permission.
	if !isForbidden(err) || !j.wantsComment {
		j.couldNot("suggest fixes", "pull-requests: write", err)
	}
}

func suggestionsOf(findings []finding.Finding) []suggestion {
	var suggestions []suggestion
	for _, f := range findings {
		if !f.HasLineFix() {
			continue
		}
		line := f.Fix.At.File.LineSpan(f.Fix.At.Line())
		if index := slices.IndexFunc(suggestions, func(s suggestion) bool { return s.at == line }); index >= 0 {
			suggestions[index].findings = append(suggestions[index].findings, f)
		} else {
			suggestions = append(suggestions, suggestion{line, []finding.Finding{f}})
		}
	}
	return suggestions
}

// reviewComments keeps to lines inside the diff: one comment outside it would fail the whole review.
func (j *job) reviewComments(suggestions []suggestion, files []*github.CommitFile, lines headLines) []*github.DraftReviewComment {
	comments := []*github.DraftReviewComment{}
	repeats := map[string]int{}
	for _, s := range suggestions {
		name := j.workspace.FromRoot(s.at.File.Path)
		line, exact := lines.of(s.at)
		index := slices.IndexFunc(files, func(file *github.CommitFile) bool { return file.GetFilename() == name })
		// The list shows the pull request as it is now, which may be newer than this run.
		if !exact || index < 0 || lines.blobs != nil && lines.blobs[name] != files[index].GetSHA() {
			continue
		}
		if text, inDiff := lineInPatch(files[index].GetPatch(), line); !inDiff || text != s.at.Text() {
			continue
		}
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
		// The line's number is left out, so that code which moves is not taken for new.
		subject := name + "\x00" + strings.TrimSpace(s.at.Text())
		repeats[subject]++
		sum := sha256.Sum256(fmt.Append(nil, subject, repeats[subject]))
		body := fmt.Sprintf("<!-- bf6portal:suggestion %x -->\nPortal check: %s\n\n%ssuggestion\n%s\n%[3]s", sum[:12], strings.Join(reasons, " "), fence, corrected)
		comments = append(comments, &github.DraftReviewComment{Path: &name, Line: &line, Side: new("RIGHT"), Body: &body})
	}
	return comments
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

package action

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/google/go-github/v62/github"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/git"
)

// api is the repository, through GitHub's REST API.
type api struct {
	*retrier
	base, server *url.URL
	owner, repo  string
	transport    *transport
	// login is the token's user, once it has been asked for. It is "" for an app's token.
	login   *string
	reading sync.Mutex
	// commits has their parents, and trees their files.
	commits listsByCommit[string]
	trees   listsByCommit[git.Entry]
}

const requestTimeout = 2 * time.Minute

func newAPI(env Environment, w *workflow, token string) (*api, error) {
	a := &api{retrier: &retrier{sleep: env.Sleep, workflow: w}, transport: &transport{token: token}}
	a.commits, a.trees = listsByCommit[string]{}, listsByCommit[git.Entry]{}
	a.owner, a.repo, _ = strings.Cut(env.Getenv("GITHUB_REPOSITORY"), "/")
	var baseErr, serverErr error
	a.base, baseErr = url.Parse(strings.TrimRight(env.Getenv("GITHUB_API_URL"), "/") + "/")
	server := cmp.Or(env.Getenv("GITHUB_SERVER_URL"), "https://github.com")
	a.server, serverErr = url.Parse(strings.TrimRight(server, "/"))
	return a, errors.Join(baseErr, serverErr)
}

// maxReads bounds one run's share of the 1,000 requests an hour that all workflows of a repository have.
const maxReads = 100

var errTooManyReads error = finalError{fmt.Errorf("this run has made its %d requests to GitHub", maxReads)}

// transport counts reads and signs requests, but not those that a redirect sends to another host.
type transport struct {
	token string
	reads atomic.Int32
}

func (t *transport) RoundTrip(request *http.Request) (*http.Response, error) {
	first := request
	for first.Response != nil {
		first = first.Response.Request
	}
	if request.Method == http.MethodGet && t.reads.Add(1) > maxReads {
		return nil, errTooManyReads
	}
	if t.token != "" && first.URL.Host == request.URL.Host {
		request = request.Clone(request.Context())
		request.Header.Set("Authorization", "Bearer "+t.token)
	}
	return http.DefaultTransport.RoundTrip(request)
}

// do runs work again after a passing fault. So work must be safe to repeat: it looks before it creates.
func (a *api) do(ctx context.Context, work func(*github.Client) error) error {
	if a.base.Host == "" || a.repo == "" {
		return errors.New("GITHUB_API_URL or GITHUB_REPOSITORY is not set")
	}
	return a.retry(ctx, func() error {
		// A client that has met a rate limit refuses calls by its own clock, so each attempt gets a new one.
		client := github.NewClient(&http.Client{Transport: a.transport, Timeout: requestTimeout})
		client.BaseURL, client.UploadURL = a.base, a.base
		return fromGitHub(work(client))
	})
}

// fromGitHub turns go-github's three kinds of refusal into one.
func fromGitHub(err error) error {
	if limit, ok := errors.AsType[*github.RateLimitError](err); ok {
		return refused(limit.Response, limit.Message)
	}
	if limit, ok := errors.AsType[*github.AbuseRateLimitError](err); ok {
		return refused(limit.Response, limit.Message)
	}
	if failure, ok := errors.AsType[*github.ErrorResponse](err); ok {
		message := failure.Message
		for _, detail := range failure.Errors {
			message += " " + cmp.Or(detail.Message, detail.Code)
		}
		return refused(failure.Response, message)
	}
	return err
}

// get is do for a call that returns something.
func get[T any](ctx context.Context, a *api, call func(*github.Client) (T, *github.Response, error)) (T, error) {
	var result T
	err := a.do(ctx, func(client *github.Client) (err error) {
		result, _, err = call(client)
		return err
	})
	return result, err
}

// pages returns every item of a list.
func pages[T any](list func(github.ListOptions) ([]T, *github.Response, error)) ([]T, error) {
	var all []T
	for options := (github.ListOptions{PerPage: 100}); ; {
		items, response, err := list(options)
		if err != nil {
			return nil, err
		}
		all = append(all, items...)
		if response.NextPage <= options.Page {
			return all, nil
		}
		options.Page = response.NextPage
	}
}

// isOurs reports whether a comment or an issue was written with this token. Anyone can copy a marker.
func (a *api) isOurs(ctx context.Context, client *github.Client, author *github.User) (bool, error) {
	if author.GetLogin() == "github-actions[bot]" {
		return true, nil
	}
	if a.login == nil {
		user, _, err := client.Users.Get(ctx, "")
		if err != nil && !isForbidden(fromGitHub(err)) {
			return false, err
		}
		a.login = new(user.GetLogin())
	}
	return author.GetLogin() == *a.login || *a.login == "" && author.GetType() == "Bot", nil
}

// read gets what go-github has no call, or too few fields, for. The address starts at the repository.
func read[T any](ctx context.Context, a *api, c *github.Client, address string) (T, *github.Response, error) {
	var result T
	request, err := c.NewRequest(http.MethodGet, fmt.Sprintf("repos/%s/%s/%s", a.owner, a.repo, address), nil)
	if err != nil {
		return result, nil, err
	}
	response, err := c.Do(ctx, request, &result)
	return result, response, err
}

// webURL returns the address of one of the repository's pages.
func (a *api) webURL(format string, args ...any) string {
	return fmt.Sprintf("%s/%s/%s/", a.server, a.owner, a.repo) + fmt.Sprintf(format, args...)
}

// couldNot says that something was left undone, which never changes the verdict.
func (j *job) couldNot(what, permission string, err error) {
	switch {
	case err == nil:
	case isForbidden(err):
		j.announce(finding.Notice, `Could not %s: the token may not. Add "%s" under "permissions:" in the workflow. `+
			"A pull request from a fork never gets it; the job summary has the whole result.", what, permission)
	default:
		j.announce(finding.Warning, "Could not %s: %v", what, err)
	}
}

package action

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/org/bf6-portal-action/internal/spelling"
)

const (
	maxAttempts = 5
	// maxWaiting bounds the waits of the whole run, so that a bad day at GitHub does not use up the user's minutes.
	maxWaiting = 5 * time.Minute
)

// refusal is an answer other than success.
type refusal struct {
	status  int
	header  http.Header
	message string
}

func refused(response *http.Response, message string) *refusal {
	return &refusal{response.StatusCode, response.Header, strings.TrimSpace(message)}
}

func (r *refusal) Error() string {
	message := cmp.Or(r.message, http.StatusText(r.status))
	return fmt.Sprintf("GitHub answered %d: %s", r.status, spelling.Shorten(message, 300))
}

func (r *refusal) isRateLimit() bool {
	if r.status != http.StatusForbidden {
		return r.status == http.StatusTooManyRequests
	}
	return r.header.Get("Retry-After") != "" || r.isExhausted() ||
		strings.Contains(strings.ToLower(r.message), "rate limit")
}

func (r *refusal) isExhausted() bool {
	return r.header.Get("X-Ratelimit-Remaining") == "0"
}

func hasStatus(err error, statuses ...int) bool {
	r, ok := errors.AsType[*refusal](err)
	return ok && !r.isRateLimit() && slices.Contains(statuses, r.status)
}

func isForbidden(err error) bool {
	return hasStatus(err, http.StatusForbidden, http.StatusUnauthorized)
}

// finalError is a failure that another attempt cannot mend.
type finalError struct{ error }

type retrier struct {
	*workflow
	sleep  func(context.Context, time.Duration)
	waited time.Duration
}

// retry repeats work after a server error, a rate limit, or a connection that was dropped or garbled.
func (r *retrier) retry(ctx context.Context, work func() error) error {
	return r.retryUpTo(ctx, maxAttempts, work)
}

func (r *retrier) retryUpTo(ctx context.Context, attempts int, work func() error) error {
	for attempt := 1; ; attempt++ {
		err := work()
		// The address of a signed upload is a secret.
		if failure, ok := errors.AsType[*url.Error](err); ok {
			err = failure.Err
			if !errors.Is(err, errTooManyReads) {
				err = fmt.Errorf("the connection failed: %w", err)
			}
		}
		if refusal, ok := errors.AsType[*refusal](err); ok {
			refusal.message = r.redact(refusal.message)
		}
		wait, passing := delay(err, attempt)
		if !passing || attempt == attempts || r.waited+wait > maxWaiting || ctx.Err() != nil {
			return err
		}
		r.log("Trying again in %s: %v", wait, err)
		r.waited += wait
		if r.sleep != nil {
			r.sleep(ctx, wait)
			continue
		}
		select {
		case <-ctx.Done():
		case <-time.After(wait):
		}
	}
}

func delay(err error, attempt int) (wait time.Duration, passing bool) {
	if _, final := errors.AsType[finalError](err); err == nil || final {
		return 0, false
	}
	backOff := time.Second << (attempt - 1)
	r, answered := errors.AsType[*refusal](err)
	if !answered {
		return backOff, true
	}
	if !r.isRateLimit() && r.status < http.StatusInternalServerError || isQuotaFull(err) {
		return 0, false
	}
	if seconds, err := strconv.ParseUint(r.header.Get("Retry-After"), 10, 31); err == nil {
		return time.Duration(seconds) * time.Second, true
	}
	if reset, err := strconv.ParseInt(r.header.Get("X-Ratelimit-Reset"), 10, 64); err == nil && r.isExhausted() {
		return max(time.Until(time.Unix(reset, 0)).Round(time.Second), 0) + time.Second, true
	}
	if r.isRateLimit() {
		return time.Duration(attempt) * time.Minute, true
	}
	return backOff, true
}

package action

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/google/go-github/v62/github"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/output"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// release adds the field that go-github lacks.
type release struct {
	github.RepositoryRelease
	Immutable bool
}

var errImmutable = errors.New(`this release is immutable, so nothing can be attached once it is published. ` +
	`Make a draft, run this action with "release: TAG" on the tag's push or by hand, and then publish the draft`)

// attach adds the build to a release.
func (j *job) attach(ctx context.Context, build *output.Build) error {
	onRelease := j.event.name == "release" && j.event.Action != "deleted" && j.event.Action != "unpublished"
	if !j.wantsRelease || j.releaseTag == "" && !onRelease {
		return nil
	}
	if count := finding.Count(j.report.Findings, finding.Error); count > 0 {
		j.announce(finding.Warning, "Nothing was attached to the release, because the build has %s.",
			spelling.Count(count, "error"))
		j.lead = append(j.lead, "⚠️ **Nothing was attached to the release**, because the build has errors.")
		return nil
	}
	if lacking := j.report.Head.Project.LackingMaps; lacking != "" {
		return fmt.Errorf(`the build was not attached to the release: it lacks %s. `+
			`Add that under "sparse-checkout:" of actions/checkout`, lacking)
	}
	names, err := j.attachAll(ctx, build)
	switch {
	case isForbidden(err):
		j.announce(finding.Warning, "Nothing was attached to the release: the token may not. "+
			`Add "contents: write" under "permissions:" in the workflow.`)
		j.lead = append(j.lead,
			"⚠️ **Nothing was attached to the release.** The workflow needs <code>contents: write</code>.")
	case err != nil:
		return fmt.Errorf("the build was not attached to the release: %w", err)
	default:
		j.log("Attached to the release: %s", strings.Join(names, ", "))
		j.lead = append(j.lead, "Attached to the release: "+report.EscapeMarkdown(spelling.List(names, 10))+".")
	}
	return nil
}

func (j *job) attachAll(ctx context.Context, build *output.Build) (names []string, err error) {
	assets, err := j.assets(build)
	if err != nil {
		return nil, err
	}
	target, err := get(ctx, j.api, func(c *github.Client) (*release, *github.Response, error) {
		return j.findRelease(ctx, c)
	})
	if err != nil {
		return nil, err
	}
	if err := j.checkReleaseCommit(ctx, target); err != nil {
		return nil, err
	}
	if target.Immutable {
		return j.findAttached(ctx, target, assets)
	}
	// After a fault the list is read again, and the work goes on with the asset that failed.
	err = j.api.do(ctx, func(c *github.Client) error {
		existing, err := j.listAttached(ctx, c, target)
		if err != nil {
			return err
		}
		for _, a := range assets[len(names):] {
			name, err := j.replaceAsset(ctx, c, target, a, existing)
			if err != nil {
				return err
			}
			names = append(names, name)
			existing = append(existing, attached{Name: name, Label: a.label})
		}
		return nil
	})
	if hasStatus(err, http.StatusUnprocessableEntity) && strings.Contains(err.Error(), "immutable") {
		return j.findAttached(ctx, target, assets)
	}
	return names, err
}

func (j *job) findRelease(ctx context.Context, c *github.Client) (*release, *github.Response, error) {
	id := j.event.Release.ID
	if j.releaseTag != "" {
		// Only the list shows drafts.
		all, err := pages(func(page github.ListOptions) ([]*github.RepositoryRelease, *github.Response, error) {
			return c.Repositories.ListReleases(ctx, j.api.owner, j.api.repo, &page)
		})
		if err != nil {
			return nil, nil, err
		}
		index := slices.IndexFunc(all, func(r *github.RepositoryRelease) bool { return r.GetTagName() == j.releaseTag })
		if index < 0 {
			return nil, nil, finalError{fmt.Errorf("no release has the tag %q. Make the draft first; "+
				`to see drafts, the workflow needs "contents: write"`, j.releaseTag)}
		}
		id = all[index].GetID()
	}
	return read[*release](ctx, j.api, c, fmt.Sprint("releases/", id))
}

package action

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"path"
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

// asset is a file to attach.
type asset struct {
	// names are tried in turn, since someone else's file may have the first.
	names []string
	// label is shown on the release's page, and tells a later run that the asset is this one.
	label, mediaType string
	content          []byte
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
		j.announce(finding.Warning, "Nothing was attached to the release, because the build has %s.", spelling.Count(count, "error"))
		j.lead = append(j.lead, "⚠️ **Nothing was attached to the release**, because the build has errors.")
		return nil
	}
	names, err := j.attachAll(ctx, build)
	switch {
	case isForbidden(err):
		j.announce(finding.Warning, `Nothing was attached to the release: the token may not. Add "contents: write" under "permissions:" in the workflow.`)
		j.lead = append(j.lead, "⚠️ **Nothing was attached to the release.** The workflow needs <code>contents: write</code>.")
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
	target, err := j.findRelease(ctx)
	if err != nil {
		return nil, err
	}
	if target.Immutable {
		return nil, errImmutable
	}
	for _, a := range assets {
		name, err := j.replaceAsset(ctx, target, a)
		if hasStatus(err, http.StatusUnprocessableEntity) && strings.Contains(err.Error(), "immutable") {
			err = errImmutable
		}
		if err != nil {
			return nil, err
		}
		names = append(names, name)
	}
	return names, nil
}

func (j *job) assets(build *output.Build) ([]asset, error) {
	var assets []asset
	add := func(name, mod, mediaType string, content []byte) {
		prefix := cmp.Or(slug(j.path), "bf6portal")
		label := fmt.Sprintf("%s (%s)", name, strings.TrimPrefix(j.path+": "+mod, ".: "))
		assets = append(assets, asset{[]string{name, prefix + "-" + name, fmt.Sprint(prefix, "-", len(assets)+1, "-", name)}, label, mediaType, content})
	}
	var folders []string
	for _, mod := range j.report.Head.Mods {
		folders = append(folders, mod.Name)
	}
	if slices.ContainsFunc(build.Files, func(file output.File) bool { return path.Dir(file.Path) == "maps" }) {
		folders = append(folders, "maps")
	}
	for _, folder := range folders {
		archive, err := build.Zip(folder)
		if err != nil {
			return nil, err
		}
		add(cmp.Or(slug(folder), "mod")+".zip", folder, "application/zip", archive)
	}
	for _, file := range build.Files {
		if name := path.Base(file.Path); len(j.report.Head.Mods) == 1 && path.Dir(file.Path) == folders[0] && (name == output.ScriptName || name == output.StringsName) {
			add(name, folders[0], "text/plain", file.Content)
		}
	}
	return assets, nil
}

func (j *job) findRelease(ctx context.Context) (*release, error) {
	found := &release{}
	return found, j.api.do(ctx, func(c *github.Client) error {
		id := j.event.Release.ID
		if j.releaseTag != "" {
			// Only the list shows drafts.
			all, err := pages(func(page github.ListOptions) ([]*github.RepositoryRelease, *github.Response, error) {
				return c.Repositories.ListReleases(ctx, j.api.owner, j.api.repo, &page)
			})
			if err != nil {
				return err
			}
			index := slices.IndexFunc(all, func(r *github.RepositoryRelease) bool { return r.GetTagName() == j.releaseTag })
			if index < 0 {
				return finalError{fmt.Errorf(`no release has the tag %q. Make the draft first; to see drafts, the workflow needs "contents: write"`, j.releaseTag)}
			}
			id = all[index].GetID()
		}
		request, err := c.NewRequest(http.MethodGet, fmt.Sprintf("repos/%s/%s/releases/%d", j.api.owner, j.api.repo, id), nil)
		if err == nil {
			_, err = c.Do(ctx, request, found)
		}
		return err
	})
}

// replaceAsset uploads an asset in place of our earlier one, which may also be what a failed attempt left.
func (j *job) replaceAsset(ctx context.Context, target *release, a asset) (name string, err error) {
	err = j.api.do(ctx, func(c *github.Client) error {
		existing, err := pages(func(page github.ListOptions) ([]*github.ReleaseAsset, *github.Response, error) {
			return c.Repositories.ListReleaseAssets(ctx, j.api.owner, j.api.repo, target.GetID(), &page)
		})
		if err != nil {
			return err
		}
		var ours *github.ReleaseAsset
		if name, ours = a.placeAmong(existing); name == "" {
			return finalError{fmt.Errorf("the release already has a file called %s that this action did not attach. Delete or rename it", a.names[0])}
		}
		if ours != nil {
			if _, err := c.Repositories.DeleteReleaseAsset(ctx, j.api.owner, j.api.repo, ours.GetID()); err != nil && !hasStatus(fromGitHub(err), http.StatusNotFound) {
				return err
			}
		}
		address, _, _ := strings.Cut(target.GetUploadURL(), "{")
		request, err := c.NewUploadRequest(address+"?"+url.Values{"name": {name}, "label": {a.label}}.Encode(), bytes.NewReader(a.content), int64(len(a.content)), a.mediaType)
		if err == nil {
			_, err = c.Do(ctx, request, nil)
		}
		return err
	})
	return name, err
}

// placeAmong returns the name to upload under, and the earlier upload that has it, if any.
func (a asset) placeAmong(existing []*github.ReleaseAsset) (string, *github.ReleaseAsset) {
	if index := slices.IndexFunc(existing, func(e *github.ReleaseAsset) bool { return e.GetLabel() == a.label }); index >= 0 {
		return existing[index].GetName(), existing[index]
	}
	for _, name := range a.names {
		index := slices.IndexFunc(existing, func(e *github.ReleaseAsset) bool { return strings.EqualFold(e.GetName(), name) })
		if index < 0 {
			return name, nil
		}
		// An upload that broke off leaves an empty asset behind.
		if holder := existing[index]; holder.GetState() == "starter" {
			return name, holder
		}
	}
	return "", nil
}

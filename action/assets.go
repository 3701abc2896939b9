package action

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/google/go-github/v62/github"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/output"
)

// asset is a file to attach to a release.
type asset struct {
	// names are tried in turn, since someone else's file may have the first.
	names []string
	// label is shown on the release's page, and tells a later run that the asset is this one.
	label, mediaType string
	content          []byte
}

// attached is a file that a release has.
type attached struct {
	ID                         int64
	Name, Label, State, Digest string
}

func (j *job) assets(build *output.Build) ([]asset, error) {
	var folders []string
	for _, mod := range j.report.Head.Mods {
		folders = append(folders, mod.Name)
	}
	if slices.ContainsFunc(build.Files, func(file output.File) bool { return path.Dir(file.Path) == "maps" }) {
		folders = append(folders, "maps")
	}
	var assets []asset
	for _, folder := range folders {
		archive, err := build.Zip(folder)
		if err != nil {
			return nil, err
		}
		assets = j.appendAsset(assets, cmp.Or(slug(folder), "mod")+".zip", folder, zipType, archive)
	}
	main := j.report.Head.Main()
	if main == nil {
		return assets, nil
	}
	for _, file := range build.Files {
		name := path.Base(file.Path)
		if path.Dir(file.Path) == main.Name && (name == output.ScriptName || name == output.StringsName) {
			assets = j.appendAsset(assets, name, main.Name, "text/plain", file.Content)
		}
	}
	return assets, nil
}

func (j *job) appendAsset(assets []asset, name, mod, mediaType string, content []byte) []asset {
	prefix := cmp.Or(slug(j.path), "bf6portal")
	return append(assets, asset{
		names:     []string{name, prefix + "-" + name, fmt.Sprint(prefix, "-", len(assets)+1, "-", name)},
		label:     fmt.Sprintf("%s (%s)", name, strings.TrimPrefix(j.path+": "+mod, ".: ")),
		mediaType: mediaType,
		content:   content,
	})
}

func (j *job) listAttached(ctx context.Context, c *github.Client, target *release) ([]attached, error) {
	return pages(func(page github.ListOptions) ([]attached, *github.Response, error) {
		query := fmt.Sprintf("per_page=%d&page=%d", page.PerPage, max(page.Page, 1))
		return read[[]attached](ctx, j.api, c, fmt.Sprintf("releases/%d/assets?%s", target.GetID(), query))
	})
}

// findAttached is for a release that takes no more files, and passes if it got ours as a draft.
func (j *job) findAttached(ctx context.Context, target *release, assets []asset) (names []string, err error) {
	existing, err := get(ctx, j.api, func(c *github.Client) ([]attached, *github.Response, error) {
		all, err := j.listAttached(ctx, c, target)
		return all, nil, err
	})
	if err != nil {
		return nil, err
	}
	for _, a := range assets {
		name, ours := a.placeAmong(existing)
		if ours == nil || ours.State == "starter" {
			return nil, errImmutable
		}
		// A zip holds the report, which differs from event to event.
		digest := fmt.Sprintf("sha256:%x", sha256.Sum256(a.content))
		if a.mediaType != zipType && ours.Digest != "" && ours.Digest != digest {
			j.announce(finding.Warning, "The release's %s is not what this commit builds now, and the release is "+
				"immutable. If the mod changed after the draft got its files, make a new release.", name)
		}
		names = append(names, name)
	}
	return names, nil
}

// replaceAsset uploads an asset in place of our earlier one, which may also be what a failed attempt left.
func (j *job) replaceAsset(
	ctx context.Context, c *github.Client, target *release, a asset, existing []attached,
) (string, error) {
	name, ours := a.placeAmong(existing)
	if name == "" {
		return "", finalError{fmt.Errorf("the release already has a file called %s that this action did not "+
			"attach. Delete or rename it", a.names[0])}
	}
	if ours != nil {
		_, err := c.Repositories.DeleteReleaseAsset(ctx, j.api.owner, j.api.repo, ours.ID)
		if err != nil && !hasStatus(fromGitHub(err), http.StatusNotFound) {
			return "", err
		}
	}
	address, _, _ := strings.Cut(target.GetUploadURL(), "{")
	address += "?" + url.Values{"name": {name}, "label": {a.label}}.Encode()
	request, err := c.NewUploadRequest(address, bytes.NewReader(a.content), int64(len(a.content)), a.mediaType)
	if err != nil {
		return "", err
	}
	_, err = c.Do(ctx, request, nil)
	return name, err
}

// placeAmong returns the name to upload under, and the earlier upload that has it, if any.
func (a asset) placeAmong(existing []attached) (string, *attached) {
	if index := slices.IndexFunc(existing, func(e attached) bool { return e.Label == a.label }); index >= 0 {
		return existing[index].Name, &existing[index]
	}
	for _, name := range a.names {
		index := slices.IndexFunc(existing, func(e attached) bool { return strings.EqualFold(e.Name, name) })
		if index < 0 {
			return name, nil
		}
		// An upload that broke off leaves an empty asset behind.
		if existing[index].State == "starter" {
			return name, &existing[index]
		}
	}
	return "", nil
}

package action

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

// inputs are the step's "with". The defaults of action.yml are repeated here, since "uses: docker://" skips that file.
type inputs struct {
	// After placeIn, path, out and sarif start at the workspace, config at path, and sdk is a path of this machine.
	path, out, sarif, config, sdk string

	token, failOn, lineEndings, artifactName string
	retentionDays                            int

	onlyNew, wantsComment, wantsSuggestions, wantsUpload, wantsRelease, wantsIssue, wantsPlay bool
	// releaseTag is set when "release" names a tag.
	releaseTag string
}

func readInputs(w *workflow) (inputs, error) {
	var problems []error
	choice := func(name, byDefault string, allowed ...string) string {
		value := strings.ToLower(cmp.Or(w.input(name), byDefault))
		if value != byDefault && !slices.Contains(allowed, value) {
			problems = append(problems, fmt.Errorf("the input %q is %q; use one of: %s", name, w.input(name), strings.Join(allowed, ", ")))
		}
		return value
	}
	flag := func(name, byDefault string) bool { return choice(name, byDefault, "true", "false") == "true" }
	in := inputs{
		path: cmp.Or(w.input("path"), "."), out: w.input("out"), sarif: w.input("sarif"), config: w.input("config"), sdk: w.input("sdk"),
		token: w.input("token"), artifactName: w.input("artifact-name"),
		failOn: choice("fail-on", "error", "error", "warning", "never"), lineEndings: choice("line-endings", "", project.EndingPolicies...),
		onlyNew: flag("only-new", "false"), wantsComment: flag("comment", "true"), wantsSuggestions: flag("suggestions", "true"),
		wantsUpload: flag("upload", "true"), wantsIssue: flag("issue", "true"), wantsPlay: flag("play", "false"),
	}
	release := cmp.Or(w.input("release"), "true")
	if in.wantsRelease = !strings.EqualFold(release, "false"); in.wantsRelease && !strings.EqualFold(release, "true") {
		in.releaseTag = strings.TrimPrefix(release, "refs/tags/")
	}
	var err error
	if in.retentionDays, err = strconv.Atoi(cmp.Or(w.input("retention-days"), "0")); err != nil || in.retentionDays < 0 {
		problems = append(problems, fmt.Errorf(`the input "retention-days" is %q; use a number of days`, w.input("retention-days")))
	}
	if strings.ContainsAny(in.artifactName, "\":<>|*?\r\n\\/") {
		problems = append(problems, errors.New(`the input "artifact-name" may hold none of " : < > | * ? \ /`))
	}
	return in, errors.Join(problems...)
}

// placeIn makes the paths relative to the workspace, which they may not leave.
func (in *inputs) placeIn(workspace string) error {
	for _, input := range []struct {
		name  string
		value *string
	}{{"path", &in.path}, {"out", &in.out}, {"sarif", &in.sarif}, {"config", &in.config}} {
		if *input.value == "" {
			continue
		}
		inside := source.Slashes(*input.value)
		if relative, err := filepath.Rel(workspace, *input.value); err == nil && filepath.IsAbs(*input.value) {
			inside = filepath.ToSlash(relative)
		}
		if !fs.ValidPath(inside) {
			return fmt.Errorf("the input %q is %q, which is outside the repository; give a path from the repository's root", input.name, *input.value)
		}
		*input.value = inside
	}
	if in.config != "" {
		in.config = source.NewTree(nil, in.path, "").FromProject(in.config)
	}
	if in.sdk != "" && !filepath.IsAbs(in.sdk) {
		in.sdk = filepath.Join(workspace, source.Slashes(in.sdk))
	}
	in.out = cmp.Or(in.out, path.Join(in.path, project.DefaultOut))
	return nil
}

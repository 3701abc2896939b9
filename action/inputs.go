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
	r := &inputReader{workflow: w}
	in := inputs{
		path:             cmp.Or(w.input("path"), "."),
		out:              w.input("out"),
		sarif:            w.input("sarif"),
		config:           w.input("config"),
		sdk:              w.input("sdk"),
		token:            w.input("token"),
		artifactName:     w.input("artifact-name"),
		failOn:           r.choice("fail-on", "error", "error", "warning", "never"),
		lineEndings:      r.choice("line-endings", "", project.EndingPolicies...),
		onlyNew:          r.flag("only-new", false),
		wantsComment:     r.flag("comment", true),
		wantsSuggestions: r.flag("suggestions", true),
		wantsUpload:      r.flag("upload", true),
		wantsIssue:       r.flag("issue", true),
		wantsPlay:        r.flag("play", false),
		retentionDays:    r.days("retention-days"),
	}
	release := cmp.Or(w.input("release"), "true")
	in.wantsRelease = !strings.EqualFold(release, "false")
	if in.wantsRelease && !strings.EqualFold(release, "true") {
		in.releaseTag = strings.TrimPrefix(release, "refs/tags/")
	}
	if strings.ContainsAny(in.artifactName, "\":<>|*?\r\n\\/") {
		r.problems = append(r.problems, errors.New(`the input "artifact-name" may hold none of " : < > | * ? \ /`))
	}
	return in, errors.Join(r.problems...)
}

// inputReader collects what is wrong with the inputs, so that one run names it all.
type inputReader struct {
	workflow *workflow
	problems []error
}

func (r *inputReader) refuse(name, advice string) {
	r.problems = append(r.problems, fmt.Errorf("the input %q is %q; %s", name, r.workflow.input(name), advice))
}

func (r *inputReader) choice(name, byDefault string, allowed ...string) string {
	value := strings.ToLower(cmp.Or(r.workflow.input(name), byDefault))
	if value != byDefault && !slices.Contains(allowed, value) {
		r.refuse(name, "use one of: "+strings.Join(allowed, ", "))
	}
	return value
}

func (r *inputReader) flag(name string, byDefault bool) bool {
	return r.choice(name, strconv.FormatBool(byDefault), "true", "false") == "true"
}

func (r *inputReader) days(name string) int {
	days, err := strconv.Atoi(cmp.Or(r.workflow.input(name), "0"))
	if err != nil || days < 0 {
		r.refuse(name, "use a number of days")
	}
	return days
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
			return fmt.Errorf("the input %q is %q, which is outside the repository; "+
				"give a path from the repository's root", input.name, *input.value)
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

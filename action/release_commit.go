package action

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"regexp"
	"strings"

	"github.com/org/bf6-portal-action/internal/git"
)

// checkReleaseCommit refuses a build of anything but what the release is of.
func (j *job) checkReleaseCommit(ctx context.Context, target *release) error {
	wanted, ref, err := j.releaseCommit(ctx, target)
	if err != nil {
		return err
	}
	if wanted == "" {
		return fmt.Errorf("the release has neither its tag %q nor a branch. Push the tag", target.GetTagName())
	}
	advice := fmt.Sprintf(`Run the workflow on %s, or put "ref: %[1]s" under "with:" of actions/checkout`, ref)
	if j.workspace.HeadCommit() == "" {
		same, different, err := j.compareModsWith(ctx, wanted)
		switch {
		case err != nil:
			return err
		case len(different) > 0:
			return fmt.Errorf("%s is not as in the release's commit %.7s. %s", different[0], wanted, advice)
		case len(same) > 0:
			return nil
		}
	}
	if wanted != j.commits.checked {
		return fmt.Errorf("release %s is of commit %.7s, but commit %.7s was built. %s",
			target.GetTagName(), wanted, j.commits.checked, advice)
	}
	return nil
}

// compareModsWith sorts the mods' files that a commit has. Without git, only they tell which commit was built.
func (j *job) compareModsWith(ctx context.Context, sha string) (same, different []string, err error) {
	entries, err := j.files(ctx, sha)
	if err != nil {
		return nil, nil, err
	}
	used := map[string]bool{}
	for _, mod := range j.report.Head.Parts() {
		maps.Copy(used, mod.Paths())
	}
	committed := j.workspace.At(j.workspace.NewRevision(entries, j.remote(ctx, sha, entries)))
	for _, entry := range entries {
		switch name := j.workspace.FromRepository(entry.Path); {
		case !used[name] || entry.Mode == git.ModeLink:
		case committed.Unchanged(name):
			same = append(same, name)
		default:
			different = append(different, name)
		}
	}
	return same, different, nil
}

var commitID = regexp.MustCompile(`^[0-9a-f]{40,64}$`)

// releaseCommit returns the release's commit, and the name to check it out by.
func (j *job) releaseCommit(ctx context.Context, target *release) (sha, ref string, err error) {
	tag := target.GetTagName()
	if j.event.name == "release" && j.event.Release.ID == target.GetID() {
		return j.event.sha, tag, nil
	}
	sha, err = j.api.tip(ctx, "tags/"+tag)
	if sha != "" || err != nil {
		return sha, tag, err
	}
	// A draft's tag is made when it is published, from this commit or branch.
	ref = cmp.Or(strings.TrimPrefix(target.GetTargetCommitish(), "refs/heads/"), j.event.Repository.DefaultBranch)
	if ref == "" || commitID.MatchString(ref) {
		return ref, ref, nil
	}
	sha, err = j.api.tip(ctx, "heads/"+ref)
	return sha, ref, err
}

package action

import (
	"io/fs"
	"path"
	"slices"

	"github.com/org/bf6-portal-action/internal/git"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

// findCheckout finds the repository when "path:" of actions/checkout has put it in a folder of the workspace.
func (j *job) findCheckout() {
	folders := j.workspace.Ancestors(".")
	slices.Reverse(folders)
	if !slices.ContainsFunc(folders, j.isCheckout) {
		const deepest = 3
		folders = j.foldersBelow(".", deepest)
	}
	folders = slices.DeleteFunc(folders, func(dir string) bool { return !j.isCheckout(dir) })
	// Other repositories may be checked out around ours, which is the one at the event's commit.
	for _, dir := range folders {
		j.workspace.UseCheckout(j.workspace.FromRoot(dir))
		if head := j.workspace.HeadCommit(); head == j.event.sha || head != "" && head == j.event.PullRequest.Head.SHA {
			return
		}
	}
	if len(folders) > 0 {
		j.workspace.UseCheckout(j.workspace.FromRoot(folders[0]))
	}
}

// enterConfiguredCheckout makes a checkout below the project's folder the project, if only it has a config.
func (j *job) enterConfiguredCheckout() error {
	dir := j.workspace.FromRepository(".")
	hasConfig := func(dir string) bool { return j.workspace.IsFile(j.workspace.Settings(dir, project.ConfigName)) }
	if j.config != "" || !fs.ValidPath(dir) || hasConfig(".") || !hasConfig(dir) {
		return nil
	}
	dir = j.workspace.FromRoot(dir)
	inside, err := source.OpenFolder(j.workspace.Root.Name(), dir)
	if err != nil {
		return err
	}
	j.workspace.Close()
	j.workspace = inside
	inside.UseCheckout(dir)
	return nil
}

// holdsOther reports whether git has checked out neither a commit, nor an earlier step's commit on top of it.
func (j *job) holdsOther(sha string) bool {
	head := j.workspace.HeadCommit()
	return head != "" && sha != "" && head != sha && !j.isOnTopOf(sha)
}

// isOnTopOf reports whether a commit is a parent of one in the clone's recent history.
func (j *job) isOnTopOf(sha string) bool {
	isChild := func(commit git.Commit) bool { return slices.Contains(commit.Parents, sha) }
	return slices.ContainsFunc(j.recentHistory(), isChild)
}

func (j *job) isCheckout(dir string) bool {
	_, err := j.workspace.Stat(path.Join(dir, ".git"))
	return err == nil
}

func (j *job) foldersBelow(dir string, depth int) []string {
	var folders []string
	for _, entry := range j.workspace.ReadDir(dir) {
		if !entry.IsDir() || entry.Name() == "node_modules" {
			continue
		}
		name := path.Join(dir, entry.Name())
		folders = append(folders, name)
		if depth > 1 && !j.isCheckout(name) {
			folders = append(folders, j.foldersBelow(name, depth-1)...)
		}
	}
	return folders
}

// localCommit returns a commit if the clone has it.
func (j *job) localCommit(sha string) (git.Commit, bool) {
	repository, err := j.workspace.Repository()
	if err != nil {
		return git.Commit{}, false
	}
	commit, err := repository.Resolve(sha)
	return commit, err == nil
}

// recentHistory returns the commit that is checked out and the nearest of its ancestors that the clone has.
func (j *job) recentHistory() []git.Commit {
	const most = 20
	head, ok := j.localCommit("HEAD")
	if !ok {
		return nil
	}
	repository, _ := j.workspace.Repository() // it has just been read
	var commits []git.Commit
	for commit := range repository.History(head) {
		commits = append(commits, commit)
		if len(commits) == most {
			break
		}
	}
	return commits
}

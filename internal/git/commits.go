package git

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// ErrNoCommit is returned for a name that is no commit, and for HEAD before the first commit.
var ErrNoCommit = errors.New("no such commit, branch or tag in this repository")

var errReftable = errors.New("the repository keeps its branches in the reftable format, which cannot be read here; " +
	`name a commit by its id, or run "git refs migrate --ref-format=files"`)

// Commit is a commit's place in the history, and the id of its files.
type Commit struct {
	ID, Tree, Message string
	Parents           []string
}

// Head returns the id of the commit that is checked out.
func (r *Repository) Head() (string, error) { return r.readRef("HEAD") }

// step is one of ^{...}, ^N and ~N.
var step = regexp.MustCompile(`^(?:\^\{([^}]*)\}|([~^])(\d*))`)

// Resolve returns the commit for a branch, a tag or an id, which steps such as ~2 may follow.
func (r *Repository) Resolve(revision string) (Commit, error) {
	name, steps := revision, ""
	if at := strings.IndexAny(revision, "~^"); at >= 0 {
		name, steps = revision[:at], revision[at:]
	}
	commit, err := r.commitNamed(name)
	for err == nil && steps != "" {
		match := step.FindStringSubmatch(steps)
		if match == nil {
			return Commit{}, ErrNoCommit
		}
		steps = steps[len(match[0]):]
		count, _ := strconv.Atoi(cmp.Or(match[3], "1")) // too many digits give the largest number
		switch {
		case strings.HasPrefix(match[1], "/"):
			commit, err = r.findMessage(commit, match[1][1:])
		case match[2] == "^" && count > 0:
			commit, err = r.parent(commit, count)
		case match[2] == "~":
			for i := 0; i < count && err == nil; i++ {
				commit, err = r.parent(commit, 1)
			}
		}
	}
	return commit, err
}

// refForms are what a short name may mean, in git's order.
var refForms = []string{"%s", "refs/%s", "refs/tags/%s", "refs/heads/%s", "refs/remotes/%s", "refs/remotes/%s/HEAD"}

func (r *Repository) commitNamed(name string) (Commit, error) {
	if name == "@" {
		name = "HEAD"
	}
	var failure error
	for _, form := range refForms {
		id, err := r.readRef(fmt.Sprintf(form, name))
		if err == nil {
			return r.commit(id)
		}
		if !errors.Is(err, ErrNoCommit) {
			failure = err
		}
	}
	const shortestID = 4
	if prefix := strings.ToLower(name); len(prefix) >= shortestID && isHex(prefix) {
		var commits []Commit
		for _, id := range r.idsStarting(prefix) {
			if commit, err := r.commit(id); err == nil {
				commits = append(commits, commit)
			}
		}
		if len(commits) == 1 {
			return commits[0], nil
		}
		if len(commits) > 1 {
			return Commit{}, errors.New("several commits start with these digits; give more of them")
		}
	}
	return Commit{}, cmp.Or(failure, ErrNoCommit)
}

// specialRef matches HEAD, FETCH_HEAD and the like, which each work tree has for itself.
var specialRef = regexp.MustCompile(`^[A-Z_]*HEAD$`)

func (r *Repository) readRef(name string) (string, error) {
	if r.reftable {
		return "", errReftable
	}
	const mostLinks = 5
	for range mostLinks {
		dir := r.common
		if specialRef.MatchString(name) {
			dir = r.dir
		} else if !strings.HasPrefix(name, "refs/") || !fs.ValidPath(name) || strings.Contains(name, `\`) {
			return "", ErrNoCommit
		}
		line, ok := readLine(filepath.Join(dir, name))
		if !ok {
			return r.readPackedRef(name)
		}
		target, isLink := strings.CutPrefix(line, "ref:")
		if !isLink {
			if id, _, _ := strings.Cut(line, "\t"); isID(id) {
				return id, nil
			}
			break
		}
		name = strings.TrimSpace(target)
	}
	return "", fmt.Errorf(`the repository's %s is damaged; "git fsck" tells more`, name)
}

func (r *Repository) readPackedRef(name string) (string, error) {
	packed, err := readFile(filepath.Join(r.common, "packed-refs"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", err
	}
	for line := range strings.Lines(string(packed)) {
		if id, ref, _ := strings.Cut(strings.TrimSpace(line), " "); ref == name && isID(id) {
			return id, nil
		}
	}
	return "", ErrNoCommit
}

// commit reads a commit, or the one that a tag is of.
func (r *Repository) commit(id string) (Commit, error) {
	const mostTags = 10
	for range mostTags {
		found, err := r.object(id)
		if err != nil {
			return Commit{}, err
		}
		if found.kind != "commit" && found.kind != "tag" {
			break
		}
		header, message, _ := strings.Cut(string(found.content), "\n\n")
		commit := Commit{ID: id, Message: message}
		for line := range strings.SplitSeq(header, "\n") {
			key, value, _ := strings.Cut(line, " ")
			switch key {
			case "tree":
				commit.Tree = value
			case "parent":
				commit.Parents = append(commit.Parents, value)
			case "object":
				id = value
			}
		}
		if found.kind == "commit" {
			return commit, nil
		}
	}
	return Commit{}, ErrNoCommit
}

func (r *Repository) parent(of Commit, number int) (Commit, error) {
	if number > len(of.Parents) {
		return Commit{}, ErrNoCommit
	}
	return r.commit(of.Parents[number-1])
}

// History yields a commit and those of its ancestors that the clone has, nearest first.
func (r *Repository) History(from Commit) iter.Seq[Commit] {
	return func(yield func(Commit) bool) {
		seen := map[string]bool{}
		for queue := []Commit{from}; len(queue) > 0 && yield(queue[0]); queue = queue[1:] {
			for _, id := range queue[0].Parents {
				if parent, err := r.commit(id); err == nil && !seen[id] {
					seen[id] = true
					queue = append(queue, parent)
				}
			}
		}
	}
}

func (r *Repository) findMessage(from Commit, pattern string) (Commit, error) {
	wanted, err := regexp.Compile(pattern)
	if err != nil {
		return Commit{}, err
	}
	for commit := range r.History(from) {
		if wanted.MatchString(commit.Message) {
			return commit, nil
		}
	}
	return Commit{}, ErrNoCommit
}

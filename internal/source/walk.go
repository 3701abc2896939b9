package source

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/git"
)

// Walk returns every file below dir, sorted by folder, without entering git's folder, installed
// packages or linked folders.
func (t *Tree) Walk(dir string) []string {
	var names []string
	for _, entry := range t.ReadDir(dir) {
		name := t.FromProject(path.Join(t.FromRoot(dir), entry.Name()))
		switch {
		case !entry.IsDir():
			names = append(names, name)
		case entry.Name() != ".git" && entry.Name() != "node_modules":
			names = append(names, t.Walk(name)...)
		}
	}
	return names
}

// Listing is the part of a project folder that the user keeps in git.
type Listing struct {
	Files, Dirs []string
	// Unread are the folders whose files are missing from Files, though nobody asked to leave them out.
	Unread []Unread
}

// Unread is a folder that could not be looked into.
type Unread struct {
	Path string
	// Err gives the cause and the fix.
	Err error
}

// Causes of an unread folder.
var (
	ErrLinkedFolder = errors.New("it is a link to a folder, and those are not followed; copy the folder in")
	ErrSubmodule    = errors.New(`it is a submodule that was not fetched; run "git submodule update --init", ` +
		`or in a workflow add "submodules: true" under "with:" of actions/checkout`)
	ErrSparse = errors.New(`this sparse checkout leaves it out; add it with "git sparse-checkout add", ` +
		`or in a workflow under "sparse-checkout:" of actions/checkout`)
)

// List walks the project folder, leaving out hidden files, installed packages, what git ignores and does
// not track, and the folders that skipDir names.
func (t *Tree) List(skipDir func(dir string) bool) Listing {
	l := lister{tree: t, skipDir: skipDir}
	l.walk(".", t.inheritedRules(), false)
	l.dropLinksToListedFolders()
	l.addLeftOut()
	return l.listing
}

func (t *Tree) inheritedRules() git.IgnoreRules {
	var rules git.IgnoreRules
	folders := t.Ancestors(".")
	for i := len(folders) - 1; i > 0; i-- {
		rules = t.withIgnoreFile(rules, folders[i])
		// A project in an ignored folder was asked for by name, so the rules above it do not apply.
		if rules.Ignore(t.FromRoot(folders[i-1]), true) {
			rules = nil
		}
	}
	return rules
}

type lister struct {
	tree    *Tree
	skipDir func(dir string) bool
	listing Listing
}

// walk lists a folder. In one that is ignored, only tracked files count.
func (l *lister) walk(dir string, rules git.IgnoreRules, inIgnored bool) {
	l.listing.Dirs = append(l.listing.Dirs, dir)
	entries, err := l.tree.readDir(dir)
	if err != nil {
		l.unread(dir, fmt.Errorf("it cannot be listed (%w); give your account access to it", withoutPath(err)))
	} else if len(entries) == 0 && l.tree.isSubmodule(dir) {
		l.unread(dir, ErrSubmodule)
	}
	rules = l.tree.withIgnoreFile(rules, dir)
	for _, entry := range entries {
		name := path.Join(dir, entry.Name())
		linked := l.tree.isLinkedFolder(name, entry)
		isFolder := linked || entry.IsDir()
		ignored := inIgnored || rules.Ignore(l.tree.FromRoot(name), isFolder)
		switch {
		case strings.HasPrefix(entry.Name(), ".") || ignored && !l.tree.Tracks(name):
		case !isFolder:
			l.listing.Files = append(l.listing.Files, name)
		case entry.Name() == "node_modules" || l.skipDir(name):
		case linked:
			l.unread(name, ErrLinkedFolder)
		default:
			l.walk(name, rules, ignored)
		}
	}
}

// addLeftOut names the folders that a sparse checkout lacks, if they hold anything that a mod is made of.
func (l *lister) addLeftOut() {
	t := l.tree
	if t.checkout == nil || len(t.checkout.leftOut()) == 0 {
		return
	}
	listed, named := l.listedFolders(), map[string]bool{}
	for _, entry := range t.checkout.index().Entries {
		if !entry.LeftOut || !HasSuffix(entry.Path, "/", ".ts", ".json", ".tscn") {
			continue
		}
		outermost := path.Clean(entry.Path)
		for !t.checkout.leftOut()[outermost] && outermost != "." {
			outermost = path.Dir(outermost)
		}
		name := t.FromProject(path.Join(t.checkoutDir, outermost))
		if !named[name] && listed[path.Dir(name)] && !strings.HasPrefix(path.Base(name), ".") && !l.skipDir(name) {
			named[name] = true
			l.unread(name, ErrSparse)
		}
	}
}

func (l *lister) listedFolders() map[string]bool {
	listed := map[string]bool{}
	for _, dir := range l.listing.Dirs {
		listed[dir] = true
	}
	return listed
}

func (l *lister) unread(dir string, err error) {
	l.listing.Unread = append(l.listing.Unread, Unread{Path: dir, Err: err})
}

// dropLinksToListedFolders forgets the links that hide nothing, as their target was read under its own name.
func (l *lister) dropLinksToListedFolders() {
	listed := l.listedFolders()
	l.listing.Unread = slices.DeleteFunc(l.listing.Unread, func(folder Unread) bool {
		target, err := fs.ReadLink(l.tree.fsys, l.tree.FromRoot(folder.Path))
		return err == nil && !path.IsAbs(target) && listed[path.Join(path.Dir(folder.Path), Slashes(target))]
	})
}

func (t *Tree) isLinkedFolder(name string, entry fs.DirEntry) bool {
	if entry.IsDir() || entry.Type().IsRegular() {
		return false
	}
	info, err := t.Stat(name)
	if errors.Is(err, ErrOutside) {
		return path.Ext(name) == "" // nothing outside is looked at, so the name has to tell
	}
	return err == nil && info.IsDir()
}

// isSubmodule reports whether a .gitmodules file above dir names it.
func (t *Tree) isSubmodule(dir string) bool {
	for _, above := range t.Ancestors(dir)[1:] {
		file, err := t.Read(path.Join(above, ".gitmodules"))
		if err != nil {
			continue
		}
		for line := range strings.Lines(file.Text) {
			key, value, _ := strings.Cut(line, "=")
			named := path.Join(t.FromRoot(above), strings.Trim(strings.TrimSpace(value), `"`))
			if strings.TrimSpace(key) == "path" && named == t.FromRoot(dir) {
				return true
			}
		}
	}
	return false
}

// UnfetchedSubmodule returns the submodule that name lies in, if that has not been fetched.
func (t *Tree) UnfetchedSubmodule(name string) (string, bool) {
	for _, dir := range t.Ancestors(name) {
		if info, err := t.Stat(dir); err == nil {
			return dir, info.IsDir() && len(t.ReadDir(dir)) == 0 && t.isSubmodule(dir)
		}
	}
	return "", false
}

// withIgnoreFile adds the rules of the .gitignore in dir, if there is one.
func (t *Tree) withIgnoreFile(rules git.IgnoreRules, dir string) git.IgnoreRules {
	file, err := t.Read(path.Join(dir, ".gitignore"))
	if err != nil {
		return rules
	}
	return rules.With(t.FromRoot(dir), file.Text)
}

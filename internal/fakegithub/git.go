package fakegithub

import (
	"crypto/sha1"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"
)

// Files maps paths to contents.
type Files = map[string]string

// History is the repository's commits.
type History struct {
	// Trunk is the tip of the default branch, and PullHead that of the pull request.
	Trunk, PullHead string
	// Tags are annotated, and name commits.
	Tags map[string]string
	// TruncateTrees makes a listing with subfolders say that it is incomplete.
	TruncateTrees bool

	commits map[string]commit
	blobs   map[string]string
}

type commit struct {
	files   Files
	parents []string
}

func blobID(content string) string {
	return fmt.Sprintf("%x", sha1.Sum(fmt.Appendf(nil, "blob %d\x00%s", len(content), content)))
}

// Commit stores a commit, and returns its id.
func (h *History) Commit(files Files, parents ...string) string {
	for _, content := range files {
		h.blobs[blobID(content)] = content
	}
	id := blobID(fmt.Sprint(files, parents))
	h.commits[id] = commit{files, parents}
	return id
}

func (h *History) ancestry(id string) []string {
	line := []string{id}
	for _, parent := range h.commits[id].parents {
		line = append(line, h.ancestry(parent)...)
	}
	return line
}

func (h *History) mergeBase(a, b string) string {
	for _, id := range h.ancestry(a) {
		if _, exists := h.commits[id]; exists && slices.Contains(h.ancestry(b), id) {
			return id
		}
	}
	return ""
}

type object struct {
	SHA string `json:"sha"`
}

type treeEntry struct {
	object
	Path string `json:"path"`
	Mode string `json:"mode"`
	Type string `json:"type"`
	Size int    `json:"size"`
}

func (s *Server) routeGit() {
	s.route("GET /git/commits/{sha}", "contents", s.withCommit(func(w http.ResponseWriter, _ *http.Request, c commit) {
		parents := []object{}
		for _, parent := range c.parents {
			parents = append(parents, object{parent})
		}
		answer(w, http.StatusOK, map[string][]object{"parents": parents})
	}))
	s.route("GET /git/trees/{sha}", "contents", s.withCommit(s.listTree))
	s.route("GET /git/blobs/{sha}", "contents", func(w http.ResponseWriter, r *http.Request) {
		if content, ok := s.blobs[r.PathValue("sha")]; ok && strings.Contains(r.Header.Get("Accept"), "raw") {
			_, _ = w.Write([]byte(content))
		} else {
			s.reject(w, "no raw blob %s", r.PathValue("sha"))
		}
	})
	s.route("GET /compare/{range}", "contents", func(w http.ResponseWriter, r *http.Request) {
		base, head, _ := strings.Cut(strings.Replace(r.PathValue("range"), "main", s.Trunk, 1), "...")
		if common := s.mergeBase(base, head); common != "" {
			answer(w, http.StatusOK, map[string]object{"merge_base_commit": {common}})
		} else {
			refuse(w, http.StatusNotFound, "No common ancestor")
		}
	})
	s.route("GET /git/ref/{ref...}", "contents", s.findRef)
	s.route("GET /git/tags/{sha}", "contents", func(w http.ResponseWriter, r *http.Request) {
		answerTarget(w, "commit", strings.TrimPrefix(r.PathValue("sha"), "tag-of-"))
	})
	s.route("GET /pulls/7", "pull-requests", func(w http.ResponseWriter, _ *http.Request) {
		answer(w, http.StatusOK, map[string]object{"head": {s.PullHead}})
	})
	s.route("GET /pulls/7/files", "pull-requests", func(w http.ResponseWriter, r *http.Request) {
		answer(w, http.StatusOK, page(w, r, s.pullFiles()))
	})
}

func (s *Server) findRef(w http.ResponseWriter, r *http.Request) {
	ref := r.PathValue("ref")
	if tag, isTag := strings.CutPrefix(ref, "tags/"); isTag && s.Tags[tag] != "" {
		answerTarget(w, "tag", "tag-of-"+s.Tags[tag])
	} else if ref == "heads/main" {
		answerTarget(w, "commit", s.Trunk)
	} else {
		refuse(w, http.StatusNotFound, "Not Found")
	}
}

func answerTarget(w http.ResponseWriter, kind, sha string) {
	answer(w, http.StatusOK, map[string]map[string]string{"object": {"type": kind, "sha": sha}})
}

func (s *Server) withCommit(handle func(http.ResponseWriter, *http.Request, commit)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if c, ok := s.commits[r.PathValue("sha")]; ok {
			handle(w, r, c)
		} else {
			refuse(w, http.StatusNotFound, "Not Found")
		}
	}
}

func (s *Server) listTree(w http.ResponseWriter, r *http.Request, c commit) {
	var tree struct {
		Entries   []treeEntry `json:"tree"`
		Truncated bool        `json:"truncated"`
	}
	recursive, folders := r.URL.Query().Has("recursive"), map[string]Files{}
	for _, name := range slices.Sorted(maps.Keys(c.files)) {
		folder, rest, nested := strings.Cut(name, "/")
		if nested {
			if folders[folder] == nil {
				folders[folder] = Files{}
			}
			folders[folder][rest] = c.files[name]
		}
		if !nested || recursive && !s.TruncateTrees {
			entry := treeEntry{object{blobID(c.files[name])}, name, "100644", "blob", len(c.files[name])}
			tree.Entries = append(tree.Entries, entry)
		}
	}
	for _, folder := range slices.Sorted(maps.Keys(folders)) {
		tree.Entries = append(tree.Entries, treeEntry{object{s.Commit(folders[folder])}, folder, "040000", "tree", 0})
		tree.Truncated = recursive && s.TruncateTrees
	}
	answer(w, http.StatusOK, tree)
}

type pullFile struct {
	object
	Filename string `json:"filename"`
	Patch    string `json:"patch"`
}

func (s *Server) pullFiles() []pullFile {
	var files []pullFile
	base, head := s.commits[s.mergeBase(s.Trunk, s.PullHead)].files, s.commits[s.PullHead].files
	for _, name := range slices.Sorted(maps.Keys(head)) {
		if _, hunks, differs := strings.Cut(udiff.Unified("a", "b", base[name], head[name]), "@@"); differs {
			files = append(files, pullFile{object{blobID(head[name])}, name, "@@" + hunks})
		}
	}
	return files
}

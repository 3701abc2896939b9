package fakegithub

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"
)

// User is the author of a post.
type User struct {
	Login string `json:"login"`
	Type  string `json:"type"`
}

// Post is a comment or an issue.
type Post struct {
	ID          int64     `json:"id"`
	Number      int64     `json:"number"`
	Title       string    `json:"title"`
	Body        string    `json:"body"`
	State       string    `json:"state"`
	User        User      `json:"user"`
	PullRequest *struct{} `json:"pull_request,omitempty"`
}

// ReviewComment is a comment on a line.
type ReviewComment struct {
	Path string `json:"path"`
	Line int    `json:"line"`
	Side string `json:"side"`
	Body string `json:"body"`
}

// NewPost returns an open post with a fresh id.
func (s *Server) NewPost(login, body string) *Post {
	id, kind := s.nextID(), "User"
	if strings.HasSuffix(login, "[bot]") {
		kind = "Bot"
	}
	return &Post{ID: id, Number: id, Body: body, State: "open", User: User{login, kind}}
}

func (s *Server) routePosts() {
	s.routeList("/issues/7/comments", "/issues/comments/{id}", "pull-requests", &s.Comments)
	s.routeList("/issues", "/issues/{id}", "issues", &s.Issues)
	s.route("GET /pulls/7/comments", "pull-requests", func(w http.ResponseWriter, r *http.Request) {
		answer(w, http.StatusOK, page(w, r, s.Suggestions))
	})
	s.route("POST /pulls/7/reviews", "pull-requests", s.review)
}

func (s *Server) routeList(list, one, scope string, posts *[]*Post) {
	s.route("GET "+list, scope, func(w http.ResponseWriter, r *http.Request) {
		state := cmp.Or(r.URL.Query().Get("state"), "open")
		isHidden := func(p *Post) bool { return state != "all" && p.State != state }
		answer(w, http.StatusOK, page(w, r, slices.DeleteFunc(slices.Clone(*posts), isHidden)))
	})
	s.route("POST "+list, scope, func(w http.ResponseWriter, r *http.Request) {
		if post := s.NewPost(Bot, ""); s.edit(w, r, post) {
			*posts = append(*posts, post)
		}
	})
	s.route("PATCH "+one, scope, func(w http.ResponseWriter, r *http.Request) {
		if post := find(w, r, *posts, func(p *Post) int64 { return p.ID }); post != nil {
			s.edit(w, r, post)
		}
	})
}

func (s *Server) edit(w http.ResponseWriter, r *http.Request, post *Post) bool {
	change, ok := decode[struct{ Title, Body, State string }](s, w, r)
	if !ok {
		return false
	}
	if len(change.Body) > 65536 || post.User.Login != Bot {
		s.reject(w, "a body of %d bytes for a post by %s", len(change.Body), post.User.Login)
		return false
	}
	post.Title = cmp.Or(change.Title, post.Title)
	post.Body = cmp.Or(change.Body, post.Body)
	post.State = cmp.Or(change.State, post.State)
	answer(w, http.StatusOK, post)
	return true
}

func (s *Server) review(w http.ResponseWriter, r *http.Request) {
	review, ok := decode[struct {
		CommitID    string `json:"commit_id"`
		Event, Body string
		Comments    []ReviewComment
	}](s, w, r)
	if !ok {
		return
	}
	if review.CommitID != s.PullHead || review.Event != "COMMENT" || review.Body == "" {
		s.reject(w, "a review must comment on the head, with a body: %+v", review)
		return
	}
	for _, comment := range review.Comments {
		shows := func(file pullFile) bool { return file.Filename == comment.Path && inHunk(file.Patch, comment.Line) }
		if comment.Side != "RIGHT" || !slices.ContainsFunc(s.pullFiles(), shows) {
			s.reject(w, "%s:%d is not part of the diff", comment.Path, comment.Line)
			return
		}
	}
	s.Suggestions = append(s.Suggestions, review.Comments...)
	answer(w, http.StatusOK, struct{}{})
}

func inHunk(patch string, line int) bool {
	for text := range strings.Lines(patch) {
		if _, added, isHeader := strings.Cut(text, " +"); isHeader && strings.HasPrefix(text, "@@") {
			first, count := 0, 1
			_, _ = fmt.Sscanf(added, "%d,%d", &first, &count) // the count is left out when it is 1
			if first <= line && line < first+count {
				return true
			}
		}
	}
	return false
}

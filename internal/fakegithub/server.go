// Package fakegithub is a strict stand-in for GitHub on loopback, for tests: its REST API,
// its artifact service, and the runner's side of a step.
package fakegithub

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
)

// Token is the workflow's token. Bot is the user that it acts as.
const (
	Token = "ghs_fakeWorkflowToken0123"
	Bot   = "github-actions[bot]"
)

// repo is under /api/v3, as on Enterprise Server, so that a client which drops the path fails.
const repo = "/api/v3/repos/team/mod"

// Fault is a way in which one request fails.
type Fault struct {
	// Status 0 drops the connection.
	Status  int
	Message string
	Header  map[string]string
	// Late lets the request take effect first.
	Late bool
}

// Server is one repository, with one pull request: number 7.
type Server struct {
	*httptest.Server
	// Permissions lists what the token may do, as "scope: write" or "scope: read".
	Permissions []string
	// Fail is asked about each request, counted from 0.
	Fail func(index int, request *http.Request) *Fault
	// Requests has the method and path of each one so far.
	Requests []string

	History
	Comments, Issues []*Post
	Suggestions      []ReviewComment
	CheckRuns        []*CheckRun
	Releases         []*Release
	Artifacts        []*Artifact

	t          testing.TB
	mu         sync.Mutex
	mux        *http.ServeMux
	lastID     int64
	largeFiles map[string]string
}

// New starts a server that stops with the test.
func New(t testing.TB) *Server {
	s := &Server{
		Permissions: []string{"contents: write", "pull-requests: write", "issues: write", "checks: write"},
		History:     History{Tags: map[string]string{}, commits: map[string]commit{}, blobs: map[string]string{}},
		t:           t, mux: http.NewServeMux(), largeFiles: map[string]string{},
	}
	s.Server = httptest.NewServer(http.HandlerFunc(s.serve))
	t.Cleanup(s.Close)
	s.routeGit()
	s.routeDownloads()
	s.routePosts()
	s.routeChecks()
	s.routeReleases()
	s.routeArtifacts()
	s.mux.HandleFunc("GET /api/v3/user", func(w http.ResponseWriter, _ *http.Request) {
		refuse(w, http.StatusForbidden, notAccessible)
	})
	s.mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		s.reject(w, "unknown request %s %s", r.Method, r.URL)
	})
	return s
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	var fault *Fault
	if s.Fail != nil {
		fault = s.Fail(len(s.Requests), r)
	}
	s.Requests = append(s.Requests, r.Method+" "+strings.TrimPrefix(r.URL.Path, repo))
	switch {
	case fault == nil:
		s.mux.ServeHTTP(w, r)
		return
	case fault.Late:
		s.mux.ServeHTTP(httptest.NewRecorder(), r)
	}
	if fault.Status == 0 {
		panic(http.ErrAbortHandler)
	}
	for name, value := range fault.Header {
		w.Header().Set(name, value)
	}
	refuse(w, fault.Status, fault.Message)
}

// Count returns how many requests start with a prefix, such as "GET".
func (s *Server) Count(prefix string) int {
	count := 0
	for _, request := range s.Requests {
		if strings.HasPrefix(request, prefix) {
			count++
		}
	}
	return count
}

func (s *Server) nextID() int64 {
	s.lastID++
	return s.lastID
}

const notAccessible = "Resource not accessible by integration"

// route adds an endpoint of the REST API that needs a permission.
func (s *Server) route(pattern, scope string, handle http.HandlerFunc) {
	method, path, _ := strings.Cut(pattern, " ")
	if !strings.HasPrefix(path, "/api/") {
		path = repo + path
	}
	s.mux.HandleFunc(method+" "+path, func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.Header.Get("Authorization") != "Bearer "+Token:
			refuse(w, http.StatusUnauthorized, "Bad credentials: "+r.Header.Get("Authorization"))
		case !s.permits(method, scope):
			refuse(w, http.StatusForbidden, notAccessible)
		default:
			handle(w, r)
		}
	})
}

func (s *Server) permits(method, scope string) bool {
	mayRead := method == http.MethodGet && slices.Contains(s.Permissions, scope+": read")
	return mayRead || slices.Contains(s.Permissions, scope+": write")
}

func answer[T any](w http.ResponseWriter, status int, body T) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body)
}

func refuse(w http.ResponseWriter, status int, message string) {
	answer(w, status, map[string]string{"message": message, "msg": message})
}

// reject fails the test, for a request that no correct client sends.
func (s *Server) reject(w http.ResponseWriter, format string, args ...any) {
	s.t.Errorf("fake GitHub: "+format, args...)
	refuse(w, http.StatusUnprocessableEntity, fmt.Sprintf(format, args...))
}

// decode reads a request's JSON, refusing unknown fields.
func decode[T any](s *Server, w http.ResponseWriter, r *http.Request) (body T, ok bool) {
	decoder := json.NewDecoder(r.Body)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&body); err != nil {
		s.reject(w, "%s: %v", r.URL.Path, err)
		return body, false
	}
	return body, true
}

func (s *Server) rawBody(w http.ResponseWriter, r *http.Request) ([]byte, bool) {
	content, err := io.ReadAll(r.Body)
	if err != nil || r.ContentLength != int64(len(content)) {
		s.reject(w, "%s has no true Content-Length", r.URL.Path)
		return nil, false
	}
	return content, true
}

// page returns one page of a list, and links to the next.
func page[T any](w http.ResponseWriter, r *http.Request, items []T) []T {
	query := r.URL.Query()
	size, _ := strconv.Atoi(cmp.Or(query.Get("per_page"), "30"))
	number, _ := strconv.Atoi(cmp.Or(query.Get("page"), "1"))
	size = min(size, 100)
	if number*size < len(items) {
		query.Set("page", strconv.Itoa(number+1))
		w.Header().Set("Link", fmt.Sprintf(`<http://%s%s?%s>; rel="next"`, r.Host, r.URL.Path, query.Encode()))
	}
	return append([]T{}, items[min((number-1)*size, len(items)):min(number*size, len(items))]...)
}

// find returns the item whose id is in the request's path, or answers 404.
func find[T any](w http.ResponseWriter, r *http.Request, items []*T, id func(*T) int64) *T {
	for _, item := range items {
		if strconv.FormatInt(id(item), 10) == r.PathValue("id") {
			return item
		}
	}
	refuse(w, http.StatusNotFound, "Not Found")
	return nil
}

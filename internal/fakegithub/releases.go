package fakegithub

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"slices"
	"strconv"
)

// Release is a release or a draft.
type Release struct {
	ID        int64    `json:"id"`
	Tag       string   `json:"tag_name"`
	Target    string   `json:"target_commitish"`
	UploadURL string   `json:"upload_url"`
	Immutable bool     `json:"immutable"`
	Assets    []*Asset `json:"-"`
}

// Asset is a file of a release.
type Asset struct {
	ID      int64  `json:"id"`
	Name    string `json:"name"`
	Label   string `json:"label"`
	State   string `json:"state"`
	Digest  string `json:"digest"`
	Content []byte `json:"-"`
}

// NewRelease adds a release with assets that someone else uploaded.
func (s *Server) NewRelease(tag string, assets ...string) *Release {
	release := &Release{ID: s.nextID(), Tag: tag, Target: "main"}
	release.UploadURL = fmt.Sprintf("%s/api/uploads/releases/%d/assets{?name,label}", s.URL, release.ID)
	for _, name := range assets {
		theirs := &Asset{ID: s.nextID(), Name: name, State: "uploaded", Content: []byte("theirs")}
		release.Assets = append(release.Assets, theirs)
	}
	s.Releases = append(s.Releases, release)
	return release
}

func (s *Server) routeReleases() {
	s.route("GET /releases", "contents", func(w http.ResponseWriter, r *http.Request) {
		answer(w, http.StatusOK, page(w, r, s.Releases))
	})
	s.routeRelease("GET /releases/{id}", func(w http.ResponseWriter, _ *http.Request, release *Release) {
		answer(w, http.StatusOK, release)
	})
	s.routeRelease("GET /releases/{id}/assets", func(w http.ResponseWriter, r *http.Request, release *Release) {
		answer(w, http.StatusOK, page(w, r, release.Assets))
	})
	s.routeRelease("POST /api/uploads/releases/{id}/assets", s.addAsset)
	s.route("DELETE /releases/assets/{id}", "contents", s.deleteAsset)
}

func (s *Server) routeRelease(pattern string, handle func(http.ResponseWriter, *http.Request, *Release)) {
	s.route(pattern, "contents", func(w http.ResponseWriter, r *http.Request) {
		if release := find(w, r, s.Releases, func(release *Release) int64 { return release.ID }); release != nil {
			handle(w, r, release)
		}
	})
}

func (s *Server) addAsset(w http.ResponseWriter, r *http.Request, release *Release) {
	content, ok := s.rawBody(w, r)
	if !ok {
		return
	}
	asset := &Asset{
		ID: s.nextID(), Name: r.URL.Query().Get("name"), Label: r.URL.Query().Get("label"), State: "uploaded",
		Content: content, Digest: fmt.Sprintf("sha256:%x", sha256.Sum256(content)),
	}
	taken := slices.ContainsFunc(release.Assets, func(other *Asset) bool { return other.Name == asset.Name })
	if release.Immutable || taken || r.Header.Get("Content-Type") == "" {
		s.reject(w, "%s: the release is immutable, the name is taken, or the type is missing", asset.Name)
		return
	}
	release.Assets = append(release.Assets, asset)
	answer(w, http.StatusCreated, asset)
}

func (s *Server) deleteAsset(w http.ResponseWriter, r *http.Request) {
	isNamed := func(asset *Asset) bool { return strconv.FormatInt(asset.ID, 10) == r.PathValue("id") }
	for _, release := range s.Releases {
		release.Assets = slices.DeleteFunc(release.Assets, isNamed)
	}
	w.WriteHeader(http.StatusNoContent)
}

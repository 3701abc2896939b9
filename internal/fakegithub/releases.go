package fakegithub

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
)

// Release is a release or a draft.
type Release struct {
	ID        int64    `json:"id"`
	Tag       string   `json:"tag_name"`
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
	Content []byte `json:"-"`
}

// NewRelease adds a release with assets that someone else uploaded.
func (s *Server) NewRelease(tag string, assets ...string) *Release {
	release := &Release{ID: s.nextID(), Tag: tag}
	release.UploadURL = fmt.Sprintf("%s/api/uploads/releases/%d/assets{?name,label}", s.URL, release.ID)
	for _, name := range assets {
		release.Assets = append(release.Assets, &Asset{ID: s.nextID(), Name: name, State: "uploaded", Content: []byte("theirs")})
	}
	s.Releases = append(s.Releases, release)
	return release
}

func (s *Server) routeReleases() {
	onRelease := func(pattern string, handle func(http.ResponseWriter, *http.Request, *Release)) {
		s.route(pattern, "contents", func(w http.ResponseWriter, r *http.Request) {
			if release := find(w, r, s.Releases, func(release *Release) int64 { return release.ID }); release != nil {
				handle(w, r, release)
			}
		})
	}
	s.route("GET /releases", "contents", func(w http.ResponseWriter, r *http.Request) { answer(w, http.StatusOK, page(w, r, s.Releases)) })
	onRelease("GET /releases/{id}", func(w http.ResponseWriter, _ *http.Request, release *Release) { answer(w, http.StatusOK, release) })
	onRelease("GET /releases/{id}/assets", func(w http.ResponseWriter, r *http.Request, release *Release) {
		answer(w, http.StatusOK, page(w, r, release.Assets))
	})
	onRelease("POST /api/uploads/releases/{id}/assets", func(w http.ResponseWriter, r *http.Request, release *Release) {
		asset := &Asset{ID: s.nextID(), Name: r.URL.Query().Get("name"), Label: r.URL.Query().Get("label"), State: "uploaded"}
		var ok bool
		switch asset.Content, ok = s.rawBody(w, r); {
		case !ok:
		case release.Immutable || r.Header.Get("Content-Type") == "" || slices.ContainsFunc(release.Assets, func(other *Asset) bool { return other.Name == asset.Name }):
			s.reject(w, "%s: the release is immutable, the name is taken, or the type is missing", asset.Name)
		default:
			release.Assets = append(release.Assets, asset)
			answer(w, http.StatusCreated, asset)
		}
	})
	s.route("DELETE /releases/assets/{id}", "contents", func(w http.ResponseWriter, r *http.Request) {
		for _, release := range s.Releases {
			release.Assets = slices.DeleteFunc(release.Assets, func(asset *Asset) bool { return strconv.FormatInt(asset.ID, 10) == r.PathValue("id") })
		}
		w.WriteHeader(http.StatusNoContent)
	})
}

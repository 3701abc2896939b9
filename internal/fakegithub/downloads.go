package fakegithub

import (
	"archive/tar"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"maps"
	"net/http"
	"slices"
)

func (s *Server) routeDownloads() {
	s.route("GET /tarball/{sha}", "contents", func(w http.ResponseWriter, r *http.Request) {
		http.Redirect(w, r, "/archives/"+r.PathValue("sha"), http.StatusFound)
	})
	s.mux.HandleFunc("GET /archives/{sha}", s.withCommit(writeArchive))
	s.mux.HandleFunc("POST /team/mod.git/info/lfs/objects/batch", s.findLargeFile)
	s.mux.HandleFunc("GET /large/{oid}", func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") != largeFileKey {
			s.reject(w, "a large file is read with the header that came with its address")
			return
		}
		_, _ = w.Write([]byte(s.largeFiles[r.PathValue("oid")]))
	})
}

func writeArchive(w http.ResponseWriter, _ *http.Request, c commit) {
	zipped := gzip.NewWriter(w)
	defer zipped.Close()
	archive := tar.NewWriter(zipped)
	defer archive.Close()
	for _, name := range slices.Sorted(maps.Keys(c.files)) {
		_ = archive.WriteHeader(&tar.Header{Name: "team-mod-1234567/" + name, Size: int64(len(c.files[name]))})
		_, _ = archive.Write([]byte(c.files[name]))
	}
}

const largeFileKey = "RemoteAuth key"

// StoreLarge puts a file in Git LFS, and returns the pointer to commit in its place.
func (s *Server) StoreLarge(content string) string {
	oid := fmt.Sprintf("%x", sha256.Sum256([]byte(content)))
	s.largeFiles[oid] = content
	return fmt.Sprintf("version https://git-lfs.github.com/spec/v1\noid sha256:%s\nsize %d\n", oid, len(content))
}

func (s *Server) findLargeFile(w http.ResponseWriter, r *http.Request) {
	request, ok := decode[struct {
		Operation string
		Objects   []struct {
			OID  string
			Size int
		}
	}](s, w, r)
	if !ok {
		return
	}
	_, password, _ := r.BasicAuth()
	if password != Token || request.Operation != "download" || len(request.Objects) != 1 {
		s.reject(w, "bad request to Git LFS: %+v", request)
		return
	}
	const reply = `{"objects": [{"actions": {"download": {"href": "%s/large/%s", "header": {"Authorization": %q}}}}]}`
	_, _ = fmt.Fprintf(w, reply, s.URL, request.Objects[0].OID, largeFileKey)
}

package fakegithub

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

const (
	runBackendID = "3f2a6c1e-0000-4000-8000-000000000001"
	jobBackendID = "3f2a6c1e-0000-4000-8000-000000000002"
)

// Signature is the credential in an upload's address.
const Signature = "secret/Signature+="

// RuntimeToken returns a token for the artifact service.
func RuntimeToken(runID, jobID string) string {
	claims := fmt.Sprintf(`{"scp":"Actions.Other Actions.Results:%s:%s"}`, runID, jobID)
	return "e30." + base64.RawURLEncoding.EncodeToString([]byte(claims)) + ".c2lnbmVk"
}

// Artifact is an upload of the current run.
type Artifact struct {
	ID                   int64
	Name, Job, ExpiresAt string
	Content              []byte
	Finalized            bool

	blocks map[string][]byte
}

type twirpRequest struct {
	RunID            string `json:"workflow_run_backend_id"`
	JobID            string `json:"workflow_job_run_backend_id"`
	NameFilter       string `json:"name_filter"`
	ExpiresAt        string `json:"expires_at"`
	Name, Size, Hash string
	Version          int
}

type twirpReply struct {
	OK        bool                `json:"ok"`
	UploadURL string              `json:"signed_upload_url,omitempty"`
	ID        int64               `json:"artifact_id,string,omitempty"`
	Artifacts []map[string]string `json:"artifacts,omitempty"`
}

func (s *Server) routeArtifacts() {
	s.mux.HandleFunc("POST /twirp/github.actions.results.api.v1.ArtifactService/{method}", func(w http.ResponseWriter, r *http.Request) {
		request, ok := decode[twirpRequest](s, w, r)
		switch {
		case !ok:
		case r.Header.Get("Authorization") != "Bearer "+RuntimeToken(runBackendID, jobBackendID) || r.Header.Get("Content-Type") != "application/json" ||
			request.RunID != runBackendID || request.JobID != jobBackendID:
			s.reject(w, "wrong token, type or backend ids for the artifact service")
		default:
			s.twirp(w, r.PathValue("method"), request)
		}
	})
	s.mux.HandleFunc("PUT /blob/{id}", s.putBlob)
}

func (s *Server) twirp(w http.ResponseWriter, method string, request twirpRequest) {
	index := slices.IndexFunc(s.Artifacts, func(a *Artifact) bool { return a.Name == request.Name+request.NameFilter })
	reply := twirpReply{OK: true}
	switch {
	case method == "CreateArtifact" && index >= 0:
		refuse(w, http.StatusConflict, "an artifact with this name already exists on the workflow run")
		return
	case method == "CreateArtifact" && request.Version == 4 && request.Name != "" && !strings.ContainsAny(request.Name, "\":<>|*?\r\n\\/"):
		created := &Artifact{ID: s.nextID(), Name: request.Name, Job: request.JobID, ExpiresAt: request.ExpiresAt, blocks: map[string][]byte{}}
		s.Artifacts = append(s.Artifacts, created)
		reply.UploadURL = fmt.Sprintf("%s/blob/%d?sv=2024&sig=%s", s.URL, created.ID, url.QueryEscape(Signature))
	case method == "ListArtifacts":
		if index >= 0 && s.Artifacts[index].Finalized {
			reply.Artifacts = []map[string]string{{"database_id": strconv.FormatInt(s.Artifacts[index].ID, 10), "workflow_job_run_backend_id": s.Artifacts[index].Job}}
		}
	case index < 0 || s.Artifacts[index].Job != request.JobID:
		refuse(w, http.StatusNotFound, "artifact not found")
		return
	case method == "DeleteArtifact":
		s.Artifacts = slices.Delete(s.Artifacts, index, index+1)
	case method == "FinalizeArtifact" && !s.Artifacts[index].Finalized && request.Size == strconv.Itoa(len(s.Artifacts[index].Content)) &&
		request.Hash == fmt.Sprintf("sha256:%x", sha256.Sum256(s.Artifacts[index].Content)):
		s.Artifacts[index].Finalized, reply.ID = true, s.Artifacts[index].ID
	default:
		s.reject(w, "bad %s: %+v", method, request)
		return
	}
	answer(w, http.StatusOK, reply)
}

func (s *Server) putBlob(w http.ResponseWriter, r *http.Request) {
	artifact := find(w, r, s.Artifacts, func(a *Artifact) int64 { return a.ID })
	body, ok := s.rawBody(w, r)
	if artifact == nil || !ok {
		return
	}
	var list struct{ Latest []string }
	switch query := r.URL.Query(); {
	case r.Header.Get("Authorization") != "" || query.Get("sig") != Signature:
		s.reject(w, "storage takes the signature, and no token")
		return
	case query.Get("comp") == "block":
		artifact.blocks[query.Get("blockid")] = body
	case query.Get("comp") == "blocklist" && xml.Unmarshal(body, &list) == nil:
		artifact.Content = nil
		for _, id := range list.Latest {
			artifact.Content = append(artifact.Content, artifact.blocks[id]...)
		}
	default:
		s.reject(w, "bad upload %s", r.URL.Path)
		return
	}
	w.WriteHeader(http.StatusCreated)
}

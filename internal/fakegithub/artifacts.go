package fakegithub

import (
	"cmp"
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
	ID                              int64
	Name, Job, ExpiresAt, MediaType string
	Content                         []byte
	Finalized                       bool

	blocks map[string][]byte
}

type twirpRequest struct {
	RunID            string `json:"workflow_run_backend_id"`
	JobID            string `json:"workflow_job_run_backend_id"`
	NameFilter       string `json:"name_filter"`
	ExpiresAt        string `json:"expires_at"`
	MediaType        string `json:"mime_type"`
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
	s.mux.HandleFunc("POST /twirp/github.actions.results.api.v1.ArtifactService/{method}", s.twirp)
	s.mux.HandleFunc("PUT /blob/{id}", s.putBlob)
}

func (s *Server) twirp(w http.ResponseWriter, r *http.Request) {
	request, ok := decode[twirpRequest](s, w, r)
	if !ok {
		return
	}
	isOurJob := request.RunID == runBackendID && request.JobID == jobBackendID
	hasToken := r.Header.Get("Authorization") == "Bearer "+RuntimeToken(runBackendID, jobBackendID)
	if !isOurJob || !hasToken || r.Header.Get("Content-Type") != "application/json" {
		s.reject(w, "wrong token, type or backend ids for the artifact service")
		return
	}
	var named *Artifact
	for _, artifact := range s.Artifacts {
		if artifact.Name == request.Name+request.NameFilter {
			named = artifact
		}
	}
	switch method := r.PathValue("method"); {
	case method == "CreateArtifact" && named != nil:
		refuse(w, http.StatusConflict, "an artifact with this name already exists on the workflow run")
	case method == "CreateArtifact":
		s.createArtifact(w, request)
	case method == "ListArtifacts":
		answer(w, http.StatusOK, twirpReply{OK: true, Artifacts: listed(named)})
	case named == nil || named.Job != request.JobID:
		refuse(w, http.StatusNotFound, "artifact not found")
	case method == "DeleteArtifact":
		s.Artifacts = slices.DeleteFunc(s.Artifacts, func(a *Artifact) bool { return a == named })
		answer(w, http.StatusOK, twirpReply{OK: true})
	case method == "FinalizeArtifact" && !named.Finalized && request.describes(named.Content):
		named.Finalized = true
		answer(w, http.StatusOK, twirpReply{OK: true, ID: named.ID})
	default:
		s.reject(w, "bad %s: %+v", method, request)
	}
}

func (r twirpRequest) describes(content []byte) bool {
	return r.Size == strconv.Itoa(len(content)) && r.Hash == fmt.Sprintf("sha256:%x", sha256.Sum256(content))
}

func listed(artifact *Artifact) []map[string]string {
	if artifact == nil || !artifact.Finalized {
		return nil
	}
	return []map[string]string{{"database_id": fmt.Sprint(artifact.ID), "workflow_job_run_backend_id": artifact.Job}}
}

func (s *Server) createArtifact(w http.ResponseWriter, request twirpRequest) {
	isKnown := request.Version == 4 && request.MediaType == "" || request.Version == 7 && request.MediaType != ""
	if !isKnown || request.Name == "" || strings.ContainsAny(request.Name, "\":<>|*?\r\n\\/") {
		s.reject(w, "bad CreateArtifact: %+v", request)
		return
	}
	created := &Artifact{
		ID: s.nextID(), Name: request.Name, Job: request.JobID, ExpiresAt: request.ExpiresAt,
		MediaType: cmp.Or(request.MediaType, "application/zip"), blocks: map[string][]byte{},
	}
	s.Artifacts = append(s.Artifacts, created)
	address := fmt.Sprintf("%s/blob/%d?sv=2024&sig=%s", s.URL, created.ID, url.QueryEscape(Signature))
	answer(w, http.StatusOK, twirpReply{OK: true, UploadURL: address})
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
	case r.Header.Get("X-Ms-Blob-Content-Type") != artifact.MediaType:
		s.reject(w, "the upload's type is not the artifact's")
		return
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

package action

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// artifactService speaks the artifact protocol: Twirp calls, and Azure block uploads.
type artifactService struct {
	retrier                     *retrier
	attempts                    int
	origin, token, runID, jobID string
	expiresAt                   string
}

type artifactRequest struct {
	RunID      string `json:"workflow_run_backend_id"`
	JobID      string `json:"workflow_job_run_backend_id"`
	Name       string `json:"name,omitempty"`
	NameFilter string `json:"name_filter,omitempty"`
	Version    int    `json:"version,omitempty"`
	MediaType  string `json:"mime_type,omitempty"`
	ExpiresAt  string `json:"expires_at,omitempty"`
	Size       string `json:"size,omitempty"`
	Hash       string `json:"hash,omitempty"`
}

func (j *job) artifactService() (*artifactService, error) {
	host := j.api.server.Hostname()
	if host != "github.com" && !strings.HasSuffix(host, ".ghe.com") && !strings.HasSuffix(host, ".localhost") {
		return nil, errors.New("GitHub Enterprise Server does not offer this kind of artifact")
	}
	s := &artifactService{
		retrier: j.api.retrier, attempts: maxAttempts,
		token: j.Getenv("ACTIONS_RUNTIME_TOKEN"), expiresAt: j.expiry(),
	}
	results, err := url.Parse(j.Getenv("ACTIONS_RESULTS_URL"))
	if err != nil || results.Host == "" || s.token == "" {
		return nil, errors.New("this runner does not offer the artifact service")
	}
	s.origin = results.Scheme + "://" + results.Host
	var claims struct{ Scp string }
	if segments := strings.Split(s.token, "."); len(segments) == 3 {
		payload, _ := base64.RawURLEncoding.DecodeString(strings.TrimRight(segments[1], "="))
		_ = json.Unmarshal(payload, &claims) // a damaged token has no scope
	}
	for scope := range strings.FieldsSeq(claims.Scp) {
		if fields := strings.Split(scope, ":"); len(fields) == 3 && fields[0] == "Actions.Results" {
			s.runID, s.jobID = fields[1], fields[2]
			return s, nil
		}
	}
	return nil, errors.New("the runner's token does not allow artifacts")
}

// field reads a reply's member in snake_case or camelCase, as a string or a number: servers differ.
func field(reply *jsondoc.Value, name string) string {
	for _, spelling := range []string{name, strings.ReplaceAll(name, "_", "")} {
		if value := reply.GetFold(spelling); value != nil {
			return value.Text
		}
	}
	return ""
}

// send makes one request to a service other than the REST API, and returns the answer's body.
func send(ctx context.Context, method, address string, body []byte, header http.Header) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, method, address, bytes.NewReader(body))
	if err != nil {
		return nil, finalError{errors.New("GitHub gave a malformed address")}
	}
	request.Header = header
	response, err := (&http.Client{Timeout: requestTimeout}).Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(io.LimitReader(response.Body, source.MaxFileSize))
	if err != nil || response.StatusCode/100 == 2 {
		return answer, err
	}
	reply, _ := jsondoc.Parse(source.NewFile("", answer)) // storage answers with nothing, or with XML
	return nil, refused(response, cmp.Or(field(reply, "msg"), field(reply, "message")))
}

func sendForJSON(ctx context.Context, method, address string, body []byte, header http.Header) (*jsondoc.Value, error) {
	answer, err := send(ctx, method, address, body, header)
	if err != nil {
		return nil, err
	}
	reply, fault := jsondoc.Parse(source.NewFile("", answer))
	if fault != nil {
		return nil, errors.New("GitHub's answer is not JSON")
	}
	return reply, nil
}

// call makes one attempt.
func (s *artifactService) call(ctx context.Context, method string, request artifactRequest) (*jsondoc.Value, error) {
	request.RunID, request.JobID = s.runID, s.jobID
	body, _ := json.Marshal(request) // strings and numbers always encode
	address := s.origin + "/twirp/github.actions.results.api.v1.ArtifactService/" + method
	reply, err := sendForJSON(ctx, http.MethodPost, address, body,
		http.Header{"Authorization": {"Bearer " + s.token}, "Content-Type": {"application/json"}})
	switch {
	case err != nil:
		return nil, err
	case method != "ListArtifacts" && !reply.Get("ok").True():
		return nil, finalError{fmt.Errorf("the artifact service declined %s", method)}
	}
	return reply, nil
}

func (s *artifactService) list(ctx context.Context, name string) ([]*jsondoc.Value, error) {
	reply, err := s.call(ctx, "ListArtifacts", artifactRequest{NameFilter: name})
	return reply.Get("artifacts").Elements(), err
}

const blockSize = 8 << 20

// putBlocks uploads to a signed address. The address is the credential, so no token is sent, and it is never logged.
func (s *artifactService) putBlocks(ctx context.Context, target string, file upload) error {
	if _, query, hasQuery := strings.Cut(target, "?"); hasQuery {
		s.maskSignature(query)
		target += "&"
	} else {
		target += "?"
	}
	list := `<?xml version="1.0" encoding="utf-8"?><BlockList>`
	for index, block := range slices.Collect(slices.Chunk(file.content, blockSize)) {
		id := base64.StdEncoding.EncodeToString(fmt.Appendf(nil, "block-%06d", index))
		header := http.Header{"Content-Type": {"application/octet-stream"}}
		if err := s.put(ctx, target+"comp=block&blockid="+url.QueryEscape(id), block, header); err != nil {
			return err
		}
		list += "<Latest>" + id + "</Latest>"
	}
	header := http.Header{"Content-Type": {"application/xml"}, "X-Ms-Blob-Content-Type": {file.mediaType}}
	return s.put(ctx, target+"comp=blocklist", []byte(list+"</BlockList>"), header)
}

func (s *artifactService) maskSignature(query string) {
	for parameter := range strings.SplitSeq(query, "&") {
		if signature, ok := strings.CutPrefix(parameter, "sig="); ok {
			decoded, _ := url.QueryUnescape(signature)
			s.retrier.mask(signature)
			s.retrier.mask(decoded)
		}
	}
}

func (s *artifactService) put(ctx context.Context, address string, body []byte, header http.Header) error {
	return s.retry(ctx, func() error {
		_, err := send(ctx, http.MethodPut, address, body, header)
		return err
	})
}

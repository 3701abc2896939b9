package action

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"
)

const zipType = "application/zip"

// upload is a file that is to be an artifact. Its name is in two parts, between which a number may go.
type upload struct {
	stem, extension, mediaType string
	content                    []byte
}

// artifact is a finished upload.
type artifact struct{ id, name string }

// expiry returns when the run's artifacts are deleted, or "" for the repository's setting.
func (j *job) expiry() string {
	days := j.retentionDays
	if days == 0 {
		return ""
	}
	if most, err := strconv.Atoi(j.Getenv("GITHUB_RETENTION_DAYS")); err == nil && most > 0 {
		days = min(days, most)
	}
	return time.Now().UTC().AddDate(0, 0, days).Format(time.RFC3339)
}

func isQuotaFull(err error) bool {
	r, ok := errors.AsType[*refusal](err)
	return ok && (strings.Contains(r.message, "insufficient usage") || strings.Contains(r.message, "storage quota"))
}

// impatient returns the service for an upload that is not worth a long wait.
func (s *artifactService) impatient() *artifactService {
	other := *s
	other.attempts = 2
	return &other
}

func (s *artifactService) retry(ctx context.Context, work func() error) error {
	return s.retrier.retryUpTo(ctx, s.attempts, work)
}

func (s *artifactService) upload(ctx context.Context, file upload) (artifact, error) {
	name, target, err := s.reserve(ctx, file)
	if err != nil {
		return artifact{}, err
	}
	if err := s.putBlocks(ctx, target, file); err != nil {
		return artifact{}, err
	}
	hash := fmt.Sprintf("sha256:%x", sha256.Sum256(file.content))
	id, err := s.finalize(ctx, artifactRequest{Name: name, Size: strconv.Itoa(len(file.content)), Hash: hash})
	return artifact{id, name}, err
}

// reserve finds a free name. Names are shared by all jobs of a run, and another job's artifact is never deleted.
func (s *artifactService) reserve(ctx context.Context, file upload) (name, target string, err error) {
	// Version 4 takes only zips, and is the one that more servers know.
	request := artifactRequest{Name: file.stem + file.extension, Version: 4, ExpiresAt: s.expiresAt}
	if file.mediaType != zipType {
		request.Version, request.MediaType = 7, file.mediaType
	}
	const maxNamesakes = 50
	target, err = s.create(ctx, request)
	for n := 2; n <= maxNamesakes && hasStatus(err, http.StatusConflict); n++ {
		request.Name = fmt.Sprintf("%s-%d%s", file.stem, n, file.extension)
		target, err = s.create(ctx, request)
	}
	return request.Name, target, err
}

func (s *artifactService) create(ctx context.Context, request artifactRequest) (target string, err error) {
	mayExist := false
	err = s.retry(ctx, func() error {
		reply, err := s.call(ctx, "CreateArtifact", request)
		if mayExist && hasStatus(err, http.StatusConflict) {
			// An earlier attempt may have taken the name and lost its reply. Then no finished artifact has it.
			finished, listErr := s.list(ctx, request.Name)
			if listErr != nil || len(finished) > 0 {
				return cmp.Or(listErr, err)
			}
			if _, deleteErr := s.call(ctx, "DeleteArtifact", artifactRequest{Name: request.Name}); deleteErr == nil {
				reply, err = s.call(ctx, "CreateArtifact", request)
			}
		}
		mayExist, target = true, field(reply, "signed_upload_url")
		return err
	})
	return target, err
}

func (s *artifactService) finalize(ctx context.Context, request artifactRequest) (id string, err error) {
	mayExist := false
	err = s.retry(ctx, func() error {
		if mayExist {
			finished, err := s.list(ctx, request.Name)
			if err != nil {
				return err
			}
			for _, artifact := range finished {
				if field(artifact, "workflow_job_run_backend_id") == s.jobID {
					id = field(artifact, "database_id")
					return nil
				}
			}
		}
		reply, err := s.call(ctx, "FinalizeArtifact", request)
		mayExist, id = true, field(reply, "artifact_id")
		return err
	})
	if _, notNumber := strconv.ParseUint(id, 10, 64); err == nil && notNumber != nil {
		err = errors.New("the artifact service gave no id")
	}
	return id, err
}

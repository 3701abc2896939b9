package action

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/output"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
)

// offer uploads the build as an artifact. A failure is said loudly, and does not change the verdict.
func (j *job) offer(ctx context.Context, build *output.Build, inWorkspace bool) {
	address := ""
	defer func() {
		if err := j.setOutputs([2]string{"artifact-url", address}); err != nil {
			j.log("%v", err)
		}
	}()
	if !j.wantsUpload {
		return
	}
	leftIn := ""
	if inWorkspace {
		leftIn = fmt.Sprintf(" The files are in %s in the workspace, where a later step can take them.", j.out)
	}
	service, err := j.artifactService()
	if err != nil {
		j.announce(finding.Notice, "The build was not uploaded: %v.%s", err, leftIn)
		return
	}
	id, name, err := j.upload(ctx, service, build)
	if err != nil {
		j.announce(finding.Warning, "The build could not be uploaded: %v.%s", err, leftIn)
		j.lead = append(j.lead, "⚠️ **The build could not be uploaded.** Run the job again. "+report.EscapeMarkdown(err.Error()))
		return
	}
	address = j.api.webURL("actions/runs/%s/artifacts/%s", j.Getenv("GITHUB_RUN_ID"), id)
	j.log("Uploaded the build as the artifact %s: %s", name, address)
	caveat := ""
	if finding.Count(j.report.Findings, finding.Error) > 0 {
		caveat = " It has the errors below."
	}
	j.lead = append(j.lead, fmt.Sprintf("📦 [Download the build](%s) to upload to Portal.%s", address, caveat))
}

var unsafeInName = regexp.MustCompile(`[^\w.-]+`)

// slug returns a name that GitHub neither refuses nor changes.
func slug(name string) string { return strings.Trim(unsafeInName.ReplaceAllString(name, "-"), "-.") }

func (j *job) upload(ctx context.Context, service *artifactService, build *output.Build) (id, name string, err error) {
	archive, err := build.Zip("")
	if err != nil {
		return "", "", err
	}
	request := artifactRequest{Version: 4}
	if days := j.retentionDays; days > 0 {
		if most, err := strconv.Atoi(j.Getenv("GITHUB_RETENTION_DAYS")); err == nil && most > 0 {
			days = min(days, most)
		}
		request.ExpiresAt = time.Now().UTC().AddDate(0, 0, days).Format(time.RFC3339)
	}
	// Names are shared by all jobs of a run, and another job's artifact is never deleted.
	wanted := cmp.Or(j.artifactName, slug(project.DefaultOut+"-"+j.path))
	const maxNamesakes = 50
	var target string
	for n := 1; n <= maxNamesakes; n++ {
		if request.Name = wanted; n > 1 {
			request.Name = fmt.Sprintf("%s-%d", wanted, n)
		}
		if target, err = service.create(ctx, request); !hasStatus(err, http.StatusConflict) {
			break
		}
	}
	if err == nil {
		err = service.putBlocks(ctx, target, archive)
	}
	if err != nil {
		return "", "", err
	}
	id, err = service.finalize(ctx, artifactRequest{Name: request.Name, Size: strconv.Itoa(len(archive)), Hash: fmt.Sprintf("sha256:%x", sha256.Sum256(archive))})
	return id, request.Name, err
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

package action

import (
	"archive/tar"
	"compress/gzip"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"github.com/google/go-github/v62/github"

	"github.com/org/bf6-portal-action/internal/git"
	"github.com/org/bf6-portal-action/internal/source"
)

const (
	// maxSingleBlobs is how many of a commit's files are asked for one by one, before all come in one archive.
	maxSingleBlobs = 20
	// maxArchived is how many bytes of an archive are kept.
	maxArchived = 256 << 20
)

// remote downloads the files of one commit. It is called from many goroutines, and lets one through
// at a time, as GitHub asks of its clients.
type remote struct {
	ctx     context.Context
	job     *job
	commit  string
	entries []git.Entry

	singles int
	// blobs are those downloaded so far, by id.
	blobs map[string][]byte
}

func (j *job) remote(ctx context.Context, commit string, entries []git.Entry) *remote {
	return &remote{ctx: ctx, job: j, commit: commit, entries: entries, blobs: map[string][]byte{}}
}

// Blob implements source.Remote.
func (r *remote) Blob(entry git.Entry) ([]byte, error) {
	r.job.api.reading.Lock()
	defer r.job.api.reading.Unlock()
	if blob, ok := r.blobs[entry.ID]; ok {
		return blob, nil
	}
	r.singles++
	if r.singles == maxSingleBlobs+1 {
		if err := r.job.api.do(r.ctx, r.readArchive); err != nil {
			r.job.log("The archive of commit %.7s could not be read, so its files are read singly: %v", r.commit, err)
		}
		if blob, ok := r.blobs[entry.ID]; ok {
			return blob, nil
		}
	}
	blob, err := r.job.api.blob(r.ctx, entry.ID)
	if err == nil {
		r.blobs[entry.ID] = blob
	}
	return blob, err
}

// readArchive keeps the files that differ from the workspace's. An archive may leave files out or
// rewrite them, so each must prove to be its blob.
func (r *remote) readArchive(c *github.Client) error {
	address := fmt.Sprintf("repos/%s/%s/tarball/%s", r.job.api.owner, r.job.api.repo, r.commit)
	request, err := c.NewRequest(http.MethodGet, address, nil)
	if err != nil {
		return err
	}
	response, err := c.BareDo(r.ctx, request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	unzipped, err := gzip.NewReader(response.Body)
	if err != nil {
		return err
	}
	wanted := r.changedFiles()
	archive := tar.NewReader(unzipped)
	for room := int64(maxArchived); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		_, name, _ := strings.Cut(header.Name, "/")
		if wanted[name] == "" || header.Size > min(room, source.MaxFileSize) {
			continue
		}
		content, err := io.ReadAll(archive)
		if err != nil {
			return err
		}
		if blob, ok := git.AsBlob(content, wanted[name]); ok {
			r.blobs[wanted[name]] = blob
			room -= header.Size
		}
	}
}

// changedFiles returns the ids of the files that the workspace does not have as they are, by path.
func (r *remote) changedFiles() map[string]string {
	ids := map[string]string{}
	for _, entry := range r.entries {
		raw, _ := r.job.workspace.ReadRaw(r.job.workspace.FromRepository(entry.Path)) // a file that is gone differs
		if !git.IsBlob(raw, entry.ID) {
			ids[entry.Path] = entry.ID
		}
	}
	return ids
}

// LargeFile implements source.Remote, with the batch API of Git LFS.
func (r *remote) LargeFile(pointer git.Pointer) (content []byte, err error) {
	r.job.api.reading.Lock()
	defer r.job.api.reading.Unlock()
	err = r.job.api.retry(r.ctx, func() error {
		content, err = r.downloadLarge(pointer)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("it is kept in Git LFS, which did not give that version: %w", err)
	}
	return content, nil
}

func (r *remote) downloadLarge(pointer git.Pointer) ([]byte, error) {
	const mediaType = "application/vnd.git-lfs+json"
	a := r.job.api
	address := fmt.Sprintf("%s/%s/%s.git/info/lfs/objects/batch", a.server, a.owner, a.repo)
	body := fmt.Appendf(nil, `{"operation":"download","objects":[{"oid":%q,"size":%d}]}`, pointer.ID, pointer.Size)
	login := base64.StdEncoding.EncodeToString([]byte("x-access-token:" + r.job.token))
	reply, err := sendForJSON(r.ctx, http.MethodPost, address, body,
		http.Header{"Authorization": {"Basic " + login}, "Accept": {mediaType}, "Content-Type": {mediaType}})
	if err != nil {
		return nil, err
	}
	objects := reply.Get("objects").Elements()
	if len(objects) != 1 {
		return nil, finalError{errors.New("its answer names no file")}
	}
	download := objects[0].Get("actions").Get("download")
	if download == nil {
		return nil, finalError{fmt.Errorf("it answered %q", field(objects[0].Get("error"), "message"))}
	}
	header := http.Header{}
	if authorization := field(download.Get("header"), "Authorization"); authorization != "" {
		header.Set("Authorization", authorization)
	}
	content, err := send(r.ctx, http.MethodGet, field(download, "href"), nil, header)
	if err == nil && git.PointerTo(content) != pointer {
		err = errDamagedDownload
	}
	return content, err
}

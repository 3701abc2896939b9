package packages

import (
	"context"
	"crypto"
	_ "crypto/sha1" // old lockfiles have no other hash
	"crypto/sha256"
	_ "crypto/sha512" // makes crypto.SHA384 and crypto.SHA512 available
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hashicorp/go-retryablehttp"
)

func (s *Store) archive(ctx context.Context, chosen release) ([]byte, error) {
	if chosen.integrity == "" {
		return nil, unavailable(lockAgain, "it has no integrity hash, so a download could not be verified")
	}
	if archive := s.keptArchive(chosen.integrity); archive != nil {
		return archive, nil
	}
	archive, err := s.download(ctx, chosen.url, MaxUnpacked)
	if err != nil {
		return nil, err
	}
	if !matches(archive, chosen.integrity) {
		return nil, unavailable(lockAgain, "the download does not match its integrity hash, so it was not used")
	}
	s.keep(chosen.integrity, archive)
	return archive, nil
}

func (s *Store) keptArchive(integrity string) []byte {
	if archive := s.kept(integrity); matches(archive, integrity) {
		return archive
	}
	return nil
}

// hashes are those of Subresource Integrity, the strongest first.
var hashes = []struct {
	prefix string
	hash   crypto.Hash
}{{"sha512-", crypto.SHA512}, {"sha384-", crypto.SHA384}, {"sha256-", crypto.SHA256}, {"sha1-", crypto.SHA1}}

// matches verifies content by the strongest hash in an integrity string.
func matches(content []byte, integrity string) bool {
	for _, algorithm := range hashes {
		if strings.Contains(integrity, algorithm.prefix) {
			digest := algorithm.hash.New()
			digest.Write(content)
			actual := algorithm.prefix + base64.StdEncoding.EncodeToString(digest.Sum(nil))
			return slices.Contains(strings.Fields(integrity), actual)
		}
	}
	return false
}

func (s *Store) download(ctx context.Context, address string, limit int64) ([]byte, error) {
	if s.Offline {
		return nil, errOffline
	}
	content, err := s.get(ctx, address, limit)
	if urlErr, ok := errors.AsType[*url.Error](err); ok {
		err = urlErr.Err // the address may hold a password
	}
	if err != nil {
		return nil, unavailable(`Check its name and your connection. A private package needs "npm install" first.`,
			"the download failed (%v)", err)
	}
	return content, nil
}

func (s *Store) get(ctx context.Context, address string, limit int64) ([]byte, error) {
	request, err := retryablehttp.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.URL.User = nil
	request.Header.Set("Accept", "application/vnd.npm.install-v1+json, */*")
	response, err := s.client().Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, errors.New(response.Status)
	}
	content, err := io.ReadAll(io.LimitReader(response.Body, limit+1))
	if int64(len(content)) > limit {
		return nil, fmt.Errorf("larger than the limit of %d MiB", limit>>20)
	}
	return content, err
}

func (s *Store) client() *retryablehttp.Client {
	client := retryablehttp.NewClient()
	client.Logger, client.RetryMax, client.ErrorHandler = nil, 2, retryablehttp.PassthroughErrorHandler
	client.Backoff = func(_, _ time.Duration, attempt int, _ *http.Response) time.Duration {
		return 250 * time.Millisecond << attempt
	}
	client.HTTPClient.Timeout = 2 * time.Minute
	client.HTTPClient.CheckRedirect = func(next *http.Request, via []*http.Request) error {
		if len(via) > 5 || next.URL.Scheme != "https" && !sameOrigin(next.URL.String(), via[0].URL.String()) {
			return errors.New("redirected too often, or to an address that is not https")
		}
		next.URL.User = nil
		return nil
	}
	if s.Transport != nil {
		client.HTTPClient.Transport = s.Transport
	}
	return client
}

func (s *Store) cachePath(key string) string {
	return filepath.Join(s.CacheDir, fmt.Sprintf("%x", sha256.Sum256([]byte(key))))
}

func (s *Store) kept(key string) []byte {
	if s.CacheDir == "" {
		return nil
	}
	content, _ := os.ReadFile(s.cachePath(key))
	return content
}

// keep ignores failures: every read from the cache is verified or parsed, so they cost only time.
func (s *Store) keep(key string, content []byte) {
	if s.CacheDir != "" && os.MkdirAll(s.CacheDir, 0o755) == nil {
		_ = os.WriteFile(s.cachePath(key), content, 0o644)
	}
}

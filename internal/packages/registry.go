package packages

import (
	"cmp"
	"context"
	"encoding/base64"
	"encoding/hex"
	"net/url"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// lookUp asks a registry for the version that npm would install for a range or a tag.
func (s *Store) lookUp(ctx context.Context, registry, name, versions string) (release, string, error) {
	got := s.indexes.Get([2]string{registry, name}, func() result[*jsondoc.Value] {
		index, err := s.index(ctx, registry, name)
		return result[*jsondoc.Value]{index, err}
	})
	if got.err != nil {
		return release{}, "", got.err
	}
	version := bestVersion(got.value, versions)
	dist := got.value.Get("versions").Get(version).Get("dist")
	switch {
	case dist == nil && s.Offline:
		return release{}, "", errOffline
	case dist == nil:
		return release{}, "", unavailable(`Correct the version in package.json, or run "npm install" first.`,
			"the registry has no version %q of it", versions)
	}
	chosen := release{
		url:       dist.Get("tarball").Str(),
		integrity: cmp.Or(dist.Get("integrity").Str(), integrityOfSHA1(dist.Get("shasum").Str())),
	}
	if !s.Offline && registry != "" && !isHTTPS(chosen.url) && !sameOrigin(chosen.url, registry) {
		return release{}, "", unavailable(installFirst, "the registry offers it at an address that is not https")
	}
	return chosen, version, nil
}

// integrityOfSHA1 writes an old hexadecimal checksum as an integrity hash. It returns "" for anything else.
func integrityOfSHA1(checksum string) string {
	sum, err := hex.DecodeString(checksum)
	if err != nil || len(sum) == 0 {
		return ""
	}
	return "sha1-" + base64.StdEncoding.EncodeToString(sum)
}

// index returns a package's list of versions. The cached one serves only when the registry cannot be asked.
func (s *Store) index(ctx context.Context, registry, name string) (*jsondoc.Value, error) {
	address := indexAddress(registry, name)
	if registry == "" {
		if kept := parseIndex(s.kept(address)); kept != nil {
			return kept, nil
		}
	}
	raw, err := s.download(ctx, address, source.MaxFileSize)
	if err != nil {
		if kept := parseIndex(s.kept(address)); kept != nil {
			return kept, nil
		}
		return nil, err
	}
	index := parseIndex(raw)
	if index == nil {
		return nil, unavailable("Check the registry's address.", "the registry's answer is not JSON")
	}
	s.keep(address, raw)
	s.keep(indexAddress("", name), raw)
	return index, nil
}

func indexAddress(registry, name string) string {
	return strings.TrimRight(registry, "/") + "/" + strings.Replace(name, "/", "%2f", 1)
}

func parseIndex(raw []byte) *jsondoc.Value {
	index, _ := jsondoc.Parse(source.NewFile("", raw))
	return index
}

func sameOrigin(a, b string) bool {
	x, errX := url.Parse(a)
	y, errY := url.Parse(b)
	return errX == nil && errY == nil && x.Scheme == y.Scheme && x.Host == y.Host
}

package packages

import (
	"cmp"
	"context"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"net"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/Masterminds/semver/v3"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// NewStore returns a store that follows the user's npm settings and keeps downloads in cacheDir.
func NewStore(getenv func(string) string, cacheDir string) *Store {
	store := &Store{CacheDir: cacheDir, Registry: cmp.Or(getenv("npm_config_registry"), getenv("NPM_CONFIG_REGISTRY"))}
	if home := cmp.Or(getenv("HOME"), getenv("USERPROFILE")); home != "" {
		raw, _ := os.ReadFile(filepath.Join(home, ".npmrc")) // most users have none
		store.UserConfig = source.NewFile("", raw).Text
	}
	return store
}

// npmSetting returns a key's value in an .npmrc. ${VARIABLES} stay as they are, since they hold secrets.
func npmSetting(config, key string) string {
	value := ""
	for line := range strings.Lines(config) {
		if name, rest, ok := strings.Cut(line, "="); ok && strings.TrimSpace(name) == key {
			value = strings.Trim(rest, " \t\r\n\"'")
		}
	}
	return value
}

func (s *Store) registryFor(tree *source.Tree, dir, name string) (string, error) {
	keys := []string{"registry"}
	if scope, _, scoped := strings.Cut(name, "/"); scoped {
		keys = []string{scope + ":registry", "registry"}
	}
	for _, key := range keys {
		if key == "registry" && s.Registry != "" {
			return s.Registry, nil
		}
		for _, ancestor := range tree.Ancestors(dir) {
			file, err := tree.Read(path.Join(ancestor, ".npmrc"))
			if err != nil || file.InPackage() {
				continue
			}
			if registry := npmSetting(file.Text, key); registry != "" {
				if !isSecure(registry) {
					return "", fmt.Errorf("the registry in %s is not https, so it was not asked. Use its https address", file.Path)
				}
				return registry, nil
			}
		}
		if registry := npmSetting(s.UserConfig, key); registry != "" {
			return registry, nil
		}
	}
	return "", ErrNoRegistry
}

// isSecure reports whether an address is https, or on this machine.
func isSecure(address string) bool {
	parsed, err := url.Parse(address)
	return err == nil && (parsed.Scheme == "https" || parsed.Hostname() == "localhost" || net.ParseIP(parsed.Hostname()).IsLoopback())
}

// lookUp asks a registry for the version that npm would install for a range or a tag.
func (s *Store) lookUp(ctx context.Context, registry, name, versions string) (release, string, error) {
	index, err := s.index(ctx, strings.TrimRight(registry, "/")+"/"+strings.Replace(name, "/", "%2f", 1))
	if err != nil {
		return release{}, "", err
	}
	version := cmp.Or(index.Get("dist-tags").Get(versions).Str(), bestVersion(index, cmp.Or(versions, "*")))
	dist := index.Get("versions").Get(version).Get("dist")
	if dist == nil {
		return release{}, "", fmt.Errorf(`the registry has no version %q of it. Correct package.json, or run "npm install" first`, versions)
	}
	chosen := release{dist.Get("tarball").Str(), dist.Get("integrity").Str()}
	if sum, err := hex.DecodeString(dist.Get("shasum").Str()); chosen.integrity == "" && err == nil && len(sum) > 0 {
		chosen.integrity = "sha1-" + base64.StdEncoding.EncodeToString(sum)
	}
	if !strings.HasPrefix(chosen.url, "https://") && !sameOrigin(chosen.url, registry) {
		return release{}, "", errors.New(`the registry offers it at an address that is not https. Run "npm install" first`)
	}
	return chosen, version, nil
}

func bestVersion(index *jsondoc.Value, versions string) string {
	constraint, err := semver.NewConstraint(versions)
	if err != nil {
		return ""
	}
	var best *semver.Version
	for _, entry := range index.Get("versions").Members() {
		version, err := semver.NewVersion(entry.Key)
		if err != nil || !constraint.Check(version) {
			continue
		}
		if entry.Key == index.Get("dist-tags").Get("latest").Str() {
			return entry.Key
		}
		if best == nil || version.GreaterThan(best) {
			best = version
		}
	}
	if best == nil {
		return ""
	}
	return best.Original()
}

// index returns a package's list of versions. The cached one serves only when the registry cannot be reached.
func (s *Store) index(ctx context.Context, address string) (*jsondoc.Value, error) {
	got := s.indexes.Get(address, func() result[*jsondoc.Value] {
		raw, err := s.download(ctx, address, source.MaxFileSize)
		if err == nil {
			s.keep(address, raw)
		} else if raw = s.kept(address); raw == nil {
			return result[*jsondoc.Value]{err: err}
		}
		index, problem := jsondoc.Parse(source.NewFile("", raw))
		if problem != nil {
			return result[*jsondoc.Value]{err: errors.New("the registry's answer is not JSON. Check the registry's address")}
		}
		return result[*jsondoc.Value]{value: index}
	})
	return got.value, got.err
}

func sameOrigin(a, b string) bool {
	x, errX := url.Parse(a)
	y, errY := url.Parse(b)
	return errX == nil && errY == nil && x.Scheme == y.Scheme && x.Host == y.Host
}

package packages

import (
	"cmp"
	"context"
	"errors"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/org/bf6-portal-action/internal/source"
)

// NewStore returns a store that follows the user's npm settings and keeps downloads in cacheDir.
func NewStore(getenv func(string) string, cacheDir string) *Store {
	registry := cmp.Or(getenv("npm_config_registry"), getenv("NPM_CONFIG_REGISTRY"))
	store := &Store{CacheDir: cacheDir, Registry: strings.TrimSpace(registry)}
	if home := cmp.Or(getenv("HOME"), getenv("USERPROFILE")); home != "" {
		raw, _ := os.ReadFile(filepath.Join(home, ".npmrc")) // most users have none
		store.UserConfig = source.NewFile("", raw).Text
	}
	return store
}

// registryFor follows npm's order: a scope's registry before the general one, and for each the environment,
// the project's .npmrc, then the user's. It may return "", which stands for the one that was last asked.
func (s *Store) registryFor(ctx context.Context, tree *source.Tree, dir, name string) (string, error) {
	if scope, _, isScoped := strings.Cut(name, "/"); isScoped {
		if registry, err := s.configured(tree, dir, scope+":registry"); registry != "" || err != nil {
			return registry, err
		}
	}
	if s.Registry != "" {
		return s.Registry, nil
	}
	if registry, err := s.configured(tree, dir, "registry"); registry != "" || err != nil || s.Offline {
		return registry, err
	}
	if s.AskNPM {
		s.askOnce.Do(func() { s.npmRegistry, s.npmFailure = askNPM(ctx) })
	}
	// What was downloaded earlier still serves.
	if s.npmRegistry == "" && s.kept(indexAddress("", name)) == nil {
		return "", cmp.Or(s.npmFailure, ErrNoRegistry)
	}
	return s.npmRegistry, nil
}

// configured returns the registry that an .npmrc gives under a key, or "".
func (s *Store) configured(tree *source.Tree, dir, key string) (string, error) {
	for _, ancestor := range tree.Ancestors(dir) {
		file, err := tree.Read(path.Join(ancestor, ".npmrc"))
		if err != nil || file.InPackage() {
			continue
		}
		registry := npmSetting(file.Text, key)
		if registry == "" {
			continue
		}
		if !isHTTPS(registry) && !isLoopback(registry) {
			return "", unavailable("Write its https address there.",
				"the registry in %s is not https, so it was not asked", file.Path)
		}
		return registry, nil
	}
	// npm itself may fill in the variables of the user's own file.
	if registry := npmSetting(s.UserConfig, key); key != "registry" || !strings.Contains(registry, "${") {
		return registry, nil
	}
	return "", nil
}

// npmSetting returns a key's value in an .npmrc. ${VARIABLES} stay as they are, since they hold secrets.
func npmSetting(config, key string) string {
	value := ""
	for line := range strings.Lines(source.OnlyLF(config)) {
		if strings.HasPrefix(line, "[") {
			break // npm reads no setting from a section
		}
		if name, rest, ok := strings.Cut(line, "="); ok && iniText(name) == key {
			value = iniText(rest)
		}
	}
	return value
}

// iniText returns what stands between quotes, or else before a comment.
func iniText(written string) string {
	written = strings.TrimSpace(written)
	for _, quote := range []string{`"`, `'`} {
		if rest, ok := strings.CutPrefix(written, quote); ok {
			quoted, _, _ := strings.Cut(rest, quote)
			return quoted
		}
	}
	if comment := strings.IndexAny(written, ";#"); comment >= 0 {
		written = written[:comment]
	}
	return strings.TrimSpace(written)
}

const npmTimeout = 30 * time.Second

// askNPM returns the registry of the user's npm, or "" if there is no npm. It runs in an empty folder,
// so that no file of the repository steers it. On Windows the search of PATH also finds npm.cmd.
func askNPM(ctx context.Context) (string, error) {
	dir, err := os.MkdirTemp("", "bf6portal-npm-")
	if err != nil {
		return "", unavailable(installFirst, "npm could not be asked for its registry: %v", err)
	}
	defer os.RemoveAll(dir)
	ctx, cancel := context.WithTimeout(ctx, npmTimeout)
	defer cancel()
	npm := exec.CommandContext(ctx, "npm", "config", "get", "registry")
	npm.Dir, npm.WaitDelay = dir, time.Second
	printed, err := npm.Output()
	if errors.Is(err, exec.ErrNotFound) {
		return "", nil
	}
	if err != nil {
		return "", unavailable("Run that command yourself to see why.", `"npm config get registry" failed (%v)`, err)
	}
	// A version manager may print a line of its own first.
	for _, line := range slices.Backward(strings.Split(string(printed), "\n")) {
		if address := strings.TrimSpace(line); isHTTPS(address) || strings.HasPrefix(address, "http://") {
			return address, nil
		}
	}
	return "", nil
}

func isHTTPS(address string) bool { return strings.HasPrefix(strings.ToLower(address), "https://") }

func isLoopback(address string) bool {
	parsed, err := url.Parse(address)
	return err == nil && (parsed.Hostname() == "localhost" || net.ParseIP(parsed.Hostname()).IsLoopback())
}

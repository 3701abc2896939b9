//go:build linux

package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fakegithub"
)

const (
	image         = "localhost/bf6portal-e2e"
	maxCompressed = 15_000_000
	runnersUser   = 1001
)

// engine builds the Dockerfile, and runs the image's own entry point.
type engine interface {
	build()
	run(options []string) string
	// save writes the image, uncompressed, into a file.
	save(file string)
}

type docker struct{ *testing.T }

func (d docker) do(args ...string) string { return run(d.T, exec.Command("docker", args...)) }
func (d docker) build()                   { d.do("build", "--tag", image, "..") }
func (d docker) save(file string)         { d.do("save", "--output", file, image) }

func (d docker) run(options []string) string {
	return d.do(slices.Concat([]string{"run", "--rm", "--network", "host"}, options, []string{image})...)
}

// buildah needs no engine and no registry: this machine's Go stands in for the base image.
type buildah struct {
	*testing.T
	storage string
}

func (b buildah) do(args ...string) string {
	storage := []string{"--root", b.storage + "/root", "--runroot", b.storage + "/run", "--storage-driver", "vfs"}
	command := exec.Command("buildah", append(storage, args...)...)
	command.Env = append(os.Environ(), "BUILDAH_ISOLATION=chroot")
	return run(b.T, command)
}

func (b buildah) build() {
	goEnv := func(name string) string { return run(b.T, exec.Command("go", "env", name)) }
	dockerfile, err := os.ReadFile("../Dockerfile")
	if err != nil {
		b.Fatal(err)
	}
	// The licences cover every system's modules, and the build has no network.
	download := exec.Command("go", "mod", "download")
	download.Dir = ".."
	run(b.T, download)

	base, root, caches := b.do("from", "scratch"), goEnv("GOROOT"), []string{goEnv("GOMODCACHE"), goEnv("GOCACHE")}
	const roots = "/etc/ssl/certs/ca-certificates.crt"
	b.do("copy", base, root, root)
	b.do("copy", base, roots, roots)
	b.do("copy", base, b.TempDir(), "/tmp")
	b.do("config", "--env", "PATH="+root+"/bin", "--env", "GOROOT="+root, "--env", "GOPROXY=off",
		"--env", "GOMODCACHE="+caches[0], "--env", "GOCACHE="+caches[1], base)
	b.do("commit", "--rm", base, regexp.MustCompile(`docker\.io/\S+`).FindString(string(dockerfile)))
	b.do("bud", "--pull-never", "--volume", caches[0]+":"+caches[0], "--volume", caches[1]+":"+caches[1],
		"--tag", image, "..")
}

func (b buildah) save(file string) {
	b.do("push", "--disable-compression", image, "docker-archive:"+file)
}

func (b buildah) run(options []string) string {
	// buildah run ignores the entry point, so it is read from the image.
	var config struct {
		OCIv1 struct {
			Config struct{ Entrypoint, Cmd []string }
		}
	}
	if err := json.Unmarshal([]byte(b.do("inspect", "--type", "image", image)), &config); err != nil {
		b.Fatal(err)
	}
	container := b.do("from", "--pull-never", image)
	options[slices.Index(options, "--workdir")] = "--workingdir"
	program := slices.Concat(config.OCIv1.Config.Entrypoint, config.OCIv1.Config.Cmd)
	return b.do(slices.Concat([]string{"run"}, options, []string{container, "--"}, program)...)
}

func TestTheImageRunsAsOnARunner(t *testing.T) {
	var e engine = buildah{t, t.TempDir()}
	if exec.Command("docker", "info").Run() == nil {
		e = docker{t}
	}
	e.build()

	server, step := pullRequest(t)
	home, owner := t.TempDir(), os.Getuid()
	if owner == 0 {
		owner = runnersUser
		run(t, exec.Command("chown", "-R", fmt.Sprintf("%d:%[1]d", owner), step.Workspace, step.Temp, home))
	}
	mounts := strings.NewReplacer(
		step.Workspace, "/github/workspace", step.Temp, "/github/file_commands", home, "/github/home")
	options := []string{"--workdir", "/github/workspace"}
	for _, dir := range []string{step.Workspace, step.Temp, home} {
		options = append(options, "--volume", dir+":"+mounts.Replace(dir))
	}
	step.Env["HOME"], step.Env["INPUT_FAIL-ON"], step.Env["INPUT_SARIF"] = home, "warning", "reports/portal.sarif"
	step.Env["INPUT_PLAY"] = "true"
	for name, value := range step.Env {
		options = append(options, "--env", name+"="+mounts.Replace(value))
	}
	output := e.run(options)

	if len(server.Comments) != 1 || !strings.Contains(server.Comments[0].Body, "Swim back") ||
		len(server.Artifacts) != 2 {
		t.Fatalf("want a comment and an artifact:\n%s", output)
	}
	built, outputs := fakegithub.Unzip(t, server.Artifacts[0].Content), fakegithub.ReadAll(t, os.DirFS(step.Temp))
	if !strings.Contains(built["mod/Script.ts"], "function OnPlayerInteract") ||
		!strings.Contains(outputs["output"], "script=portal-build/mod/Script.ts\n") {
		t.Errorf("the script or its output is missing:\n%s", output)
	}
	if !strings.Contains(built["mod/hud/late.svg"], "CRANE") {
		t.Errorf("the dry run drew no HUD:\n%s", output)
	}
	for _, dir := range []string{step.Workspace, step.Temp, home} {
		if foreign := run(t, exec.Command("find", dir, "!", "-uid", strconv.Itoa(owner))); foreign != "" {
			t.Errorf("the runner could not delete:\n%s", foreign)
		}
	}

	saved := filepath.Join(t.TempDir(), "image.tar")
	e.save(saved)
	size := len(run(t, exec.Command("gzip", "--stdout", saved)))
	t.Logf("the image is %.1f MB compressed", float64(size)/1e6)
	if size > maxCompressed {
		t.Error("that is over the limit of 15 MB")
	}
}

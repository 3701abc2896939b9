package e2e

import (
	"context"
	"maps"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nektos/act/pkg/artifacts"

	"github.com/org/bf6-portal-action/internal/fakegithub"
)

func TestTheUploadSucceedsAgainstActsArtifactServer(t *testing.T) {
	// Serve cannot report its port, so a free one is found first.
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	address, store := listener.Addr().String(), t.TempDir()
	_ = listener.Close()
	host, port, _ := net.SplitHostPort(address)
	t.Cleanup(artifacts.Serve(context.Background(), store, host, port))
	for range 500 {
		if connection, err := net.Dial("tcp", address); err == nil {
			_ = connection.Close()
			break
		}
		time.Sleep(10 * time.Millisecond)
	}

	_, step := pullRequest(t)
	step.Env["ACTIONS_RESULTS_URL"] = "http://" + address + "/"
	step.Env["ACTIONS_RUNTIME_TOKEN"] = fakegithub.RuntimeToken("1", "2")
	command := exec.Command(binary, "action")
	for name, value := range step.Env {
		command.Env = append(command.Env, name+"="+value)
	}
	output := run(t, command)

	archive, err := os.ReadFile(filepath.Join(store, "1", "portal-build", "portal-build.zip"))
	if err != nil || !strings.Contains(output, "Uploaded the build") {
		t.Fatalf("%v\n%s", err, output)
	}
	uploaded := fakegithub.Unzip(t, archive)
	built := fakegithub.ReadAll(t, os.DirFS(filepath.Join(step.Workspace, "portal-build")))
	if !strings.Contains(uploaded["mod/Strings.json"], "Swim back") || !maps.Equal(uploaded, built) {
		t.Errorf("the server holds %v", slices.Collect(maps.Keys(uploaded)))
	}
}

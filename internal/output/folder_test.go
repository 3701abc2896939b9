package output_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/org/bf6-portal-action/internal/fakegithub"
	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/output"
)

func TestBuildsAtOnceAllSucceedAndLeaveOneWhole(t *testing.T) {
	var builds []*output.Build
	for i := range 6 {
		files := fixture.Files{"src/index.ts": fmt.Sprintf("export function OnGameModeStarted() { %d; }", i)}
		builds = append(builds, output.Assemble(files.Check(t, nil)))
	}
	parent := filepath.Join(t.TempDir(), "not yet there")
	for range 10 {
		var writing sync.WaitGroup
		for _, build := range builds {
			writing.Go(func() {
				if err := build.Write(filepath.Join(parent, "out"), nil); err != nil {
					t.Error(err)
				}
			})
		}
		writing.Wait()
		written := fakegithub.ReadAll(t, os.DirFS(parent))
		isWritten := func(build *output.Build) bool { return maps.Equal(written, filesOf(build, "out/")) }
		if !slices.ContainsFunc(builds, isWritten) {
			t.Fatalf("what is there is no build: %s", strings.Join(slices.Sorted(maps.Keys(written)), " "))
		}
	}
}

func filesOf(build *output.Build, prefix string) map[string]string {
	files := map[string]string{}
	for _, file := range build.Files {
		files[prefix+file.Path] = string(file.Content)
	}
	return files
}

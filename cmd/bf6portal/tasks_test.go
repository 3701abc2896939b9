package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/org/bf6-portal-action/internal/fixture"
)

// task is the part of .vscode/tasks.json that the test follows as VS Code would.
type task struct {
	Command        string
	Args           []string
	ProblemMatcher struct {
		Pattern struct {
			Regexp                                      string
			File, Line, Column, Severity, Message, Code int
		}
		Background struct{ BeginsPattern, EndsPattern string }
	}
}

func initialTask(t *testing.T, dir string) task {
	if out, err := exec.Command("bf6portal", "init", dir).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	written, err := os.ReadFile(filepath.Join(dir, ".vscode", "tasks.json"))
	var file struct{ Tasks []task }
	if err := errors.Join(err, json.Unmarshal(written, &file)); err != nil || len(file.Tasks) != 1 {
		t.Fatalf("%v: %s", err, written)
	}
	return file.Tasks[0]
}

// round returns the problems that the matcher finds in one round of output, and the round's other lines.
func (task task) round(t *testing.T, output *bufio.Scanner) (problems []string, rest string) {
	pattern, background := task.ProblemMatcher.Pattern, task.ProblemMatcher.Background
	if !output.Scan() || !regexp.MustCompile(background.BeginsPattern).MatchString(output.Text()) {
		t.Fatalf("a round begins with %q", output.Text())
	}
	for output.Scan() {
		if regexp.MustCompile(background.EndsPattern).MatchString(output.Text()) {
			return problems, rest
		}
		m := regexp.MustCompile(pattern.Regexp).FindStringSubmatch(output.Text())
		if m == nil {
			rest += output.Text() + "\n"
			continue
		}
		problems = append(problems, strings.Join([]string{
			m[pattern.File], m[pattern.Line], m[pattern.Column],
			m[pattern.Severity], m[pattern.Code], m[pattern.Message],
		}, "|"))
	}
	t.Fatalf("the round never ends:\n%s", rest)
	return nil, ""
}

func TestTheEditorsTaskSeesTheFindingsOfEverySave(t *testing.T) {
	const script = "my game/Go [v2].ts"
	dir := fixture.Files{
		script:                 "export function OnGameModeStarted() {\n  mod.Message(mod.stringkeys.gone);\n}\n",
		"my game/strings.json": `{"hello": "Hello"}`,
	}.Write(t, t.TempDir())
	task := initialTask(t, dir)

	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	watcher := exec.CommandContext(ctx, task.Command, task.Args...)
	watcher.Dir, watcher.Env = dir, []string{"HOME=" + t.TempDir()}
	stdout, err := watcher.StdoutPipe()
	if err := errors.Join(err, watcher.Start()); err != nil {
		t.Fatal(err)
	}
	defer func() {
		stop()
		_ = watcher.Wait() // it was killed
	}()
	output := bufio.NewScanner(stdout)

	problems, rest := task.round(t, output)
	want := []string{
		`my game/strings.json|1|2|notice|string-unused|no use was found for 1 key: "hello".`,
		script + `|2|30|error|string-missing|"gone" is not in Strings.json.`,
	}
	if !slices.Equal(problems, want) || strings.Count(rest, "Skipped ") != 1 {
		t.Errorf("the first round has %q, and:\n%s", problems, rest)
	}

	cured := fixture.Files{".saved": "export function OnGameModeStarted() { mod.Message(mod.stringkeys.hello); }"}
	if err := os.Rename(filepath.Join(cured.Write(t, dir), ".saved"), filepath.Join(dir, script)); err != nil {
		t.Fatal(err)
	}
	problems, rest = task.round(t, output)
	if len(problems) > 0 || strings.Contains(rest, "Skipped ") || !strings.HasSuffix(rest, "Ready to upload.\n") {
		t.Errorf("the second round has %q, and:\n%s", problems, rest)
	}
}

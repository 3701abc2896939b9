package sandbox_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/org/bf6-portal-action/internal/play/sandbox"
)

var ample = sandbox.Limits{Stall: 5 * time.Minute, Total: 5 * time.Minute}

func ignore(int) {}

func TestAProgramReportsProgressAndAResult(t *testing.T) {
	var progress []int
	result, err := sandbox.Run(t.Context(), `reportProgress(1); reportProgress(2); "gr" + "ü" + "n"`, ample,
		func(n int) { progress = append(progress, n) })
	if result != "grün" || err != nil || !slices.Equal(progress, []int{1, 2}) {
		t.Errorf("got %q, %v, after %v", result, err, progress)
	}
}

func TestAProgramHasNothingButTheLanguage(t *testing.T) {
	const program = `["std", "os", "require", "process", "fetch", "print", "scriptArgs", "setTimeout", "performance"]
		.filter((name) => name in globalThis).join()`
	if found, err := sandbox.Run(t.Context(), program, ample, ignore); found != "" || err != nil {
		t.Errorf("found %q, %v", found, err)
	}
}

func TestAProgramIsStopped(t *testing.T) {
	const brief = 200 * time.Millisecond
	for name, c := range map[string]struct {
		program string
		limits  sandbox.Limits
		want    error
	}{
		"silent": {`for (;;);`, sandbox.Limits{Stall: brief, Total: ample.Total}, sandbox.ErrStalled},
		"slow":   {`for (;;) reportProgress(1);`, sandbox.Limits{Stall: ample.Stall, Total: brief}, sandbox.ErrTooSlow},
		"greedy": {`const all = []; for (;;) all.push(new ArrayBuffer(1 << 24));`, ample, sandbox.ErrMemory},
	} {
		if _, err := sandbox.Run(t.Context(), c.program, c.limits, ignore); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestAnErrorIsPassedOn(t *testing.T) {
	for program, want := range map[string]string{
		`null.x`:                   "TypeError",
		`(function f() { f() })()`: "stack overflow",
		`1 + 1`:                    "not text",
	} {
		_, err := sandbox.Run(t.Context(), program, ample, ignore)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", program, err, want)
		}
	}
}

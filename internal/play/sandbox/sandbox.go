// Package sandbox runs JavaScript in QuickJS, in a child process of this program.
//
// The engine is given no way to reach a file, the network or the environment. The child is there for what the engine
// cannot promise: that it stops when told to, and that it does not crash.
package sandbox

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// MemoryLimit is the most bytes that a program may hold.
const MemoryLimit = 256 << 20

// maxLine bounds what the parent holds of the child's output.
const maxLine = 64 << 20

// The ways in which a program can be stopped.
var (
	ErrStalled = errors.New("the program stopped reporting progress")
	ErrTooSlow = errors.New("the program ran out of time")
	ErrMemory  = errors.New("the program ran out of memory")
	ErrDied    = errors.New("the engine ended without a result")
)

// Limits bound a program's time.
type Limits struct {
	// Stall is how long it may go without calling reportProgress. Total is for the whole run.
	Stall, Total time.Duration
}

// The child writes lines, each of which starts with one of these.
const (
	progressLine = "progress "
	resultLine   = "result "
	errorLine    = "error "
	memoryLine   = "memory "
)

// Run evaluates a program whose last statement gives one line of text, and returns that text.
// The program may call reportProgress with a whole number, which is passed on to onProgress.
func Run(ctx context.Context, program string, limits Limits, onProgress func(int)) (string, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, limits.Total, ErrTooSlow)
	defer cancel()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)

	child, output, err := start(ctx, program)
	if err != nil {
		return "", fmt.Errorf("the sandbox could not be started: %w", err)
	}
	watchdog := time.AfterFunc(limits.Stall, func() { stop(ErrStalled) })
	defer watchdog.Stop()
	result, err := listen(output, func(progress int) {
		watchdog.Reset(limits.Stall)
		onProgress(progress)
	})
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	stop(nil)
	_ = child.Wait() // it was killed, or has said all that there is to know
	return result, err
}

func start(ctx context.Context, program string) (*exec.Cmd, io.Reader, error) {
	self, err := os.Executable()
	if err != nil {
		// Without /proc, Linux cannot say.
		self = os.Args[0]
	}
	child := exec.CommandContext(ctx, self, childArgument)
	child.Env = []string{}
	child.Stdin = strings.NewReader(program)
	child.Stderr = io.Discard
	output, err := child.StdoutPipe()
	if err != nil {
		return nil, nil, err
	}
	return child, output, child.Start()
}

func listen(output io.Reader, onProgress func(int)) (string, error) {
	lines := bufio.NewScanner(output)
	lines.Buffer(nil, maxLine)
	for lines.Scan() {
		word, rest, _ := strings.Cut(lines.Text(), " ")
		switch word + " " {
		case progressLine:
			progress, _ := strconv.Atoi(rest)
			onProgress(progress)
		case resultLine:
			return rest, nil
		case errorLine:
			return "", errors.New(rest)
		case memoryLine:
			return "", ErrMemory
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return "", ErrMemory
	}
	return "", ErrDied
}

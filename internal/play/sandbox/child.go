package sandbox

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"time"

	"modernc.org/quickjs"
)

// childArgument makes any program that imports this package act as the sandbox.
const childArgument = "--bf6portal-sandbox"

const (
	// orphanLimit ends a child whose parent was killed, and so cannot end it.
	orphanLimit = 5 * time.Minute
	// stackLimit ends a child whose engine recurses without checking its depth.
	stackLimit = 256 << 20
)

// The child starts here rather than in main, so that it works in test binaries and in programs that call action.Run.
func init() {
	if len(os.Args) == 2 && os.Args[1] == childArgument {
		serve()
		os.Exit(0)
	}
}

func serve() {
	time.AfterFunc(orphanLimit, func() { os.Exit(1) })
	debug.SetMaxStack(stackLimit)
	result, err := evaluate(os.Stdin)
	switch {
	case err == nil:
		say(resultLine, result)
	case isOutOfMemory(err):
		say(memoryLine, "")
	default:
		say(errorLine, err.Error())
	}
}

func say(kind, text string) {
	line, _, _ := strings.Cut(text, "\n")
	if _, err := fmt.Println(kind + line); err != nil {
		os.Exit(1) // nobody is listening
	}
}

// isOutOfMemory allows for the engine throwing null, when it has no room left even for an error.
func isOutOfMemory(err error) bool {
	return err.Error() == "null" || strings.HasPrefix(err.Error(), "InternalError: out of memory")
}

func evaluate(input io.Reader) (string, error) {
	program, err := io.ReadAll(input)
	if err != nil {
		return "", err
	}
	// The engine is never closed, since the process ends with it.
	engine, err := quickjs.NewVM()
	if err != nil {
		return "", err
	}
	engine.SetMemoryLimit(MemoryLimit)
	reportProgress := func(progress int) { say(progressLine, fmt.Sprint(progress)) }
	if err := engine.RegisterFunc("reportProgress", reportProgress, false); err != nil {
		return "", err
	}
	value, err := engine.Eval(string(program), quickjs.EvalGlobal)
	if err != nil {
		return "", err
	}
	result, ok := value.(string)
	if !ok {
		return "", errors.New("the program's result is not text")
	}
	return result, nil
}

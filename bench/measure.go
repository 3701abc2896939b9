package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

type sample struct {
	time time.Duration
	// memory is the peak in MB, or 0 where the system does not tell.
	memory float64
}

type work interface{ measure() (sample, error) }

// command is programs to run in turn. Each must succeed, so that no time is that of an early failure.
type command struct {
	dir   string
	steps [][]string
}

func (c command) measure() (sample, error) {
	var s sample
	started := time.Now()
	for _, step := range c.steps {
		process := exec.Command(step[0], step[1:]...)
		process.Dir = c.dir
		if output, err := process.CombinedOutput(); err != nil {
			s.time = time.Since(started)
			return s, fmt.Errorf("%v: %w\n%.2000s", step, err, output)
		}
		s.memory = max(s.memory, peakMemory(process.ProcessState))
	}
	s.time = time.Since(started)
	return s, nil
}

// faultsAllowed is a command that ends with tsc, which may find errors in a real mod. It has done all its work then.
type faultsAllowed struct{ command }

func (f faultsAllowed) measure() (sample, error) {
	const foundErrors = 2
	s, err := f.command.measure()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == foundErrors {
		return s, nil
	}
	return s, err
}

// watcher times a save until the rebuild has printed its last line.
type watcher struct {
	process *exec.Cmd
	lines   *bufio.Scanner
	saves   int
}

func (w *watcher) measure() (sample, error) {
	if w.process == nil {
		w.process = exec.Command(tool("bf6portal"), "build", "--watch", at("watched"))
		output, err := w.process.StdoutPipe()
		err = cmp.Or(err, w.process.Start())
		if err != nil {
			return sample{}, err
		}
		w.lines = bufio.NewScanner(output)
		if err := w.awaitBuild(); err != nil {
			return sample{}, err
		}
	}
	w.saves++
	started := time.Now()
	if err := os.WriteFile(at("watched/"+editedFile), []byte(module(editedIndex, w.saves)), 0o644); err != nil {
		return sample{}, err
	}
	err := w.awaitBuild()
	return sample{time: time.Since(started)}, err
}

func (w *watcher) awaitBuild() error {
	for w.lines.Scan() {
		if strings.Contains(w.lines.Text(), "Watching for changes") {
			return nil
		}
	}
	return errors.New("the watch ended early")
}

func (w *watcher) Close() error {
	if w.process == nil {
		return nil
	}
	return w.process.Process.Kill()
}

type row struct {
	work, against string
	ours, theirs  work
	// target is the highest ratio that is allowed, or 0.
	target     float64
	withMemory bool
}

// print runs both sides in turn, so that a busy machine slows them alike.
func (r row) print() error {
	if closer, ok := r.ours.(io.Closer); ok {
		defer closer.Close()
	}
	var times, memory [2][]float64
	for run := range *runs + 1 {
		for side, w := range []work{r.ours, r.theirs} {
			s, err := w.measure()
			if err != nil {
				return err
			}
			if run > 0 { // the first warms the disk cache
				times[side] = append(times[side], s.time.Seconds()*1000)
				memory[side] = append(memory[side], s.memory)
			}
		}
	}
	r.line(r.work, "ms", times)
	if r.withMemory && memory[0][0] > 0 {
		r.line("the same, peak memory", "MB", memory)
	}
	return nil
}

func (r row) line(work, unit string, samples [2][]float64) {
	median := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
	ours, theirs := median(samples[0]), median(samples[1])
	verdict := ""
	switch {
	case r.target == 0:
	case ours/theirs > r.target:
		verdict = fmt.Sprintf("%.3g: **missed**", r.target)
	default:
		verdict = fmt.Sprintf("%.3g: met", r.target)
	}
	fmt.Printf("| %s | %s | %.0f %s | %.0f %s | %.2f | %s |\n",
		work, r.against, ours, unit, theirs, unit, ours/theirs, verdict)
}

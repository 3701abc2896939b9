package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/org/bf6-portal-action/internal/play"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spelling"
)

const (
	// quietStart keeps a quick dry run from flickering.
	quietStart  = time.Second
	redrawEvery = 100 * time.Millisecond
)

// progressLine tells how far a long dry run has come, on one line that it writes over. It is safe for concurrent use.
type progressLine struct {
	mu       sync.Mutex
	out      io.Writer
	nextDraw time.Time
	width    int
}

// newProgressLine returns a line that shows only in a terminal.
func newProgressLine() *progressLine {
	line := &progressLine{out: io.Discard, nextDraw: time.Now().Add(quietStart)}
	if term.IsTerminal(int(os.Stderr.Fd())) {
		line.out = os.Stderr
	}
	return line
}

func (l *progressLine) show(mod string, progress play.Progress) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if time.Now().Before(l.nextDraw) {
		return
	}
	l.nextDraw = time.Now().Add(redrawEvery)
	name := report.Printable(spelling.Shorten(mod, 30))
	if progress.Match > 1 {
		name += " again, to be sure"
	}
	text := fmt.Sprintf("Playing %s: %d:%02d", name, progress.Seconds/60, progress.Seconds%60)
	l.width = max(l.width, len(text))
	fmt.Fprintf(l.out, "\r%-*s", l.width, text)
}

func (l *progressLine) clear() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.width > 0 {
		fmt.Fprintf(l.out, "\r%*s\r", l.width, "")
	}
}

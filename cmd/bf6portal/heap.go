package main

import (
	"os"
	"runtime/debug"
)

// tuneHeap trades memory for time while the heap is small: most of what a run allocates lives to its end.
func tuneHeap() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		useHugePages()
		debug.SetGCPercent(400)
		debug.SetMemoryLimit(1536 << 20)
	}
}

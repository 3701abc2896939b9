package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// uncollected is how much a run may allocate before its first collection. Most runs end sooner.
	uncollected = 448 << 20
	// usualMemoryLimit keeps a run at the limits of its input under 2 GiB.
	usualMemoryLimit = 1792 << 20
	// smallestHeap is the size below which Go does not collect. It scales with the percentage.
	smallestHeap = 4 << 20
)

// tuneHeap trades memory for time while the heap is small: most of what a run allocates lives to its end.
func tuneHeap() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(-1)
		useHugePages()
		// Timed by a memory limit, the first collection would be followed by another before the limit is raised.
		debug.SetGCPercent(100 * uncollected / smallestHeap)
		debug.SetMemoryLimit(usualMemoryLimit)
		afterCollection(followLiveHeap)
	}
}

func afterCollection(do func()) { runtime.AddCleanup(new(*byte), func(do func()) { do() }, do) }

// followLiveHeap sets the memory limit after each collection. A run that needs more than the usual
// limit would otherwise do little but collect.
func followLiveHeap() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetMemoryLimit(max(usualMemoryLimit, int64(live[0].Value.Uint64())*7/4))
	debug.SetGCPercent(400)
	afterCollection(followLiveHeap)
}

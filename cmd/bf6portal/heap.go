package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const usualMemoryLimit = 1536 << 20

// tuneHeap trades memory for time while the heap is small: most of what a run allocates lives to its end.
func tuneHeap() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		useHugePages()
		debug.SetGCPercent(400)
		followLiveHeap()
	}
}

// followLiveHeap sets the memory limit, now and after each collection. A run that needs more than the usual
// limit would otherwise do little but collect.
func followLiveHeap() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetMemoryLimit(max(usualMemoryLimit, int64(live[0].Value.Uint64())*7/4))
	runtime.AddCleanup(new(*byte), func(struct{}) { followLiveHeap() }, struct{}{})
}

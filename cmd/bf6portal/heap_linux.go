package main

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// useHugePages marks the address range that the heap will grow into. On the virtual machines that run
// workflows, faulting it in by 4 KiB pages takes a quarter of a build.
func useHugePages() {
	_ = unix.Madvise(make([]byte, 512<<20), unix.MADV_HUGEPAGE) // only advice
	runtime.GC()
}

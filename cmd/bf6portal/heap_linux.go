package main

import (
	"runtime/debug"

	"golang.org/x/sys/unix"
)

// useHugePages marks the address range that the heap will grow into. On the virtual machines that run
// workflows, faulting it in by 4 KiB pages takes a quarter of a build.
func useHugePages() {
	var machine unix.Sysinfo_t
	if unix.Sysinfo(&machine) != nil {
		return
	}
	// The range is not touched, but Linux refuses one that is large beside the machine's memory.
	size := min(usualMemoryLimit, machine.Totalram/4*uint64(machine.Unit))
	_ = unix.Madvise(make([]byte, size), unix.MADV_HUGEPAGE) // only advice
	debug.FreeOSMemory()
}

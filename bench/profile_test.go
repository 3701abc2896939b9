package main

import (
	"fmt"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/output"
)

// These run in one process, for -cpuprofile.

func BenchmarkBuild(b *testing.B) {
	for _, count := range []int{usualFiles, 10 * usualFiles} {
		b.Run(fmt.Sprint(count, "-files"), func(b *testing.B) {
			files := fixture.Files(mod(count))
			for b.Loop() {
				output.Assemble(files.Check(b, nil))
			}
		})
	}
}

func BenchmarkMap(b *testing.B) {
	files := fixture.Files{"level.spatial.json": level(usualObjects)}
	for b.Loop() {
		files.Check(b, nil)
	}
}

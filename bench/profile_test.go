package main

import (
	"flag"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/output"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/source"
)

// These run in one process, for -cpuprofile.

var profiledFolder = flag.String("folder", "", "the project that BenchmarkFolder builds")

func build(b *testing.B, tree *source.Tree) {
	result, err := pipeline.New(&packages.Store{}).Run(b.Context(), pipeline.Request{Head: tree})
	if err != nil {
		b.Fatal(err)
	}
	output.Assemble(result)
	result.Text(report.Style{})
}

func BenchmarkShape(b *testing.B) {
	for _, s := range shapes {
		for _, factor := range []int{1, 10} {
			b.Run(s.folder(factor), func(b *testing.B) {
				dir := fixture.Files(s.generate(factor*s.usual)).Write(b, b.TempDir())
				buildRepeatedly(b, dir)
			})
		}
	}
}

func BenchmarkFolder(b *testing.B) {
	if *profiledFolder == "" {
		b.Skip("name a project with -folder")
	}
	buildRepeatedly(b, *profiledFolder)
}

func buildRepeatedly(b *testing.B, dir string) {
	for b.Loop() {
		disk, err := source.OpenProject(dir)
		if err != nil {
			b.Fatal(err)
		}
		build(b, disk.Tree)
		disk.Close()
	}
}

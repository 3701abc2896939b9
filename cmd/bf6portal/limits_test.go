//go:build linux

package main

import (
	"fmt"
	"strings"
	"syscall"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
)

// numbered repeats a format, with the count so far in it.
func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

func TestInputsAtAndPastTheLimitsEndSoonAndUnder2GiB(t *testing.T) {
	const script, level = "src/index.ts", "[gd_scene format=3]\n[node name=\"MP_Dumbo\" type=\"Node3D\"]\n"
	nested := func(depth int) string {
		return "export const x = " + strings.Repeat("({a: [", depth/3) + "1" + strings.Repeat("]})", depth/3) + ";"
	}
	points := func(count int) string { return "export const x = [" + strings.Repeat("{x:1},", count) + "];" }
	around := func(value string) string { return `{"objects": [{"a": ` + value + "}]}" }
	values := func(count int) string { return around("[" + strings.Repeat("0,", count) + "0]") }
	objects := func(count int) string { return `{"objects": [` + strings.Repeat("{},", count-1) + "{}]}" }
	wide := "Purpose,ObjId" + numbered(",Own %d", 50) + "\n" + numbered("a,%d"+strings.Repeat(",", 50)+"b\n", 199_990)
	for _, c := range []struct {
		name, file, content string
		isRefused           bool
	}{
		{"brackets", script, nested(100), false},
		{"400 brackets", script, nested(400), true},
		{"400 arrays", script, "export const x = " + strings.Repeat("[", 400) + strings.Repeat("]", 400), true},
		{"400 calls of async", script, strings.Repeat("async(", 400) + strings.Repeat(")", 400), true},
		{"bytes", script, strings.Repeat("// remark\n", 8<<20/10-10), false},
		{"tokens", script, points(166_000), false},
		{"millions of tokens", script, points(1_300_000), true},
		{"listed keys", script, "\n// @stringkeys a: 1..10000\n", false},
		{"a whole file", "a.spatial.json", around(`"` + strings.Repeat("a", 64<<20-100) + `"`), false},
		{"brackets in JSON", "a.spatial.json", around(strings.Repeat("[", 997) + strings.Repeat("]", 997)), false},
		{"values", "a.spatial.json", values(2_999_900), false},
		{"millions more values", "a.spatial.json", values(7_900_000), true},
		{"objects", "a.spatial.json", objects(100_000), false},
		{"millions of objects", "a.spatial.json", objects(7_900_000), true},
		{"nodes", "a.tscn", level + numbered("[node name=\"N%d\" type=\"Node3D\" parent=\".\"]\n", 49_990), false},
		{"properties", "a.tscn", level + numbered("p%d = 1\n", 499_990), false},
		{"keys", "src/strings.json", "{" + numbered(`"key%d": "Text",`, 99_999) + `"last": ""}`, false},
		{"ledger", "ledger.csv", wide, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			files := fixture.Files{script: emptyMod, fixture.TypingsPath: fixture.Typings}
			if c.file == script {
				c.content = emptyMod + c.content
			}
			output, state := runIn(t, files.With(c.file, c.content).Write(t, t.TempDir()), "build")
			if usage, ok := state.SysUsage().(*syscall.Rusage); ok && usage.Maxrss>>10 >= 2048 {
				t.Errorf("it took %d MiB", usage.Maxrss>>10)
			}
			isRefused := strings.Contains(output, "the limit of")
			if code := state.ExitCode(); code != 0 && code != 1 || isRefused != c.isRefused {
				t.Errorf("%v:\n%.1500s", state, output)
			}
		})
	}
}

package main

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const againstTSC = "esbuild, then `tsc --noEmit` 5.9"

// ours runs bf6portal in a folder. Findings are no failure here.
func ours(folder string, args ...string) command {
	step := slices.Concat([]string{tool("bf6portal")}, args, []string{"--fail-on", "never", folder})
	return command{folder, [][]string{step}}
}

func esbuild(entry string) []string {
	return []string{
		tool("esbuild"), entry, "--bundle", "--format=esm", "--log-level=error", "--external:modlib",
		"--outfile=" + at("bundle.js"),
	}
}

func tsc(args ...string) []string {
	return append([]string{"node", at("node_modules/typescript/bin/tsc"), "--noEmit"}, args...)
}

// portalsOptions are the options of Portal's own type check.
var portalsOptions = strings.Fields(`--strict --skipLibCheck --target es2020 --lib es2020 --module esnext
	--moduleResolution bundler --allowImportingTsExtensions --resolveJsonModule`)

func generatedRows() []row {
	usual, generic, level := at("mod"), at("generic1"), at("objects1")
	build := ours(usual, "build")
	bundleAndCheck := [][]string{esbuild("src/index.ts"), tsc()}
	tsgo := slices.Concat([]string{tool("tsgo"), "--ignoreConfig", "--noEmit"}, portalsOptions,
		[]string{"portal-build/mod/Script.ts", "types/mod/index.d.ts", "types/console.d.ts"})
	const sharedIDs = `[.Portal_Dynamic[] | select(.ObjId)] | group_by([.type, .ObjId]) | map(select(length > 1))`
	jq := []string{"jq", "-c", sharedIDs, "level.spatial.json"}

	rows := []row{
		{work: "`build`", against: againstTSC, target: 1 / 3.5, ours: build, theirs: command{usual, bundleAndCheck}},
		{
			work: "`build` of generic functions", against: againstTSC, target: 1.0 / 5,
			ours: ours(generic, "build"), theirs: command{generic, bundleAndCheck},
		}, {
			work: "`build`", against: "typescript-go on the joined file", target: 1.3,
			ours: build, theirs: command{usual, [][]string{tsgo}},
		}, {
			work: "`build`, `script-type` off", against: "esbuild", target: 3,
			ours: ours(usual, "build", "--config", "untyped.yml"), theirs: command{usual, bundleAndCheck[:1]},
		}, {
			work: "`check` of the 3 MiB map", against: "`jq` grouping its ObjIds", target: 1,
			ours: ours(level, "check"), theirs: command{level, [][]string{jq}},
		}, {
			work: "`check`, one file changed", against: "`check` with no base", target: 1.5,
			ours: ours(at("changed"), "check", "--base", usual), theirs: ours(at("changed"), "check"),
		}, {
			work: "rebuild under `--watch`", against: "a cold `build`", target: 0.5, ours: &watcher{}, theirs: build,
		}, {
			work: "`build --play`", against: "`build`", target: 7,
			ours: ours(at("played"), "build", "--play"), theirs: ours(at("played"), "build"),
		},
	}
	for _, s := range shapes {
		rows = append(rows, row{
			work: fmt.Sprintf("`build` of %d %s", 10*s.usual, s.unit), against: fmt.Sprint(s.usual), target: 12,
			ours: ours(at(s.folder(10)), "build"), theirs: ours(at(s.folder(1)), "build"),
			withMemory: s.name == "files" || s.name == "objects",
		})
	}
	return rows
}

// folderRows measure a real project. Nothing is written into it.
func folderRows(folder string) ([]row, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	check := ours(folder, "check", "--offline")
	listed, err := ours(folder, "check", "--offline", "--format", "json").output()
	var found struct{ Mods []struct{ Entry string } }
	if err == nil {
		err = json.Unmarshal(listed, &found)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot check %s: %w", folder, err)
	}
	if len(found.Mods) != 1 {
		grep := command{folder, [][]string{{"grep", "-rl", "--exclude-dir=.git", "ObjId", "."}}}
		return []row{{work: "`check`", against: "`grep -rl`", target: 15, ours: check, theirs: grep}}, nil
	}
	entry := found.Mods[0].Entry
	build := ours(folder, "build", "--offline", "--out", at("built"))
	played := ours(folder, "build", "--offline", "--out", at("built"), "--play")
	theirs := command{folder, [][]string{esbuild(entry), tsc(append(portalsOptions, entry, *typingsPath)...)}}
	return []row{
		{work: "`build`", against: againstTSC, target: 1.0 / 4, ours: build, theirs: faultsAllowed{theirs}},
		{work: "`build --play`", against: "`build`", ours: played, theirs: build},
	}, nil
}

func (c command) output() ([]byte, error) {
	process := exec.Command(c.steps[0][0], c.steps[0][1:]...)
	process.Dir = c.dir
	return process.Output()
}

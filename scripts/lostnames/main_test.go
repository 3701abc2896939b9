package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
)

var versions = fixture.Parse(`
-- one.d.ts --
// Version: 1.0.0.0
declare namespace mod {
	type OnlyAType = number;
	function Stays(): void;
	function Early(): void;
	function Late(): void;
	enum Gone { A, B }
	enum Tools { Saw, Axe }
	namespace EventHandlerSignatures { function OnSneeze(): void; function OnCough(): void; }
}
-- two/index.d.ts --
// Version: 1.2.0.0
/// <reference path="more.d.ts" />
declare namespace mod { function Stays(): void; }
-- two/more.d.ts --
/// <reference path="index.d.ts" />
declare namespace mod { function Late(): void; }
-- ten.d.ts --
// Version: 1.10.0.0
declare namespace mod {
	function Stays(): void;
	enum Tools { Saw }
	namespace EventHandlerSignatures { function OnCough(): void; }
}
-- eleven.d.ts --
// Version: 1.11.0.0
declare namespace mod {
	function Early(): void;
	enum Tools { Saw }
	namespace EventHandlerSignatures { function OnCough(): void; }
}
-- unversioned.d.ts --
declare namespace mod { function Stays(): void; }
-- cut.d.ts --
// Version: 2.0.0.0
declare namespace mod { function Stays(
-- other.d.ts --
// Version: 2.0.0.0
declare const x: number;
`)

// run refreshes a list in a folder, and returns it.
func run(dir, list string, names ...string) (string, error) {
	for i, name := range names {
		names[i] = filepath.Join(dir, name)
	}
	err := refresh(filepath.Join(dir, list), names)
	text, _ := os.ReadFile(filepath.Join(dir, list))
	return string(text), err
}

func TestARefreshAddsToTheListAndDropsWhatCameBack(t *testing.T) {
	dir := versions.Write(t, t.TempDir())
	got, err := run(dir, "list", "ten.d.ts", "two/index.d.ts", "one.d.ts")
	want := "missing from\t1.10.0.0\nEarly\t1.0.0.0\nEventHandlerSignatures.OnSneeze\t1.0.0.0\nGone\t1.0.0.0\n" +
		"Late\t1.2.0.0\nTools.Axe\t1.0.0.0\n"
	if err != nil || got != want {
		t.Fatalf("got %v and\n%s\nwant\n%s", err, got, want)
	}
	got, err = run(dir, "list", "ten.d.ts", "eleven.d.ts")
	want = "missing from\t1.11.0.0\nEventHandlerSignatures.OnSneeze\t1.0.0.0\nGone\t1.0.0.0\n" +
		"Late\t1.2.0.0\nStays\t1.10.0.0\nTools.Axe\t1.0.0.0\n"
	if err != nil || got != want {
		t.Fatalf("got %v and\n%s\nwant\n%s", err, got, want)
	}
}

func TestBadInputLeavesTheListAlone(t *testing.T) {
	const before = "missing from\t1.10.0.0\nEarly\t1.0.0.0\n"
	dir := versions.With("list", before).Write(t, t.TempDir())
	for second, want := range map[string]string{
		"absent.d.ts":      "absent.d.ts",
		"unversioned.d.ts": "has no version",
		"cut.d.ts":         "cut.d.ts:",
		"other.d.ts":       "does not declare",
		"one.d.ts":         "all of these",
		"two/index.d.ts":   "at least as new",
	} {
		got, err := run(dir, "list", "one.d.ts", second)
		if err == nil || !strings.Contains(err.Error(), want) || got != before {
			t.Errorf("%s: got %v and\n%s", second, err, got)
		}
	}
	got, err := run(dir, "one.d.ts", "ten.d.ts", "eleven.d.ts")
	if err == nil || got != versions["one.d.ts"] {
		t.Errorf("typings in the list's place: got %v and\n%s", err, got)
	}
}

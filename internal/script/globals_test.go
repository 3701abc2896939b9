package script_test

import (
	"maps"
	"slices"
	"testing"

	tsgo "github.com/microsoft/typescript-go/shim"
)

func TestTheListOfGlobalsIsTheCompilers(t *testing.T) {
	declared := slices.AppendSeq([]string{"arguments", "globalThis", "undefined"}, maps.Keys(tsgo.ReadLibrary()))
	slices.Sort(declared)
	if listed := slices.Sorted(maps.Keys(tsgo.LanguageGlobals())); !slices.Equal(listed, declared) {
		t.Errorf("internal/tsgo/globals.go lists\n%v\nbut the compiler declares\n%v", listed, declared)
	}
}

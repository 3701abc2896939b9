package jsondoc_test

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

func TestMain(m *testing.M) { fixture.RunSeeded(m) }

func document(t *rapid.T, depth int) string {
	space := func() string { return rapid.SampledFrom([]string{"", " ", "\r\n\t"}).Draw(t, "space") }
	text := func() string {
		quoted, _ := json.Marshal(rapid.String().Draw(t, "text"))
		return string(quoted)
	}
	kind := rapid.IntRange(0, min(depth, 1)*2+1).Draw(t, "kind")
	switch kind {
	case 0:
		scalars := []string{"null", "true", "-0.0", "1.50", "1e-05", "12345678901234567890"}
		return rapid.SampledFrom(scalars).Draw(t, "scalar")
	case 1:
		return text()
	}
	items := make([]string, rapid.IntRange(0, 4).Draw(t, "items"))
	for i := range items {
		items[i] = space() + document(t, depth-1) + space()
		if kind == 3 {
			items[i] = space() + text() + ":" + items[i]
		}
	}
	if kind == 3 {
		return "{" + strings.Join(items, ",") + "}"
	}
	return "[" + strings.Join(items, ",") + "]"
}

// tokens returns what the standard library reads, with order and digits.
func tokens(text string) (all []json.Token) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
		all = append(all, token)
	}
	return all
}

func TestWritingKeepsEveryTokenAndPositionsAreTrue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file := source.NewFile("f.json", []byte(document(t, 3)))
		value, problem := jsondoc.Parse(file)
		if problem != nil {
			t.Fatal(problem)
		}
		for indent, written := range map[bool][]byte{true: value.Indented(), false: value.Compact()} {
			if !slices.Equal(tokens(string(written)), tokens(file.Text)) ||
				bytes.ContainsFunc(written, func(r rune) bool { return r > 0x7f }) ||
				value.Size(indent, func(string) bool { return false }) != len(written) {
				t.Fatalf("%q was written as %q", file.Text, written)
			}
		}
		for _, item := range value.Elements() {
			if !slices.Equal(tokens(item.Span(file).Text()), tokens(string(item.Compact()))) {
				t.Fatalf("%s is said to be at %q", item.Compact(), item.Span(file).Text())
			}
		}
	})
}

func TestNestingHasALimit(t *testing.T) {
	for depth, refused := range map[int]bool{1000: false, 1001: true, 1_000_000: true} {
		nested := strings.Repeat("[", depth) + strings.Repeat("]", depth)
		_, problem := jsondoc.Parse(source.NewFile("f.json", []byte(nested)))
		if (problem != nil) != refused || refused && !strings.Contains(problem.Cause, "limit of 1000") {
			t.Errorf("depth %d: %v", depth, problem)
		}
	}
}

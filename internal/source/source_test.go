package source_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/source"
)

func TestEveryEncodingReadsAlikeAndIsWrittenBack(t *testing.T) {
	const text = "a\r\né €b\rc\nd"
	for name, raw := range map[string]string{
		"UTF-8":         text,
		"UTF-8 BOM":     "\uFEFF" + text,
		"Windows-1252":  "a\r\n\xe9 \x80b\rc\nd",
		"UTF-16":        "\xff\xfea\x00\r\x00\n\x00\xe9\x00 \x00\xac\x20b\x00\r\x00c\x00\n\x00d\x00",
		"UTF-16 BE raw": "\x00a\x00\r\x00\n\x00\xe9\x00 \x20\xac\x00b\x00\r\x00c\x00\n\x00d",
	} {
		file := source.NewFile("f", []byte(raw))
		if file.Text != text {
			t.Fatalf("%s: %q", name, file.Text)
		}
		b := file.Span(strings.Index(text, "b"), 0)
		again, err := file.Encoding.Encode(text)
		if string(again) != raw || err != nil || b.Line() != 2 || b.Column() != 4 || file.LineSpan(4).Text() != "d" {
			t.Errorf("%s: written as %q (%v); b is at %d:%d", name, again, err, b.Line(), b.Column())
		}
	}
}

func TestPathsAsWindowsWritesThem(t *testing.T) {
	fsys := fstest.MapFS{"mods/Köth [v2]/SRC/Index.TS": {}, "shared/a.ts": {}}
	tree := source.NewTree(fsys, "mods/Köth [v2]", "")
	for written, want := range map[string]string{
		`.\src\index.ts`: "SRC/Index.TS", `src\\..\src\`: "SRC", `..\..\Shared\A.ts`: "../../shared/a.ts",
		`..\..\..\a.ts`: "", `C:\mods\a.ts`: "", `C:a.ts`: "", `\\server\share\a.ts`: "", `\a.ts`: "",
	} {
		if got, _ := tree.Find(source.Slashes(written)); got != want {
			t.Errorf("%s is %q, want %q", written, got, want)
		}
	}
}

func TestListingFollowsGitignore(t *testing.T) {
	fsys := fstest.MapFS{
		".gitignore":         {Data: []byte("*.log\r\nout/*\r\n!keep.json\r\n")},
		"mod/sub/.gitignore": {Data: []byte("/local.ts")},
	}
	for _, name := range strings.Fields("a.log local.ts sub/local.ts sub/b.ts node_modules/x/c.ts .hidden/d.ts") {
		fsys["mod/"+name] = &fstest.MapFile{}
	}
	got := source.NewTree(fsys, "mod", "").List(skipNothing).Files
	if !slices.Equal(got, []string{"local.ts", "sub/b.ts"}) {
		t.Errorf("listed %v", got)
	}
}

func TestAnIndexIsAFileSystem(t *testing.T) {
	index := source.NewIndexFS()
	for _, name := range []string{"b/c/d.ts", "a.ts", "../outside.ts"} {
		index.Add(name, 1, func() ([]byte, error) { return []byte("x"), nil })
	}
	if err := fstest.TestFS(index, "a.ts", "b/c/d.ts"); err != nil {
		t.Error(err)
	}
}

func TestAFileOverTheLimitIsNotRead(t *testing.T) {
	index := source.NewIndexFS()
	index.Add("big.json", source.MaxFileSize+1, func() ([]byte, error) { return nil, errors.New("it was read") })
	const want = "big.json:1:1: cannot read this file: it is larger than the limit of 64 MiB"
	_, problem := source.NewTree(index, ".", "").Load("big.json")
	if problem == nil || !strings.Contains(problem.Error(), want) {
		t.Error(problem)
	}
}

func TestDoubtfulEncodings(t *testing.T) {
	if file := source.NewFile("f", []byte("é é \xe9")); file.Text != "é é é" {
		t.Errorf("a stray byte in UTF-8: %q", file.Text)
	}
}

func TestAGuessedCodePageIsSaidWhereItAffectsAText(t *testing.T) {
	mod := fixture.Files{"src/index.ts": "mod.stringkeys.a;", "src/strings.json": `{"a": "Привет"}`}
	for _, c := range []struct{ name, content, quoted string }{
		{"src/strings.json", "{\"a\": \"G\xb3\xeaboka woda\"}", "G³êboka"},
		{"src/strings.json", "{\"a\": \"Dobr\xfd ve\xe8er\"}", "Dobrý"},
		{"src/strings.json", "{\"a\": \"Ba\xfela\"}", "Baþla"},
		{"src/strings.json", "{\"a\": \"é é \xe8ech\"}", "èech"},
		{"src/index.ts", "mod.stringkeys.a; // \xb3\nconsole.log('ma\xb3y');", "ma³y"},
		{"ledger.csv", "Purpose,ObjId\nW\xb3az,", "W³az"},
		{"src/index.ts", "mod.stringkeys.a; // \xcf\xf0\xe8\xe2\xe5\xf2", ""},
	} {
		var said []string
		for _, f := range mod.With(c.name, c.content).Check(t, nil).Findings {
			if strings.Contains(f.Headline, "not saved as UTF-8") {
				said = append(said, f.Headline)
			}
		}
		if len(said) != min(len(c.quoted), 1) || !strings.Contains(strings.Join(said, ""), c.quoted) {
			t.Errorf("%q: %v", c.content, said)
		}
	}
}

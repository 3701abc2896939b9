package source_test

import (
	"errors"
	"io/fs"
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
		if again, err := file.Encoding.Encode(text); string(again) != raw || err != nil || b.Line() != 2 || b.Column() != 4 || file.LineSpan(4).Text() != "d" {
			t.Errorf("%s: written as %q (%v); b is at %d:%d", name, again, err, b.Line(), b.Column())
		}
	}
}

func TestPathsAsWindowsWritesThem(t *testing.T) {
	tree := source.NewTree(fstest.MapFS{"mods/Köth [v2]/SRC/Index.TS": {}, "shared/a.ts": {}}, "mods/Köth [v2]", "")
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
	fsys := fstest.MapFS{".gitignore": {Data: []byte("*.log\r\nout/*\r\n!keep.json\r\n")}, "mod/sub/.gitignore": {Data: []byte("/local.ts")}}
	for _, name := range strings.Fields("a.log local.ts sub/local.ts sub/b.ts node_modules/x/c.ts .hidden/d.ts") {
		fsys["mod/"+name] = &fstest.MapFile{}
	}
	if got := source.NewTree(fsys, "mod", "").List(func(string) bool { return false }).Files; !slices.Equal(got, []string{"local.ts", "sub/b.ts"}) {
		t.Errorf("listed %v", got)
	}
}

func checkOut(t *testing.T, files map[string]string, name string) string {
	t.Helper()
	var entries []source.Entry
	for path := range files {
		entries = append(entries, source.Entry{Path: path, Mode: "100644", ID: path})
	}
	content, err := fs.ReadFile(source.NewRevision(entries, fstest.MapFS{}, func(id string) ([]byte, error) { return []byte(files[id]), nil }), name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestRevisionsFollowGitattributes(t *testing.T) {
	for _, c := range []struct{ root, inner, blob, want string }{
		{"* text=auto", "", "a\n", "a\n"},
		{"*.ts text eol=crlf", "", "a\nb\r\n", "a\r\nb\r\n"},
		{"* text=auto eol=crlf", "", "a\nb\r\n", "a\nb\r\n"},
		{"\uFEFF*.ts eol=crlf\r\n", "", "a\n", "a\r\n"},
		{"*.ts eol=crlf\n*.ts binary", "", "a\n", "a\n"},
		{"*.ts eol=crlf", "*.ts eol=lf", "a\n", "a\n"},
		{"/a.ts eol=crlf\n*.{ts,js} eol=crlf\n# *.ts eol=crlf", "", "a\n", "a\n"},
		{`"my src/**" eol=crlf`, "", "a\n", "a\r\n"},
		{"my[[:space:]]src/*.ts eol=crlf", "", "a\n", "a\r\n"},
		{"", "/a.ts eol=crlf", "a\n", "a\r\n"},
		{"*.ts eol=lf", "", "a\r\n", "a\r\n"},
	} {
		if got := checkOut(t, map[string]string{".gitattributes": c.root, "my src/.gitattributes": c.inner, "my src/a.ts": c.blob}, "my src/a.ts"); got != c.want {
			t.Errorf("%+v: %q", c, got)
		}
	}
}

func FuzzAttributes(f *testing.F) {
	f.Add("*.ts text eol=crlf\n\"a b\" -text\n[attr]x text\n**/[a-z]*.ts binary")
	f.Fuzz(func(t *testing.T, attributes string) {
		if got := checkOut(t, map[string]string{".gitattributes": attributes, "src/a.ts": "a\n"}, "src/a.ts"); got != "a\n" && got != "a\r\n" {
			t.Errorf("checked out as %q", got)
		}
	})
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
	if _, problem := source.NewTree(index, ".", "").Load("big.json"); problem == nil || !strings.Contains(problem.Error(), "big.json:1:1: cannot read this file: it is larger than the limit of 64 MiB") {
		t.Error(problem)
	}
}

func TestDoubtfulEncodings(t *testing.T) {
	if file := source.NewFile("f", []byte("é é \xe9")); file.Text != "é é é" {
		t.Errorf("a stray byte in UTF-8: %q", file.Text)
	}
	for raw, garbled := range map[string]bool{"Gr\xf6\xdfe": false, "Привет": false, "\xcf\xf0\xe8\xe2\xe5\xf2": true} {
		found := fixture.Files{"src/index.ts": "mod.stringkeys.a;", "src/strings.json": `{"a": "` + raw + `"}`}.Check(t, nil).Findings
		if (len(found) == 1 && strings.Contains(found[0].Message(), "not saved as UTF-8")) != garbled {
			t.Errorf("%q: %v", raw, found)
		}
	}
}

package git_test

import (
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/git"
	"github.com/org/bf6-portal-action/internal/git/gittest"
)

func TestFilesAreCheckedOutAsGitChecksThemOut(t *testing.T) {
	blobs := map[string]string{
		"a.ts": "a\n", "my src/a.ts": "a\n", "my src/mixed.ts": "a\nb\r\n", "my src/x/B1.json": "a\n",
	}
	f := gittest.New(t)
	f.Commit(blobs)
	f.Git("config", "core.eol", "lf")
	for _, c := range []struct{ root, inner string }{
		{"* text=auto", ""},
		{"*.ts text eol=crlf", ""},
		{"*.ts text eol=crlf # windows", ""},
		{"* text=auto eol=crlf", ""},
		{"\uFEFF*.ts eol=crlf\r\n", ""},
		{"*.ts eol=crlf\n*.ts binary", ""},
		{"*.ts binary\n*.ts eol=crlf", ""},
		{"*.ts binary eol=crlf\n*.ts !text", ""},
		{"* eol=crlf", "*.ts eol=lf"},
		{"* text eol=crlf\n*.ts eol=native", ""},
		{"* text eol=crlf", "*.ts -eol"},
		{"* eol=crlf\n*.ts -crlf\n*.json crlf=input", ""},
		{"* text eol=crlf\n*.ts -crlf", ""},
		{"[attr]win text eol=crlf\n*.ts win", ""},
		{"* eol=crlf\n*.ts unix\n[attr]unix eol=lf", ""},
		{"[attr]a b\n[attr]b a eol=crlf\n* a\n*.json -a", ""},
		{"[attr]win eol=crlf\n* win eol=lf\n*.json eol=lf win", ""},
		{"", "[attr]win eol=crlf\n* win"},
		{"/a.ts eol=crlf\n*.{ts,js} eol=crlf\n# *.ts eol=crlf\n!*.json eol=crlf", ""},
		{`"my src/**" eol=crlf`, ""},
		{"my[[:space:]]src/*.ts eol=crlf\n[[:upper:]][0-9].* eol=crlf", ""},
		{"x/ eol=crlf\nx eol=crlf\n**/x/[!a]?.json eol=crlf", "/a.ts eol=crlf"},
		{"*.TS eol=crlf\n*.json eol=CRLF\n[ eol=crlf", ""},
	} {
		f.Write(map[string]string{".gitattributes": c.root, "my src/.gitattributes": c.inner})
		out := t.TempDir()
		f.Git("-c", "core.ignoreCase=false", "checkout-index", "--all", "--prefix", filepath.ToSlash(out)+"/")
		for name, blob := range blobs {
			attributes := git.Attributes{}.With(".", c.root)
			if name != "a.ts" {
				attributes = attributes.With("my src", c.inner)
			}
			want, err := os.ReadFile(filepath.Join(out, name))
			if got := attributes.Conversion(name).CheckOut([]byte(blob)); err != nil || string(got) != string(want) {
				t.Errorf("%q: %s is %q, want %q (%v)", c, name, got, want, err)
			}
		}
	}
}

func TestIgnoreRulesMatchAsGitsDo(t *testing.T) {
	names := []string{
		"a.ts", "b.log", "#c", "!d", "out/a.ts", "src/out", "src/a b.ts", "src/x/y/a.ts", "src/x/é.json", "-]",
	}
	f := gittest.New(t)
	for _, name := range names {
		f.Write(map[string]string{name: ""})
	}
	for _, text := range []string{
		"*.log\r\n#c\n", `\#c` + "\n" + `\!d`, "out/", "out", "/a.ts", "*\n!*/\n!*.ts", "src/**/a.ts", "**/y", "src/**",
		"src/*", "src/*/a.ts", "a.ts  ", `a\ b.ts`, "[ab].*", "[!a].log", "[a", "*.{ts,log}", "é.*", "?.ts",
		"out/\n!out/a.ts", "[]-]]", "[!-]d", "src/x/", "/", "!", `a.ts\`,
	} {
		f.Write(map[string]string{".gitignore": text})
		want := f.Git("-c", "core.ignoreCase=false", "ls-files", "-z", "--others", "--exclude-standard")
		rules := git.IgnoreRules{}.With(".", text)
		for _, name := range names {
			ignored := rules.Ignore(name, false)
			for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
				ignored = ignored || rules.Ignore(dir, true)
			}
			if ignored == strings.Contains("\x00"+want, "\x00"+name+"\x00") {
				t.Errorf("%q: %s is ignored: %t", text, name, ignored)
			}
		}
	}
}

func FuzzPatterns(f *testing.F) {
	f.Add("*.ts text eol=crlf\n\"a b\" -text\n[attr]x text x\n**/[a-z]*.ts binary x")
	f.Fuzz(func(t *testing.T, text string) {
		git.IgnoreRules{}.With(".", text).Ignore("src/a.ts", false)
		got := string(git.Attributes{}.With(".", text).Conversion("src/a.ts").CheckOut([]byte("a\n")))
		if got != "a\n" && got != "a\r\n" {
			t.Errorf("checked out as %q", got)
		}
	})
}

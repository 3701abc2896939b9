package checks_test

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/org/bf6-portal-action/checks"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/report"
)

var update = flag.Bool("update", false, "rewrite the expected findings, docs/rules.md and the rules in the schema")

// A rule's fixture holds cases, one to a folder. In each, "want" lists the findings and "base" is the earlier version.
// Notices of other rules are left out. The case called "example" is shown in the docs.
func fixturePath(rule finding.Rule) string { return filepath.Join("testdata", rule.ID+".txtar") }

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// caseOf returns the files of one case. A fixture asks for typings with a file called "typings", which holds what
// it needs besides fixture.Typings. A case goes without them if it brings its own, or has a file called "untyped".
func caseOf(all fixture.Files, name string) fixture.Files {
	files := all.Below(name)
	additions, wanted := all["typings"]
	_, hasOwn := files[fixture.TypingsPath]
	_, isUntyped := files["untyped"]
	if wanted && !hasOwn && !isUntyped {
		files[fixture.TypingsPath] = fixture.Typings + additions
	}
	return files
}

func check(t *testing.T, rule finding.Rule, files fixture.Files) *report.Report {
	t.Helper()
	head := maps.Clone(files)
	maps.DeleteFunc(head, func(name, _ string) bool { return strings.HasPrefix(name, "base/") })
	for name, content := range head {
		// "<1 MiB>" stands for text of that size.
		head[name] = strings.ReplaceAll(content, "<1 MiB>", strings.Repeat("x", 1<<20))
	}
	var result *report.Report
	if strings.HasPrefix(rule.ID, "play-") {
		result = head.Play(t, files.Below("base"))
	} else {
		result = head.Check(t, files.Below("base"))
	}
	result.Findings = slices.DeleteFunc(result.Findings, func(f finding.Finding) bool {
		return f.Rule != rule.ID && f.Severity == finding.Notice
	})
	return result
}

func describe(result *report.Report) string {
	var out strings.Builder
	for _, f := range result.Findings {
		fmt.Fprintf(&out, "%s:%d %s %s", f.At, f.At.Column(), f.Severity, f.Rule)
		if result.Changes != nil && !f.New {
			out.WriteString(" (old)")
		}
		fmt.Fprintf(&out, ": %s\n", f.Message())
		if f.HasLineFix() {
			fmt.Fprintf(&out, "  fix %s: %s -> %s\n", f.Fix.At, f.Fix.At.Text(), f.Fix.Text)
		}
	}
	for _, f := range result.Fixed {
		fmt.Fprintf(&out, "fixed %s %s\n", f.At, f.Rule)
	}
	return out.String()
}

func TestRules(t *testing.T) {
	for _, rule := range checks.Rules() {
		t.Run(rule.ID, func(t *testing.T) {
			t.Parallel()
			text := read(t, fixturePath(rule))
			archive, files := txtar.Parse([]byte(text)), fixture.Parse(text)
			if !strings.Contains(files["example/want"], " "+rule.ID+":") && !*update {
				t.Error("the example does not show the rule")
			}
			for i, file := range archive.Files {
				if name, isCase := strings.CutSuffix(file.Name, "/want"); isCase {
					got := describe(check(t, rule, caseOf(files, name)))
					archive.Files[i].Data = []byte(got)
					if got != string(file.Data) && !*update {
						t.Errorf("%s:\n%s\nwant:\n%s", name, got, file.Data)
					}
				}
			}
			if *update {
				write(t, fixturePath(rule), string(txtar.Format(archive)))
			}
		})
	}
}

func write(t *testing.T, name, content string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestTheSchemaListsEveryRule(t *testing.T) {
	const schema = "../docs/bf6portal.schema.json"
	var lines []string
	for _, rule := range checks.Rules() {
		lines = append(lines, fmt.Sprintf(`        %q: { "$ref": "#/$defs/level" }`, rule.ID))
	}
	text := read(t, schema)
	listed := regexp.MustCompile(`(?s) +"[\w-]+": \{ "\$ref": "#/\$defs/level" \}.*level" \}`)
	want := listed.ReplaceAllLiteralString(text, strings.Join(lines, ",\n"))
	if *update {
		write(t, schema, want)
	} else if text != want {
		t.Errorf("%s is out of date; run: go test ./checks -update", schema)
	}
}

func TestTheRulesPageIsCurrent(t *testing.T) {
	const page = "../docs/rules.md"
	var index, sections strings.Builder
	index.WriteString("# Rules\n\n<!-- Generated from checks/ by: go test ./checks -update -->\n\n" +
		"An error is certain, a warning may be wrong, and a notice is worth knowing. " +
		"[Config](config.md) shows how to change or silence a rule.\n\n" +
		"| Rule | Default | Fires when |\n|---|---|---|\n")
	for _, rule := range checks.Rules() {
		fmt.Fprintf(&index, "| [`%s`](#%[1]s) | %s | %s |\n", rule.ID, rule.Severity, rule.Summary)
		result := check(t, rule, caseOf(fixture.Parse(read(t, fixturePath(rule))), "example"))
		result.Skipped = nil
		printed := result.Text(report.Style{})
		withoutSummary := printed[:max(strings.LastIndex(printed, "\n\n"), 0)]
		fmt.Fprintf(&sections, "\n## %s\n\n%s %s\n\n```text\n%s\n```\n",
			rule.ID, rule.Summary, rule.Doc, withoutSummary)
	}
	want := index.String() + sections.String()
	if *update {
		write(t, page, want)
	} else if read(t, page) != want {
		t.Errorf("%s is out of date; run: go test ./checks -update", page)
	}
}

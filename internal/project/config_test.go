package project_test

import (
	"errors"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/source"
)

func load(text string) error {
	tree := fixture.Files{".bf6portal.yml": text, "src/index.ts": "", "a.ts": ""}.Tree()
	config, err := project.LoadConfig(tree, "", pipeline.RuleIDs())
	if err == nil {
		_, err = project.Find(tree, config, project.Options{})
	}
	return err
}

func TestConfigMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"mods:\n  - entyr: a.ts": `.bf6portal.yml:2:5: there is no setting called "entyr". ` +
			`Did you mean "entry"?`,
		"rules: {string-mising: off}":               `Did you mean "string-missing"?`,
		"rules: {string-missing: loud}":             "Use one of: error, warning, notice, off.",
		"convert: {sort: maybe}":                    "expected true or false",
		"line-endings:crlf":                         "with a space after the colon",
		"ignore: [*.old]":                           "put quotes around a path that starts with *",
		"```yaml\nsdk: a\n```":                      "starts with a Markdown code fence",
		"ignore:\u00a0[a.ts]\nsdk:\u00a0src":        "holds no typings",
		"sdk: a\nsdk: b":                            "set twice",
		"sdk: src":                                  "holds no typings",
		"sdk: C:\\PortalSDK":                        "leads out of the repository",
		"mods: [{entry: ../a.ts}]":                  "leads out of the repository",
		"mods: [{entry: src/indx.ts}]":              `Did you mean "src/index.ts"?`,
		"mods: [{sources: [lib/*.ts]}]":             "matches no file",
		"mods: [{entry: a.ts, sources: [a.ts]}]":    "has both",
		"mods: [{name: ../up, entry: a.ts}]":        "cannot be one",
		"mods: [{name: a, entry: a.ts}, {name: b}]": "names no script",
	} {
		if err := load(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", text, err, want)
		}
	}
}

func TestANoBreakSpaceInAPathIsPartOfItsName(t *testing.T) {
	const text = "mods:\r\n\u00a0\u00a0-\u00a0entry:\u00a0my\u00a0mod.ts\u00a0\r\n"
	config, err := project.ParseConfig(source.NewFile("config.yml", []byte(text)), nil)
	if err != nil || config.Mods[0].Entry.Text != "my\u00a0mod.ts" {
		t.Errorf("%+v, %v", config, err)
	}
}

func TestTheSchemaAndTheReaderAgree(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile("../../docs/bf6portal.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	// The reader lists what it allows when it meets a key that is like none.
	for text, described := range map[string]*jsonschema.Schema{
		"zzz: 1": schema, "mods: [{zzz: 1}]": schema.Properties["mods"].Items2020,
		"strings: {zzz: 1}": schema.Properties["strings"],
		"convert: {zzz: 1}": schema.Properties["convert"], "rules: {zzz: 1}": schema.Properties["rules"],
	} {
		want := "Use one of: " + strings.Join(slices.Sorted(maps.Keys(described.Properties)), ", ") + "."
		if !strings.HasSuffix(load(text).Error(), want) {
			t.Errorf("the schema has %s\nbut %v", want, load(text))
		}
	}
	page, err := os.ReadFile("../../docs/config.md")
	if err != nil {
		t.Fatal(err)
	}
	_, example, _ := strings.Cut(string(page), "```yaml\n")
	example, _, _ = strings.Cut(example, "```")
	var parsed map[string]any
	_, readErr := project.ParseConfig(source.NewFile("config.md", []byte(example)), pipeline.RuleIDs())
	err = errors.Join(readErr, yaml.Unmarshal([]byte(example), &parsed), schema.Validate(parsed))
	if err != nil || len(parsed) != len(schema.Properties) {
		t.Errorf("the example in the docs must be valid and show every setting: %v", err)
	}
}

package project_test

import (
	"errors"
	"fmt"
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

const (
	usesMod  = "mod.Wait(1);"
	emptyMap = `{"Portal_Dynamic": []}`
)

func TestDiscovery(t *testing.T) {
	for name, c := range map[string]struct {
		files fixture.Files
		want  string
	}{
		"entrypoint, with a bundle and an example": {fixture.Files{
			"package.json":    `{"name": "@team/koth", "scripts": {"build": "bundler --entrypoint \".\\my src\\Start.ts\" --outDir dist"}}`,
			"my src/start.ts": usesMod, "my src/strings.json": "{}", "src/index.ts": usesMod, "code/bundle.ts": usesMod, "code/bundle.strings.json": "{}",
			"Godot Project/any name.json": emptyMap, "dist/copy.json": emptyMap, "src-example/demo.json": emptyMap, "tsconfig.json": `{/* no map */}`,
			".gitignore": "tmp", "tmp/scratch.json": emptyMap,
		}, "koth: my src/start.ts [my src/strings.json] [Godot Project/any name.json]"},
		"src in capitals, strings elsewhere": {fixture.Files{"SRC/Main.TS": usesMod, "portal/Strings.JSON": "{}", "portal/Script.ts": usesMod},
			"demo: SRC/Main.TS [portal/Strings.JSON] []"},
		"template": {fixture.Files{"mods/Script.ts": usesMod, "mods/more.ts": "", "dist/Strings.json": "{}", "dist/Script.ts": usesMod, ".gitignore": "dist"},
			"demo: mods/Script.ts mods/more.ts [dist/Strings.json] []"},
		"one-file mods": {fixture.Files{
			"v1/scripts/Tank_Script.ts": "", "v1/scripts/Tank_Strings.json": "{}", "v1/spatial/a.json": emptyMap,
			"v2 [new]/Tank_Script.ts": "", "v2 [new]/Tank_Strings.strings.json": "{}", "v2 [new]/Tank_Script.old.ts": "",
			"v2 [new]/Race.ts": "", "v2 [new]/Race.strings.json": "{}", "v2 [new]/MP_Race.json": emptyMap, "v2 [new]/both.json": emptyMap, "loose/b.json": emptyMap,
		}, "Tank (v1): v1/scripts/Tank_Script.ts [v1/scripts/Tank_Strings.json] [v1/spatial/a.json]\n" +
			"Race: v2 [new]/Race.ts [v2 [new]/Race.strings.json] [v2 [new]/MP_Race.json v2 [new]/both.json]\n" +
			"Tank (v2 [new]): v2 [new]/Tank_Script.ts [v2 [new]/Tank_Strings.strings.json] [v2 [new]/both.json]"},
		"a vendored SDK and a web page": {fixture.Files{
			"mine/src/index.ts": usesMod, "site/src/index.ts": "document.title;", "PortalSDK/sdk.version.json": "{}",
			"PortalSDK/mods/Ace.ts": usesMod, "PortalSDK/mods/Ace.strings.json": "{}", "PortalSDK/FbExportData/levels/MP_A.spatial.json": emptyMap,
		}, "mine: mine/src/index.ts [] []"},
		"config": {fixture.Files{
			".bf6portal.yml": "mods:\r\n  - name: ctf\r\n    entry: \"code\\new.ts\"\r\n    strings: Text [en]\\*.json\r\n    maps: [LEVELS\\]\r\nignore: [levels/old*]",
			"code/new.ts":    "", "code/strings.json": "{}", "Text [en]/a.json": "{}", "levels/a.json": emptyMap, "levels/old.json": emptyMap, "levels/notes.json": "{}", "src/index.ts": "",
		}, "ctf: code/new.ts [Text [en]/a.json] [levels/a.json]"},
	} {
		var got []string
		for _, mod := range c.files.Check(t, nil).Head.Mods {
			paths := func(files []*source.File) (all []string) {
				for _, file := range files {
					all = append(all, file.Path)
				}
				return all
			}
			got = append(got, fmt.Sprintf("%s: %s %v %v", mod.Name, strings.Join(paths(mod.Script.Files), " "), paths(mod.Strings.Files), mod.MapFiles))
		}
		if strings.Join(got, "\n") != c.want {
			t.Errorf("%s:\n%s\nwant:\n%s", name, strings.Join(got, "\n"), c.want)
		}
	}
}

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
		"mods:\n  - entyr: a.ts":                    `.bf6portal.yml:2:5: there is no setting called "entyr". Did you mean "entry"?`,
		"rules: {string-mising: off}":               `Did you mean "string-missing"?`,
		"rules: {string-missing: loud}":             "Use one of: error, warning, notice, off.",
		"convert: {sort: maybe}":                    "expected true or false",
		"line-endings:crlf":                         "with a space after the colon",
		"ignore: [*.old]":                           "put quotes around a path that starts with *",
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

func TestTheSchemaAndTheReaderAgree(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile("../../docs/bf6portal.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	// The reader lists what it allows when it meets a key that is like none.
	for text, described := range map[string]*jsonschema.Schema{
		"zzz: 1": schema, "mods: [{zzz: 1}]": schema.Properties["mods"].Items2020, "strings: {zzz: 1}": schema.Properties["strings"],
		"convert: {zzz: 1}": schema.Properties["convert"], "rules: {zzz: 1}": schema.Properties["rules"],
	} {
		if want := "Use one of: " + strings.Join(slices.Sorted(maps.Keys(described.Properties)), ", ") + "."; !strings.HasSuffix(load(text).Error(), want) {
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
	if err := errors.Join(readErr, yaml.Unmarshal([]byte(example), &parsed), schema.Validate(parsed)); err != nil || len(parsed) != len(schema.Properties) {
		t.Errorf("the example in the docs must be valid and show every setting: %v", err)
	}
}
